//! Looking at lists, products and strings.

use crate::heap::{Atom, Tag};
use crate::{Value, compare, list};

/// The length of a product, unless it ends in a knot.
#[inline(always)]
pub fn product_len(value: &Value) -> Option<usize> {
    value.known_length()
}

/// The length of a list or a string.
#[inline(always)]
pub fn len(value: &Value) -> Option<usize> {
    list::len(value).or_else(|| Some(value.as_text()?.len()))
}

/// Whether a list or a product has no items.
#[inline(always)]
pub fn is_empty(value: &Value) -> Option<bool> {
    if value.is(Tag::List) {
        return Some(false);
    }
    if value.as_atom(Atom::EmptyList).is_some() || value.as_atom(Atom::Nullist).is_some() {
        return Some(true);
    }
    value.known_length().map(|_| false)
}

/// Whether `value == ()`.
#[inline(always)]
pub fn equals_nullist(value: &Value) -> Option<bool> {
    value.is_plain().then_some(value.bits() == Value::NULLIST.bits())
}

/// Whether `value == []`.
#[inline(always)]
pub fn equals_empty_list(value: &Value) -> Option<bool> {
    value.is_plain().then_some(value.as_atom(Atom::EmptyList).is_some())
}

/// `left == right`
#[inline(never)]
pub fn equal(left: &Value, right: &Value) -> Option<bool> {
    compare::plainly_equal(left, right)
}

/// The first item of a tuple or of a cell.
#[inline(always)]
pub fn head(sequence: &Value) -> Option<&Value> {
    match split_cell(sequence) {
        Some((head, _)) => Some(head),
        None => sequence.field(Tag::Tuple, 0),
    }
}

/// The head and the tail of a list or a product that was made by adding to the front.
#[inline(always)]
pub fn split_cell(sequence: &Value) -> Option<(&Value, &Value)> {
    if sequence.is(Tag::List) {
        return list::as_cell(sequence);
    }
    sequence.fields_of(Tag::Prefixed).map(|[_, head, tail]| (head, tail))
}

/// Item `index` of a tuple or of an indexed list.
#[inline(always)]
pub fn near_item(sequence: &Value, index: usize) -> Option<&Value> {
    if sequence.is(Tag::Tuple) {
        return sequence.field(Tag::Tuple, index);
    }
    list::in_window(sequence, index)
}

/// Item `index` of a list or a string.
#[inline(always)]
pub fn far_item(sequence: &Value, index: usize) -> Option<Value> {
    match sequence.as_text() {
        Some(text) => (index < text.len()).then(|| text.character(index)),
        None => list::peek(sequence, index).cloned(),
    }
}

/// Whether [`far_tail`] can take `value`.
#[inline(always)]
pub fn is_full_list(value: &Value) -> bool {
    value.is(Tag::List)
}

/// All but the first item of a list.
#[inline(never)]
pub fn far_tail(list: Value) -> Value {
    list::drop_first(list, 1)
}
