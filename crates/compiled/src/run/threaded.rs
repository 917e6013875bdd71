//! Threaded code: each instruction starts with the address of its handler, and a handler ends by
//! jumping to the next one with the machine's registers still in the processor's.
//!
//! Invariant: when a handler is entered, `next` is its own instruction, as `select` encoded it, and
//! the stack has `frame_size` slots from `base` on, which is more than any instruction names.

#![allow(unsafe_code)]

use langx_runtime::{Fault, Value, quick};

use super::SharedHost;
use super::directory::{Entry, Functions};

/// Whether handlers run on from one to the next, or come back after each so as to be counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    Running,
    Stepping,
}

/// Gives `true` if it stopped only to keep pace, `false` at an instruction that it cannot run.
pub(super) type Handler = unsafe fn(*const Threaded, *mut Value, *mut Shared, f64) -> bool;

/// An instruction as its handler reads it. A field is a slot, a pointer or a count.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(super) struct Threaded {
    pub(super) handler: Handler,
    pub(super) to: usize,
    pub(super) x: usize,
    pub(super) y: usize,
}

/// Where a run has got to.
pub(super) struct Position {
    pub(super) next: *const Threaded,
    /// Where the current frame starts in the stack.
    pub(super) base: usize,
    /// Counts down to the next look at the limits.
    pub(super) fuel: usize,
}

/// What handlers keep in memory.
pub(super) struct Shared {
    /// The highest that `base` may be.
    limit: *mut Value,
    fuel: usize,
    /// A value on its way to `FreeSpent`.
    spent: Value,
    stopped_at: (*const Threaded, *mut Value),
    /// Why the instruction there failed, if a handler has tried it.
    fault: Option<Fault>,
    /// Lent only for as long as the handlers run, like the host.
    functions: Functions<'static>,
    host: *const SharedHost<'static>,
}

/// How an operation ended.
pub(super) enum Flow {
    /// `next` is the instruction that always follows, or that follows a branch not taken.
    Onward,
    /// `next` is somewhere else.
    Away,
    /// It changed nothing, and this handler should try.
    Defer(Handler),
    /// It changed nothing, and leaves the instruction to `general`; or it has left a fault.
    Decline,
    /// It is done, but has left a value for `FreeSpent`.
    Spent,
}

/// The quick way to run one form of instruction.
pub(super) trait Op: 'static {
    /// Whether it keeps nothing on the host stack, so that its handler surely ends in a jump. Any
    /// other may end in a call, and burns fuel so that such calls cannot pile up.
    const LIGHT: bool = false;

    /// # Safety
    /// The module's invariant holds for `registers`, and `next` was encoded for this operation.
    unsafe fn run<const RUNNING: bool>(registers: &mut Registers) -> Flow;
}

/// Runs `O`, then goes on.
#[inline(never)]
pub(super) unsafe fn handler<O: Op, const RUNNING: bool>(
    next: *const Threaded,
    base: *mut Value,
    shared: *mut Shared,
    latest: f64,
) -> bool {
    let mut r = Registers { next, base, shared, latest };
    // SAFETY: every operation keeps the invariant.
    unsafe {
        match O::run::<RUNNING>(&mut r) {
            Flow::Defer(other) => other(r.next, r.base, shared, r.latest),
            Flow::Decline => decline(r.next, r.base, shared, 0.0),
            Flow::Spent => handler::<FreeSpent, RUNNING>(r.next, r.base, shared, r.latest),
            Flow::Onward | Flow::Away if RUNNING && cfg!(threaded) && (O::LIGHT || r.burn()) => {
                ((*r.next).handler)(r.next, r.base, shared, r.latest)
            }
            Flow::Onward | Flow::Away => !decline(r.next, r.base, shared, 0.0),
        }
    }
}

#[inline(always)]
pub(super) unsafe fn decline(
    next: *const Threaded,
    base: *mut Value,
    shared: *mut Shared,
    _latest: f64,
) -> bool {
    // SAFETY: `resume` keeps `shared` alive until the handlers return.
    unsafe { (*shared).stopped_at = (next, base) };
    false
}

/// Frees what `discard` left, and goes on.
struct FreeSpent;

impl Op for FreeSpent {
    #[inline(always)]
    unsafe fn run<const RUNNING: bool>(r: &mut Registers) -> Flow {
        // SAFETY: `shared` outlives the handlers.
        drop(quick::take(unsafe { &mut (*r.shared).spent }));
        Flow::Away
    }
}

/// Runs handlers from `at` until one stops, and gives that one's answer or its fault.
///
/// # Safety
/// `at` meets the invariant, and `functions` are those of the machine whose code it is in.
#[inline(always)]
pub(super) unsafe fn resume(
    at: &mut Position,
    stack: &mut [Value],
    frame_size: usize,
    functions: Functions<'_>,
    host: &SharedHost<'_>,
) -> Result<bool, Fault> {
    let (start, highest) = (stack.as_mut_ptr(), stack.len() - frame_size);
    // SAFETY: all these pointers are inside `stack`, and `next` is never the first of its unit
    // unless `base` is 0.
    unsafe {
        let base = start.add(at.base);
        let mut shared = Shared {
            limit: start.add(highest),
            fuel: at.fuel,
            spent: Value::NULLIST,
            stopped_at: (at.next, base),
            fault: None,
            functions: std::mem::transmute::<Functions<'_>, Functions<'static>>(functions),
            host: std::ptr::from_ref(host).cast(),
        };
        // If the instruction before wrote a slot, `to` names it; if not, `latest` is not read.
        let written = if at.base == 0 { 0 } else { (*at.next.sub(1)).to };
        let latest = if written < frame_size { quick::float(&*base.add(written)) } else { 0.0 };
        let answer = ((*at.next).handler)(at.next, base, &raw mut shared, latest);
        let ((next, base), fuel) = (shared.stopped_at, shared.fuel);
        *at = Position { next, base: base.offset_from_unsigned(start), fuel };
        shared.fault.map_or(Ok(answer), Err)
    }
}

/// What an operation can do to the machine. All of it relies on the invariant.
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
        // SAFETY: by the invariant, and `shared` outlives the handlers. The function has returned, so
        // nothing has the host borrowed.
        unsafe {
            match result.and_then(|value| super::poll(*self.host().as_ptr()).map(|()| value)) {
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
        // SAFETY: `shared` outlives the handlers, and `FreeSpent` left `spent` empty.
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
