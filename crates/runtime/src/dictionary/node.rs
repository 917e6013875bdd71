//! A node of a dictionary's B+ tree.
//!
//! It is one block of three equal columns: codes, keys, and values or children. So it is copied,
//! counted and freed like any other value. In a branch, a key is no greater than any below its
//! child, and the first code is [`Code::BOTTOM`]. Rows past the end have [`Code::TOP`].

use crate::compare::{Code, Purpose, Walk};
use crate::heap::Tag;
use crate::value::Misc;
use crate::{Fault, Value};

/// The most rows in a node.
pub(super) const WIDTH: usize = 32;

/// A node has room for a multiple of this many rows.
const GROUP: usize = 4;

/// Above the [`Misc`] in a node's note: whether it is a branch, then its number of rows.
const BRANCH: u32 = 1 << 4;
const ROW: u32 = 1 << 5;

/// A code, a key, and a value or a child.
pub(super) type Row = [Value; 3];

pub(super) fn row(code: Code, key: Value, item: Value) -> Row {
    [Value::word(code.0), key, item]
}

pub(super) fn new(is_branch: bool, room: usize) -> Value {
    let note = Misc::Node as u32 | if is_branch { BRANCH } else { 0 };
    Value::block(Tag::Misc, note, 3 * room, |at| {
        Value::word(if at < room { Code::TOP.0 } else { 0 })
    })
}

#[inline(always)]
pub(super) fn is_branch(node: &Value) -> bool {
    node.note() & BRANCH != 0
}

#[inline(always)]
pub(super) fn len(node: &Value) -> usize {
    (node.note() / ROW) as usize
}

#[inline(always)]
fn columns(node: &Value) -> [&[Value]; 3] {
    let (codes, rest) = node.fields().split_at(node.fields().len() / 3);
    let (keys, items) = rest.split_at(codes.len());
    [codes, keys, items]
}

/// The columns for writing, after swapping a shared node for a copy of its own.
#[inline(always)]
fn own_columns(node: &mut Value) -> [&mut [Value]; 3] {
    let fields = node.own_fields(Tag::Misc);
    let (codes, rest) = fields.split_at_mut(fields.len() / 3);
    let (keys, items) = rest.split_at_mut(codes.len());
    [codes, keys, items]
}

#[inline(always)]
pub(super) fn key(node: &Value, at: usize) -> &Value {
    &columns(node)[1][at]
}

#[inline(always)]
pub(super) fn item(node: &Value, at: usize) -> &Value {
    &columns(node)[2][at]
}

#[inline(always)]
pub(super) fn own_item(node: &mut Value, at: usize) -> &mut Value {
    let [_, _, items] = own_columns(node);
    &mut items[at]
}

/// How many of `codes` are below `code`. Counting has no branch to guess wrongly.
#[inline(always)]
fn rank(codes: &[Value], code: Code) -> usize {
    let below = |other: &Value| usize::from(other.bits() < code.0);
    let (groups, _) = codes.as_chunks::<GROUP>();
    let full: usize = groups.iter().map(|group| below(&group[GROUP - 1])).sum();
    full * GROUP + groups.get(full).map_or(0, |group| group[..GROUP - 1].iter().map(below).sum())
}

/// The row where `key` is or would go, and whether it is there.
#[inline(always)]
pub(super) fn search(node: &Value, code: Code, key: &Value) -> Result<(usize, bool), Fault> {
    let (codes, at) = match node.fields_of::<{ 3 * WIDTH }>(Tag::Misc) {
        Some(fields) => (&fields[..WIDTH], rank(&fields[..WIDTH], code)),
        None => (columns(node)[0], rank(columns(node)[0], code)),
    };
    let tied = codes.get(at).is_some_and(|other| other.bits() == code.0);
    if tied && !code.is_whole() { search_ties(node, at, key) } else { Ok((at, tied)) }
}

/// The same among the rows that have the code of row `low`.
#[inline(never)]
fn search_ties(node: &Value, mut low: usize, key: &Value) -> Result<(usize, bool), Fault> {
    let [codes, keys, _] = columns(node);
    let mut high =
        low + codes[low..].iter().take_while(|it| it.bits() == codes[low].bits()).count();
    let mut walk = Walk::new(WIDTH.ilog2() + 1);
    while low < high {
        let middle = low.midpoint(high);
        match walk.order(Purpose::Key, &keys[middle], key)? {
            std::cmp::Ordering::Less => low = middle + 1,
            std::cmp::Ordering::Equal => return Ok((middle, true)),
            std::cmp::Ordering::Greater => high = middle,
        }
    }
    Ok((low, false))
}

/// Puts `row` at `at`, in a node of fewer than [`WIDTH`] rows.
pub(super) fn insert(node: &mut Value, at: usize, row: Row) {
    let len = len(node);
    if len == columns(node)[0].len() {
        let mut larger = new(is_branch(node), (2 * len).max(GROUP));
        transfer(node, 0, &mut larger);
        *node = larger;
    }
    for (column, mut field) in own_columns(node).into_iter().zip(row) {
        column[at..=len].iter_mut().for_each(|slot| std::mem::swap(slot, &mut field));
    }
    node.set_note(node.note() + ROW);
}

pub(super) fn remove(node: &mut Value, at: usize) -> Row {
    let (len, mut row) = (len(node), row(Code::TOP, Value::word(0), Value::word(0)));
    for (column, field) in own_columns(node).into_iter().zip(&mut row) {
        column[at..len].iter_mut().rev().for_each(|slot| std::mem::swap(slot, field));
    }
    node.set_note(node.note() - ROW);
    row
}

/// Moves the rows of `source` from `from` on to the end of `target`, which has the room.
pub(super) fn transfer(source: &mut Value, from: usize, target: &mut Value) {
    let (count, end) = (len(source) - from, len(target));
    for (source, target) in own_columns(source).into_iter().zip(own_columns(target)) {
        source[from..from + count].swap_with_slice(&mut target[end..end + count]);
    }
    source.set_note(source.note() - ROW * count as u32);
    target.set_note(target.note() + ROW * count as u32);
}

/// Gives the first row a new code and key, and returns the old ones.
pub(super) fn replace_first(node: &mut Value, [code, key]: [Value; 2]) -> [Value; 2] {
    let [codes, keys, _] = own_columns(node);
    [std::mem::replace(&mut codes[0], code), std::mem::replace(&mut keys[0], key)]
}

/// The code and key that divide `node` from the one before it. A branch gives them up.
pub(super) fn take_bound(node: &mut Value) -> [Value; 2] {
    if is_branch(node) {
        return replace_first(node, [Value::word(Code::BOTTOM.0), Value::word(0)]);
    }
    [columns(node)[0][0].clone(), key(node, 0).clone()]
}
