//! Blocks and their steps. Each is generated for a destination, so that a result goes straight to
//! where it is wanted and a condition is only ever a jump.

use langx_ae::{Constant, deeper};

use super::branches::Fork;
use super::slots::bit;
use super::{Generator, LabelId};
use crate::instruction::{Instruction, Operand, Question, Slot};
use crate::ir::{Atom, Block, BlockId, Make, Operation, PlaceId, Step};

/// What becomes of a block's results.
pub(super) enum Destination {
    Return,
    /// They go to slots that are set aside and empty, and then control goes to the label.
    Slots(Vec<Slot>, LabelId),
    Fork(Fork),
}

impl Generator<'_> {
    pub(super) fn block(&mut self, id: BlockId, destination: &Destination) {
        let Block { steps, results } = &self.ir[id];
        let mut start = 0;
        for (index, step) in steps.iter().enumerate() {
            let ahead = &steps[index + 1..];
            if ahead.first().is_some_and(|next| decides(step, next)) {
                continue;
            }
            let run = &steps[std::mem::replace(&mut start, index + 1)..=index];
            let gives_results = ahead.is_empty()
                && results.len() == step.targets.len()
                && results.iter().zip(step.targets.iter()).all(|(atom, var)| atom.is_last(var));
            if gives_results && deeper(|| self.last_step(run, destination)) {
                return;
            }
            let ends_in_tail = matches!(destination, Destination::Return);
            self.step(run, self.preferred_slot(&steps[index..], results, ends_in_tail));
        }
        self.deliver(results, destination);
    }

    /// Generates the step that ends `run` for `destination`, unless that needs no special code.
    /// Each earlier step of the run is the condition of the next.
    pub(super) fn last_step(&mut self, run: &[Step], destination: &Destination) -> bool {
        let Some((step, condition)) = run.split_last() else { return false };
        match (step.operation, destination) {
            (Operation::If(arms), _) => self.conditional(step, condition, arms, destination),
            (Operation::Call(_) | Operation::Apply, Destination::Return)
                if self.may_leave(step) =>
            {
                self.tail_call(step);
            }
            (Operation::Make(make @ Make::Binary(basic)), Destination::Fork(fork))
                if make.is_comparison() =>
            {
                let operands = [0, 1].map(|side| self.operand(&step.operands[side], None));
                self.branch(Question::Compare(basic, operands), step.place, fork);
            }
            (
                Operation::Make(_) | Operation::Call(_) | Operation::Apply,
                Destination::Slots(to, join),
            ) => {
                self.compute(step, Target::Exactly(to[0]));
                self.jump(*join);
            }
            _ => return false,
        }
        true
    }

    fn step(&mut self, run: &[Step], preferred: Option<Slot>) {
        let Some(step) = run.last() else { return };
        let slots = match step.operation {
            Operation::If(_) => {
                // Nothing is in these yet, which is as harmless as a number.
                let slots: Vec<Slot> =
                    step.targets.iter().map(|_| self.allocate(preferred, true)).collect();
                let join = self.label();
                deeper(|| self.last_step(run, &Destination::Slots(slots.clone(), join)));
                self.place_label(join);
                slots
            }
            Operation::Unpack(bv) => {
                let from = self.operand(&step.operands[0], None);
                self.consume(std::slice::from_ref(&from));
                let to: Vec<Slot> =
                    step.targets.iter().map(|_| self.allocate(None, false)).collect();
                self.emit(Instruction::Unpack { to: to.as_slice().into(), from, bv }, step.place);
                to
            }
            Operation::Closures(group) => return self.closures(group, &step.operands, preferred),
            _ => {
                let slot = self.compute(step, Target::Preferably(preferred));
                return step.targets.iter().for_each(|var| self.settle(var, slot));
            }
        };
        step.targets.iter().zip(slots).for_each(|(var, slot)| self.settle(var, slot));
    }

    /// A step with one result, and the slot that it is in.
    fn compute(&mut self, step: &Step, target: Target) -> Slot {
        let Operation::Make(make) = step.operation else { return self.call(step, target) };
        let operands = self.operands(&step.operands);
        // A value with one owner can be changed in place.
        if make.changes_in_place() {
            self.release_garbage();
        }
        // Where it lies, too, which is the form that has a quick handler.
        let in_place = match (make, operands.first()) {
            (Make::Update | Make::Snoc, Some(&Operand::Take(list))) => Some(list),
            _ => None,
        };
        let picks_number = matches!(make, Make::Binary(Constant::Min | Constant::Max))
            && operands.iter().any(|operand| self.is_number(operand));
        let ignored_nullist = matches!(make, Make::Unary(Constant::Print | Constant::PrimPrint))
            && !step.targets.iter().any(|var| self.ir[var].used);
        if make.is_arithmetic() || picks_number {
            self.proves_numbers(&operands);
        }
        self.consume(&operands);
        let is_number = make.gives_number() || picks_number || ignored_nullist;
        let to = self.target(in_place.map_or(target, Target::Exactly), is_number);
        self.emit(Instruction::Make { to, make, operands }, step.place);
        match target {
            Target::Exactly(wanted) if wanted != to => {
                self.slots.empty(to);
                self.slots.fill(wanted, false);
                let from = Operand::Take(to);
                self.emit(Instruction::Move { to: wanted, from }, PlaceId::NOWHERE);
                wanted
            }
            _ => to,
        }
    }

    pub(super) fn target(&mut self, target: Target, is_number: bool) -> Slot {
        match target {
            Target::Preferably(preferred) => self.allocate(preferred, is_number),
            Target::Exactly(slot) => {
                self.slots.fill(slot, is_number);
                slot
            }
        }
    }

    fn deliver(&mut self, results: &[Atom], destination: &Destination) {
        match destination {
            Destination::Return => {
                // The frame is about to go, so even a slot that looks wanted can be taken.
                let result = self.operand(&results[0], None);
                let result = result.slot().map_or(result, Operand::Take);
                self.release_all_but(result.slot().into_iter().collect());
                self.emit(Instruction::Return(result), PlaceId::NOWHERE);
                self.reachable = false;
            }
            Destination::Slots(slots, join) => {
                for (result, &to) in results.iter().zip(slots) {
                    let from = self.operand(result, None);
                    self.slots.fill(to, self.is_number(&from));
                    self.consume(std::slice::from_ref(&from));
                    self.emit(Instruction::Move { to, from }, PlaceId::NOWHERE);
                }
                self.jump(*join);
            }
            Destination::Fork(fork) => self.test(&results[0], fork),
        }
    }

    /// The slots of the variables that `steps` use for the last time.
    pub(super) fn dying(&self, steps: &[Step]) -> u64 {
        let last = steps.iter().flat_map(|step| &*step.operands).filter_map(|atom| match atom {
            Atom::Last(var) => self.slot_of(*var),
            _ => None,
        });
        last.fold(0, |all, slot| all | bit(slot))
    }
}

/// Where a step's one result goes.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Exactly(Slot),
    Preferably(Option<Slot>),
}

/// Whether all that `step` does for the program is choose the arm of `next`, and can do so by jumping.
fn decides(step: &Step, next: &Step) -> bool {
    let jumps = match step.operation {
        Operation::If(_) => true,
        Operation::Make(make) => make.is_comparison(),
        _ => false,
    };
    jumps
        && matches!(next.operation, Operation::If(_))
        && step.targets.only().is_some_and(|only| next.operands[0].is_last(only))
}
