//! Moves between a list and the trie behind it.
//!
//! `convert` rewrites cells that others may share. That is sound because a list's fields are
//! borrowed only inside `list` and `quick`, and never across a call that can convert.

use super::trie::{Position, Trie};
use super::{WALK, as_cell, empty, item_type};
use crate::Value;
use crate::heap::Tag;
use crate::types::Type;

/// The list that shows all of `trie`.
#[inline]
pub(super) fn onto(trie: Trie, items: Type) -> Value {
    if trie.len == 0 {
        return empty(items);
    }
    let fields = [Value::word(trie.len as u64), trie.root, trie.position.pack()];
    Value::block_of(Tag::List, items.id(), fields)
}

/// The trie of a list. If nothing else holds the list, nothing else holds the trie's root by it.
#[inline]
pub(super) fn open(list: Value) -> Trie {
    convert(&list);
    trie_of(&list).unwrap_or_else(|| Trie::with_room(0))
}

#[inline]
fn trie_of(window: &Value) -> Option<Trie> {
    let [length, root, position] = window.fields_of(Tag::List)?;
    let (len, position) = (length.bits() as usize, Position::unpack(position));
    Some(Trie { root: root.clone(), position, len })
}

/// A window without its first `count` items.
#[inline]
pub(super) fn advance(mut window: Value, count: usize) -> Value {
    let Some(len) = super::len(&window).filter(|&len| len > count) else {
        return empty(item_type(&window));
    };
    let mut position = Position::unpack(window.own_field(Tag::List, 2));
    position.origin += count as u64;
    *window.own_field(Tag::List, 2) = position.pack();
    *window.own_field(Tag::List, 0) = Value::word((len - count) as u64);
    window
}

/// Turns a cell into a window that shows the same items.
#[inline(always)]
pub(super) fn convert(list: &Value) {
    if as_cell(list).is_some() {
        convert_cells(list);
    }
}

#[cold]
#[inline(never)]
fn convert_cells(list: &Value) {
    let (mut cells, mut rest) = (Vec::new(), list.clone());
    while let Some((_, tail)) = as_cell(&rest) {
        let tail = tail.clone();
        cells.push(std::mem::replace(&mut rest, tail));
    }
    let mut trie = trie_of(&rest).unwrap_or_else(|| Trie::with_room(cells.len()));
    drop(rest);
    let mut since_window = 0;
    while let Some(cell) = cells.pop() {
        trie.push_front(cell.fields()[1].clone());
        since_window += 1;
        // A cell that is held from outside the chain must not be walked again and again. Each gets
        // the trie as it is now: a later one could hold a closure that points back at the cell.
        let held_elsewhere = cell.count() > 2;
        if cells.is_empty() || (held_elsewhere && since_window >= WALK) {
            since_window = 0;
            #[allow(unsafe_code)]
            // SAFETY: a cell has three fields, and by the module's rule none is borrowed.
            let old = unsafe {
                [cell.overwrite(1, trie.root.clone()), cell.overwrite(2, trie.position.pack())]
            };
            drop(old);
        }
    }
}
