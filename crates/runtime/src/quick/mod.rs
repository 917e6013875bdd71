//! Short cuts for the compiled machine. Not a public interface: it changes with that machine.
//!
//! Each handles a common case and answers `None` or `false` for the rest, errors included, which
//! the machine then leaves to [`unary`] and [`binary`].

use crate::heap::{Atom, Tag};
pub use crate::knot::Knots;
pub use crate::primitives::numbers::{function, natural, natural_remainder, operator};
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
pub fn closure(code: u64, count: usize, mut captured: impl FnMut(usize) -> Value) -> Value {
    Value::block(Tag::Compiled, 0, 1 + count, |at| {
        at.checked_sub(1).map_or(word(code), &mut captured)
    })
}

/// A [`closure`], if there is memory at hand. This and its like read nothing unless there is.
#[inline(always)]
pub fn try_closure(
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
    Value::block(Tag::Tuple, 0, count, item)
}

/// A [`tuple`], if there is memory at hand.
#[inline(always)]
pub fn try_tuple(count: usize, item: impl FnMut(usize) -> Value) -> Option<Value> {
    Value::try_block(Tag::Tuple, 0, count, item)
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

/// Proof that an item can join a list without changing the type of those already in it.
pub struct Admitted {
    items: Type,
    len: usize,
}

/// Checks `item` for [`try_cons`] or [`snoc`].
#[inline(always)]
pub fn admit(list: &Value, item: &Value) -> Option<Admitted> {
    admit_type(list, quick_type(item))
}

/// The same for a number, with no call.
#[inline(always)]
pub fn admit_number(list: &Value, item: &Value) -> Option<Admitted> {
    item.as_number().and_then(|_| admit_type(list, Type::NUM))
}

#[inline(always)]
fn admit_type(list: &Value, own: Type) -> Option<Admitted> {
    let (len, items) = (list::len(list)?, list::item_type(list));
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

/// `[head] @ list`, if there is memory at hand.
#[inline(always)]
pub fn try_cons(
    Admitted { items, len }: Admitted,
    head: impl Fn() -> Value,
    list: impl Fn() -> Value,
) -> Option<Value> {
    Value::try_block(
        Tag::List,
        items.id(),
        3,
        #[inline(always)]
        |at| match at {
            0 => word(len as u64 + 1),
            1 => head(),
            // An empty list points to nothing, so it can stay where it is.
            _ if len == 0 => list::empty(items),
            _ => list(),
        },
    )
}

/// `list @ [last]`
#[inline(always)]
pub fn snoc(admitted: Admitted, list: Value, last: Value) -> Value {
    list::snoc(list, last, admitted.items)
}

/// Whether [`replace`] can put `item` at `path` in nested lists with no change of type.
#[inline(always)]
pub fn can_replace<const DEPTH: usize>(list: &Value, path: [usize; DEPTH], item: &Value) -> bool {
    let mut inner = Some(list);
    for &index in &path[..DEPTH - 1] {
        inner = inner.and_then(|outer| list::in_window(outer, index));
    }
    inner.and_then(|inner| admit(inner, item)).is_some_and(|fits| path[DEPTH - 1] < fits.len)
}

/// `list` with `item` at a path that [`can_replace`] has checked.
#[inline(always)]
pub fn replace<const DEPTH: usize>(mut list: Value, path: [usize; DEPTH], item: Value) -> Value {
    let mut slot = Some(&mut list);
    for &index in &path {
        let Some(outer) = slot else { break };
        slot = list::slot(outer, index);
    }
    if let Some(slot) = slot {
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
