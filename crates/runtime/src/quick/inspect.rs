//! Looking at lists, products and strings.

use std::cmp::Ordering;

use crate::heap::{Atom, Tag};
use crate::{Value, compare, dictionary, list, text, work};

/// The length of a product, unless it ends in a knot.
#[inline(always)]
pub fn product_len(value: &Value) -> Option<usize> {
    value.known_length()
}

/// The length of a list, a string or a dictionary.
#[inline(always)]
pub fn len(value: &Value) -> Option<usize> {
    list::len(value).or_else(|| text::len(value)).or_else(|| dictionary::len(value))
}

/// Whether a value that has a length has no items.
#[inline(always)]
pub fn is_empty(value: &Value) -> Option<bool> {
    if value.is(Tag::List) {
        return Some(false);
    }
    if value.as_atom(Atom::EmptyList).is_some() || value.as_atom(Atom::Nullist).is_some() {
        return Some(true);
    }
    value.known_length().or_else(|| len(value)).map(|len| len == 0)
}

/// Whether a value equals `constant` only if it has the same bits.
pub fn is_one_word(constant: &Value) -> bool {
    constant.bits() == Value::NULLIST.bits()
        || text::is_short(constant)
        || constant.as_type().is_some()
}

/// Whether `value == constant`, for a constant that [`is_one_word`].
#[inline(always)]
pub fn equals_word(value: &Value, constant: &Value) -> Option<bool> {
    value.is_plain().then_some(value.bits() == constant.bits())
}

/// Whether `value == []`.
#[inline(always)]
pub fn equals_empty_list(value: &Value) -> Option<bool> {
    value.is_plain().then_some(value.as_atom(Atom::EmptyList).is_some())
}

/// `left == right` for two short strings.
#[inline(always)]
pub fn equal_words(left: &Value, right: &Value) -> Option<bool> {
    (text::is_short(left) && text::is_short(right)).then_some(left.bits() == right.bits())
}

/// `left == right`
#[inline(never)]
pub fn equal(left: &Value, right: &Value) -> Option<bool> {
    is_quick_to_compare(left).then(|| compare::plainly_equal(left, right))?
}

/// Numbers that have the same order as two short strings.
#[inline(always)]
pub fn ranks(left: &Value, right: &Value) -> Option<(u64, u64)> {
    left.short_rank().zip(right.short_rank())
}

/// `ord c`
#[inline(always)]
pub fn ord(c: &Value) -> Option<Value> {
    text::as_char(c).map(|c| Value::number(u32::from(c).into()))
}

/// `chr code`, for ASCII.
#[inline(always)]
pub fn chr(code: f64) -> Option<Value> {
    Value::ascii(u8::try_from(super::natural(code)?).ok()?)
}

/// The value of `key` in a dictionary.
#[inline(always)]
pub fn lookup(holder: &Value, key: &Value) -> Option<Value> {
    dictionary::get(holder, key).cloned()
}

/// The order of two strings.
#[inline(always)]
pub fn order(left: &Value, right: &Value) -> Option<Ordering> {
    is_quick_to_compare(left).then(|| text::order(left, right))?
}

#[inline(always)]
fn is_quick_to_compare(value: &Value) -> bool {
    text::items_to_compare(value) < work::BRIEF
}

/// The first item of a tuple or of a cell.
#[inline(always)]
pub fn head(sequence: &Value) -> Option<Value> {
    split_cell(sequence).map(|(head, _)| head).or_else(|| sequence.field(Tag::Tuple, 0)).cloned()
}

/// The tail of a list or a product that was made by adding to the front.
#[inline(always)]
pub fn tail(sequence: &Value) -> Option<Value> {
    split_cell(sequence).map(|(_, tail)| tail.clone())
}

/// Indexing a list can free what a cell holds, so these borrows stay in this crate.
#[inline(always)]
pub(super) fn split_cell(sequence: &Value) -> Option<(&Value, &Value)> {
    if sequence.is(Tag::List) {
        return list::as_cell(sequence);
    }
    sequence.fields_of(Tag::Prefixed).map(|[_, head, tail]| (head, tail))
}

/// Item `index` of a flat list or a tuple. Neither changes while it is borrowed.
#[inline(always)]
pub fn flat_item(sequence: &Value, index: usize) -> Option<&Value> {
    if sequence.is(Tag::List) {
        return list::flat::items(sequence)?.get(index);
    }
    sequence.field(Tag::Tuple, index)
}

/// The items of a flat list.
#[inline(always)]
pub fn row(list: &Value) -> Option<&[Value]> {
    list::flat::items(list)
}

/// Character `index` of a string, if finding it takes no call.
#[inline(always)]
pub fn character_at_hand(string: &Value, index: usize) -> Option<Value> {
    text::character_at_hand(string, index)
}

/// Item `index` of any list or string.
#[inline(always)]
pub fn any_item(sequence: &Value, index: usize) -> Option<Value> {
    if sequence.is(Tag::List) {
        return list::peek(sequence, index).cloned();
    }
    text::character(sequence, index)
}

/// Whether `value` is a list or a string with at least one item.
#[inline(always)]
pub fn has_tail(value: &Value) -> bool {
    value.is(Tag::List) || text::len(value).is_some_and(|len| len > 0)
}

/// All but the first item of a value that [`has_tail`].
#[inline(never)]
pub fn any_tail(sequence: Value) -> Value {
    match text::len(&sequence) {
        Some(len) => text::slice(sequence, len.min(1), len),
        None => list::drop_first(sequence, 1),
    }
}
