//! Building lists, products and strings. Checking is apart from building, so that a machine can
//! still decline before it has given up its operands.

use super::word;
use crate::heap::Tag;
use crate::types::{self, Type};
use crate::{Fault, Value, list, memory, product, text};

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

/// `type value`
#[inline(always)]
pub fn type_of(value: &Value) -> Option<Value> {
    Some(quick_type(value)).filter(|&found| found != Type::UNKNOWN).map(Value::from)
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
    extra.len() < SHORT && text.as_str().len() + SHORT < memory::room()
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

/// `prefix head tail`, for a tail whose length is known.
#[inline(always)]
pub fn prefix(head: Value, tail: Value) -> Value {
    product::cell(head, tail)
}
