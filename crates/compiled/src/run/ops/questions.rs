//! Comparisons, as conditional jumps and as values.

use langx_runtime::{Value, quick};

use super::{Arg, Fixed, Flow, Num, Op, Registers, handler};

/// What is done with an answer.
pub(in crate::run) trait Use: 'static {
    unsafe fn answer(r: &mut Registers, holds: bool) -> Flow;
}

/// Jumps to `to` if the answer is `WHEN`.
pub(in crate::run) struct Jump<const WHEN: bool>;
/// Gives 1 if the answer is `WHEN`, else 0.
pub(in crate::run) struct Give<const WHEN: bool>;

impl<const WHEN: bool> Use for Jump<WHEN> {
    #[inline(always)]
    unsafe fn answer(r: &mut Registers, holds: bool) -> Flow {
        // SAFETY: see the module above.
        unsafe {
            if holds != WHEN {
                return r.onward();
            }
            // A real branch is predicted; the conditional move that would replace it is not.
            #[cfg(threaded)]
            std::arch::asm!("", options(nomem, nostack, preserves_flags));
            r.next = std::ptr::with_exposed_provenance(r.now().to);
        }
        Flow::Away
    }
}

impl<const WHEN: bool> Use for Give<WHEN> {
    #[inline(always)]
    unsafe fn answer(r: &mut Registers, holds: bool) -> Flow {
        // SAFETY: see the module above.
        unsafe { r.give(Value::number(f64::from(u8::from(holds == WHEN)))) }
    }
}

/// A comparison of numbers that are not NaN. The others are these with the answer turned round.
pub(in crate::run) trait Comparison: 'static {
    fn holds<T: PartialOrd>(a: T, b: T) -> bool;
}

pub(in crate::run) struct Less;
pub(in crate::run) struct Greater;
pub(in crate::run) struct Equal;

impl Comparison for Less {
    #[inline(always)]
    fn holds<T: PartialOrd>(a: T, b: T) -> bool {
        a < b
    }
}

impl Comparison for Greater {
    #[inline(always)]
    fn holds<T: PartialOrd>(a: T, b: T) -> bool {
        a > b
    }
}

impl Comparison for Equal {
    #[inline(always)]
    fn holds<T: PartialOrd>(a: T, b: T) -> bool {
        a == b
    }
}

/// The number that a condition is compared with.
pub(in crate::run) struct Zero;

impl Num for Zero {
    #[inline(always)]
    unsafe fn number(_: &Registers, _: usize) -> f64 {
        0.0
    }
}

op! {
    /// Compares numbers, and leaves other operands to `Else`.
    [light = true]
    Compare<C: Comparison, U: Use, X: Num, Y: Num, Else: Op> |r| {
        let (a, b) = (X::number(r, r.now().x), Y::number(r, r.now().y));
        if a.is_nan() | b.is_nan() {
            std::hint::cold_path();
            return Flow::Defer(handler::<Else, RUNNING>);
        }
        U::answer(r, C::holds(a, b))
    }
}

/// Equality of operands `X` and `Y`, which are read as `A` and `B` in case they are numbers.
pub(in crate::run) type Equality<U, A, B, X, Y> = Compare<Equal, U, A, B, Same<U, X, Y>>;

/// Leaves the instruction to `general`.
pub(in crate::run) struct Decline;

impl Op for Decline {
    #[inline(always)]
    unsafe fn run<const RUNNING: bool>(_: &mut Registers) -> Flow {
        Flow::Decline
    }
}

/// The same for an order.
pub(in crate::run) type Order<C, U, A, B, X, Y> = Compare<C, U, A, B, Ordered<C, U, X, Y>>;

op! {
    /// The order of short strings.
    [light = true]
    Ordered<C: Comparison, U: Use, X: Arg, Y: Arg> |r| {
        let ranks = quick::ranks(X::peek(r, r.now().x), Y::peek(r, r.now().y));
        let (a, b) = or_defer!(ranks, OrderedWithCall<C, U, X, Y>);
        U::answer(r, C::holds(a, b))
    }
}

op! {
    OrderedWithCall<C: Comparison, U: Use, X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        let order = or_decline!(quick::order(X::peek(r, x), Y::peek(r, y)));
        drop((X::spent(r, x), Y::spent(r, y)));
        U::answer(r, C::holds(order as i8, 0))
    }
}

op! {
    /// Equality of short strings. Like numbers, they point to nothing and can be left in a slot.
    [light = true]
    Same<U: Use, X: Arg, Y: Arg> |r| {
        let (x, y) = (X::peek(r, r.now().x), Y::peek(r, r.now().y));
        U::answer(r, or_defer!(quick::equal_words(x, y), SameWithCall<U, X, Y>))
    }
}

op! {
    /// Equality of other values that can be told apart with no walk.
    SameWithCall<U: Use, X: Arg, Y: Arg> |r| {
        let (x, y) = (r.now().x, r.now().y);
        let same = or_decline!(quick::equal(X::peek(r, x), Y::peek(r, y)));
        drop((X::spent(r, x), Y::spent(r, y)));
        U::answer(r, same)
    }
}

op! {
    /// Equality with `()`, a type or a short string, which is the constant `y`.
    [light = true]
    IsWord<U: Use, X: Arg> |r| {
        let same = quick::equals_word(X::peek(r, r.now().x), Fixed::peek(r, r.now().y));
        let same = or_defer!(same, SameWithCall<U, X, Fixed>);
        let (spent, flow) = (X::spent(r, r.now().x), U::answer(r, same));
        r.discard(spent, flow)
    }
}

/// A question about one value.
pub(in crate::run) trait Property: 'static {
    fn of(value: &Value) -> Option<bool>;
}

macro_rules! properties {
    ($($name:ident $test:expr;)*) => {$(
        pub(in crate::run) struct $name;

        impl Property for $name {
            #[inline(always)]
            fn of(value: &Value) -> Option<bool> {
                $test(value)
            }
        }
    )*};
}

properties! {
    IsEmptyList quick::equals_empty_list;
    HasNoItems quick::is_empty;
}

op! {
    [light = true]
    Has<P: Property, U: Use, X: Arg> |r| {
        let holds = or_decline!(P::of(X::peek(r, r.now().x)));
        let (spent, flow) = (X::spent(r, r.now().x), U::answer(r, holds));
        r.discard(spent, flow)
    }
}

op! {
    /// A remainder together with the branch after it, which only compares that with 0. `y` is the
    /// divisor itself.
    [light = true]
    BranchOnMultiple<U: Use, X: Num> |r| {
        let (number, divisor) = (X::number(r, r.now().x), r.now().y as u64);
        let is_multiple = or_decline!(quick::is_multiple(number, divisor));
        r.onward();
        U::answer(r, is_multiple)
    }
}

op! {
    /// `len l` or `null l` together with the branch after it, which only compares that with 0.
    [light = true]
    BranchOnEmpty<U: Use, X: Arg> |r| {
        let empty = or_decline!(quick::is_empty(X::peek(r, r.now().x)));
        let spent = X::spent(r, r.now().x);
        r.onward();
        let flow = U::answer(r, empty);
        r.discard(spent, flow)
    }
}
