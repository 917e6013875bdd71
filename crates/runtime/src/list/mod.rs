//! Typed lists, for which `len`, indexing, updating, slicing and adding at either end all take
//! amortised O(log n) or better, whether or not the old list is still in use.
//!
//! An empty list is an atom. Any other is a block of three, noted with the type of its items:
//!
//! - a *cell* `[length, head, tail]`, which `[x] @ l` makes and `tail` follows in O(1); the cells
//!   of one chain all carry the same type;
//! - a *window* `[length, row, origin]` onto a [`flat`] row, which is changed in place;
//! - a window `[length, root, position]` onto a [`trie`], which a long list becomes when it is
//!   changed while something else holds it.
//!
//! An operation that would walk far along cells turns them into a window first, once. So an item
//! that is borrowed from a cell must not be kept across any other operation on a list.

mod cells;
mod change;
pub(crate) mod flat;
mod trie;

use std::mem;

pub(crate) use change::{append, drop_first, retyped, slice, slot, snoc};

use crate::heap::{Atom, Tag};
use crate::types::Type;
use crate::work::heedfully;
use crate::{Fault, Value};

/// The most cells that an operation walks rather than converts.
const WALK: usize = 8;

/// What one more item can cost.
pub(crate) const ITEM_BYTES: usize = 32;

#[inline(always)]
pub(crate) fn empty(items: Type) -> Value {
    Value::atom(Atom::EmptyList, items.id())
}

/// The length, if `value` is a list.
#[inline(always)]
pub(crate) fn len(value: &Value) -> Option<usize> {
    match value.fields_of(Tag::List) {
        Some([length, _, _]) => Some(length.bits() as usize),
        None => value.as_atom(Atom::EmptyList).map(|_| 0),
    }
}

#[inline(always)]
pub(crate) fn item_type(list: &Value) -> Type {
    Type::from_id(list.as_atom(Atom::EmptyList).unwrap_or_else(|| list.note()))
}

/// The head and tail of a cell.
#[inline(always)]
pub(crate) fn as_cell(list: &Value) -> Option<(&Value, &Value)> {
    let [_, head, tail] = list.fields_of(Tag::List)?;
    tail.as_number().is_none().then_some((head, tail))
}

/// A cell in front of the list `tail`, whose length is `len` and whose items have the type `items`.
#[inline(always)]
pub(crate) fn cell(head: Value, tail: Value, len: usize, items: Type) -> Value {
    // A number there would make the cell pass for a window.
    assert!(tail.as_number().is_none());
    Value::block_of(Tag::List, items.id(), [Value::word(len as u64 + 1), head, tail])
}

/// The list of `items`, which are known to have the type `common`.
pub(crate) fn of_type(common: Type, mut items: Vec<Value>) -> Value {
    match &mut items[..] {
        [only] => cell(only.take(), empty(common), 0, common),
        _ => gather(common, items.into_iter()),
    }
}

/// The same for items that are yet to be made, which may be too many to wait for.
pub(crate) fn collect(common: Type, items: impl Iterator<Item = Value>) -> Result<Value, Fault> {
    if items.size_hint().0 <= flat::MAX {
        return Ok(gather(common, items));
    }
    heedfully(items, |items| gather(common, items))
}

fn gather(common: Type, mut items: impl Iterator<Item = Value>) -> Value {
    match items.size_hint() {
        (len @ 1..=flat::MAX, Some(most)) if len == most => {
            flat::filled(common, len, len, |_| items.next().unwrap_or(Value::word(0)))
        }
        _ => change::extend(empty(common), items, common),
    }
}

pub(crate) fn of_texts<'a>(texts: impl Iterator<Item = &'a str>) -> Value {
    gather(Type::STRING, texts.map(Value::text))
}

/// Item `index` of a window.
#[inline(always)]
pub(crate) fn in_window(list: &Value, index: usize) -> Option<&Value> {
    if let Some(items) = flat::items(list) {
        return items.get(index);
    }
    let (_, position) = trie::extent(list).filter(|&(len, _)| index < len)?;
    trie::get(list.field(Tag::List, 1)?, position, index)
}

/// Fills `slots`, which hold only numbers, with the first items of `list`, a run of neighbours at a time.
fn copy_out(mut list: &Value, mut slots: &mut [Value]) {
    let mut index = 0;
    while !slots.is_empty() {
        let run = if let Some((head, tail)) = as_cell(list) {
            list = tail;
            std::slice::from_ref(head)
        } else {
            let run = match trie::extent(list) {
                Some((_, position)) => trie::run(&list.fields()[1], position, index),
                None => flat::items(list).and_then(|items| items.get(index..)),
            };
            let Some(run @ [_, ..]) = run else { return };
            index += run.len();
            run
        };
        let (filled, rest) = slots.split_at_mut(run.len().min(slots.len()));
        filled
            .iter_mut()
            .zip(run)
            .for_each(|(slot, it)| mem::forget(mem::replace(slot, it.clone())));
        slots = rest;
    }
}

/// Item `index`, if it can be reached without converting anything.
#[inline(always)]
pub(crate) fn peek(mut list: &Value, mut index: usize) -> Option<&Value> {
    let mut walked = 0;
    while let Some((head, tail)) = as_cell(list) {
        if index == 0 || walked == WALK {
            return (index == 0).then_some(head);
        }
        (list, index, walked) = (tail, index - 1, walked + 1);
    }
    in_window(list, index)
}

/// Item `index`, if there is one.
pub(crate) fn get(list: &Value, index: usize) -> Option<Value> {
    if let Some(item) = peek(list, index) {
        return Some(item.clone());
    }
    if index < len(list)? {
        cells::convert(list);
    }
    peek(list, index).cloned()
}

/// The items of a list, first to last. It owns what it walks, so converting cells is harmless.
pub(crate) struct Items {
    rest: Value,
    index: usize,
}

impl Items {
    pub(crate) fn new(list: Value) -> Items {
        Items { rest: list, index: 0 }
    }
}

impl Iterator for Items {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        if let Some((head, tail)) = as_cell(&self.rest) {
            let head = head.clone();
            self.rest = tail.clone();
            return Some(head);
        }
        self.index += 1;
        in_window(&self.rest, self.index - 1).cloned()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = len(&self.rest).unwrap_or(0).saturating_sub(self.index);
        (left, Some(left))
    }
}
