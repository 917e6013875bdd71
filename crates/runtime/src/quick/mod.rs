//! Short cuts for the machines, mostly the compiled one. Not a public interface: it changes with them.
//!
//! Each handles a common case and answers `None` or `false` for the rest, errors included, which
//! the machine then leaves to [`unary`] and [`binary`].
//!
//! Misuse can give a wrong value, but whatever could do worse is `unsafe` or is not here. Nothing
//! lends out the inside of a cell, which indexing its list may free:
//!
//! ```compile_fail
//! let _ = langx_runtime::quick::split_cell(&langx_runtime::Value::NULLIST);
//! ```
//!
//! And a machine trusts its own closures, so safe code cannot make one:
//!
//! ```compile_fail
//! langx_runtime::quick::closure(0, 0, |_| langx_runtime::Value::NULLIST);
//! ```

mod build;
mod change;
mod inspect;

pub use build::*;
pub use change::*;
pub use inspect::*;

use crate::Value;
use crate::heap::Tag;
pub use crate::knot::Knots;
pub use crate::library::{Body, body};
pub use crate::primitives::numbers::{function, natural, natural_remainder, operator};
pub use crate::primitives::sequences::{list, update};
pub use crate::primitives::{binary, is_binary, unary};
pub use crate::product::MAX_TUPLE;
pub use crate::work::heeding;

/// The number, or a NaN for every other value.
#[inline(always)]
pub fn float(value: &Value) -> f64 {
    value.float()
}

/// Whether `number % divisor == 0`, where both are whole and not negative.
#[inline(always)]
pub fn is_multiple(number: f64, divisor: u64) -> Option<bool> {
    let number = natural(number).filter(|number| (number | divisor) >> 52 == 0)?;
    let mask = divisor.checked_sub(1)?;
    Some(if divisor & mask == 0 { number & mask } else { number % divisor } == 0)
}

/// Bookkeeping, below 2⁶³, that can be stored among values.
#[inline(always)]
pub const fn word(word: u64) -> Value {
    Value::word(word)
}

/// What [`word`] stored.
#[inline(always)]
pub fn bits(value: &Value) -> u64 {
    value.bits()
}

/// Moves a value out, leaving a number in its place.
#[inline(always)]
pub fn take(value: &mut Value) -> Value {
    value.take()
}

/// Whether dropping `value` would free it.
#[inline(always)]
pub fn is_last(value: &Value) -> bool {
    value.count() == 1
}

/// Leaves nothing in `slot` to free, unless that would free something now.
#[inline(always)]
pub fn release_shared(slot: &mut Value) -> Option<()> {
    slot.release_shared().then_some(())
}

/// A closure of the compiled machine.
///
/// # Safety
/// `code` names a function of the caller's own, which captures `count` values.
#[allow(unsafe_code)]
pub unsafe fn closure(code: u64, count: usize, mut captured: impl FnMut(usize) -> Value) -> Value {
    Value::block(Tag::Compiled, 0, 1 + count, |at| {
        at.checked_sub(1).map_or(word(code), &mut captured)
    })
}

/// A [`closure`], if there is memory at hand. This and its like read nothing unless there is.
///
/// # Safety
/// As for [`closure`].
#[inline(always)]
#[allow(unsafe_code)]
pub unsafe fn try_closure(
    code: u64,
    count: usize,
    mut captured: impl FnMut(usize) -> Value,
) -> Option<Value> {
    Value::try_block(
        Tag::Compiled,
        0,
        1 + count,
        #[inline(always)]
        |at| if at == 0 { word(code) } else { captured(at - 1) },
    )
}

/// The code of a [`closure`].
#[inline(always)]
pub fn code(closure: &Value) -> Option<u64> {
    closure.field(Tag::Compiled, 0).map(Value::bits)
}

/// The captured values of a [`closure`].
#[inline(always)]
pub fn captured(closure: &Value) -> Option<&[Value]> {
    closure.is(Tag::Compiled).then(|| closure.fields().get(1..))?
}

/// The product of `count` items, from 1 to [`MAX_TUPLE`].
#[inline(always)]
pub fn tuple(count: usize, item: impl FnMut(usize) -> Value) -> Value {
    assert!((1..=MAX_TUPLE).contains(&count));
    Value::block(Tag::Tuple, 0, count, item)
}

/// A [`tuple`], if there is memory at hand.
#[inline(always)]
pub fn try_tuple(count: usize, item: impl FnMut(usize) -> Value) -> Option<Value> {
    (1..=MAX_TUPLE).contains(&count).then_some(())?;
    Value::try_block(Tag::Tuple, 0, count, item)
}

/// The items of a [`tuple`]; none for any other value.
#[inline(always)]
pub fn tuple_items(value: &Value) -> &[Value] {
    if value.is(Tag::Tuple) { value.fields() } else { &[] }
}
