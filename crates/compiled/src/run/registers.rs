//! What an operation can do to the machine. All of it relies on the invariant of `threaded`.

#![allow(unsafe_code)]

use langx_runtime::{Fault, Value, quick};

use super::SharedHost;
use super::directory::Entry;
use super::threaded::{Flow, Shared, Threaded};

pub(super) struct Registers {
    pub(super) next: *const Threaded,
    pub(super) base: *mut Value,
    pub(super) shared: *mut Shared,
    /// What the last instruction wrote, as a number, which saves the next from loading it.
    pub(super) latest: f64,
}

impl Registers {
    /// The current instruction.
    #[inline(always)]
    pub(super) unsafe fn now(&self) -> &Threaded {
        // SAFETY: by the invariant.
        unsafe { &*self.next }
    }

    /// # Safety
    /// `slot` comes from an instruction, and no other reference to it is in use.
    #[inline(always)]
    pub(super) unsafe fn slot<'a>(&self, slot: usize) -> &'a mut Value {
        // SAFETY: by the invariant.
        unsafe { &mut *self.base.add(slot) }
    }

    /// Writes the instruction's result to its slot, which is empty, and moves on.
    #[inline(always)]
    pub(super) unsafe fn give(&mut self, value: Value) -> Flow {
        self.latest = quick::float(&value);
        // SAFETY: by the invariant.
        unsafe {
            self.base.add(self.now().to).write(value);
            self.onward()
        }
    }

    /// Ends an instruction that has changed the list in its own slot.
    #[inline(always)]
    pub(super) unsafe fn changed(&mut self) -> Flow {
        self.latest = f64::NAN;
        // SAFETY: by the invariant.
        unsafe { self.onward() }
    }

    /// Ends an instruction that has given its operands to a basic function.
    #[inline(always)]
    pub(super) unsafe fn conclude(&mut self, result: Result<Value, Fault>) -> Flow {
        // SAFETY: by the invariant, and `shared` outlives the handlers.
        unsafe {
            match result.and_then(|value| super::poll(*self.host().borrow()).map(|()| value)) {
                Ok(value) => self.give(value),
                Err(fault) => {
                    (&raw mut (*self.shared).fault).write(Some(fault));
                    Flow::Decline
                }
            }
        }
    }

    #[inline(always)]
    pub(super) unsafe fn host(&self) -> &SharedHost<'static> {
        // SAFETY: `resume` lent it for as long as the handlers run.
        unsafe { &*(*self.shared).host }
    }

    /// What a closure of the function with this local number holds.
    #[inline(always)]
    pub(super) unsafe fn code(&self, local: usize) -> u64 {
        // SAFETY: `shared` outlives the handlers.
        unsafe { (*self.shared).functions.code(local) }
    }

    /// The function of the closure in `slot`, if it is one of this machine's.
    #[inline(always)]
    pub(super) unsafe fn entry<'a>(&self, slot: usize) -> Option<&'a Entry> {
        // SAFETY: by the invariant, and the directory does not change while handlers run.
        unsafe { (*self.shared).functions.find(self.slot(slot)) }
    }

    #[inline(always)]
    pub(super) unsafe fn onward(&mut self) -> Flow {
        // SAFETY: no function ends with an instruction that moves on.
        self.next = unsafe { self.next.add(1) };
        Flow::Onward
    }

    /// Burns one unit of fuel, and says whether any is left.
    #[inline(always)]
    pub(super) unsafe fn burn(&mut self) -> bool {
        // SAFETY: `shared` outlives the handlers.
        let fuel = unsafe { &mut (*self.shared).fuel };
        *fuel = fuel.wrapping_sub(1);
        *fuel != 0
    }

    /// Drops `spent` after an operation that ended in `flow`. Freeing takes a call, and a handler
    /// with any call in it saves registers every time, so that is left to another.
    #[inline(always)]
    pub(super) unsafe fn discard(&mut self, spent: Value, flow: Flow) -> Flow {
        if !quick::is_last(&spent) {
            return flow;
        }
        // SAFETY: `shared` outlives the handlers, and `Bury` left `spent` empty.
        unsafe { (&raw mut (*self.shared).spent).write(spent) };
        Flow::Spent
    }

    /// Whether the stack is long enough for a frame to start at slot `frame`.
    #[inline(always)]
    pub(super) unsafe fn has_room(&self, frame: usize) -> bool {
        // SAFETY: `frame` is a slot of this frame.
        unsafe { self.base.add(frame) <= (*self.shared).limit }
    }

    /// Saves the state and starts a frame at slot `frame`, unless the stack is too short.
    #[inline(always)]
    pub(super) unsafe fn enter(&mut self, frame: usize) -> bool {
        // SAFETY: `frame` is a slot of this frame, and the new one is checked against the limit.
        unsafe {
            if !self.has_room(frame) {
                return false;
            }
            let base = self.base.add(frame);
            base.write(quick::word(self.next.expose_provenance() as u64));
            self.base = base;
        }
        true
    }
}
