//! Jumps, calls and returns. A call keeps its result's slot in `to` and its frame in `x`, where
//! the return finds them.

use std::ptr::with_exposed_provenance;

use langx_runtime::quick;

use super::{Arg, DECLINE, Flow, Op, Registers, Taken, Threaded};

/// In the `x` of a function's header, beside its arity.
pub(in crate::run) const IN_PRELUDE: usize = 1 << 31;

op! {
    /// `y` is the target.
    Jump |r| {
        r.next = with_exposed_provenance(r.now().y);
        Flow::Onward
    }
}

op! {
    /// A tail call of a known function, whose first instruction is `y`.
    Loop |r| {
        or_decline!(r.burn().then_some(()));
        Jump::run::<RUNNING>(r)
    }
}

op! {
    /// `y` is the function's first instruction.
    Call |r| {
        or_decline!((r.burn() && r.enter(r.now().x)).then_some(()));
        Jump::run::<RUNNING>(r)
    }
}

/// The header of the closure in `slot`.
#[inline(always)]
unsafe fn header<'a>(r: &Registers, slot: usize) -> Option<&'a Threaded> {
    // SAFETY: every compiled closure that a machine meets is its own, and points at a header.
    unsafe { Some(&*with_exposed_provenance(quick::as_closure(r.slot(slot))?.0 as usize)) }
}

/// Goes past `header`. Its `y` says whether the function wants the closure in `slot`.
#[inline(always)]
unsafe fn start(r: &mut Registers, header: &Threaded, slot: usize) -> Flow {
    // SAFETY: see the module above.
    unsafe {
        if header.y == 0 {
            Taken::finish(r, slot);
        }
        r.next = with_exposed_provenance::<Threaded>(std::ptr::from_ref(header).addr()).add(1);
    }
    r.latest = 0.0;
    Flow::Away
}

op! {
    /// `y` counts the arguments.
    Apply |r| {
        let (frame, count) = (r.now().x, r.now().y);
        let header = or_decline!(header(r, frame + count + 1));
        or_decline!((header.x & !IN_PRELUDE == count && r.burn() && r.enter(frame)).then_some(()));
        start(r, header, count + 1)
    }
}

op! {
    /// `y` counts the arguments. A function of the prelude is left to `general`.
    TailApply |r| {
        let count = r.now().y;
        let header = or_decline!(header(r, count + 1));
        or_decline!((header.x == count && r.burn()).then_some(()));
        start(r, header, count + 1)
    }
}

op! {
    Return<X: Arg> |r| {
        let value = X::own(r, r.now().x);
        r.next = with_exposed_provenance(quick::bits(r.slot(0)) as usize);
        r.base = r.base.sub(r.now().x);
        r.give(value);
        Flow::Away
    }
}
