//! Arithmetic. Every value but a number reads as a NaN, and so does any result computed from one,
//! so one test of the result checks both operands.

use langx_ae::Constant;
use langx_runtime::{Value, quick};

use super::{Flow, Num, Op, Registers};

/// A function of two numbers. It may give a NaN to leave a hard case to `general`.
pub(in crate::run) trait Operator: 'static {
    fn apply(a: f64, b: f64) -> f64;
}

macro_rules! operators {
    ($($name:ident |$a:ident, $b:pat_param| $result:expr;)*) => {$(
        pub(in crate::run) struct $name;

        impl Operator for $name {
            #[inline(always)]
            fn apply($a: f64, $b: f64) -> f64 {
                $result
            }
        }
    )*};
}

operators! {
    Add |a, b| a + b;
    Subtract |a, b| a - b;
    Multiply |a, b| a * b;
    Divide |a, b| a / b;
    Remainder |a, b| quick::natural(b).and_then(|b| remainder(a, b)).unwrap_or(f64::NAN);
    Power |a, b| if a.is_nan() || b.is_nan() { f64::NAN } else { a.powf(b) };
    Min |a, b| if a <= b { a } else if a > b { b } else { f64::NAN };
    Max |a, b| if a <= b { b } else if a > b { a } else { f64::NAN };
    Negate |a, _| unary(Constant::Negate, a);
    Abs |a, _| unary(Constant::Abs, a);
    Floor |a, _| unary(Constant::Floor, a);
    Sqrt |a, _| unary(Constant::Sqrt, a);
}

/// `a % b` where `a` is whole, and no larger than the product in a random-number generator.
#[inline(always)]
fn remainder(a: f64, b: u64) -> Option<f64> {
    quick::natural_remainder(a, b).or_else(|| {
        std::hint::cold_path();
        let whole = Some(a as i64).filter(|&whole| whole as f64 == a && whole != i64::MAX)?;
        Some(whole.checked_rem_euclid((b >> 52 == 0).then_some(b as i64)?)? as f64)
    })
}

#[inline(always)]
fn unary(basic: Constant, x: f64) -> f64 {
    quick::function(basic).map_or(f64::NAN, |function| function(x))
}

/// A power of two, whose high 32 bits are the field.
pub(in crate::run) struct PowerOfTwo;

impl PowerOfTwo {
    /// The field for multiplying where `divisor` would divide, if the result is always the same.
    pub(in crate::run) fn inverse(divisor: f64) -> Option<usize> {
        let is_one = |x: f64| x.is_normal() && x.to_bits() << 12 == 0;
        (is_one(divisor) && is_one(divisor.recip()))
            .then(|| (divisor.recip().to_bits() >> 32) as usize)
    }
}

impl Num for PowerOfTwo {
    #[inline(always)]
    unsafe fn number(_: &Registers, field: usize) -> f64 {
        f64::from_bits((field as u64) << 32)
    }
}

op! {
    /// A function of one number has it as both operands.
    [light = true]
    Compute<F: Operator, X: Num, Y: Num> |r| {
        let result = F::apply(X::number(r, r.now().x), Y::number(r, r.now().y));
        or_decline!((!result.is_nan()).then_some(()));
        r.give(Value::number(result))
    }
}

op! {
    /// Any other function of one number; `y` is the function.
    Function<X: Num> |r| {
        let x = or_decline!(Some(X::number(r, r.now().x)).filter(|x| !x.is_nan()));
        let function: *const () = std::ptr::with_exposed_provenance(r.now().y);
        r.give(Value::number(std::mem::transmute::<*const (), fn(f64) -> f64>(function)(x)))
    }
}

op! {
    /// `y` is the divisor itself.
    [light = true]
    Modulo<X: Num> |r| {
        let x = X::number(r, r.now().x);
        r.give(Value::number(or_decline!(remainder(x, r.now().y as u64))))
    }
}
