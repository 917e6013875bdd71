//! Changes to a list that lies in the slot `to` both before and after.

use langx_runtime::Value;
use langx_runtime::quick::{self, as_index};

use super::lists::Snoc;
use super::{Arg, Copied, Flow, Num, Op, Registers, Source, Taken, handler};

op! {
    /// `x` is the same as `to`, and `y` is the item.
    [light = true]
    Push<Y: Arg> |r| {
        let (to, y) = (r.now().to, r.now().y);
        or_defer!(quick::suits(Copied::peek(r, to), Y::peek(r, y)), Snoc<Taken, Y>);
        or_defer!(quick::try_push(r.slot(to), || Y::own(r, y)), Snoc<Taken, Y>);
        r.changed()
    }
}

/// Puts the operand `y` at `index` in `list`, if that takes no call.
#[inline(always)]
unsafe fn replace<Z: Arg>(r: &Registers, list: &mut Value, index: f64) -> Option<()> {
    // SAFETY: see the module above.
    unsafe {
        quick::suits(list, Z::peek(r, r.now().y))?;
        let slot = quick::own_item(list, as_index(index)?)?;
        slot.identity().is_none().then_some(())?;
        std::ptr::write(slot, Z::own(r, r.now().y));
    }
    Some(())
}

op! {
    /// `x` is the index `K`, read as `Y` in case it is a number, and `y` is the item.
    [light = true]
    Replace<Y: Num, K: Arg, Z: Arg> |r| {
        let index = Y::number(r, r.now().x);
        or_defer!(replace::<Z>(r, r.slot(r.now().to), index), ReplaceWithCall<K, Z>);
        r.changed()
    }
}

op! {
    ReplaceWithCall<K: Arg, Z: Arg> |r| {
        let (holder, key) = (Taken::own(r, r.now().to), K::own(r, r.now().x));
        r.conclude(quick::update_one(holder, key, Z::own(r, r.now().y)))
    }
}

op! {
    /// `x` lists two indices, and `y` is the item.
    [light = true]
    ReplaceInner<Z: Arg> |r| {
        let path = Source::list(r.now().x, 2);
        let (i, j) = (quick::float(path[0].peek(r)), quick::float(path[1].peek(r)));
        let inner = as_index(i).and_then(|i| quick::own_item(r.slot(r.now().to), i));
        or_defer!(inner.and_then(|inner| replace::<Z>(r, inner, j)), ReplaceInnerWithCall<Z>);
        r.changed()
    }
}

op! {
    ReplaceInnerWithCall<Z: Arg> |r| {
        let (holder, path) = (Taken::own(r, r.now().to), Source::list(r.now().x, 2));
        let path = [path[0].own(r), path[1].own(r)];
        r.conclude(quick::update_two(holder, path, Z::own(r, r.now().y)))
    }
}

op! {
    /// An update of a value that is kept elsewhere too. `x` lists it, the index and the item.
    Update |r| {
        let from = Source::list(r.now().x, 3);
        r.conclude(quick::update_one(from[0].own(r), from[1].own(r), from[2].own(r)))
    }
}

op! {
    /// `x` lists the slot of the holder and the other operands, which `y` counts.
    Lend |r| {
        let (holder, rest) = Source::list(r.now().x, r.now().y).split_at_unchecked(1);
        let (holder, key) = (r.slot(holder[0].slot()), rest[0].peek(r));
        let item = or_decline!(quick::lend(holder, key, rest.len() == 1));
        rest.iter().for_each(|operand| drop(operand.own(r)));
        r.give(item)
    }
}
