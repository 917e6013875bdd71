//! Applications of basic functions that are known before the run.

use langx_ae::Constant as C;
use langx_runtime::{Capture, Kind, Value, quick};

use super::{Argument, Builder, constant};
use crate::ir::{Atom, Known, MAX_ARGUMENTS, Make, Operation, PlaceId};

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
        self.make(make, operands, place)
    }

    /// `Y function`, by the paper's knot.
    pub(super) fn fixed_point(&mut self, function: Atom, place: PlaceId) -> Atom {
        let knot = self.make(Make::Knot, Vec::new(), place);
        let result = self.step(Operation::Apply, vec![knot.clone(), function], place);
        self.make(Make::Tie, vec![knot, result], place)
    }

    pub(super) fn make(&mut self, make: Make, operands: Vec<Atom>, place: PlaceId) -> Atom {
        if let Some(value) = fold(make, &operands) {
            return Atom::Constant(value);
        }
        if let Some(simpler) = self.simplify(make, &operands, place) {
            return simpler;
        }
        let known = match (make, &operands[..]) {
            (Make::Product, items) if items.len() <= MAX_ARGUMENTS => Known::Product(items.into()),
            (Make::List, [only]) => Known::Single(only.clone()),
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
                Some(head) => Some(self.make(Make::Cons, vec![head, right.clone()], place)),
                None => {
                    let last = self.single(right)?;
                    Some(self.make(Make::Snoc, vec![left.clone(), last], place))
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
        if let Known::Single(item) = self.known(list) {
            return Some(item.clone());
        }
        // A list that was cast may have a more definite type than its item.
        let list = list.constant().filter(|list| list.kind() == Kind::List)?;
        let plain = |item: &Value| matches!(item.kind(), Kind::Number | Kind::Text);
        let item = list.parts().next().filter(plain)?;
        (quick::len(list) == Some(1)).then_some(Atom::Constant(item))
    }
}

/// The result of an operation on constants that is cheap, has no effect and succeeds.
fn fold(make: Make, operands: &[Atom]) -> Option<Value> {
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
