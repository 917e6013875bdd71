//! Moving values about, and making and taking apart lists, products and closures.

use langx_runtime::{Value, quick};

use super::{Arg, DECLINE, Flow, Num, Op, Registers, Source, Taken};

/// A number as an index. A negative one becomes too large for any list.
#[inline(always)]
fn as_index(number: f64) -> Option<usize> {
    quick::whole(number).and_then(|whole| usize::try_from(whole as u64).ok())
}

op! {
    Move<X: Arg> |r| { r.give(X::own(r, r.now().x)) }
}

op! {
    /// `x` is the slot of the closure, and `y` the index.
    Captured |r| {
        // The generator put a closure with that many values there.
        let (_, captured) = quick::as_closure(r.slot(r.now().x)).unwrap_unchecked();
        r.give(captured.get_unchecked(r.now().y).clone())
    }
}

op! {
    /// `x` is the slot.
    ReleaseOne |r| {
        Taken::finish(r, r.now().x);
        r.latest = 0.0;
        r.onward()
    }
}

op! {
    /// `x` and `y` are the slots.
    ReleaseTwo |r| {
        Taken::finish(r, r.now().x);
        Taken::finish(r, r.now().y);
        r.latest = 0.0;
        r.onward()
    }
}

op! {
    /// `x` has a bit for each slot.
    Release |r| {
        let mut mask = r.now().x;
        while mask != 0 {
            Taken::finish(r, mask.trailing_zeros() as usize);
            mask &= mask - 1;
        }
        r.latest = 0.0;
        r.onward()
    }
}

op! {
    Len<X: Arg> |r| {
        let len = or_decline!(quick::len(X::peek(r, r.now().x)));
        X::finish(r, r.now().x);
        r.give(Value::number(len as i64 as f64))
    }
}

op! {
    Head<X: Arg> |r| {
        let item = or_decline!(quick::item(X::peek(r, r.now().x), 0));
        X::finish(r, r.now().x);
        r.give(item)
    }
}

op! {
    /// `y` is the index itself.
    Item<X: Arg> |r| {
        let item = or_decline!(quick::item(X::peek(r, r.now().x), r.now().y));
        X::finish(r, r.now().x);
        r.give(item)
    }
}

op! {
    Index<X: Arg, Y: Num> |r| {
        let index = or_decline!(as_index(Y::number(r, r.now().y)));
        let item = or_decline!(quick::item(X::peek(r, r.now().x), index));
        X::finish(r, r.now().x);
        r.give(item)
    }
}

op! {
    Tail<X: Arg> |r| {
        or_decline!(quick::has_tail(X::peek(r, r.now().x)).then_some(()));
        r.give(quick::tail(X::own(r, r.now().x)))
    }
}

op! {
    Cons<X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        let admitted = or_decline!(quick::admit(Y::peek(r, y), X::peek(r, x)));
        r.give(quick::cons(admitted, X::own(r, x), Y::own(r, y)))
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
    Pair<X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        r.give(quick::tuple(2, |index| if index == 0 { X::own(r, x) } else { Y::own(r, y) }))
    }
}

op! {
    /// `x` lists the items, and `y` counts them.
    Tuple |r| {
        let items = Source::list(r.now().x, r.now().y);
        r.give(quick::tuple(items.len(), |index| items.get_unchecked(index).own(r)))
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
        Y::finish(r, y);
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
                return DECLINE;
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

op! {
    /// `x` is the product, `to` lists the slots and `y` counts them.
    Unpack<X: Arg> |r| {
        let slots = Source::list(r.now().to, r.now().y);
        or_decline!((quick::tuple_items(X::peek(r, r.now().x)).len() == slots.len()).then_some(()));
        let product = X::own(r, r.now().x);
        for (slot, item) in slots.iter().zip(quick::tuple_items(&product)) {
            r.base.add(slot.field()).write(item.clone());
        }
        drop(product);
        r.latest = 0.0;
        r.onward()
    }
}

op! {
    /// `x` is the one captured value, and `y` the code.
    SmallClosure<X: Arg> |r| {
        r.give(quick::closure(r.now().y as u64, 1, |_| X::own(r, r.now().x)))
    }
}

op! {
    /// `x` lists the code and then the captured values, which `y` counts.
    Closure |r| {
        let (code, captured) = Source::list(r.now().x, r.now().y + 1).split_at_unchecked(1);
        let code = code.get_unchecked(0).field() as u64;
        r.give(quick::closure(code, captured.len(), |index| captured.get_unchecked(index).own(r)))
    }
}
