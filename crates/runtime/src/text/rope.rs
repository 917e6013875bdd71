//! Two strings joined without copying either, as a node of an AVL tree.
//!
//! The heights of a rope's halves differ by at most one, so recursion on a rope is shallow.

use std::cell::{Cell, OnceCell};

use super::{Flat, Form, LEAF, Text, as_leaf, bytes, len, merged};
use crate::{Value, memory};

/// Walking down a rope once takes about as long as copying this many bytes.
const BYTES_PER_READ: usize = 64;

/// The longest of the [`Pieces`].
const PIECE: usize = 4096;

pub(super) struct Rope {
    halves: [Value; 2],
    /// The same text in one buffer, once that has been needed or has been paid for by reads.
    flattened: OnceCell<Value>,
    reads: Cell<u32>,
    height: u8,
}

impl Rope {
    #[inline(always)]
    pub(super) fn flattened(&self) -> Option<&Value> {
        self.flattened.get()
    }
}

#[inline(always)]
fn as_rope(string: &Value) -> Option<&Rope> {
    match &string.as_text()?.form {
        Form::Rope(rope) => Some(rope),
        _ => None,
    }
}

/// The halves of a rope that has not been flattened.
#[inline(always)]
pub(super) fn open_halves(string: &Value) -> Option<&[Value; 2]> {
    as_rope(string).filter(|rope| rope.flattened().is_none()).map(|rope| &rope.halves)
}

#[cold]
pub(super) fn flatten(string: &Value) -> Option<&str> {
    let text = string.as_text()?;
    as_leaf(as_rope(string)?.flattened.get_or_init(|| {
        let mut buffer = String::with_capacity(text.bytes);
        buffer.extend(Pieces::new(string));
        Flat::string(text.chars, buffer)
    }))
}

/// Flattens a rope once reading it has cost as much as that would.
#[inline]
pub(super) fn note_read(string: &Value) {
    if let Some(rope) = as_rope(string).filter(|rope| rope.flattened().is_none()) {
        rope.reads.set(rope.reads.get().saturating_add(1));
        let bytes = bytes(string).unwrap_or(0);
        if rope.reads.get() as usize > bytes / BYTES_PER_READ && bytes < memory::room() / 4 {
            flatten(string);
        }
    }
}

/// The flat form of `string` if it has one, which is the better one to build on.
#[inline]
pub(super) fn settled(string: Value) -> Value {
    as_rope(&string).and_then(Rope::flattened).cloned().unwrap_or(string)
}

fn height(string: &Value) -> u8 {
    as_rope(string).map_or(0, |rope| rope.height)
}

/// Gives up a rope for its halves, which nothing else holds if nothing else held it.
fn into_halves(rope: Value) -> [Value; 2] {
    as_rope(&rope).map_or_else(|| [rope.clone(), Value::text("")], |rope| rope.halves.clone())
}

fn node(left: Value, right: Value) -> Value {
    let sum =
        |size: fn(&Value) -> Option<usize>| size(&left).unwrap_or(0) + size(&right).unwrap_or(0);
    let (chars, bytes, height) = (sum(len), sum(bytes), 1 + height(&left).max(height(&right)));
    let rope =
        Rope { halves: [left, right], flattened: OnceCell::new(), reads: Cell::new(0), height };
    Text::boxed(chars, bytes, Form::Rope(rope))
}

/// A node for two strings whose heights differ by at most two.
fn balanced(left: Value, right: Value) -> Value {
    if height(&left) > height(&right) + 1 {
        let [outer, inner] = into_halves(left);
        if height(&outer) >= height(&inner) {
            return node(outer, node(inner, right));
        }
        let [first, second] = into_halves(inner);
        node(node(outer, first), node(second, right))
    } else if height(&right) > height(&left) + 1 {
        let [inner, outer] = into_halves(right);
        if height(&outer) >= height(&inner) {
            return node(node(left, inner), outer);
        }
        let [first, second] = into_halves(inner);
        node(node(left, first), node(second, outer))
    } else {
        node(left, right)
    }
}

/// `left @ right`, neither being empty. A leaf goes all the way down, to merge with its neighbour.
pub(super) fn join(left: Value, right: Value) -> Value {
    let towers = |high: u8, low: u8| high > low + u8::from(low > 0);
    match (height(&left), height(&right)) {
        (0, 0) => merged(left, &right).unwrap_or_else(|left| node(left, right)),
        (high, low) if towers(high, low) => {
            let [outer, inner] = into_halves(left);
            balanced(outer, join(inner, right))
        }
        (low, high) if towers(high, low) => {
            let [inner, outer] = into_halves(right);
            balanced(join(left, inner), outer)
        }
        _ => node(left, right),
    }
}

/// A slice of the rope `string`. One of few bytes is a leaf, and so short if it can be.
pub(super) fn part(
    string: &Value,
    [left, right]: &[Value; 2],
    from: usize,
    before: usize,
) -> Value {
    let middle = len(left).unwrap_or(0);
    let of = |half, from, before| settled(super::cut::part(half, from, before, false));
    if len(string) == Some(before - from) && bytes(string) > Some(LEAF) {
        string.clone()
    } else if before <= middle {
        of(left, from, before)
    } else if from >= middle {
        of(right, from - middle, before - middle)
    } else {
        join(of(left, from, middle), of(right, 0, before - middle))
    }
}

/// The text of a string, in pieces that are neither empty nor very long.
pub(crate) struct Pieces<'a> {
    rest: &'a str,
    pending: Vec<&'a Value>,
}

impl<'a> Pieces<'a> {
    pub(crate) fn new(string: &'a Value) -> Self {
        match as_leaf(string) {
            Some(rest) => Pieces { rest, pending: Vec::new() },
            None => Pieces { rest: "", pending: vec![string] },
        }
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        while self.rest.is_empty() {
            let next = self.pending.pop()?;
            match open_halves(next) {
                Some([left, right]) => self.pending.extend([right, left]),
                None => self.rest = as_leaf(next)?,
            }
        }
        let piece;
        (piece, self.rest) = self.rest.split_at(self.rest.floor_char_boundary(PIECE));
        Some(piece)
    }
}
