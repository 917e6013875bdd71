//! Short cuts for the compiled machine. Not a public interface: it changes with that machine.
//!
//! Each handles a common case and answers `None` or `false` for the rest, errors included, which
//! the machine then leaves to [`unary`] and [`binary`].

use crate::heap::{Atom, Tag};
pub use crate::knot::Knots;
pub use crate::primitives::numbers::{function, operator, whole, whole_remainder};
pub use crate::primitives::sequences::update;
pub use crate::primitives::{binary, is_binary, unary};
pub use crate::product::MAX_TUPLE;
use crate::types::{self, Type};
use crate::{Fault, Value, compare, list, memory, product, text};

/// The number, or a NaN for every other value.
#[inline(always)]
pub fn float(value: &Value) -> f64 {
    value.float()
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

/// A closure of the compiled machine.
#[inline(always)]
pub fn closure(code: u64, count: usize, mut captured: impl FnMut(usize) -> Value) -> Value {
    Value::block(Tag::Compiled, 0, 1 + count, |index| match index {
        0 => Value::word(code),
        _ => captured(index - 1),
    })
}

/// The code and the captured values of a [`closure`].
#[inline(always)]
pub fn as_closure(value: &Value) -> Option<(u64, &[Value])> {
    let (code, captured) = value.is(Tag::Compiled).then(|| value.fields().split_first())??;
    Some((code.bits(), captured))
}

/// The product of `count` items, from 1 to [`MAX_TUPLE`].
#[inline(always)]
pub fn tuple(count: usize, item: impl FnMut(usize) -> Value) -> Value {
    Value::block(Tag::Tuple, 0, count, item)
}

/// The items of a [`tuple`]; none for any other value.
#[inline(always)]
pub fn tuple_items(value: &Value) -> &[Value] {
    if value.is(Tag::Tuple) { value.fields() } else { &[] }
}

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

/// Item `index` of a list, a tuple or a string, or the head of any product.
#[inline(always)]
pub fn item(sequence: &Value, index: usize) -> Option<Value> {
    if sequence.is(Tag::List) {
        return list::peek(sequence, index).cloned();
    }
    if sequence.is(Tag::Tuple) {
        return sequence.field(index).cloned();
    }
    match sequence.fields_of(Tag::Prefixed) {
        Some([_, head, _]) => (index == 0).then(|| head.clone()),
        None => character(sequence, index),
    }
}

#[inline(never)]
fn character(string: &Value, index: usize) -> Option<Value> {
    string.as_text().filter(|text| index < text.len()).map(|text| text.character(index))
}

/// Whether [`tail`] can take `value`.
#[inline(always)]
pub fn has_tail(value: &Value) -> bool {
    value.is(Tag::List) || value.is(Tag::Prefixed)
}

/// All but the first item of a value that [`has_tail`].
#[inline(always)]
pub fn tail(sequence: Value) -> Value {
    match sequence.fields_of(Tag::List).or(sequence.fields_of(Tag::Prefixed)) {
        Some([_, _, tail]) if tail.as_number().is_none() => tail.clone(),
        _ => window_tail(sequence),
    }
}

#[inline(never)]
fn window_tail(window: Value) -> Value {
    list::drop_first(window, 1)
}

/// Proof that an item can join a list without changing the type of those already in it.
pub struct Admitted {
    items: Type,
    len: usize,
}

/// Checks `item` for [`cons`] or [`snoc`].
#[inline(always)]
pub fn admit(list: &Value, item: &Value) -> Option<Admitted> {
    let (len, items) = (list::len(list)?, list::item_type(list));
    let own = quick_type(item);
    (own != Type::UNKNOWN && (items == own || items == Type::UNKNOWN))
        .then_some(Admitted { items: own, len })
}

/// The type of `item`, or `UNKNOWN` if it has none.
#[inline(always)]
fn quick_type(item: &Value) -> Type {
    if item.as_number().is_some() { Type::NUM } else { type_if_any(item) }
}

#[inline(never)]
fn type_if_any(item: &Value) -> Type {
    types::type_of(item).unwrap_or(Type::UNKNOWN)
}

/// `[head] @ list`
#[inline(always)]
pub fn cons(Admitted { items, len }: Admitted, head: Value, list: Value) -> Value {
    list::cell(head, if len == 0 { drop_for(list, items) } else { list }, len, items)
}

#[inline(always)]
fn drop_for(empty: Value, items: Type) -> Value {
    std::mem::forget(empty);
    list::empty(items)
}

/// `list @ [last]`
#[inline(always)]
pub fn snoc(admitted: Admitted, list: Value, last: Value) -> Value {
    list::snoc(list, last, admitted.items)
}

/// Whether [`replace`] can put `item` at `path` in nested lists with no change of type.
#[inline(always)]
pub fn can_replace<const DEPTH: usize>(list: &Value, path: [usize; DEPTH], item: &Value) -> bool {
    let Some((&last, outer)) = path.split_last() else { return false };
    let inner = outer.iter().try_fold(list, |list, &index| list::peek(list, index));
    inner.and_then(|inner| admit(inner, item)).is_some_and(|admitted| last < admitted.len)
}

/// `list` with `item` at a path that [`can_replace`] has checked.
#[inline(always)]
pub fn replace<const DEPTH: usize>(mut list: Value, path: [usize; DEPTH], item: Value) -> Value {
    if let Some(slot) = path.into_iter().try_fold(&mut list, list::slot) {
        *slot = item;
    }
    list
}

/// Checks the items of a [`short_list`]: all must have the very same type.
#[inline(always)]
pub fn agree<'a>(items: impl ExactSizeIterator<Item = &'a Value>) -> Option<Admitted> {
    let len = items.len();
    let mut types = items.map(quick_type);
    let first = types.next().filter(|&first| first != Type::UNKNOWN)?;
    types.all(|own| own == first).then_some(Admitted { items: first, len })
}

/// The list of the items that [`agree`] has checked.
#[inline(always)]
pub fn short_list(
    Admitted { items, len }: Admitted,
    mut item: impl FnMut(usize) -> Value,
) -> Value {
    match len {
        1 => list::cell(item(0), list::empty(items), 0, items),
        _ => list::leaf(items, len, item),
    }
}

/// Whether both are strings that [`extend`] can join without looking at the memory limit.
#[inline(always)]
pub fn can_extend(left: &Value, right: &Value) -> bool {
    const SHORT: usize = 256;
    let (Some(text), Some(extra)) = (left.as_text(), right.as_str()) else { return false };
    extra.len() < SHORT && text.as_str().len() + SHORT < memory::room() / 4
}

/// `left @ right`
#[inline(never)]
pub fn extend(left: Value, right: &Value) -> Value {
    text::append(left, right)
}

/// `[a; b; …]`
pub fn list(items: Vec<Value>) -> Result<Value, Fault> {
    list::of(items)
}

/// `prefix head tail`, for a tail whose [`product_len`] is known.
#[inline(always)]
pub fn prefix(head: Value, tail: Value) -> Value {
    product::cell(head, tail)
}
