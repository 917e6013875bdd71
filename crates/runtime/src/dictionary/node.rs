//! A node of a dictionary's B+ tree.
//!
//! It is one block, so it is copied, counted and freed like any other value. The first quarter
//! holds the high half of each key's code, which is all that most searches read. The rest holds
//! [`Tail`]s. In a branch, a key is no greater than any below its child, and the first code is
//! [`Code::BOTTOM`]. Rows past the end have [`Code::TOP`].

use std::cmp::Ordering;
use std::mem::replace;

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

/// The low half of a code, a key, and a value or a child.
type Tail = [Value; 3];

/// A key with its code.
pub(super) struct Bound(pub(super) Code, pub(super) Value);

impl Bound {
    pub(super) const BOTTOM: Bound = Bound(Code::BOTTOM, Value::word(0));
    const TOP: Bound = Bound(Code::TOP, Value::word(0));
}

/// A key, and a value or a child.
pub(super) type Row = (Bound, Value);

pub(super) fn new(is_branch: bool, room: usize) -> Value {
    let note = Misc::Node as u32 | if is_branch { BRANCH } else { 0 };
    let field = |at| Value::word(if at < room { Code::TOP.high } else { 0 });
    Value::block(Tag::Misc, note, 4 * room, field)
}

#[inline(always)]
pub(super) fn is_branch(node: &Value) -> bool {
    node.note() & BRANCH != 0
}

#[inline(always)]
pub(super) fn len(node: &Value) -> usize {
    (node.note() / ROW) as usize
}

/// Only a root can have less room than [`WIDTH`].
#[inline(always)]
fn columns(node: &Value) -> (&[Value], &[Tail]) {
    let (codes, tails) = match node.fields_of::<{ 4 * WIDTH }>(Tag::Misc) {
        Some(fields) => fields.split_at(WIDTH),
        None => node.fields().split_at(node.fields().len() / 4),
    };
    (codes, tails.as_chunks().0)
}

/// The columns for writing, after swapping a shared node for a copy of its own.
#[inline(always)]
fn own_columns(node: &mut Value) -> (&mut [Value], &mut [Tail]) {
    let fields = node.own_fields(Tag::Misc);
    let (codes, tails) = fields.split_at_mut(fields.len() / 4);
    (codes, tails.as_chunks_mut().0)
}

#[inline(always)]
pub(super) fn code(node: &Value, at: usize) -> Code {
    let (codes, tails) = columns(node);
    Code { high: codes[at].bits(), low: tails[at][0].bits() }
}

#[inline(always)]
pub(super) fn key(node: &Value, at: usize) -> &Value {
    &columns(node).1[at][1]
}

#[inline(always)]
pub(super) fn item(node: &Value, at: usize) -> &Value {
    &columns(node).1[at][2]
}

#[inline(always)]
pub(super) fn own_item(node: &mut Value, at: usize) -> &mut Value {
    node.own_field(Tag::Misc, (node.fields().len() / 4 + 3 * at + 2) as u8)
}

/// How many of `codes` are below `high`. Counting has no branch to guess wrongly.
#[inline(always)]
fn rank(codes: &[Value], high: u64) -> usize {
    // By the sign of the difference: a sum of comparisons compiles to something much slower.
    let below = |other: &Value| (other.bits().wrapping_sub(high) >> 63) as usize;
    let (groups, _) = codes.as_chunks::<GROUP>();
    let full: usize = groups.iter().map(|group| below(&group[GROUP - 1])).sum();
    full * GROUP + groups.get(full).map_or(0, |group| group[..GROUP - 1].iter().map(below).sum())
}

/// The row where `key` is or would go, and whether it is there.
#[inline(always)]
pub(super) fn search(node: &Value, code: Code, key: &Value) -> Result<(usize, bool), Fault> {
    let among = |codes: &[Value]| {
        let at = rank(codes, code.high);
        (at, codes.get(at).is_some_and(|other| other.bits() == code.high))
    };
    let (at, tied) = match node.fields_of::<{ 4 * WIDTH }>(Tag::Misc) {
        Some(fields) => among(&fields[..WIDTH]),
        None => among(columns(node).0),
    };
    if !code.is_short() && tied { search_ties(node, at, code, key) } else { Ok((at, tied)) }
}

/// The same from row `from` on, by the whole code and then by the key.
#[inline(never)]
fn search_ties(node: &Value, from: usize, code: Code, key: &Value) -> Result<(usize, bool), Fault> {
    let (codes, tails) = columns(node);
    let rows = codes
        .iter()
        .zip(tails)
        .map(|(high, [low, ..])| Code { high: high.bits(), low: low.bits() });
    let mut low = from + rows.clone().skip(from).take_while(|&other| other < code).count();
    let mut high = low + rows.skip(low).take_while(|&other| other == code).count();
    if code.is_whole() || low == high {
        return Ok((low, low < high));
    }
    let mut walk = Walk::new(WIDTH.ilog2() + 1);
    while low < high {
        let middle = low.midpoint(high);
        if tails[middle][1].bits() == key.bits() {
            return Ok((middle, true));
        }
        match walk.order(Purpose::Key, &tails[middle][1], key)? {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok((middle, true)),
            Ordering::Greater => high = middle,
        }
    }
    Ok((low, false))
}

/// Gives row `at` a new key, and returns the old one.
pub(super) fn rebind(node: &mut Value, at: usize, Bound(code, key): Bound) -> Bound {
    let (codes, tails) = own_columns(node);
    let high = replace(&mut codes[at], Value::word(code.high)).bits();
    let low = replace(&mut tails[at][0], Value::word(code.low)).bits();
    Bound(Code { high, low }, replace(&mut tails[at][1], key))
}

/// Puts a row at `at`, in a node of fewer than [`WIDTH`] rows.
pub(super) fn insert(node: &mut Value, at: usize, (bound, item): Row) {
    let len = len(node);
    if len == columns(node).0.len() {
        let mut larger = new(is_branch(node), (2 * len).max(GROUP));
        transfer(node, 0, &mut larger);
        *node = larger;
    }
    let (codes, tails) = own_columns(node);
    codes[at..=len].rotate_right(1);
    tails[at..=len].rotate_right(1);
    tails[at][2] = item;
    rebind(node, at, bound);
    node.set_note(node.note() + ROW);
}

pub(super) fn remove(node: &mut Value, at: usize) -> Row {
    let (len, row) = (len(node), (rebind(node, at, Bound::TOP), own_item(node, at).take()));
    let (codes, tails) = own_columns(node);
    codes[at..len].rotate_left(1);
    tails[at..len].rotate_left(1);
    node.set_note(node.note() - ROW);
    row
}

/// Moves the rows of `source` from `from` on to the end of `target`, which has the room.
pub(super) fn transfer(source: &mut Value, from: usize, target: &mut Value) {
    let (count, end) = (len(source) - from, len(target));
    let ((codes, tails), (new_codes, new_tails)) = (own_columns(source), own_columns(target));
    codes[from..][..count].swap_with_slice(&mut new_codes[end..][..count]);
    tails[from..][..count].swap_with_slice(&mut new_tails[end..][..count]);
    source.set_note(source.note() - ROW * count as u32);
    target.set_note(target.note() + ROW * count as u32);
}

/// The key that divides `node` from the one before it. A branch gives it up.
pub(super) fn take_bound(node: &mut Value) -> Bound {
    if is_branch(node) {
        rebind(node, 0, Bound::BOTTOM)
    } else {
        Bound(code(node, 0), key(node, 0).clone())
    }
}
