//! A window onto a persistent 32-way trie: the indexed form of a list.
//!
//! Writing copies only the shared nodes on one path, so a list with a single owner is changed in
//! place. Nodes start small and grow, which keeps short lists cheap.

use crate::Value;
use crate::heap::Tag;

const BITS: u32 = 5;
const WIDTH: u64 = 1 << BITS;

/// Where a window lies in its trie.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    /// The slot of the first item.
    pub(super) origin: u64,
    /// How far to shift a slot's number to find its child of the root.
    shift: u32,
}

impl Position {
    #[inline(always)]
    pub(super) fn unpack(word: &Value) -> Position {
        Position { origin: word.bits() >> 8, shift: word.bits() as u32 & 0x3F }
    }

    #[inline(always)]
    pub(super) fn pack(self) -> Value {
        Value::word(self.origin << 8 | u64::from(self.shift))
    }

    /// Whether the slot after a window of `len` items starts a leaf.
    #[inline(always)]
    pub(super) fn ends_with_leaf(self, len: usize) -> bool {
        (self.origin + len as u64).is_multiple_of(WIDTH)
    }

    fn capacity(self) -> u64 {
        WIDTH << self.shift
    }
}

#[inline(always)]
fn child(slot: u64, shift: u32) -> usize {
    ((slot >> shift) % WIDTH) as usize
}

/// Item `index` of the window.
#[inline(always)]
pub(super) fn get(root: &Value, position: Position, index: usize) -> Option<&Value> {
    let slot = position.origin + index as u64;
    let (mut node, mut shift) = (root, position.shift);
    loop {
        node = node.field(Tag::Misc, child(slot, shift))?;
        let Some(lower) = shift.checked_sub(BITS) else { return Some(node) };
        shift = lower;
    }
}

/// The same for writing: the path is made to exist, and to belong to this trie alone.
#[inline(always)]
pub(super) fn get_mut(root: &mut Value, position: Position, index: usize) -> &mut Value {
    let slot = position.origin + index as u64;
    let (mut node, mut shift) = (root, position.shift);
    loop {
        node = node.own_field(Tag::Misc, child(slot, shift) as u8);
        let Some(lower) = shift.checked_sub(BITS) else { return node };
        shift = lower;
    }
}

#[derive(Clone)]
pub(super) struct Trie {
    pub(super) root: Value,
    pub(super) position: Position,
    pub(super) len: usize,
}

impl Trie {
    /// An empty trie with room for exactly `front` items to be pushed in front.
    pub(super) fn with_room(front: usize) -> Trie {
        let mut position = Position { origin: front as u64, shift: 0 };
        while position.capacity() < position.origin {
            position.shift += BITS;
        }
        Trie { root: Value::word(0), position, len: 0 }
    }

    #[inline]
    pub(super) fn push_back(&mut self, item: Value) {
        if self.position.ends_with_leaf(self.len) {
            self.make_room_behind();
        }
        *get_mut(&mut self.root, self.position, self.len) = item;
        self.len += 1;
    }

    pub(super) fn push_front(&mut self, item: Value) {
        if self.position.origin == 0 {
            self.grow(WIDTH / 4);
        }
        self.position.origin -= 1;
        self.len += 1;
        *get_mut(&mut self.root, self.position, 0) = item;
    }

    #[inline(never)]
    fn make_room_behind(&mut self) {
        if self.position.origin >= WIDTH && self.len > 0 {
            self.trim_front();
        }
        if self.position.origin + self.len as u64 == self.position.capacity() {
            self.grow(0);
        }
        // A list that has filled one leaf is likely to fill the next.
        if self.len > 0 {
            get_mut(&mut self.root, self.position, self.len + WIDTH as usize - 1);
        }
    }

    /// Puts the root under a new one, as its child `at`.
    fn grow(&mut self, at: u64) {
        let old = self.root.take();
        *self.root.own_field(Tag::Misc, at as u8) = old;
        self.position.origin += at * self.position.capacity();
        self.position.shift += BITS;
    }

    /// Lets go of the nodes before the window, or a queue would keep all it ever held.
    fn trim_front(&mut self) {
        let Position { mut origin, mut shift } = self.position;
        while shift > 0 && child(origin, shift) == child(origin + self.len as u64 - 1, shift) {
            self.root = self.root.fields()[child(origin, shift)].clone();
            origin %= 1 << shift;
            shift -= BITS;
        }
        self.position = Position { origin, shift };
        let mut node = &mut self.root;
        while shift > 0 {
            let first = child(origin, shift) as u8;
            (0..first).for_each(|dead| *node.own_field(Tag::Misc, dead) = Value::word(0));
            node = node.own_field(Tag::Misc, first);
            shift -= BITS;
        }
    }
}
