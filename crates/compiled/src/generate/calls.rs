//! Calls: where the callee's frame goes, and how its arguments get there.

use super::slots::{FOLLOWED, above};
use super::steps::Target;
use super::{Generator, Home};
use crate::instruction::{Instruction, Operand, Slot};
use crate::ir::{Atom, FunctionId, Operation, PlaceId, Step};

/// How many steps ahead to look for the call that wants a result.
const LOOKAHEAD: usize = 24;

fn is_call(step: &Step) -> bool {
    matches!(step.operation, Operation::Call(_) | Operation::Apply)
}

impl Generator<'_> {
    /// Whether a call in tail position may have this frame. The top level, and any caller of the
    /// prelude, stays so that an error can point at it.
    pub(super) fn may_leave(&self, call: &Step) -> bool {
        self.current.id != FunctionId::MAIN
            && match call.operation {
                Operation::Call(callee) => self.current.in_prelude || !self.in_prelude(callee),
                _ => true,
            }
    }

    /// The slot from which a call ahead will want the result of `steps[0]`.
    pub(super) fn preferred_slot(
        &self,
        steps: &[Step],
        results: &[Atom],
        ends_in_tail: bool,
    ) -> Option<Slot> {
        let var = steps[0].targets.iter().next()?;
        let position = |step: &Step| step.operands.iter().position(|atom| atom.is_last(var));
        let mut ahead = steps.iter().enumerate().take(LOOKAHEAD).skip(1);
        let (distance, call) = ahead.find(|(_, step)| position(step).is_some())?;
        let argument = 1 + position(call).filter(|_| is_call(call))? as Slot;
        if ends_in_tail
            && distance + 1 == steps.len()
            && call.targets.only().is_some_and(|only| results[0].is_last(only))
            && self.may_leave(call)
        {
            return Some(argument);
        }
        let between = &steps[1..distance];
        if between.iter().any(|step| is_call(step) || matches!(step.operation, Operation::If(_))) {
            return None;
        }
        let is_spent = |var| {
            steps[..=distance].iter().any(|step| step.operands.iter().any(|atom| atom.is_last(var)))
        };
        let targets = between.iter().flat_map(|step| step.targets.iter());
        let newcomers = targets.filter(|&var| !is_spent(var)).count() as Slot;
        let lowest = above(self.slots.live & !self.dying(&steps[..=distance])) + newcomers;
        Some(self.frame_for(&call.operands, lowest) + argument)
    }

    /// A frame at `lowest` or just above, chosen so that some argument is in place already.
    fn frame_for(&self, arguments: &[Atom], lowest: Slot) -> Slot {
        if self.current.fresh > FOLLOWED {
            return self.current.fresh;
        }
        let in_place = (1..).zip(arguments).filter_map(|(offset, atom)| match atom {
            Atom::Last(var) => self.slot_of(*var)?.checked_sub(offset),
            _ => None,
        });
        in_place.filter(|frame| (lowest..lowest + 4).contains(frame)).min().unwrap_or(lowest)
    }

    /// The operands of a call, less a closure that the callee does not want.
    fn arguments(&mut self, call: &Step, frame: Slot) -> Vec<Operand> {
        let mut operands = Vec::new();
        for (slot, atom) in (frame + 1..).zip(&*call.operands) {
            let is_closure = matches!(call.operation, Operation::Call(_))
                && operands.len() + 1 == call.operands.len();
            match (atom.var().map(|var| self.home(var)), self.current.closure) {
                (Some(Home::Global(global)), _)
                    if is_closure && self.code.globals[global as usize].is_some() => {}
                // Any closure of the group has the right captured values.
                (Some(Home::Sibling(_)), Some(own)) if is_closure => {
                    operands.push(Operand::Copy(own))
                }
                _ => operands.push(self.operand(atom, Some(slot))),
            }
        }
        operands
    }

    pub(super) fn call(&mut self, call: &Step, target: Target) -> Slot {
        let lowest = above(self.slots.live & !self.dying(std::slice::from_ref(call)));
        let mut frame = self.frame_for(&call.operands, lowest);
        let arguments = self.arguments(call, frame);
        if self.current.fresh > FOLLOWED {
            frame = self.current.fresh;
        }
        self.release_garbage();
        self.shuffle(arguments, frame);
        let to = self.target(target, false);
        let count = call.operands.len() as u32 - 1;
        let instruction = match call.operation {
            Operation::Call(function) => Instruction::Call { to, frame, function },
            _ => Instruction::Apply { to, frame, count },
        };
        self.emit(instruction, call.place);
        to
    }

    pub(super) fn tail_call(&mut self, call: &Step) {
        let mut arguments = self.arguments(call, 0);
        let count = call.operands.len() as u32 - 1;
        let loops = call.operation == Operation::Call(self.current.id);
        let kept = if loops { self.current.kept.clone() } else { 0..0 };
        if loops {
            arguments.truncate(count as usize);
        }
        for argument in &mut arguments {
            if let Some(slot) = argument.slot().filter(|slot| !kept.contains(slot)) {
                *argument = Operand::Take(slot);
            }
        }
        self.release_all_but(arguments.iter().filter_map(Operand::slot).chain(kept).collect());
        self.shuffle(arguments, 0);
        match call.operation {
            _ if loops => self.emit(Instruction::Loop(self.current.start), call.place),
            Operation::Call(function) => self.emit(Instruction::TailCall(function), call.place),
            _ => {
                let from_prelude = self.current.in_prelude;
                self.emit(Instruction::TailApply { count, from_prelude }, call.place);
                self.emit(Instruction::Return(Operand::Take(1)), PlaceId::NOWHERE);
            }
        }
        self.reachable = false;
    }

    /// Moves `arguments` to the slots after `frame`, all as if at once, and gives them up. The
    /// only values in those slots are ones that the arguments take.
    fn shuffle(&mut self, arguments: Vec<Operand>, frame: Slot) {
        let spare = self.current.fresh.max(frame) + arguments.len() as Slot + 1;
        let taken: Vec<Slot> = (arguments.iter())
            .filter_map(|argument| argument.slot().filter(|_| matches!(argument, Operand::Take(_))))
            .collect();
        let (in_place, mut pending): (Vec<_>, Vec<_>) =
            (frame + 1..).zip(arguments).partition(|(to, from)| from.slot() == Some(*to));
        let reads = |moves: &[(Slot, Operand)], slot| {
            moves.iter().any(|(_, from)| from.slot() == Some(slot))
        };
        while !pending.is_empty() {
            let Some(ready) = pending.iter().position(|&(to, _)| !reads(&pending, to)) else {
                // Only cycles are left: break one.
                let blocked = pending[0].0;
                self.emit(
                    Instruction::Move { to: spare, from: Operand::Take(blocked) },
                    PlaceId::NOWHERE,
                );
                let readers = pending.iter_mut().filter(|(_, from)| from.slot() == Some(blocked));
                readers.for_each(|(_, from)| *from = Operand::Take(spare));
                continue;
            };
            let (to, mut from) = pending.remove(ready);
            if let Some(slot) = from.slot() {
                let last = !reads(&pending, slot) && !reads(&in_place, slot);
                let owned = slot == spare || taken.contains(&slot);
                from = if last && owned { Operand::Take(slot) } else { Operand::Copy(slot) };
            }
            self.emit(Instruction::Move { to, from }, PlaceId::NOWHERE);
        }
        taken.into_iter().for_each(|slot| self.slots.empty(slot));
    }
}
