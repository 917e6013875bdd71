//! Moving values about, and making and taking apart products and closures.

use langx_runtime::quick;

use super::{Arg, Flow, Op, Registers, Size, Source, Taken, handler};

op! {
    [light = true]
    Move<X: Arg> |r| { r.give(X::own(r, r.now().x)) }
}

op! {
    /// `x` is the slot of the closure, and `y` the index.
    [light = true]
    Captured |r| {
        // The generator put a closure with that many values there.
        let captured = quick::captured(r.slot(r.now().x)).unwrap_unchecked();
        r.give(captured.get_unchecked(r.now().y).clone())
    }
}

op! {
    /// `x` is the slot.
    [light = true]
    ReleaseOne |r| {
        let (spent, flow) = (Taken::spent(r, r.now().x), r.onward());
        r.discard(spent, flow)
    }
}

op! {
    /// `x` and `y` are the slots, and `to` has a bit for each.
    [light = true]
    ReleaseTwo |r| {
        or_defer!(quick::release_shared(r.slot(r.now().x)), ReleaseWithCall);
        let (spent, flow) = (Taken::spent(r, r.now().y), r.onward());
        r.discard(spent, flow)
    }
}

/// The slots whose bits are set.
#[inline(always)]
fn slots(mask: usize) -> impl Iterator<Item = usize> {
    let rest = std::iter::successors(Some(mask), |mask| Some(mask & mask.wrapping_sub(1)));
    rest.take_while(|&mask| mask != 0).map(|mask| mask.trailing_zeros() as usize)
}

op! {
    /// `to` has a bit for each slot. It can defer half way, since an empty slot stays empty.
    [light = true]
    Release |r| {
        for slot in slots(r.now().to) {
            or_defer!(quick::release_shared(r.slot(slot)), ReleaseWithCall);
        }
        r.onward()
    }
}

op! {
    ReleaseWithCall |r| {
        slots(r.now().to).for_each(|slot| drop(Taken::spent(r, slot)));
        r.latest = 0.0;
        r.onward()
    }
}

op! {
    Pair<X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        let pair = quick::try_tuple(2, |at| if at == 0 { X::own(r, x) } else { Y::own(r, y) });
        r.give(or_decline!(pair))
    }
}

op! {
    /// `x` lists the items, and `y` counts them.
    Tuple<N: Size> |r| {
        let items = Source::list(r.now().x, N::of(r.now().y));
        r.give(or_decline!(quick::try_tuple(items.len(), |at| items.get_unchecked(at).own(r))))
    }
}

op! {
    /// `x` is the product, `to` lists the slots and `y` counts them.
    [light = true]
    Unpack<X: Arg, N: Size> |r| {
        let slots = Source::list(r.now().to, N::of(r.now().y));
        or_decline!((quick::tuple_items(X::peek(r, r.now().x)).len() == slots.len()).then_some(()));
        quick::take_apart(X::own(r, r.now().x), slots.len(), |at, item| {
            r.base.add(slots.get_unchecked(at).slot()).write(item);
        });
        r.onward()
    }
}

op! {
    /// `x` is the one captured value, and `y` the function.
    SmallClosure<X: Arg> |r| {
        r.give(or_decline!(quick::try_closure(r.code(r.now().y), 1, |_| X::own(r, r.now().x))))
    }
}

op! {
    /// `x` lists the function and then the captured values, which `y` counts.
    Closure<N: Size> |r| {
        let (code, captured) = Source::list(r.now().x, N::of(r.now().y) + 1).split_at_unchecked(1);
        let code = r.code(code.get_unchecked(0).slot());
        let closure = quick::try_closure(code, captured.len(), |at| captured.get_unchecked(at).own(r));
        r.give(or_decline!(closure))
    }
}
