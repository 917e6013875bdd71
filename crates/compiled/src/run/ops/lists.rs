//! Lists, and strings and products where they are used as lists.

use langx_runtime::{Value, quick};

use super::{Arg, Flow, Num, Op, Registers, Source, handler};

/// A number as an index. A negative one becomes too large for any list.
#[inline(always)]
fn as_index(number: f64) -> Option<usize> {
    usize::try_from(quick::natural(number)?).ok()
}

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
    [light = true]
    Len<X: Arg> |r| {
        let len = or_decline!(quick::len(X::peek(r, r.now().x)));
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
        found::<X>(r, head.clone())
    }
}

op! {
    /// `y` is the index itself.
    [light = true]
    Item<X: Arg> |r| {
        let item = or_defer!(quick::near_item(X::peek(r, r.now().x), r.now().y), FarItem<X>);
        found::<X>(r, item.clone())
    }
}

op! {
    FarItem<X: Arg> |r| {
        let item = or_decline!(quick::far_item(X::peek(r, r.now().x), r.now().y));
        found::<X>(r, item)
    }
}

op! {
    [light = true]
    Index<X: Arg, Y: Num> |r| {
        let index = or_decline!(as_index(Y::number(r, r.now().y)));
        let item = or_defer!(quick::near_item(X::peek(r, r.now().x), index), FarIndex<X, Y>);
        found::<X>(r, item.clone())
    }
}

op! {
    FarIndex<X: Arg, Y: Num> |r| {
        let index = or_decline!(as_index(Y::number(r, r.now().y)));
        let item = or_decline!(quick::far_item(X::peek(r, r.now().x), index));
        found::<X>(r, item)
    }
}

op! {
    [light = true]
    Tail<X: Arg> |r| {
        let (_, tail) = or_defer!(quick::split_cell(X::peek(r, r.now().x)), FarTail<X>);
        found::<X>(r, tail.clone())
    }
}

op! {
    FarTail<X: Arg> |r| {
        or_decline!(quick::is_full_list(X::peek(r, r.now().x)).then_some(()));
        r.give(quick::far_tail(X::own(r, r.now().x)))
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
        cons::<X, Y>(r, or_defer!(quick::admit_number(list, head), FarCons<X, Y>))
    }
}

op! {
    FarCons<X: Arg, Y: Arg> |r| {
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
    /// Joins strings, if the second is short.
    Append<X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        // Taking `x` would change a `y` that is the same slot.
        or_decline!((x != y && quick::can_extend(X::peek(r, x), Y::peek(r, y))).then_some(()));
        let joined = quick::extend(X::own(r, x), Y::peek(r, y));
        drop(Y::spent(r, y));
        r.give(joined)
    }
}

/// `x` lists the list, `DEPTH` indices and the new item.
pub(in crate::run) struct Update<const DEPTH: usize>;

impl<const DEPTH: usize> Op for Update<DEPTH> {
    #[inline(always)]
    unsafe fn run<const RUNNING: bool>(r: &mut Registers) -> Flow {
        // SAFETY: see the module above.
        unsafe {
            let [list, indices @ .., item] = Source::list(r.now().x, DEPTH + 2) else {
                return Flow::Decline;
            };
            let mut path = [0; DEPTH];
            for (step, index) in path.iter_mut().zip(indices) {
                *step = or_decline!(as_index(quick::float(index.peek(r))));
            }
            or_decline!(quick::can_replace(list.peek(r), path, item.peek(r)).then_some(()));
            r.give(quick::replace(list.own(r), path, item.own(r)))
        }
    }
}
