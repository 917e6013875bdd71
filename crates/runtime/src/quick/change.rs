//! Changing, or taking apart, a value that nothing else holds.

#![allow(unsafe_code)]

use super::build::admit;
use super::inspect::split_cell;
use crate::heap::Tag;
use crate::list::flat;
use crate::primitives::numbers::natural;
use crate::primitives::sequences::update;
use crate::types::Type;
use crate::{Fault, Value, dictionary, list};

/// A number as an index. A negative one becomes too large for any list.
#[inline(always)]
pub fn as_index(number: f64) -> Option<usize> {
    usize::try_from(natural(number)?).ok()
}

/// Adds an item that [suits](super::suits) `list` to its end, if that takes no call.
#[inline(always)]
pub fn try_push(list: &mut Value, last: impl FnOnce() -> Value) -> Option<()> {
    flat::try_push(list, last)
}

/// Item `index` of a flat list that nothing else holds. The caller keeps its type right.
#[inline(always)]
pub fn own_item(list: &mut Value, index: usize) -> Option<&mut Value> {
    flat::own_items(list)?.get_mut(index)
}

/// `update (holder, key, item)`
#[inline(never)]
pub fn update_one(mut holder: Value, key: Value, item: Value) -> Result<Value, Fault> {
    if dictionary::len(&holder).is_some() && key.as_knot().is_none() {
        return dictionary::put(&mut holder, key, item).map(|()| holder);
    }
    if let Some(index) = as_index(key.float()) {
        if holder.field(Tag::Tuple, index).is_some() {
            *holder.own_field(Tag::Tuple, index as u8) = item;
            holder.set_note(Type::UNKNOWN.id());
            return Ok(holder);
        }
        if admit(&holder, &item).is_some()
            && let Some(slot) = list::slot(&mut holder, index)
        {
            *slot = item;
            return Ok(holder);
        }
    }
    update(vec![holder, key, item])
}

/// `update (holder, i, j, item)`
#[inline(never)]
pub fn update_two(mut holder: Value, [i, j]: [Value; 2], item: Value) -> Result<Value, Fault> {
    if let (Some(i), Some(j)) = (as_index(i.float()), as_index(j.float()))
        && let Some(inner) = list::in_window(&holder, i)
        && admit(inner, &item).is_some()
        && list::len(inner).is_some_and(|len| j < len)
        && let Some(slot) = list::slot(&mut holder, i).and_then(|inner| list::slot(inner, j))
    {
        *slot = item;
        return Ok(holder);
    }
    update(vec![holder, i, j, item])
}

/// Moves an item out of a dictionary, or out of a list or a tuple if `any_holder`. The holder must
/// not be looked at until it has a new item there.
#[inline(never)]
pub fn lend(holder: &mut Value, key: &Value, any_holder: bool) -> Option<Value> {
    match dictionary::get(holder, key) {
        Some(item) if item.is_pointer() => return dictionary::borrow(holder, key).ok(),
        Some(item) => return Some(item.clone()),
        None => any_holder.then_some(())?,
    }
    let index = as_index(key.float())?;
    if holder.field(Tag::Tuple, index).is_some() {
        return Some(holder.own_field(Tag::Tuple, index as u8).take());
    }
    list::slot(holder, index).map(Value::take)
}

/// Replaces a cell by a number and gives its tail, if that frees nothing but the cell.
#[inline(always)]
pub fn take_tail(cell: &mut Value) -> Option<Value> {
    let (_, tail) = split_cell(cell)?;
    // SAFETY: a cell is a block of three. If it has no other holder its fields are ours to move.
    unsafe {
        if !cell.is_sole() {
            let tail = tail.clone();
            cell.release_shared();
            return Some(tail);
        }
        (*cell.field_at(1)).release_shared().then_some(())?;
        let tail = cell.field_at(2).read();
        cell.take().free_shell(3);
        Some(tail)
    }
}

/// Hands each item of `tuple` to `give`, with no call.
///
/// # Safety
/// `tuple` is a [`tuple`](super::tuple) of `len` items, and `give` does nothing but store them.
#[inline(always)]
pub unsafe fn take_apart(mut tuple: Value, len: usize, mut give: impl FnMut(usize, Value)) {
    // SAFETY: as the caller promises. With no other holder, the items are ours to move.
    unsafe {
        std::hint::assert_unchecked(len <= super::MAX_TUPLE);
        if tuple.is_sole() {
            (0..len).for_each(|at| give(at, tuple.field_at(at).read()));
            return tuple.free_shell(len);
        }
        (0..len).for_each(|at| give(at, (*tuple.field_at(at)).clone()));
        tuple.release_shared();
        std::mem::forget(tuple);
    }
}
