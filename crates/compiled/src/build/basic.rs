//! Applications of basic functions that are known before the run.

use langx_ae::{Constant as C, Library};
use langx_runtime::{Capture, Kind, Value, quick};

use super::{Argument, Builder, constant};
use crate::few::Few;
use crate::ir::{Add, Atom, Known, MAX_ARGUMENTS, Make, Operation, PlaceId};

impl Builder<'_> {
    pub(super) fn apply_basic(&mut self, basic: C, argument: Argument, place: PlaceId) -> Atom {
        if basic == C::Y {
            let function = self.whole(argument);
            return self.fixed_point(function, place);
        }
        let takes_items = quick::is_binary(basic) || matches!(basic, C::MakeList | C::Update);
        let argument = if takes_items { self.spread(argument) } else { argument };
        let (make, operands) = match (basic, argument) {
            (C::MakeList, Argument::Items(items)) => (Make::List, items),
            (C::Update, Argument::Items(items)) => (Make::Update, items),
            (_, Argument::Items(items)) if takes_items && items.len() == 2 => {
                (Make::Binary(basic), items)
            }
            (_, argument) => (Make::Unary(basic), vec![self.whole(argument)]),
        };
        self.make(make, operands.into(), place)
    }

    /// Gives the argument back unless it has, item for item, what `function` takes.
    pub(super) fn apply_library(
        &mut self,
        function: Library,
        argument: Argument,
        place: PlaceId,
    ) -> Result<Atom, Argument> {
        let operands = match (function.arity(), argument) {
            (0, argument) => return Err(argument),
            (1, argument) => Few::One([self.whole(argument)]),
            (arity, argument) => match self.spread(argument) {
                Argument::Items(items) if items.len() == arity => items.into(),
                other => return Err(other),
            },
        };
        Ok(self.make(Make::Library(function), operands, place))
    }

    /// `Y function`, by the paper's knot.
    pub(super) fn fixed_point(&mut self, function: Atom, place: PlaceId) -> Atom {
        let knot = self.make(Make::Knot, Few::default(), place);
        let result = self.step(Operation::Apply, Few::Two([knot.clone(), function]), place);
        self.make(Make::Tie, Few::Two([knot, result]), place)
    }

    pub(super) fn make(&mut self, make: Make, operands: Few<Atom>, place: PlaceId) -> Atom {
        if let Some(value) = fold(make, &operands) {
            return Atom::Constant(value);
        }
        if let Some(simpler) = self.simplify(make, &operands, place) {
            return simpler;
        }
        let known = match (make, &operands[..]) {
            (Make::Product, items) if items.len() <= MAX_ARGUMENTS => {
                Known::Product(self.ir.add(operands.clone()))
            }
            (Make::List, [_]) => Known::Single(self.ir.add(operands.clone())),
            (Make::Library(Library::Has), _) => Known::Truth,
            (Make::Unary(C::Not | C::Null) | Make::Binary(C::And | C::Or), _) => Known::Truth,
            _ if make.is_comparison() => Known::Truth,
            _ => Known::Nothing,
        };
        let result = self.step(Operation::Make(make), operands, place);
        self.know(&result, known);
        result
    }

    fn simplify(&mut self, make: Make, operands: &[Atom], place: PlaceId) -> Option<Atom> {
        match (make, operands) {
            (Make::Binary(C::Append), [left, right]) => match self.single(left) {
                Some(head) => Some(self.make(Make::Cons, Few::Two([head, right.clone()]), place)),
                None => {
                    let last = self.single(right)?;
                    Some(self.make(Make::Snoc, Few::Two([left.clone(), last]), place))
                }
            },
            (Make::Binary(C::Index), [product, index]) => {
                let index = usize::try_from(quick::natural(index.number()?)?).ok()?;
                self.items(product)?.get(index).cloned()
            }
            // As a conditional it becomes a jump when something branches on it.
            (Make::Unary(C::Not), [truth]) if self.is_truth(truth) => self
                .conditional(truth.clone(), place, |_, arm| {
                    vec![constant([C::False, C::True][arm])]
                })
                .pop(),
            _ => None,
        }
    }

    /// `x`, if `list` is `[x]`.
    fn single(&self, list: &Atom) -> Option<Atom> {
        if let Known::Single(row) = self.known(list) {
            return Some(self.ir[row][0].clone());
        }
        // A list that was cast may not have the type that its item would give it.
        let list = list.constant().filter(|list| list.kind() == Kind::List)?;
        let item = list.parts().next().filter(|_| quick::len(list) == Some(1))?;
        let alone = quick::list(vec![item.clone()]).ok()?;
        let is_same = quick::equal(&quick::type_of(&alone)?, &quick::type_of(list)?)?;
        is_same.then_some(Atom::Constant(item))
    }
}

/// The result of an operation on constants that is cheap, has no effect and succeeds.
#[inline(always)]
pub(super) fn fold(make: Make, operands: &[Atom]) -> Option<Value> {
    if let (Make::Binary(basic), [x, y]) = (make, operands)
        && let Some(operator) = quick::operator(basic)
    {
        return Some(Value::number(operator(x.number()?, y.number()?)));
    }
    operands.iter().all(|atom| atom.var().is_none()).then(|| fold_other(make, operands))?
}

fn fold_other(make: Make, operands: &[Atom]) -> Option<Value> {
    let values =
        || operands.iter().map(|atom| atom.constant().cloned()).collect::<Option<Vec<_>>>();
    // Numbers, types and empty lists: nothing that takes long to look at, and no knot.
    let small = |atom: &Atom| atom.constant().filter(|value| value.identity().is_none()).cloned();
    let pure = make.gives_number() || make == Make::Binary(C::Cast);
    match (make, operands) {
        (Make::Product, _) => values().map(Value::product),
        (Make::List, _) => quick::list(values()?).ok(),
        (Make::Unary(basic), [x]) if pure => {
            quick::unary(basic, small(x)?, &mut Capture::default()).ok()
        }
        (Make::Binary(basic), [x, y]) if pure => quick::binary(basic, small(x)?, small(y)?).ok(),
        _ => None,
    }
}
