//! Builds the [`Ir`] of an AE, doing at once whatever does not have to wait for the run.

mod inline;
mod scope;
mod translate;

use langx_ae::{Ae, BoundVariable, Builtin, Bv, Constant as C, Form, Library, Tree, deeper};
use langx_runtime::{Capture, Kind, Value, quick};
pub(crate) use scope::{Defined, Unbound};
pub(crate) use translate::{Task, translate};

use crate::few::Few;
use crate::ir::{
    Add, Atom, Block, BlockId, Function, FunctionId, Group, GroupId, Ir, Known, MAX_ARGUMENTS,
    Make, Operation, PlaceId, Step, Var, Variable, Vars,
};

/// An operand, which stays a row of items for as long as nothing needs it whole.
enum Argument {
    Whole(Atom),
    Items(Vec<Atom>),
}

struct Builder<'a> {
    tree: &'a Tree,
    ir: Ir,
    /// The function being built, and the steps so far of its innermost open block.
    function: FunctionId,
    steps: Vec<Step>,
    /// Every step ever added: the difference across a function is its size.
    step_count: usize,
    inlining: inline::Budget,
    waiting: Vec<translate::Waiting>,
}

impl Builder<'_> {
    fn variable(&mut self) -> Var {
        let (owner, known) = (self.function, Known::Nothing);
        self.ir.add(Variable { owner, known, applied: false, used: false })
    }

    fn variables(&mut self, count: usize) -> Vars {
        let first = self.ir.variables.len() as u32;
        (0..count).for_each(|_| _ = self.variable());
        Vars { first, count: count as u32 }
    }

    fn push(&mut self, step: Step) {
        self.step_count += 1;
        self.steps.push(step);
    }

    /// Adds a step with one result.
    fn step(&mut self, operation: Operation, operands: Few<Atom>, place: PlaceId) -> Atom {
        let target = self.variable();
        self.push(Step { targets: target.into(), operation, operands, place });
        Atom::Variable(target)
    }

    fn known(&self, atom: &Atom) -> Known {
        atom.var().map_or(Known::Nothing, |var| self.ir[var].known)
    }

    fn know(&mut self, atom: &Atom, known: Known) {
        if let Some(var) = atom.var() {
            self.ir[var].known = known;
        }
    }

    fn know_items(&mut self, product: &Atom, items: Few<Atom>) {
        let row = self.ir.add(items);
        self.know(product, Known::Product(row));
    }

    fn block(&mut self, fill: impl FnOnce(&mut Self) -> Vec<Atom>) -> BlockId {
        let outer = std::mem::take(&mut self.steps);
        let results = deeper(|| fill(self));
        let steps = std::mem::replace(&mut self.steps, outer);
        self.ir.add(Block { steps, results })
    }

    /// `arm(builder, 0)` unless `condition` is 0, else `arm(builder, 1)`.
    fn conditional(
        &mut self,
        condition: Atom,
        place: PlaceId,
        mut arm: impl FnMut(&mut Self, usize) -> Vec<Atom>,
    ) -> Vec<Atom> {
        if let Some(number) = condition.number() {
            return deeper(|| arm(self, usize::from(number == 0.0)));
        }
        let blocks = [0, 1].map(|which| self.block(|builder| arm(builder, which)));
        let targets = self.variables(self.ir[blocks[0]].results.len());
        for (index, target) in targets.iter().enumerate() {
            if blocks.iter().all(|&block| self.is_truth(&self.ir[block].results[index])) {
                self.ir[target].known = Known::Truth;
            }
        }
        let operation = Operation::If(blocks);
        self.push(Step { targets, operation, operands: Few::One([condition]), place });
        targets.atoms()
    }

    fn is_truth(&self, atom: &Atom) -> bool {
        let is = |truth: f64| atom.number().map(f64::to_bits) == Some(truth.to_bits());
        is(0.0) || is(1.0) || matches!(self.known(atom), Known::Truth)
    }

    fn whole(&mut self, argument: Argument) -> Atom {
        match argument {
            Argument::Whole(atom) => atom,
            Argument::Items(items) => self.make(Make::Product, items.into(), PlaceId::NOWHERE),
        }
    }

    /// The argument as a row of items, if they are known.
    fn spread(&self, argument: Argument) -> Argument {
        match argument {
            Argument::Whole(atom) => {
                self.items(&atom).map_or(Argument::Whole(atom), Argument::Items)
            }
            items => items,
        }
    }

    fn items(&self, atom: &Atom) -> Option<Vec<Atom>> {
        if let Known::Product(items) = self.known(atom) {
            return Some(self.ir[items].to_vec());
        }
        let short = |value: &&Value| quick::product_len(value).is_some_and(|n| n <= MAX_ARGUMENTS);
        Some(atom.constant().filter(short)?.parts().map(Atom::Constant).collect())
    }

    /// Landin's `assoc`: the value of each name in `bv`, left to right.
    fn assoc(&mut self, bv: Bv, argument: Argument, place: PlaceId) -> Vec<Atom> {
        let (mut values, mut pending) = (Vec::new(), vec![(bv, argument)]);
        while let Some((bv, argument)) = pending.pop() {
            let BoundVariable::List(parts) = self.tree.bound_variable(bv) else {
                values.push(self.whole(argument));
                continue;
            };
            let items = match argument {
                Argument::Items(items) if items.len() == parts.len() => items,
                other => {
                    let product = self.whole(other);
                    self.unpack(product, bv, parts.len(), place)
                }
            };
            pending.extend(parts.iter().copied().zip(items.into_iter().map(Argument::Whole)).rev());
        }
        values
    }

    fn unpack(&mut self, product: Atom, bv: Bv, count: usize, place: PlaceId) -> Vec<Atom> {
        if let Some(items) = self.items(&product).filter(|items| items.len() == count) {
            return items;
        }
        // An `if` that rebinds several variables hands them on without building their list.
        if let Some(last) = self.steps.pop() {
            if self.gives_items(&last, &product, count) {
                let (targets, step) = (last.targets, self.split(last, count));
                let (items, operation) = (step.targets.atoms(), Operation::Make(Make::Product));
                self.steps.push(step);
                self.know_items(&product, items.clone().into());
                self.push(Step { targets, operation, operands: items.clone().into(), place });
                return items;
            }
            self.steps.push(last);
        }
        let targets = self.variables(count);
        let operation = Operation::Unpack(bv);
        self.push(Step { targets, operation, operands: Few::One([product]), place });
        targets.atoms()
    }

    /// Whether `step` is a conditional that gives `result`, a known list of `count` on every path.
    fn gives_items(&self, step: &Step, result: &Atom, count: usize) -> bool {
        let Operation::If(blocks) = step.operation else { return false };
        step.targets.only().is_some_and(|only| Some(only) == result.var())
            && blocks.iter().all(|&block| {
                let Block { steps, results } = &self.ir[block];
                match (self.items(&results[0]), steps.last()) {
                    (Some(items), _) => items.len() == count,
                    (None, Some(last)) => deeper(|| self.gives_items(last, &results[0], count)),
                    (None, None) => false,
                }
            })
    }

    /// Makes a step for which `gives_items` holds give the items themselves.
    fn split(&mut self, step: Step, count: usize) -> Step {
        let Operation::If(blocks) = step.operation else { return step };
        for block in blocks {
            if let Some(items) = self.items(&self.ir[block].results[0]) {
                self.ir[block].results = items;
            } else if let Some(last) = self.ir[block].steps.pop() {
                let last = deeper(|| self.split(last, count));
                self.ir[block].results = last.targets.atoms();
                self.ir[block].steps.push(last);
            }
        }
        Step { targets: self.variables(count), ..step }
    }
}

/// The value of a constant that does not depend on the host.
fn constant(constant: C) -> Atom {
    Atom::Constant(Value::constant(constant, &Capture::default()))
}

/// Functions, and calls of them.
impl Builder<'_> {
    /// Makes a group of functions known, so that their bodies can call each other.
    fn declare(&mut self, lambdas: &[Option<Ae>], recursive: bool) -> GroupId {
        let group = Group { members: Vec::new(), recursive, copied: false, linked: false };
        let group = self.ir.add(group);
        for &lambda in lambdas {
            let (parameters, body) = (Vars::default(), BlockId(0));
            let id = self.ir.add(Function { lambda, group, parameters, body, size: None });
            let var = self.variable();
            self.ir[var].known = Known::Function(id);
            self.ir[group].members.push((var, id));
        }
        group
    }

    /// Gives a declared function its body, which is built from its parameters.
    fn define(
        &mut self,
        id: FunctionId,
        parameter_count: usize,
        body: impl FnOnce(&mut Self, Vec<Atom>) -> Atom,
    ) {
        let (outer, start) = (std::mem::replace(&mut self.function, id), self.step_count);
        self.ir[id].parameters = self.variables(parameter_count);
        let parameters = self.ir[id].parameters.atoms();
        self.ir[id].body = self.block(|builder| vec![body(builder, parameters)]);
        let recursive = self.ir[self.ir[id].group].recursive;
        self.ir[id].size = (!recursive).then_some(self.step_count - start);
        if recursive && self.is_truth(&self.ir[self.ir[id].body].results[0]) {
            self.trust_own_truth(self.ir[id].body);
        }
        self.function = outer;
    }

    /// In a function that gives only 0 or 1, `if f x then 1 else 0` is `f x` when `f` is itself.
    /// That makes the recursive call in `p x && f (tail l)` a tail call.
    fn trust_own_truth(&mut self, block: BlockId) {
        let Block { steps, results } = &self.ir[block];
        let Some(Step { operation: Operation::If(arms), targets, operands, .. }) = steps.last()
        else {
            return;
        };
        if targets.only().is_none_or(|only| results[0].var() != Some(only)) {
            return;
        }
        let gives = |arm: BlockId, truth| {
            self.ir[arm].steps.is_empty() && self.ir[arm].results[0].number() == Some(truth)
        };
        let own_call = steps.iter().nth_back(1).is_some_and(|call| {
            call.operation == Operation::Call(self.function)
                && operands[0].var() == call.targets.only()
        });
        if own_call && gives(arms[0], 1.0) && gives(arms[1], 0.0) {
            self.ir[block].results = operands.to_vec();
            self.ir[block].steps.pop();
        } else {
            (*arms).into_iter().for_each(|arm| deeper(|| self.trust_own_truth(arm)));
        }
    }

    /// The step that makes the closures of a group whose functions are all defined.
    fn close(&mut self, group: GroupId) -> Vec<Atom> {
        let members = &self.ir[group].members;
        let first = members.first().map_or(0, |(var, _)| var.0);
        let targets = Vars { first, count: members.len() as u32 };
        let (operands, place) = (Few::default(), PlaceId::NOWHERE);
        self.push(Step { targets, operation: Operation::Closures(group), operands, place });
        targets.atoms()
    }

    fn apply(&mut self, function: Atom, argument: Argument, place: PlaceId) -> Atom {
        let argument = match function.constant().and_then(|value| value.as_builtin()) {
            Some(Builtin::Constant(basic)) => return self.apply_basic(basic, argument, place),
            Some(Builtin::Library(library)) => match self.apply_library(library, argument, place) {
                Ok(result) => return result,
                Err(argument) => argument,
            },
            _ => argument,
        };
        if let Known::Function(id) = self.known(&function)
            && let Some(Form::Lambda { bv, .. }) = self.ir[id].lambda.map(|ae| self.tree.form(ae))
            && self.tree.bound_names(bv).len() <= MAX_ARGUMENTS
        {
            let arguments = self.assoc(bv, argument, place);
            return self.call(function, arguments, place);
        }
        let builder = function.constant().filter(|value| value.kind() == Kind::Type);
        let mut operands = match argument {
            Argument::Items(items)
                if builder.is_none() && (2..=MAX_ARGUMENTS).contains(&items.len()) =>
            {
                items
            }
            argument => vec![self.whole(argument)],
        };
        if let (Some(builder), Some(part)) = (builder, operands[0].constant())
            && let Ok(built) = langx_runtime::apply(builder, part.clone(), &mut Capture::default())
        {
            return Atom::Constant(built);
        }
        self.note_applied(&function);
        operands.push(function);
        self.step(Operation::Apply, operands.into(), place)
    }

    /// Calls `closure`, a known function, with one argument for each of its parameters.
    fn call(&mut self, closure: Atom, mut arguments: Vec<Atom>, place: PlaceId) -> Atom {
        let operation = match self.known(&closure) {
            Known::Function(id) if self.should_inline(id, &arguments) => {
                return self.inline(id, arguments, place);
            }
            Known::Function(id) => Operation::Call(id),
            _ => Operation::Apply,
        };
        arguments.push(closure);
        self.step(operation, arguments.into(), place)
    }
}

/// Applications of basic functions that are known before the run.
impl Builder<'_> {
    fn apply_basic(&mut self, basic: C, argument: Argument, place: PlaceId) -> Atom {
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
    fn apply_library(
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
    fn fixed_point(&mut self, function: Atom, place: PlaceId) -> Atom {
        let knot = self.make(Make::Knot, Few::default(), place);
        let result = self.step(Operation::Apply, Few::Two([knot.clone(), function]), place);
        self.make(Make::Tie, Few::Two([knot, result]), place)
    }

    fn make(&mut self, make: Make, operands: Few<Atom>, place: PlaceId) -> Atom {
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
fn fold(make: Make, operands: &[Atom]) -> Option<Value> {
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
