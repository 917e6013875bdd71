//! Typed lists, for which `len`, `tail`, indexing, updating and adding at either end all take
//! amortised O(log n) or better, whether or not the old list is still in use.
//!
//! An empty list is an atom. Any other is a block of three, noted with the type of its items:
//!
//! - a *cell* `[length, head, tail]`, which `[x] @ l` makes and `tail` follows in O(1); the cells
//!   of one chain all carry the same type;
//! - a *window* `[length, root, position]` onto a [`trie`], for everything else.
//!
//! An operation that would walk far along cells turns them into a window first, once.

mod trie;
mod window;

use trie::{Position, Trie};

use crate::heap::{Atom, Tag};
use crate::types::{self, Type};
use crate::{Fault, Value, memory};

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

/// A cell in front of `tail`, whose length is `len` and whose items have the type `items`.
#[inline(always)]
pub(crate) fn cell(head: Value, tail: Value, len: usize, items: Type) -> Value {
    Value::block_of(Tag::List, items.id(), [Value::word(len as u64 + 1), head, tail])
}

/// The list of `items`, if they agree in type.
pub(crate) fn of(items: Vec<Value>) -> Result<Value, Fault> {
    let common = items.iter().try_fold(Type::UNKNOWN, types::admit)?;
    Ok(of_type(common, items))
}

/// The list of `items`, which are known to have the type `common`.
pub(crate) fn of_type(common: Type, items: Vec<Value>) -> Value {
    if items.len() > 3 {
        return collect(common, items);
    }
    let cells = items.into_iter().rev().enumerate();
    cells.fold(empty(common), |tail, (len, head)| cell(head, tail, len, common))
}

/// The list of `len` items, from 1 to 32.
#[inline(always)]
pub(crate) fn leaf(common: Type, len: usize, item: impl FnMut(usize) -> Value) -> Value {
    let root = Value::block(Tag::Misc, 0, len, item);
    window::onto(Trie { root, position: Position::default(), len }, common)
}

pub(crate) fn collect(common: Type, items: impl IntoIterator<Item = Value>) -> Value {
    let mut trie = Trie::with_room(0);
    items.into_iter().for_each(|item| trie.push_back(item));
    window::onto(trie, common)
}

pub(crate) fn of_texts<'a>(texts: impl Iterator<Item = &'a str>) -> Value {
    collect(Type::STRING, texts.map(Value::text))
}

/// Item `index` of a window.
#[inline(always)]
pub(crate) fn in_window(list: &Value, index: usize) -> Option<&Value> {
    let [length, root, position] = list.fields_of(Tag::List)?;
    if position.as_number().is_none() || index >= length.bits() as usize {
        return None;
    }
    trie::get(root, Position::unpack(position), index)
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
        window::convert(list);
    }
    peek(list, index).cloned()
}

/// Where to write item `index`, if there is one. The caller keeps the type of the items right.
#[inline(always)]
pub(crate) fn slot(list: &mut Value, index: usize) -> Option<&mut Value> {
    window::convert(list);
    let [length, _, position] = list.fields_of(Tag::List)?;
    let position = Position::unpack(position);
    if index >= length.bits() as usize {
        return None;
    }
    Some(trie::get_mut(list.own_field(Tag::List, 1), position, index))
}

/// `list` without its first `count` items.
#[inline]
pub(crate) fn drop_first(mut list: Value, mut count: usize) -> Value {
    if count > WALK {
        window::convert(&list);
    }
    while count > 0
        && let Some((_, tail)) = as_cell(&list)
    {
        (list, count) = (tail.clone(), count - 1);
    }
    if count == 0 { list } else { window::advance(list, count) }
}

/// `list` with `items` as the type of its items.
#[inline]
pub(crate) fn retyped(list: Value, items: Type) -> Value {
    if item_type(&list) == items { list } else { window::onto(window::open(list), items) }
}

/// `list @ [last]`, where `common` is the type of the items, or the list is empty.
#[inline(always)]
pub(crate) fn snoc(mut list: Value, last: Value, common: Type) -> Value {
    if let Some([length, _, position]) = list.fields_of(Tag::List)
        && position.as_number().is_some()
    {
        let (len, position) = (length.bits() as usize, Position::unpack(position));
        if !position.ends_with_leaf(len) {
            *list.own_field(Tag::List, 0) = Value::word(len as u64 + 1);
            *trie::get_mut(list.own_field(Tag::List, 1), position, len) = last;
            return list;
        }
    }
    snoc_anew(list, last, common)
}

#[inline(never)]
fn snoc_anew(list: Value, last: Value, common: Type) -> Value {
    let mut trie = window::open(list);
    trie.push_back(last);
    window::onto(trie, common)
}

/// `left @ right`, in time that grows with the shorter of the two.
pub(crate) fn append(left: Value, right: Value) -> Result<Value, Fault> {
    let common = types::common(item_type(&left), item_type(&right))?;
    let (left_len, right_len) = (len(&left).unwrap_or(0), len(&right).unwrap_or(0));
    if right_len == 0 {
        return Ok(retyped(left, common));
    }
    if left_len <= right_len {
        memory::reserve(left_len * ITEM_BYTES)?;
        let heads = Items::new(left).collect::<Vec<_>>().into_iter().rev().zip(right_len..);
        return Ok(
            heads.fold(retyped(right, common), |tail, (head, len)| cell(head, tail, len, common))
        );
    }
    memory::reserve(right_len * size_of::<Value>())?;
    let mut trie = window::open(left);
    Items::new(right).for_each(|item| trie.push_back(item));
    Ok(window::onto(trie, common))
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
        peek(&self.rest, self.index - 1).cloned()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = len(&self.rest).unwrap_or(0).saturating_sub(self.index);
        (left, Some(left))
    }
}
