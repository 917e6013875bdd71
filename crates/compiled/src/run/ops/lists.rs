//! Lists, and strings and products where they are used as lists.

use langx_ae::Constant;
use langx_runtime::Value;
use langx_runtime::quick::{self, as_index};

use super::basics::Unary;
use super::{Arg, Copied, Flow, Num, Op, Registers, Source, handler};

/// Gives what was found in the operand `X`, and has done with that.
#[inline(always)]
unsafe fn found<X: Arg>(r: &mut Registers, value: Value) -> Flow {
    // SAFETY: see the module above.
    unsafe {
        let (spent, flow) = (X::spent(r, r.now().x), r.give(value));
        r.discard(spent, flow)
    }
}

op! {
    /// `y` is as for [`Unary`].
    [light = true]
    Len<X: Arg> |r| {
        let len = or_defer!(quick::len(X::peek(r, r.now().x)), Unary<X>);
        found::<X>(r, Value::number(len as i64 as f64))
    }
}

op! {
    TypeOf<X: Arg> |r| {
        found::<X>(r, or_decline!(quick::type_of(X::peek(r, r.now().x))))
    }
}

op! {
    /// `y` is 0.
    [light = true]
    Head<X: Arg> |r| {
        let head = or_defer!(quick::head(X::peek(r, r.now().x)), Item<X>);
        found::<X>(r, head)
    }
}

op! {
    /// `y` is the index itself.
    [light = true]
    Item<X: Arg> |r| {
        let item = or_defer!(quick::flat_item(X::peek(r, r.now().x), r.now().y), ItemWithCall<X>);
        found::<X>(r, item.clone())
    }
}

op! {
    ItemWithCall<X: Arg> |r| {
        let item = or_decline!(quick::any_item(X::peek(r, r.now().x), r.now().y));
        found::<X>(r, item)
    }
}

op! {
    /// The index is the operand `K`, read as `Y` in case it is a number.
    [light = true]
    Index<X: Arg, Y: Num, K: Arg> |r| {
        let index = or_defer!(as_index(Y::number(r, r.now().y)), Lookup<X, K>);
        let item = or_defer!(quick::flat_item(X::peek(r, r.now().x), index), Character<X, K>);
        found::<X>(r, item.clone())
    }
}

op! {
    [light = true]
    Character<X: Arg, K: Arg> |r| {
        let character = as_index(K::number(r, r.now().y))
            .and_then(|index| quick::character_at_hand(X::peek(r, r.now().x), index));
        found::<X>(r, or_defer!(character, IndexWithCall<X, K>))
    }
}

op! {
    IndexWithCall<X: Arg, K: Arg> |r| {
        let item = as_index(K::number(r, r.now().y))
            .and_then(|index| quick::any_item(X::peek(r, r.now().x), index));
        found::<X>(r, or_defer!(item, Lookup<X, K>))
    }
}

op! {
    Lookup<X: Arg, K: Arg> |r| {
        let (holder, key) = (X::own(r, r.now().x), K::own(r, r.now().y));
        match quick::lookup(&holder, &key) {
            Some(item) => r.give(item),
            None => r.conclude(quick::binary(Constant::Index, holder, key)),
        }
    }
}

op! {
    /// An [`Index`] of a list that is kept, with the next, which takes its result and a slot.
    [light = true]
    IndexTwice<X: Arg, Y: Num, K: Arg> |r| {
        let (i, j) = (Y::number(r, r.now().y), Copied::number(r, (*r.next.add(1)).y));
        let inner = as_index(i).and_then(|i| quick::row(X::peek(r, r.now().x))?.get(i));
        let item = inner.and_then(|inner| quick::row(inner)?.get(as_index(j)?));
        let item = or_defer!(item, Index<X, Y, K>).clone();
        r.onward();
        r.give(item)
    }
}

op! {
    [light = true]
    Tail<X: Arg> |r| {
        let x = r.now().x;
        let tail = if X::TAKEN { quick::take_tail(r.slot(x)) } else { quick::tail(X::peek(r, x)) };
        r.give(or_defer!(tail, TailWithCall<X>))
    }
}

op! {
    TailWithCall<X: Arg> |r| {
        let x = r.now().x;
        if let Some(tail) = quick::tail(X::peek(r, x)) {
            return found::<X>(r, tail);
        }
        or_decline!(quick::has_tail(X::peek(r, x)).then_some(()));
        r.give(quick::any_tail(X::own(r, x)))
    }
}

#[inline(always)]
unsafe fn cons<X: Arg, Y: Arg>(r: &mut Registers, admitted: quick::Admitted) -> Flow {
    // SAFETY: see the module above.
    unsafe {
        let (x, y) = (r.now().x, r.now().y);
        r.give(or_decline!(quick::try_cons(admitted, || X::own(r, x), || Y::own(r, y))))
    }
}

op! {
    Cons<X: Arg, Y: Arg> |r| {
        let (head, list) = (X::peek(r, r.now().x), Y::peek(r, r.now().y));
        cons::<X, Y>(r, or_defer!(quick::admit_at_hand(list, head), ConsWithCall<X, Y>))
    }
}

op! {
    ConsWithCall<X: Arg, Y: Arg> |r| {
        let (head, list) = (X::peek(r, r.now().x), Y::peek(r, r.now().y));
        cons::<X, Y>(r, or_decline!(quick::admit(list, head)))
    }
}

op! {
    Snoc<X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        let admitted = or_decline!(quick::admit(X::peek(r, x), Y::peek(r, y)));
        r.give(quick::snoc(admitted, X::own(r, x), Y::own(r, y)))
    }
}

op! {
    Prefix<X: Arg, Y: Arg> |r| {
        or_decline!(quick::product_len(Y::peek(r, r.now().y)));
        r.give(quick::prefix(X::own(r, r.now().x), Y::own(r, r.now().y)))
    }
}

op! {
    /// `x` lists the items, and `y` counts them.
    List |r| {
        let items = Source::list(r.now().x, r.now().y);
        let admitted = or_decline!(quick::agree(items.iter().map(|item| item.peek(r))));
        r.give(quick::short_list(admitted, |index| items.get_unchecked(index).own(r)))
    }
}

op! {
    Append<X: Arg, Y: Arg> |r| {
        let (left, right) = (X::own(r, r.now().x), Y::own(r, r.now().y));
        if quick::can_extend(&left, &right) {
            return r.give(quick::extend(left, right));
        }
        r.conclude(quick::binary(Constant::Append, left, right))
    }
}
