//! Rounding, and numbers for tables.

use langx_ae::{Library as L, Numeral};

use super::Given;
use crate::primitives::numbers::operand;
use crate::{Fault, Value};

const MOST_DECIMALS: f64 = 100.0;

#[inline]
pub(super) fn of(who: L, x: Value, function: impl Fn(f64) -> f64) -> Given {
    Ok(Value::number(function(operand(who, &x.resolved()?)?)))
}

pub(super) fn fixed(decimals: Value, x: Value) -> Given {
    let (decimals, x) = (decimals.resolved()?, x.resolved()?);
    let (Some(places), Some(x)) = (decimals.as_number(), x.as_number()) else {
        return Err(Fault::operands(L::Fixed, "two Nums", &decimals, &x));
    };
    if !(0.0..=MOST_DECIMALS).contains(&places) || places.fract() != 0.0 {
        let wanted = format!("a whole number of decimals from 0 to {MOST_DECIMALS}");
        return Err(Fault::wanted(L::Fixed, &wanted, &decimals).usage(L::Fixed));
    }
    if !x.is_finite() {
        return Ok(Value::text(&Numeral(x).to_string()));
    }
    // The formatter takes an exact half to the even side, and `round` takes it away from 0.
    let is_half = (x.abs() * 2f64.powi(places as i32)).fract() == 0.5;
    let mut digits = format!("{:.*}", places as usize + usize::from(is_half), x.abs());
    if is_half {
        digits = rounded_up(digits[..digits.len() - 1].trim_end_matches('.'));
    }
    let negative = x < 0.0 && digits.contains(|digit| matches!(digit, '1'..='9'));
    Ok(Value::from_string(if negative { format!("-{digits}") } else { digits }))
}

/// `digits` with one more in the last place.
fn rounded_up(digits: &str) -> String {
    let (kept, nines) = digits.split_at(digits.trim_end_matches(['9', '.']).len());
    let (kept, last) = kept.split_at(kept.len().saturating_sub(1));
    format!("{kept}{}{}", last.parse::<u8>().unwrap_or(0) + 1, nines.replace('9', "0"))
}
