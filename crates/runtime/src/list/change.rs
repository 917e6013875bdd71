//! Making one list from another: in place if nothing else holds it, and else by sharing.

use super::cells::convert;
use super::trie::{self, Trie};
use super::{ITEM_BYTES, Items, WALK, as_cell, cell, empty, flat, item_type, len, peek};
use crate::heap::Tag;
use crate::types::{self, Type};
use crate::{Fault, Value, memory};

/// Copying this many items costs no more than copying a path of a trie.
pub(super) const SMALL: usize = 64;

/// Whether an operation that handles `handled` items anyway can afford to copy `len` more.
pub(super) fn is_worth_copying(len: usize, handled: usize) -> bool {
    len <= SMALL || len / 16 <= handled
}

/// The size of a row for `len` items that are likely to be joined by more.
fn roomy(len: usize) -> usize {
    match len {
        0..32 => (len + 1).next_power_of_two().max(4),
        32..0x1_0000 => len * 2,
        _ => len + len / 2,
    }
}

/// `list` as a window that is ready for a write of `extra` more items. It has a row to itself, with
/// that much room, wherever a copy is paid for.
#[inline(never)]
fn writable(mut list: Value, extra: usize) -> Value {
    let (len, common) = (len(&list).unwrap_or(0), item_type(&list));
    let capacity = if extra == 0 { len } else { roomy(len).max(len + extra) };
    if len > SMALL {
        convert(&list);
    }
    let spare = flat::spare(&list);
    if spare.is_some_and(|spare| spare >= extra) {
        return list;
    }
    if (spare.is_some() || is_worth_copying(len, extra)) && flat::fits(capacity) {
        return flat::copy(list, len, capacity);
    }
    convert(&list);
    if trie::extent(&list).is_none() {
        list = Trie::open(list).close(common);
    }
    let is_earned = trie::has_earned_a_row(&mut list);
    if is_earned && flat::fits(capacity) { flat::copy(list, len, capacity) } else { list }
}

/// Where to write item `index`, if there is one. The caller keeps the type of the items right.
#[inline]
pub(crate) fn slot(list: &mut Value, index: usize) -> Option<&mut Value> {
    if index >= len(list)? {
        return None;
    }
    if flat::own_items(list).is_none() {
        *list = writable(list.take(), 0);
    }
    if flat::items(list).is_some() {
        return flat::own_items(list)?.get_mut(index);
    }
    let (_, position) = trie::extent(list)?;
    Some(trie::get_mut(list.own_field(Tag::List, 1), position, index))
}

/// `list @ [last]`, where `common` is the type of the items, or the list is empty.
#[inline]
pub(crate) fn snoc(list: Value, mut last: Value, common: Type) -> Value {
    // One too long for a row has no use for a count of its writes.
    let is_huge = trie::extent(&list).is_some_and(|(len, _)| len > flat::MAX);
    let mut list = if is_huge { list } else { writable(list, 1) };
    if let Some(slot) = trie::next_slot(&mut list) {
        *slot = last;
    } else if flat::try_push(&mut list, || last.take()).is_none() {
        return extend(list, std::iter::once(last), common);
    }
    retyped(list, common)
}

/// `list`, then `more`, as a list of items of the type `common`.
pub(super) fn extend(mut list: Value, more: impl Iterator<Item = Value>, common: Type) -> Value {
    let mut more = more.peekable();
    while more.peek().is_some() {
        list = writable(list, more.size_hint().0.max(1));
        if flat::spare(&list).is_some() {
            flat::fill(&mut list, &mut more);
        } else {
            let mut trie = Trie::open(list);
            more.by_ref().for_each(|item| trie.push_back(item));
            list = trie.close(common);
        }
    }
    retyped(list, common)
}

/// `left @ right`, in time that grows with the shorter of the two.
pub(crate) fn append(left: Value, right: Value) -> Result<Value, Fault> {
    let common = types::common(item_type(&left), item_type(&right))?;
    let (left_len, right_len) = (len(&left).unwrap_or(0), len(&right).unwrap_or(0));
    if right_len == 0 {
        return Ok(retyped(left, common));
    }
    if left_len > right_len || (left_len > WALK && is_worth_copying(right_len, left_len)) {
        memory::reserve_to_fill(right_len * size_of::<Value>())?;
        let mut left = writable(left, right_len);
        return Ok(match flat::fill_from(&mut left, &right) {
            Some(()) => retyped(left, common),
            None => extend(left, Items::new(right), common),
        });
    }
    memory::reserve_to_fill(left_len * ITEM_BYTES)?;
    let heads = Items::new(left).collect::<Vec<_>>().into_iter().rev().zip(right_len..);
    Ok(heads.fold(retyped(right, common), |tail, (head, len)| cell(head, tail, len, common)))
}

/// `list` with `items` as the type of its items.
#[inline]
pub(crate) fn retyped(mut list: Value, items: Type) -> Value {
    if item_type(&list) == items {
        return list;
    }
    if !list.is(Tag::List) {
        return empty(items);
    }
    convert(&list);
    list.own_field(Tag::List, 0);
    list.set_note(items.id());
    list
}

/// `list` without its first `count` items.
#[inline]
pub(crate) fn drop_first(list: Value, count: usize) -> Value {
    slice(list, count, usize::MAX)
}

/// The items from `from` to just before `before`, or as many of those as there are.
#[inline(always)]
pub(crate) fn slice(mut list: Value, mut from: usize, before: usize) -> Value {
    let all = len(&list).unwrap_or(0);
    let (kept, is_end) = (before.min(all).saturating_sub(from), before >= all);
    if kept == 0 {
        return empty(item_type(&list));
    }
    if from > WALK {
        convert(&list);
    }
    while from > 0
        && let Some((_, tail)) = as_cell(&list)
    {
        (list, from) = (tail.clone(), from - 1);
    }
    if from == 0 && is_end {
        return list;
    }
    let is_copied = is_worth_a_row(&list, kept, is_end);
    if from > 0 || !is_copied {
        convert(&list);
        list = narrow(list, from, kept, !is_copied);
    }
    if is_copied { flat::copy(list, kept, kept) } else { list }
}

/// A part of no more items than this is cheap enough to copy.
const SHORT: usize = 128;

/// Whether to copy `kept` items of `list`, so that they do not keep the others alive.
#[inline(always)]
fn is_worth_a_row(list: &Value, kept: usize, is_end: bool) -> bool {
    let is_sole = || flat::spare(list).is_some();
    if kept <= WALK && !is_sole() {
        // A walk by `tail` along a few numbers gains nothing by it.
        return !is_end
            || len(list) > Some(kept + 1)
            || peek(list, 0).is_some_and(Value::is_pointer);
    }
    let held = match flat::parts(list) {
        Some((_, row, _)) => row.fields().len(),
        None => len(list).unwrap_or(0).max(trie::longest_row(list)),
    };
    let bytes = |items| items * size_of::<Value>();
    let is_cheap = || is_sole() || kept <= SHORT;
    kept < held / 4
        && (held > 4 * SHORT || !is_end)
        && (is_cheap() || memory::is_worth_freeing(bytes(kept), bytes(held), is_end))
        && flat::fits(kept)
}

/// Unless the result `lasts`, it may keep all of `window` alive.
#[inline(always)]
fn narrow(mut window: Value, from: usize, kept: usize, lasts: bool) -> Value {
    if flat::items(&window).is_some() {
        flat::narrow(&mut window, from, kept);
        return window;
    }
    let common = item_type(&window);
    let mut trie = Trie::open(window);
    trie.narrow(from, kept, lasts);
    trie.close(common)
}
