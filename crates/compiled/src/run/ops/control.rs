//! Jumps, calls and returns. A call keeps its result's slot in `to` and its frame in `x`, where
//! the return finds them.

use std::ptr::with_exposed_provenance;
use std::slice::Iter;

use langx_runtime::{Value, quick};

use super::{Arg, Flow, Op, Registers, Taken, Threaded, handler};
use crate::instruction::{NAME, Shape};
use crate::ir::MAX_ARGUMENTS;

/// In the `x` of a function's header, beside its arity.
pub(in crate::run) const IN_PRELUDE: usize = 1 << 31;

op! {
    /// `y` is the target.
    [light = true]
    Jump |r| {
        r.next = with_exposed_provenance(r.now().y);
        Flow::Onward
    }
}

op! {
    /// A tail call of a known function, whose first instruction is `y`.
    [light = true]
    Loop |r| {
        or_decline!(r.burn().then_some(()));
        Jump::run::<RUNNING>(r)
    }
}

op! {
    /// `y` is the function's first instruction.
    [light = true]
    Call |r| {
        or_decline!((r.burn() && r.enter(r.now().x)).then_some(()));
        Jump::run::<RUNNING>(r)
    }
}

/// The header of the closure in `slot`.
#[inline(always)]
unsafe fn header<'a>(r: &Registers, slot: usize) -> Option<&'a Threaded> {
    // SAFETY: every compiled closure that a machine meets is its own, and points at a header.
    unsafe { Some(&*with_exposed_provenance(quick::code(r.slot(slot))? as usize)) }
}

/// Goes past `header`. Its `y` says whether the function wants the closure in `slot`.
#[inline(always)]
unsafe fn start(r: &mut Registers, header: &Threaded, slot: usize) -> Flow {
    // SAFETY: see the module above.
    unsafe {
        r.next = with_exposed_provenance::<Threaded>(std::ptr::from_ref(header).addr()).add(1);
        if header.y != 0 {
            return Flow::Away;
        }
        let closure = Taken::spent(r, slot);
        r.discard(closure, Flow::Away)
    }
}

op! {
    /// `y` counts the arguments.
    [light = true]
    Apply |r| {
        let (frame, count) = (r.now().x, r.now().y);
        let header = or_decline!(header(r, frame + count + 1));
        if header.x & !IN_PRELUDE != count {
            return Flow::Defer(handler::<Reshape<false>, RUNNING>);
        }
        or_decline!((r.burn() && r.enter(frame)).then_some(()));
        start(r, header, count + 1)
    }
}

op! {
    /// `y` counts the arguments.
    [light = true]
    TailApply |r| {
        let count = r.now().y;
        let header = or_decline!(header(r, count + 1));
        if header.x != count {
            return Flow::Defer(handler::<Reshape<true>, RUNNING>);
        }
        or_decline!(r.burn().then_some(()));
        start(r, header, count + 1)
    }
}

/// An `Apply` or a `TailApply` whose arguments must be joined or taken apart first. A tail call of
/// the prelude is left to `general`.
struct Reshape<const TAIL: bool>;

impl<const TAIL: bool> Op for Reshape<TAIL> {
    #[inline(always)]
    unsafe fn run<const RUNNING: bool>(r: &mut Registers) -> Flow {
        // SAFETY: see the module above.
        unsafe {
            let (frame, count) = (if TAIL { 0 } else { r.now().x }, r.now().y);
            let header = or_decline!(header(r, frame + count + 1));
            or_decline!((!(TAIL && header.x & IN_PRELUDE != 0) && r.burn()).then_some(()));
            if !TAIL && !r.has_room(frame) {
                return Flow::Decline;
            }
            let slots = &mut *r.base.add(frame + 1).cast();
            let parameters =
                or_decline!(reshape(&*with_exposed_provenance(header.to), slots, count));
            if !TAIL {
                r.enter(frame);
            }
            start(r, header, parameters + 1)
        }
    }
}

/// Turns `count` arguments and a closure into one argument for each name in `shape` and the
/// closure, if the arguments are tuples that fit. Gives the number of names.
#[inline(never)]
fn reshape(shape: &Shape, slots: &mut [Value; MAX_ARGUMENTS + 1], count: usize) -> Option<usize> {
    fn walk(value: &Value, shape: &mut Iter<'_, u8>, name: &mut impl FnMut(&Value)) -> Option<()> {
        match usize::from(*shape.next()?) {
            NAME => name(value),
            len => {
                let items = Some(quick::tuple_items(value)).filter(|items| items.len() == len)?;
                items.iter().try_for_each(|item| walk(item, shape, name))?;
            }
        }
        Some(())
    }
    let argument = match count {
        1 => slots[0].clone(),
        _ => quick::tuple(count, |index| slots[index].clone()),
    };
    walk(&argument, &mut shape.iter(), &mut |_| {})?;
    let closure = quick::take(&mut slots[count]);
    slots[..count].iter_mut().for_each(|slot| drop(quick::take(slot)));
    let mut names = 0;
    walk(&argument, &mut shape.iter(), &mut |value| {
        slots[names] = value.clone();
        names += 1;
    });
    slots[names] = closure;
    Some(names)
}

op! {
    [light = true]
    Return<X: Arg> |r| {
        let value = X::own(r, r.now().x);
        r.next = with_exposed_provenance(quick::bits(r.slot(0)) as usize);
        r.base = r.base.sub(r.now().x);
        r.give(value);
        Flow::Away
    }
}
