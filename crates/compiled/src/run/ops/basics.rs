//! Basic functions that the runtime does whole. These handlers save only the way to it and back.
//!
//! None is for a function that the generator takes to prove an operand a number: `general` must see
//! those, to put a knot's contents in its place.

use std::mem::transmute;
use std::ptr::with_exposed_provenance;

use langx_ae::Constant;
use langx_runtime::{Fault, Value, quick};

use super::{Arg, Flow, Op, Registers, Source, handler};

type Given = Result<Value, Fault>;

op! {
    /// `y` points to the constant.
    Unary<X: Arg> |r| {
        let basic = *with_exposed_provenance::<Constant>(r.now().y);
        let result = quick::unary(basic, X::own(r, r.now().x), *r.host().borrow_mut());
        r.conclude(result)
    }
}

op! {
    /// `x` lists the operands, and `y` points to the constant.
    Binary |r| {
        let (basic, from) = (*with_exposed_provenance(r.now().y), Source::list(r.now().x, 2));
        r.conclude(quick::binary(basic, from[0].own(r), from[1].own(r)))
    }
}

op! {
    /// `y` is the body of a library function.
    One<X: Arg> |r| {
        let body = transmute::<*const (), fn(Value) -> Given>(with_exposed_provenance(r.now().y));
        r.conclude(body(X::own(r, r.now().x)))
    }
}

op! {
    /// `y` is as for [`One`]. A character points to nothing, so it can be left in its slot.
    [light = true]
    Ord<X: Arg> |r| { r.give(or_defer!(quick::ord(X::peek(r, r.now().x)), One<X>)) }
}

op! {
    /// `y` is as for [`One`].
    [light = true]
    Chr<X: Arg> |r| { r.give(or_defer!(quick::chr(quick::float(X::peek(r, r.now().x))), One<X>)) }
}

op! {
    /// `x` lists the operands, and `y` is the body.
    Two |r| {
        let (body, from) = (with_exposed_provenance(r.now().y), Source::list(r.now().x, 2));
        let body = transmute::<*const (), fn(Value, Value) -> Given>(body);
        r.conclude(body(from[0].own(r), from[1].own(r)))
    }
}

op! {
    /// `x` lists the operands, and `y` is the body.
    Three |r| {
        let (body, from) = (with_exposed_provenance(r.now().y), Source::list(r.now().x, 3));
        let body = transmute::<*const (), fn(Value, Value, Value) -> Given>(body);
        r.conclude(body(from[0].own(r), from[1].own(r), from[2].own(r)))
    }
}
