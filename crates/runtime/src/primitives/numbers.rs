//! Arithmetic.

use langx_ae::{Builtin, Constant as C};

use crate::{Fault, Kind, Value};

#[inline]
pub(crate) fn operand(who: impl Into<Builtin>, value: &Value) -> Result<f64, Fault> {
    value.as_number().ok_or_else(|| not_a_number(who.into(), value))
}

#[cold]
fn not_a_number(who: Builtin, value: &Value) -> Fault {
    let fault = Fault::wanted(who, "a Num", value);
    let is_test = matches!(who, Builtin::Constant(C::If | C::Not));
    match value.kind() {
        Kind::List if is_test => fault.hint("to test whether a list has items, write `len l > 0`"),
        Kind::Dictionary if is_test => {
            fault.hint("to test whether a dictionary has keys, write `len d > 0`")
        }
        Kind::Text if is_test => {
            fault.hint("to test whether a string has characters, write `len s > 0`")
        }
        Kind::Text => fault.hint("`number s` reads a string as a number"),
        Kind::Product if who == langx_ae::Library::Round.into() => {
            fault.hint("`fixed (decimals, x)` writes a number with that many decimals")
        }
        _ => fault,
    }
}

/// The function of one number that `basic` names.
#[inline(always)]
pub fn function(basic: C) -> Option<fn(f64) -> f64> {
    Some(match basic {
        C::Negate => |x| -x,
        C::Not => |x| f64::from(u8::from(x == 0.0)),
        C::Abs => f64::abs,
        C::Floor => floor,
        C::Sqrt => f64::sqrt,
        C::Sin => f64::sin,
        C::Cos => f64::cos,
        C::Exp => f64::exp,
        C::Log => f64::ln,
        _ => return None,
    })
}

/// The function of two numbers, and of nothing else, that `basic` names.
#[inline(always)]
pub fn operator(basic: C) -> Option<fn(f64, f64) -> f64> {
    Some(match basic {
        C::Add => |a, b| a + b,
        C::Subtract => |a, b| a - b,
        C::Multiply => |a, b| a * b,
        C::Divide => |a, b| a / b,
        C::Remainder => remainder,
        C::Power | C::Pow => f64::powf,
        C::And => |a, b| f64::from(u8::from(a != 0.0 && b != 0.0)),
        C::Or => |a, b| f64::from(u8::from(a != 0.0 || b != 0.0)),
        _ => return None,
    })
}

pub(super) fn operate(basic: C, left: &Value, right: &Value) -> Result<Value, Fault> {
    if let (Some(operator), Some(a), Some(b)) =
        (operator(basic), left.as_number(), right.as_number())
    {
        return Ok(Value::number(operator(a, b)));
    }
    let fault = Fault::operands(basic, "two Nums", left, right);
    Err(match (basic, left.kind(), right.kind()) {
        (C::Add, Kind::Text, Kind::Text) => fault.hint("`@` joins two strings"),
        (C::Add, Kind::List, Kind::List) => fault.hint("`@` joins two lists"),
        (C::Add, Kind::Text, Kind::Number) | (C::Add, Kind::Number, Kind::Text) => {
            fault.hint("`\"n = \" @ show n` builds a string, and `number s` reads one as a number")
        }
        (C::Add, Kind::List, _) => fault.hint("to add one item to a list, write `l @ [x]`"),
        (C::Multiply, Kind::List, Kind::Number) => fault.hint("`repeat (n, x)` is a list of `n` times `x`"),
        (C::Multiply, Kind::Text, Kind::Number) | (C::Multiply, Kind::Number, Kind::Text) => fault
            .hint("`number s` reads a string as a number, and `join (\"\", repeat (n, s))` repeats one"),
        (C::Subtract, Kind::Text, Kind::Text) => fault.hint("`ord c` is the code point of a character"),
        (C::Remainder, Kind::Text, _) => {
            fault.hint("to put a value into a string, join it on with `@` and `show x` or `fixed (2, x)`")
        }
        _ => fault,
    })
}

/// Below this, doubles hold every whole number.
const EXACT: f64 = (1u64 << 53) as f64;

/// Avoids a library call on processors that are not assumed to round in one instruction.
#[inline(always)]
fn floor(x: f64) -> f64 {
    if x > 0.0 && x < EXACT { x as i64 as f64 } else { x.floor() }
}

/// `x` as an integer, if it is whole and from 0 to 2⁵². Any larger or negative number gives either
/// `None` or something above 2⁵², which no length is.
#[inline(always)]
pub fn natural(x: f64) -> Option<u64> {
    // Adding this leaves the nearest integer in the low bits, with no range check or conversion.
    const SHIFTER: f64 = (1u64 << 52) as f64;
    let shifted = x + SHIFTER;
    (shifted - SHIFTER == x).then(|| shifted.to_bits().wrapping_sub(SHIFTER.to_bits()))
}

/// `a % b` where `a` is whole and not negative: far quicker than the general case.
#[inline(always)]
pub fn natural_remainder(a: f64, b: u64) -> Option<f64> {
    let a = natural(a).filter(|&a| (a | b) >> 52 == 0)?;
    let rest = if b & b.wrapping_sub(1) == 0 && b != 0 { a & (b - 1) } else { a.checked_rem(b)? };
    Some(rest as i64 as f64)
}

fn remainder(a: f64, b: f64) -> f64 {
    natural(b).and_then(|b| natural_remainder(a, b)).unwrap_or_else(|| {
        let rest = a % b;
        if rest == 0.0 {
            0f64.copysign(b)
        } else if (rest < 0.0) != (b < 0.0) {
            rest + b
        } else {
            rest
        }
    })
}
