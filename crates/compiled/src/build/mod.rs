//! Builds the [`Ir`] of an AE, doing at once whatever does not have to wait for the run.

mod basic;
mod functions;
mod inline;
mod scope;
mod translate;

use langx_ae::{BoundVariable, Bv, Constant, Tree, deeper};
use langx_runtime::{Capture, Value, quick};
pub(crate) use scope::{Defined, Unbound};
pub(crate) use translate::{Task, translate};

use crate::few::Few;
use crate::ir::{
    Add, Atom, Block, BlockId, FunctionId, Ir, Known, MAX_ARGUMENTS, Make, Operation, PlaceId,
    Step, Var, Variable, Vars,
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
fn constant(constant: Constant) -> Atom {
    Atom::Constant(Value::constant(constant, &Capture::default()))
}
