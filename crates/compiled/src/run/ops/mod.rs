//! The common case of each instruction.
//!
//! Invariant: an operation either changes nothing and defers, or does just what `general` would,
//! which may be to fail.
//! Each `run` is one `unsafe` block, which relies on the invariant of `threaded` and on nothing else.
//! The commonest operations contain no call, and defer to a `…WithCall` for the cases that need one.

#![allow(unsafe_code)]

/// Defines an operation: whether it is [`Op::LIGHT`], its name and generic parameters, and
/// what it does with the registers.
macro_rules! op {
    ($(#[$doc:meta])* $([light = $light:literal])? $name:ident $(<$($param:ident: $bound:ident),*>)? |$r:ident| $body:block) => {
        $(#[$doc])*
        pub(in crate::run) struct $name $(<$($param),*>(std::marker::PhantomData<($($param,)*)>))?;

        impl $(<$($param: $bound),*>)? Op for $name $(<$($param),*>)? {
            $(const LIGHT: bool = $light;)?

            #[inline(always)]
            unsafe fn run<const RUNNING: bool>($r: &mut Registers) -> Flow {
                // SAFETY: see the module.
                unsafe { $body }
            }
        }
    };
}

/// The contents of an `Option`, or else the instruction is left to `general`.
macro_rules! or_decline {
    ($option:expr) => {
        match $option {
            Some(contents) => contents,
            None => {
                std::hint::cold_path();
                return Flow::Decline;
            }
        }
    };
}

/// The contents of an `Option`, or else the instruction is left to the operation `$other`.
macro_rules! or_defer {
    ($option:expr, $other:ty) => {
        match $option {
            Some(contents) => contents,
            None => return Flow::Defer(handler::<$other, RUNNING>),
        }
    };
}

pub(super) mod basics;
pub(super) mod change;
pub(super) mod control;
pub(super) mod data;
pub(super) mod lists;
pub(super) mod numbers;
mod operand;
pub(super) mod questions;

/// One operation and then, if it goes on, the one that it goes on to.
pub(super) struct Then<A, B>(std::marker::PhantomData<(A, B)>);

impl<A: Op, B: Op> Op for Then<A, B> {
    const LIGHT: bool = A::LIGHT && B::LIGHT;

    #[inline(always)]
    unsafe fn run<const RUNNING: bool>(r: &mut Registers) -> Flow {
        // SAFETY: `fuse` pairs `A` only with the operation that it leaves in `next`.
        unsafe {
            match A::run::<RUNNING>(r) {
                Flow::Onward => B::run::<RUNNING>(r),
                elsewhere => elsewhere,
            }
        }
    }
}

pub(super) use operand::{Arg, Copied, Counted, Exactly, Fixed, Latest, Num, Size, Source, Taken};

use super::threaded::{Flow, Op, Registers, handler};
