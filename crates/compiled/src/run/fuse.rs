//! Runs two or three neighbouring instructions with one dispatch.
//!
//! A fused handler replaces only the first instruction's own, so the second can still be jumped
//! to, and either can still decline. Every pair listed is a function in the binary, which is why
//! the table keeps to the short operations, for which the dispatch is most of the cost.

use std::any::TypeId;

use rustc_hash::FxHashMap;

use super::ops::Then;
use super::ops::control::{Apply, Call, Jump as Goto, Loop, Return, TailApply};
use super::ops::data::{Captured, Move, Release, ReleaseOne, ReleaseTwo};
use super::ops::lists::{Head, Tail};
use super::ops::numbers::{Add, Compute, Modulo, Multiply, PowerOfTwo, Subtract};
use super::ops::questions::{
    BranchOnEmpty, Compare, Decline, Equal, Equality, Greater, Has, IsEmptyList, IsWord, Jump,
    Less, Order, Zero,
};
use super::ops::{Copied as C, Fixed as F, Latest as L, Taken as T};
use super::threaded::{Handler, Op, Threaded, handler};
use crate::instruction::{Code, Instruction};

/// `forms` has the operation of each instruction from `first` on, and how many that runs.
pub(super) fn fuse(
    code: &Code,
    first: usize,
    forms: &[(TypeId, usize)],
    threaded: &mut [Threaded],
) {
    let form = |address: usize| forms.get(address.checked_sub(first)?);
    let after = |address: usize| match code.instructions[address] {
        Instruction::Jump(target) | Instruction::Loop(target) => target as usize,
        Instruction::Call { function, .. } | Instruction::TailCall(function) => {
            code.header(function) + 1
        }
        _ => address + form(address).map_or(1, |&(_, span)| span),
    };
    let mut known = FxHashMap::default();
    for (address, &(op, _)) in (first..).zip(forms) {
        let Some(&(second, _)) = form(after(address)) else { continue };
        let guard = form(after(after(address))).filter(|_| second == TypeId::of::<Loop>());
        let handler = guard.and_then(|&(guard, _)| round(op, guard));
        let handler = handler.or(*known.entry((op, second)).or_insert_with(|| pair(op, second)));
        threaded[address].handler = handler.unwrap_or(threaded[address].handler);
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
type Starts = (Fresh<Add>, Fresh<Subtract>, Fresh<Multiply>, Compute<Multiply, C, PowerOfTwo>);
type Continues = (Chained<Add>, Chained<Subtract>, Chained<Multiply>, Compute<Subtract, C, L>);
type Arithmetic = (Starts, Continues);
type Releases = (ReleaseOne, ReleaseTwo, Release);
type Returns = (Return<T>, Return<F>);
type Calls = (Call, Loop, Apply, TailApply);

type Bounds<U, A> = (Compare<Less, U, A, F, Decline>, Compare<Greater, U, A, F, Decline>);
type Orders<U, A, B, X, Y> = (Order<Less, U, A, B, X, Y>, Order<Greater, U, A, B, X, Y>);
type Emptiness<U> = (BranchOnEmpty<U, C>, IsWord<U, C>, Has<IsEmptyList, U, C>);
/// The tests that a function is likely to start with.
type Guards<U> = (
    (Orders<U, C, C, C, C>, Orders<U, C, F, C, F>, Bounds<U, C>),
    (Equality<U, C, C, C, C>, Equality<U, C, F, C, F>),
    Emptiness<U>,
);
/// Tests of what has just been computed.
type Checks<U> = (
    (Orders<U, L, C, T, C>, Bounds<U, L>),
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
        (Head<C>, Tail<C>) => (Head<C>, Tail<C>, Tail<T>);
        Arithmetic => (Arithmetic, Return<T>, Loop, Move<T>);
        (Fresh<Add>, Fresh<Subtract>, Chained<Add>, Modulo<C>) => AnyCheck;
        Releases => (Returns, Loop, Move<T>);
        (Call, Loop) => AnyGuard;
        AnyGuard => Returns;
    }
}

/// The handler for the end of one round of a loop and the start of the next: `count`, then a
/// [`Loop`], then `guard`.
fn round(count: TypeId, guard: TypeId) -> Option<Handler> {
    macro_rules! counts {
        ($($count:ty),*) => {
            None$(.or_else(|| {
                (count == TypeId::of::<$count>()).then(|| AnyGuard::after::<Then<$count, Loop>>(guard))?
            }))*
        };
    }
    counts!(Compute<Add, C, F>, Compute<Add, C, C>, Compute<Subtract, C, F>, Move<T>)
}
