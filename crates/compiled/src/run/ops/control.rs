//! Jumps, calls and returns. A call keeps its result's slot in `to` and its frame in `x`, where
//! the return finds them.

use std::ptr::with_exposed_provenance;
use std::slice::Iter;

use langx_runtime::{Value, quick};

use super::{Arg, Flow, Op, Registers, Taken, handler};
use crate::instruction::{NAME, Shape};
use crate::ir::MAX_ARGUMENTS;
use crate::run::directory::Entry;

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

/// Goes to the function of the closure in `slot`, which stays only if it captured something.
#[inline(always)]
unsafe fn start(r: &mut Registers, entry: &Entry, slot: usize) -> Flow {
    // SAFETY: see the module above.
    unsafe {
        r.next = entry.start;
        if entry.captures {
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
        let entry = or_decline!(r.entry(frame + count + 1));
        if entry.arity != count {
            return Flow::Defer(handler::<Reshape<false>, RUNNING>);
        }
        or_decline!((r.burn() && r.enter(frame)).then_some(()));
        start(r, entry, count + 1)
    }
}

op! {
    /// `y` counts the arguments.
    [light = true]
    TailApply |r| {
        let count = r.now().y;
        let entry = or_decline!(r.entry(count + 1));
        if entry.arity != count || entry.in_prelude {
            return Flow::Defer(handler::<Reshape<true>, RUNNING>);
        }
        or_decline!(r.burn().then_some(()));
        start(r, entry, count + 1)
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
            let entry = or_decline!(r.entry(frame + count + 1));
            or_decline!((!(TAIL && entry.in_prelude) && r.burn()).then_some(()));
            if !TAIL && !r.has_room(frame) {
                return Flow::Decline;
            }
            let slots = &mut *r.base.add(frame + 1).cast();
            let parameters = match regroup(entry.arity, slots, count) {
                Some(parameters) => parameters,
                None => or_decline!(reshape(&*entry.shape, slots, count)),
            };
            if !TAIL {
                r.enter(frame);
            }
            start(r, entry, parameters + 1)
        }
    }
}

/// [`reshape`] where one tuple is to become `arity` arguments, or the other way round.
#[inline(always)]
fn regroup(arity: usize, slots: &mut [Value; MAX_ARGUMENTS + 1], count: usize) -> Option<usize> {
    if arity == 1 {
        slots[0] = quick::tuple(count, |index| quick::take(&mut slots[index]));
        slots.swap(1, count);
    } else if count == 1 && arity > 1 && quick::tuple_items(&slots[0]).len() == arity {
        slots.swap(1, arity);
        let tuple = quick::take(&mut slots[0]);
        // SAFETY: it has that many items.
        unsafe { quick::take_apart(tuple, arity, |index, item| slots[index] = item) };
    } else {
        return None;
    }
    Some(arity)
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
