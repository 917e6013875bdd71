//! Lists whose items lie side by side in one block, a *row*, with room to spare after them.
//!
//! Invariant: in a list `[length, row, origin]` whose last word is below `trie::MARK`, `row` is a
//! block of at least `origin + length` fields. Only a list that alone holds its row writes to it.

#![allow(unsafe_code)]

use std::mem::ManuallyDrop;
use std::slice;

use super::trie::MARK;
use super::{copy_out, item_type};
use crate::heap::{MAX_NOTE, Tag};
use crate::types::Type;
use crate::{Value, memory};

/// The tag of a row, which tells it from a trie's own nodes. No program sees one.
pub(super) const ROW: Tag = Tag::Tuple;

/// The most items in a row.
pub(super) const MAX: usize = MAX_NOTE as usize;

/// The length, the row and the origin.
#[inline(always)]
pub(super) fn parts(list: &Value) -> Option<(usize, &Value, usize)> {
    let [length, row, origin] = list.fields_of(Tag::List)?;
    (origin.bits() < MARK).then(|| (length.bits() as usize, row, origin.bits() as usize))
}

/// The same, if nothing else holds the list or its row.
#[inline(always)]
fn own_parts(list: &Value) -> Option<(usize, &Value, usize)> {
    // SAFETY: a list with fields is a pointer, and so is its row.
    parts(list).filter(|(_, row, _)| unsafe { list.is_sole() && row.is_sole() })
}

#[inline(always)]
pub(crate) fn items(list: &Value) -> Option<&[Value]> {
    let (len, row, origin) = parts(list)?;
    // SAFETY: by the invariant.
    Some(unsafe { slice::from_raw_parts(row.field_at(origin), len) })
}

/// The items for writing, if nothing else can see them. The caller keeps their type right.
#[inline(always)]
pub(crate) fn own_items(list: &mut Value) -> Option<&mut [Value]> {
    let (len, row, origin) = own_parts(list)?;
    // SAFETY: by the invariant, and `&mut list` is the only way to the row.
    Some(unsafe { slice::from_raw_parts_mut(row.field_at(origin), len) })
}

/// How many items can be added in place; `None` unless the list has a row to itself.
#[inline(always)]
pub(super) fn spare(list: &Value) -> Option<usize> {
    let (len, row, origin) = own_parts(list)?;
    Some(row.fields().len() - origin - len)
}

/// Adds `last()` to the end of `list`, if that takes no call.
#[inline(always)]
pub(crate) fn try_push(list: &mut Value, last: impl FnOnce() -> Value) -> Option<()> {
    let (len, row, origin) = own_parts(list)?;
    row.fields().get(origin + len).filter(|stale| !stale.is_pointer())?;
    // SAFETY: the row has that field, and `&mut list` is the only way to either block.
    unsafe {
        row.field_at(origin + len).write(last());
        list.field_at(0).write(Value::word(len as u64 + 1));
    }
    Some(())
}

/// Moves as many of `more` as fit in place to the end of `list`.
#[inline]
pub(super) fn fill(list: &mut Value, more: &mut impl Iterator<Item = Value>) {
    let Some((len, _, origin)) = own_parts(list) else { return };
    let Some([length, row, _]) = list.sole_fields(Tag::List) else { return };
    let slots = row.sole_fields(ROW).unwrap_or_default()[origin + len..].iter_mut();
    let added = slots.zip(more).map(|(slot, item)| *slot = item).count();
    *length = Value::word((len + added) as u64);
}

/// Adds the items of the list `more` to the end of `list`, if they all fit in place.
pub(super) fn fill_from(list: &mut Value, more: &Value) -> Option<()> {
    let ((len, _, origin), extra) = (own_parts(list)?, super::len(more)?);
    let [length, row, _] = list.sole_fields(Tag::List)? else { return None };
    let slots = row.sole_fields(ROW)?.get_mut(origin + len..origin + len + extra)?;
    slots.iter_mut().filter(|stale| stale.is_pointer()).for_each(|stale| drop(stale.take()));
    copy_out(more, slots);
    *length = Value::word((len + extra) as u64);
    Some(())
}

/// Narrows `list` to `kept` of its items, from `from` on. What only it held is let go.
#[inline]
pub(super) fn narrow(list: &mut Value, from: usize, kept: usize) {
    let Some((len, _, origin)) = parts(list) else { return };
    assert!(from <= len && kept <= len - from);
    if let Some(items) = own_items(list) {
        let (start, end) = items.split_at_mut(from + kept);
        start[..from].iter_mut().chain(end).for_each(|item| drop(item.take()));
    }
    *list.own_field(Tag::List, 0) = Value::word(kept as u64);
    *list.own_field(Tag::List, 2) = Value::word((origin + from) as u64);
}

/// The list of `len` items, at least one, in a new row of `capacity`.
#[inline(always)]
pub(crate) fn filled(
    common: Type,
    len: usize,
    capacity: usize,
    mut item: impl FnMut(usize) -> Value,
) -> Value {
    let row = Value::block(
        ROW,
        0,
        capacity.max(len),
        #[inline(always)]
        |at| if at < len { item(at) } else { Value::word(0) },
    );
    Value::block_of(Tag::List, common.id(), [Value::word(len as u64), row, Value::word(0)])
}

/// The first `len` items of any list, in a new row of `capacity`.
pub(super) fn copy(mut list: Value, len: usize, capacity: usize) -> Value {
    let common = item_type(&list);
    if own_parts(&list).is_some() {
        narrow(&mut list, 0, len);
        move_row(&mut list, capacity);
        return list;
    }
    let mut copy = filled(common, len, capacity, |_| Value::word(0));
    copy_out(&list, own_items(&mut copy).unwrap_or_default());
    copy
}

/// Moves the items of a list that has a row to itself into a new row.
fn move_row(list: &mut Value, capacity: usize) {
    let Some((len, _, origin)) = own_parts(list) else { return };
    let Some([_, row, start]) = list.sole_fields(Tag::List) else { return };
    let new = Value::block(ROW, 0, capacity.max(len), |_| Value::word(0));
    let mut old = ManuallyDrop::new(std::mem::replace(row, new));
    *start = Value::word(0);
    // SAFETY: both rows have that many fields and no other holder. The old one is freed without
    // the items, and only after all that lay around them has been dropped.
    unsafe {
        row.field_at(0).copy_from_nonoverlapping(old.field_at(origin), len);
        let fields = old.sole_fields(ROW).unwrap_or_default();
        let (size, (front, back)) = (fields.len(), fields.split_at_mut(origin + len));
        front[..origin].iter_mut().chain(back).for_each(|stale| drop(stale.take()));
        old.take().free_shell(size);
    }
}

/// Whether a row of `capacity` is allowed. A trie can go on where it is not, a node at a time.
pub(super) fn fits(capacity: usize) -> bool {
    capacity <= super::change::SMALL || capacity <= MAX.min(memory::room() / size_of::<Value>())
}
