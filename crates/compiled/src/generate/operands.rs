//! Finds variables, and gives them slots.

use super::slots::{FOLLOWED, bit};
use super::{Captures, Generator, Home};
use crate::few::Few;
use crate::instruction::{Instruction, Operand, Slot};
use crate::ir::{Atom, Known, PlaceId, Var};

impl Generator<'_> {
    /// The slot that the current function has given `var`. No variable has slot 0.
    pub(super) fn slot_of(&self, var: Var) -> Option<Slot> {
        let (function, slot) = self.homes[var.0 as usize];
        (function == self.current.id && slot != 0).then_some(slot)
    }

    pub(super) fn home(&self, var: Var) -> Home {
        if let Some(slot) = self.slot_of(var) {
            return Home::Slot(slot);
        }
        // These come before the globals, which may be set only after the closure has run.
        let (mut captures, mut links) = (self.captures.get(&self.ir[self.current.id].group), 0);
        while let Some(Captures { outer, variables, shortcut }) = captures {
            if let Ok(index) = variables.binary_search(&var) {
                return Home::Captured { links, index: index as u32 + u32::from(outer.is_some()) };
            }
            let (next, passed) = match shortcut {
                Some(run) if !(run.oldest..=run.newest).contains(&var) => (Some(run.to), run.links),
                _ => (*outer, 1),
            };
            (captures, links) = (next.and_then(|next| self.captures.get(&next)), links + passed);
        }
        match (self.globals.get(&var), self.ir[var].known) {
            (Some(&global), _) => Home::Global(global),
            (None, Known::Function(id)) => Home::Sibling(id),
            _ => unreachable!("`liveness` has every closure capture what it uses"),
        }
    }

    /// Operands for one instruction. What the closure holds is first copied into slots.
    pub(super) fn operands(&mut self, atoms: &[Atom]) -> Few<Operand> {
        atoms.iter().map(|atom| self.operand(atom, None)).collect()
    }

    pub(super) fn operand(&mut self, atom: &Atom, preferred: Option<Slot>) -> Operand {
        let var = match atom {
            Atom::Constant(value) => return Operand::Constant(value.clone()),
            Atom::Variable(var) | Atom::Last(var) => *var,
        };
        let closure = self.current.closure.unwrap_or(0);
        match self.home(var) {
            Home::Slot(slot) if atom.is_last(var) => Operand::Take(slot),
            Home::Slot(slot) => Operand::Copy(slot),
            Home::Global(global) => Operand::Global(global),
            Home::Sibling(function) if self.ir[self.ir[function].group].members.len() == 1 => {
                Operand::Copy(closure)
            }
            Home::Sibling(function) => {
                let to = self.allocate(preferred, false);
                self.emit(Instruction::Sibling { to, function, closure }, PlaceId::NOWHERE);
                Operand::Take(to)
            }
            Home::Captured { links, index } => {
                let to = self.allocate(preferred, false);
                self.emit(Instruction::Captured { to, closure, links, index }, PlaceId::NOWHERE);
                Operand::Take(to)
            }
        }
    }

    /// Notes that an instruction reads `operands`, so the slots that it takes are free again.
    pub(super) fn consume(&mut self, operands: &[Operand]) {
        for operand in operands {
            if let Operand::Take(slot) = operand {
                self.slots.empty(*slot);
            }
        }
    }

    /// Notes that the program goes on only if `operands` are numbers.
    pub(super) fn proves_numbers(&mut self, operands: &[Operand]) {
        self.slots.pointers &=
            !operands.iter().filter_map(Operand::slot).fold(0, |all, slot| all | bit(slot));
    }

    /// An empty slot, `preferred` if that is one.
    pub(super) fn allocate(&mut self, preferred: Option<Slot>, is_number: bool) -> Slot {
        let wanted = preferred.map_or(0, bit);
        if self.slots.free() == 0 || self.slots.garbage() & wanted != 0 {
            self.release_garbage();
        }
        let free = self.slots.free();
        let mut slot = if free & wanted != 0 { wanted } else { free }.trailing_zeros();
        if slot == FOLLOWED {
            slot = self.current.fresh;
            self.current.fresh += 1;
        }
        self.slots.fill(slot, is_number);
        slot
    }

    /// Notes that `var` has been written to `slot`.
    pub(super) fn settle(&mut self, var: Var, slot: Slot) {
        if self.ir[var].used {
            self.homes[var.0 as usize] = (self.current.id, slot);
        } else if slot < FOLLOWED {
            self.slots.live &= !bit(slot);
        } else {
            self.emit(Instruction::Clear(slot..slot + 1), PlaceId::NOWHERE);
        }
    }

    pub(super) fn release_garbage(&mut self) {
        let garbage = self.slots.garbage();
        if garbage != 0 {
            self.emit(Instruction::Release(garbage), PlaceId::NOWHERE);
            self.slots.pointers &= !garbage;
        }
    }

    /// Empties the whole frame but for the slots in `keep`.
    pub(super) fn release_all_but(&mut self, mut keep: Vec<Slot>) {
        self.slots.live = keep.iter().fold(1, |all, &slot| all | bit(slot));
        self.release_garbage();
        keep.sort_unstable();
        let mut from = FOLLOWED;
        for end in keep.into_iter().chain([self.current.fresh]) {
            if from < end {
                self.emit(Instruction::Clear(from..end), PlaceId::NOWHERE);
            }
            from = from.max(end + 1);
        }
    }
}
