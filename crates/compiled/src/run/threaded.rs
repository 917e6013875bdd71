//! Threaded code: each instruction starts with the address of its handler, and a handler ends by
//! jumping to the next one with the machine's registers still in the processor's.
//!
//! Invariant: when a handler is entered, `next` is its own instruction, as `select` encoded it, and
//! the stack has `frame_size` slots from `base` on, which is more than any instruction names.

#![allow(unsafe_code)]

use langx_runtime::{Fault, Value, quick};

use super::SharedHost;
use super::directory::Functions;
use super::registers::Registers;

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
    pub(super) limit: *mut Value,
    pub(super) fuel: usize,
    /// A value on its way to `Bury`.
    pub(super) spent: Value,
    stopped_at: (*const Threaded, *mut Value),
    /// Why the instruction there failed, if a handler has tried it.
    pub(super) fault: Option<Fault>,
    /// Lent only for as long as the handlers run, like the host.
    pub(super) functions: Functions<'static>,
    pub(super) host: *const SharedHost<'static>,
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
    /// It is done, but has left a value for `Bury`.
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
            Flow::Spent => handler::<Bury, RUNNING>(r.next, r.base, shared, r.latest),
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
struct Bury;

impl Op for Bury {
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
