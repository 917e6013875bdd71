//! Entering and leaving functions, in every case: step 2c1 and step 1.

use langx_ae::Constant;
use langx_runtime::memory::{self, Charge};
use langx_runtime::{Fault, Kind, Value, quick};

use super::threaded::Threaded;
use super::{FUEL, Run, poll};
use crate::instruction::{Header, Instruction, Slot};

impl<'a> Run<'a, '_> {
    pub(super) fn refuel(&mut self) -> Result<(), Fault> {
        self.at.fuel = FUEL;
        poll(*self.host.borrow())
    }

    /// Sees to it that a frame can start at slot `frame`.
    pub(super) fn make_room(&mut self, frame: Slot) -> Result<(), Fault> {
        self.refuel()?;
        let needed = self.at.base + frame as usize + self.frame_size;
        if let Some(least) = needed.checked_sub(self.stack.len()).filter(|&least| least > 0) {
            let slot = size_of::<Value>();
            let extra = (self.stack.len() / 4 + 1024).min(memory::room() / 2 / slot).max(least);
            memory::reserve(extra * slot)?;
            self.stack.reserve_exact(extra);
            self.stack.resize_with(self.stack.len() + extra, || quick::word(0));
            self.stack_charge = Charge::new(self.stack.len() * slot);
        }
        Ok(())
    }

    /// Saves the current state on the dump, below a new frame.
    pub(super) fn enter(&mut self, frame: Slot) {
        *self.slot(frame) = quick::word(self.at.next.expose_provenance() as u64);
        self.at.base += frame as usize;
    }

    pub(super) fn leave(&mut self, value: Value) {
        let call = self.link(self.at.base);
        if let Some((frame, to)) = self.instruction(call).call_slots() {
            self.at.base -= frame as usize;
            *self.slot(to) = value;
        }
        self.at.next = call.wrapping_add(1);
    }

    /// `Apply`, or a `TailApply` with its `from_prelude`.
    pub(super) fn apply(
        &mut self,
        to: Slot,
        frame: Slot,
        count: u32,
        tail_from_prelude: Option<bool>,
    ) -> Result<(), Fault> {
        let function = self.take(frame + count + 1).resolved()?;
        let argument = match count {
            1 => self.take(frame + 1),
            _ => quick::tuple(count as usize, |index| self.take(frame + 1 + index as Slot)),
        };
        let Some((code, header)) = self.code_of(&function)? else {
            *self.slot(to) = langx_runtime::apply(&function, argument, *self.host.borrow_mut())?;
            poll(*self.host.borrow())?;
            self.at.next = self.at.next.wrapping_add(1);
            return Ok(());
        };
        let stays = tail_from_prelude.is_none_or(|from_prelude| header.in_prelude && !from_prelude);
        let frame = if stays { frame.max(1) } else { 0 };
        self.make_room(frame)?;
        let mut slot = frame;
        let mut pass = |value| {
            slot += 1;
            self.stack[self.at.base + slot as usize] = value;
        };
        match header.bv {
            Some(bv) => argument.assoc(self.patterns, bv, |_, value| pass(value))?,
            None => pass(argument),
        }
        if header.captures {
            pass(function);
        }
        if stays {
            self.enter(frame);
        }
        self.at.next = code.wrapping_add(1);
        Ok(())
    }

    fn code_of(&self, function: &Value) -> Result<Option<(*const Threaded, &'a Header)>, Fault> {
        let code = match self.functions.find(function) {
            Some(entry) => Some(entry.start.wrapping_sub(1)),
            None if function.kind() == Kind::Closure => {
                return Err(Fault::new("this function belongs to another machine"));
            }
            None => self.fix.filter(|_| function.as_basic() == Some(Constant::Y)),
        };
        Ok(code.and_then(|code| match self.instruction(code) {
            Instruction::Function(header) => Some((code, &**header)),
            _ => None,
        }))
    }
}
