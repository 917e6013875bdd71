//! Runs two neighbouring instructions with one dispatch.
//!
//! A fused handler replaces only the first instruction's own, so the second can still be jumped
//! to, and either can still decline. Every pair listed is a function in the binary, which is why
//! the table keeps to the short operations, for which the dispatch is most of the cost.

use std::any::TypeId;

use super::ops::Then;
use super::ops::control::{Apply, Call, Jump as Goto, Loop, Return, TailApply};
use super::ops::data::{Captured, Move, Release, ReleaseOne, ReleaseTwo};
use super::ops::lists::{Head, Tail};
use super::ops::numbers::{Add, Compute, Multiply, Subtract};
use super::ops::questions::{
    BranchOnEmpty, Compare, Decline, Equal, Equality, Greater, Has, IsEmptyList, IsNullist, Jump,
    Less, Zero,
};
use super::ops::{Copied as C, Fixed as F, Latest as L, Taken as T};
use super::select::Chosen;
use super::threaded::{Handler, Op, Threaded, handler};
use crate::instruction::{Code, Instruction};

pub(super) fn fuse(code: &Code, chosen: &[Chosen], threaded: &mut [Threaded]) {
    // The top level comes first, and runs only once.
    let functions = code.instructions.iter().enumerate().skip(3);
    for (address, instruction) in functions.skip_while(|(at, _)| code.header_at(*at).is_none()) {
        let first = chosen[address].op;
        let next = match *instruction {
            Instruction::Jump(target) | Instruction::Loop(target) => target as usize,
            Instruction::Call { function, .. } | Instruction::TailCall(function) => {
                code.header(function) + 1
            }
            _ => address + chosen[address].span,
        };
        if let Some(handler) = chosen.get(next).and_then(|second| pair(first, second.op)) {
            threaded[address].handler = handler;
        }
    }
}

/// A set of operations, as a type: one operation, or a tuple of sets.
trait Set {
    /// The handler for `first`, if it is in this set, and `second`, if it is in `Seconds`.
    fn before<Seconds: Set>(first: TypeId, second: TypeId) -> Option<Handler>;
    /// The handler for `First` and `second`, if that is in this set.
    fn after<First: Op>(second: TypeId) -> Option<Handler>;
}

impl<O: Op> Set for O {
    #[inline(always)]
    fn before<Seconds: Set>(first: TypeId, second: TypeId) -> Option<Handler> {
        if first == TypeId::of::<O>() { Seconds::after::<O>(second) } else { None }
    }

    #[inline(always)]
    fn after<First: Op>(second: TypeId) -> Option<Handler> {
        (second == TypeId::of::<O>()).then_some(handler::<Then<First, O>, true>)
    }
}

macro_rules! union {
    ($($member:ident)*) => {
        impl<$($member: Set),*> Set for ($($member,)*) {
            fn before<Seconds: Set>(first: TypeId, second: TypeId) -> Option<Handler> {
                None$(.or_else(|| $member::before::<Seconds>(first, second)))*
            }

            fn after<First: Op>(second: TypeId) -> Option<Handler> {
                None$(.or_else(|| $member::after::<First>(second)))*
            }
        }
    };
}

union!(S1 S2);
union!(S1 S2 S3);
union!(S1 S2 S3 S4);

type Moves = (Move<C>, Move<T>, Move<F>, Captured);
type Counts = (Compute<Add, C, F>, Compute<Subtract, C, F>);
type Fresh<O> = (Compute<O, C, C>, Compute<O, C, F>);
type Chained<O> = (Compute<O, L, C>, Compute<O, L, F>);
type Starts = (Fresh<Add>, Fresh<Subtract>, Fresh<Multiply>);
type Continues = (Chained<Add>, Chained<Subtract>, Chained<Multiply>, Compute<Subtract, C, L>);
type Arithmetic = (Starts, Continues);
type Releases = (ReleaseOne, ReleaseTwo, Release);
type Returns = (Return<T>, Return<F>);
type Calls = (Call, Loop, Apply, TailApply);

type Orders<U, X, Y> = (Compare<Less, U, X, Y, Decline>, Compare<Greater, U, X, Y, Decline>);
type Emptiness<U> = (BranchOnEmpty<U, C>, Has<IsNullist, U, C>, Has<IsEmptyList, U, C>);
/// The tests that a function is likely to start with.
type Guards<U> = (
    (Orders<U, C, C>, Orders<U, C, F>),
    (Equality<U, C, C, C, C>, Equality<U, C, F, C, F>),
    Emptiness<U>,
);
/// Tests of what has just been computed.
type Checks<U> = (
    (Orders<U, L, C>, Orders<U, L, F>),
    (Equality<U, L, F, T, F>, Equality<U, C, L, C, T>),
    Compare<Equal, U, L, Zero, Decline>,
);
type AnyGuard = (Guards<Jump<true>>, Guards<Jump<false>>);
type AnyCheck = (Checks<Jump<true>>, Checks<Jump<false>>);

fn pair(first: TypeId, second: TypeId) -> Option<Handler> {
    macro_rules! table {
        ($($firsts:ty => $seconds:ty;)*) => {
            None$(.or_else(|| <$firsts>::before::<$seconds>(first, second)))*
        };
    }
    table! {
        (Moves, Counts, Tail<T>) => (Moves, Counts, Calls, Goto);
        (Head<C>, Tail<C>) => Moves;
        Arithmetic => (Arithmetic, Return<T>, Loop, Move<T>);
        (Fresh<Add>, Fresh<Subtract>, Chained<Add>) => AnyCheck;
        Releases => (Returns, Loop, Move<T>);
        (Call, Loop) => AnyGuard;
        AnyGuard => Returns;
    }
}
