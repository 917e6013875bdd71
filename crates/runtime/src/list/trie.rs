//! A window onto a persistent 32-way trie: the form of a long list that is changed while shared.
//!
//! Writing copies only the shared nodes on one path. A flat row can stand in the place of any node,
//! for all the slots below it, so a flat list becomes a trie at no cost and is copied leaf by leaf.

use std::ops::Range;

use super::flat::{self, ROW};
use crate::Value;
use crate::heap::{MAX_NOTE, Tag};
use crate::types::Type;

const BITS: u32 = 5;
const WIDTH: u64 = 1 << BITS;

/// Set in the last word of a window onto a trie.
pub(super) const MARK: u64 = 1 << 62;

/// The slot of a row's first field. Each digit is 8, which leaves room both ways at every level.
const ROW_START: u64 = ((1 << 55) - 1) / (WIDTH - 1) * 8;

/// A list goes flat again once it has had, with no other holder, a write for this many items.
const ITEMS_PER_WRITE: usize = 16;

/// The root's note counts those writes, above the bits that tell other blocks apart.
const ONE_WRITE: u32 = 16;

/// Where a window lies in its trie.
#[derive(Clone, Copy)]
pub(super) struct Position {
    /// The slot of the first item.
    origin: u64,
    /// How far to shift a slot's number to find its child of the root.
    shift: u32,
}

impl Position {
    #[inline(always)]
    fn unpack(word: &Value) -> Position {
        Position { origin: (word.bits() & !MARK) >> 6, shift: word.bits() as u32 & 0x3F }
    }

    fn pack(self) -> Value {
        Value::word(MARK | self.origin << 6 | u64::from(self.shift))
    }

    fn covers(self, slot: u64) -> bool {
        (self.origin ^ slot) >> self.shift < WIDTH
    }
}

#[inline(always)]
fn child(slot: u64, shift: u32) -> u8 {
    ((slot >> shift) % WIDTH) as u8
}

#[inline(always)]
fn in_row(row: &Value, slot: u64) -> Option<&Value> {
    row.fields().get(usize::try_from(slot.checked_sub(ROW_START)?).ok()?)
}

/// Item `index` of the window.
#[inline(always)]
pub(super) fn get(root: &Value, position: Position, index: usize) -> Option<&Value> {
    let slot = position.origin + index as u64;
    let (mut node, mut shift) = (root, position.shift);
    loop {
        let Some(below) = node.field(Tag::Misc, child(slot, shift).into()) else {
            return in_row(node, slot);
        };
        let Some(lower) = shift.checked_sub(BITS) else { return Some(below) };
        (node, shift) = (below, lower);
    }
}

/// The leaf or the row that holds item `index` of the window.
#[inline]
fn holder(root: &Value, position: Position, index: usize) -> Option<&Value> {
    let (mut node, mut shift) = (root, position.shift);
    while shift > 0 && node.is(Tag::Misc) {
        node = node.field(Tag::Misc, child(position.origin + index as u64, shift).into())?;
        shift -= BITS;
    }
    Some(node)
}

/// Item `index` of the window, and what follows it in its leaf.
pub(super) fn run(root: &Value, position: Position, index: usize) -> Option<&[Value]> {
    let slot = position.origin + index as u64;
    let (node, at) = (holder(root, position, index)?, usize::from(child(slot, 0)));
    if node.is(Tag::Misc) {
        return node.fields().get(at..);
    }
    let rest = node.fields().get(usize::try_from(slot.checked_sub(ROW_START)?).ok()?..)?;
    Some(&rest[..rest.len().min(WIDTH as usize - at)])
}

/// Item `index` for writing: the path is made to exist, and to belong to this trie alone.
#[inline]
pub(super) fn get_mut(root: &mut Value, position: Position, index: usize) -> &mut Value {
    let slot = position.origin + index as u64;
    let (mut node, mut shift) = (root, position.shift);
    loop {
        node = own_child(node, slot, shift);
        let Some(lower) = shift.checked_sub(BITS) else { return node };
        shift = lower;
    }
}

#[inline(always)]
fn own_child(node: &mut Value, slot: u64, shift: u32) -> &mut Value {
    if !node.is(Tag::Misc) {
        *node = expand(node, slot >> shift >> BITS << BITS << shift, shift);
    }
    node.own_field(Tag::Misc, child(slot, shift))
}

/// The node for the slots from `first` on, in the place of a row or of nothing.
#[cold]
fn expand(row: &Value, first: u64, shift: u32) -> Value {
    let end = ROW_START + row.fields().len() as u64;
    Value::block(Tag::Misc, 0, WIDTH as usize, |at| {
        let start = first + ((at as u64) << shift);
        let overlaps = start < end && start + (1 << shift) > ROW_START;
        let below = if shift == 0 { in_row(row, start) } else { overlaps.then_some(row) };
        below.cloned().unwrap_or(Value::word(0))
    })
}

/// The length and the position of a window onto a trie.
#[inline(always)]
pub(super) fn extent(list: &Value) -> Option<(usize, Position)> {
    let [length, _, position] = list.fields_of(Tag::List)?;
    (MARK..2 * MARK)
        .contains(&position.bits())
        .then(|| (length.bits() as usize, Position::unpack(position)))
}

/// The size of a row that stands under either end of a window onto a trie.
pub(super) fn longest_row(list: &Value) -> usize {
    let Some((len, position)) = extent(list) else { return 0 };
    let under =
        |index| holder(&list.fields()[1], position, index).map_or(0, |it| it.fields().len());
    under(0).max(under(len - 1))
}

/// Counts a write that is about to be made to a window, and says whether enough have been made in
/// place to pay for a flat copy. Sharing starts the count again, so no two lists spend the same writes.
#[inline]
pub(super) fn has_earned_a_row(list: &mut Value) -> bool {
    let Some((len, position)) = extent(list) else { return false };
    let root = list.own_field(Tag::List, 1);
    let sole = root.count() == 1 && !root.is(ROW);
    let note = if sole { root.note() + ONE_WRITE } else { 0 } & MAX_NOTE;
    own_child(root, position.origin, position.shift);
    root.set_note(note);
    (note / ONE_WRITE) as usize * ITEMS_PER_WRITE >= len
}

/// Lengthens a window by one item, and gives its slot, unless that would start a leaf.
#[inline]
pub(super) fn next_slot(list: &mut Value) -> Option<&mut Value> {
    let (len, position) = extent(list)?;
    (!(position.origin + len as u64).is_multiple_of(WIDTH)).then_some(())?;
    *list.own_field(Tag::List, 0) = Value::word(len as u64 + 1);
    Some(get_mut(list.own_field(Tag::List, 1), position, len))
}

pub(super) struct Trie {
    root: Value,
    position: Position,
    len: usize,
}

impl Trie {
    /// The trie of a list that is not a cell. It holds whatever only `window` held.
    pub(super) fn open(window: Value) -> Trie {
        let mut position = Position { origin: ROW_START, shift: 0 };
        if let Some((len, row, origin)) = flat::parts(&window) {
            position.origin += origin as u64;
            while !position.covers(position.origin + len as u64) {
                position.shift += BITS;
            }
            return Trie { root: row.clone(), position, len };
        }
        match window.fields_of(Tag::List) {
            Some([length, root, position]) => Trie {
                root: root.clone(),
                position: Position::unpack(position),
                len: length.bits() as usize,
            },
            None => Trie { root: Value::word(0), position, len: 0 },
        }
    }

    /// The list of its items, of which there is at least one.
    pub(super) fn close(self, items: Type) -> Value {
        let fields = [Value::word(self.len as u64), self.root, self.position.pack()];
        Value::block_of(Tag::List, items.id(), fields)
    }

    /// If it `trims`, an end that leaves its leaf lets go of all that lies beyond it. Otherwise a
    /// queue, or a list of the latest items, would keep all that it ever held.
    pub(super) fn narrow(&mut self, from: usize, kept: usize, trims: bool) {
        let old = self.ends();
        self.position.origin += from as u64;
        self.len = kept;
        let [first, last] = self.ends();
        if trims && first / WIDTH != old[0] / WIDTH {
            self.trim(first, |on_path| 0..on_path);
        }
        if trims && last / WIDTH != old[1] / WIDTH {
            self.trim(last, |on_path| on_path + 1..WIDTH as usize);
        }
    }

    /// The slots of the first item and of the last.
    fn ends(&self) -> [u64; 2] {
        [self.position.origin, self.position.origin + self.len as u64 - 1]
    }

    #[inline]
    pub(super) fn push_back(&mut self, item: Value) {
        let slot = self.position.origin + self.len as u64;
        if slot.is_multiple_of(WIDTH) && self.len > 0 {
            self.reach(slot);
        }
        *get_mut(&mut self.root, self.position, self.len) = item;
        self.len += 1;
    }

    pub(super) fn push_front(&mut self, item: Value) {
        self.reach(self.position.origin - 1);
        self.position.origin -= 1;
        self.len += 1;
        *get_mut(&mut self.root, self.position, 0) = item;
    }

    /// Puts the root under new ones until it covers `slot`.
    fn reach(&mut self, slot: u64) {
        while !self.position.covers(slot) {
            let old = self.root.take();
            self.position.shift += BITS;
            *own_child(&mut self.root, self.position.origin, self.position.shift) = old;
        }
    }

    /// Lets go of the levels above the window, and of the children that `beyond` picks from each
    /// node on the way to the slot `end`.
    #[inline(never)]
    fn trim(&mut self, end: u64, beyond: fn(usize) -> Range<usize>) {
        let ([first, last], mut shift) = (self.ends(), self.position.shift);
        while shift > 0 && child(first, shift) == child(last, shift) {
            if let Some(only) = self.root.field(Tag::Misc, child(first, shift).into()) {
                self.root = only.clone();
            }
            shift -= BITS;
        }
        self.position.shift = shift;
        let mut node = &mut self.root;
        while node.is(Tag::Misc) {
            let (children, on_path) = (node.own_fields(Tag::Misc), child(end, shift).into());
            children[beyond(on_path)].fill_with(|| Value::word(0));
            let Some(lower) = shift.checked_sub(BITS) else { return };
            (node, shift) = (&mut children[on_path], lower);
        }
    }
}
