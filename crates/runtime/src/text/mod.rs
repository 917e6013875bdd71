//! Strings, which count and index by character. Indexing, slicing and joining take O(log n) or
//! better, whether or not the old string is still in use.
//!
//! A string of up to [`SHORT`] bytes always lies in its word. Any other is a [`Text`]: a *leaf*,
//! whose bytes lie side by side, or a [`Rope`] of two strings.

mod builder;
mod cut;
mod flat;
mod rope;
mod search;

use arrayvec::ArrayString;
pub(crate) use builder::Builder;
pub(crate) use cut::{character, character_at_hand, slice};
use flat::Flat;
pub(crate) use rope::Pieces;
use rope::Rope;
pub(crate) use search::{
    eight_bytes, equal, find, is_long, items_to_compare, measured_order, order,
};

use crate::heap::{Object, SHORT};
use crate::{Fault, Value, memory};

/// The most bytes that fit in a [`Text`] itself.
const SMALL: usize = 36;

/// Up to this many bytes, copying is quicker than sharing.
const LEAF: usize = 512;

/// What a [`Text`] costs besides its bytes, at most.
pub(crate) const STRING_BYTES: usize = 112;

pub(crate) struct Text {
    chars: usize,
    bytes: usize,
    form: Form,
}

enum Form {
    Small(ArrayString<SMALL>),
    Flat(Flat),
    /// A part of a flat string, from character `first`, which is at byte `start`.
    Slice {
        of: Value,
        first: usize,
        start: usize,
    },
    Rope(Rope),
}

impl Text {
    fn boxed(chars: usize, bytes: usize, form: Form) -> Value {
        Value::boxed(Object::Text(Text { chars, bytes, form }))
    }

    #[inline(always)]
    fn as_leaf(&self) -> Option<&str> {
        match &self.form {
            Form::Small(small) => Some(small),
            Form::Flat(flat) => Some(flat.as_str()),
            Form::Slice { of, start, .. } => of.as_flat()?.as_str().get(*start..start + self.bytes),
            Form::Rope(rope) => rope.flattened()?.as_flat().map(Flat::as_str),
        }
    }

    /// The flat string that holds these characters, and the index there of the first.
    #[inline(always)]
    fn base<'a>(&'a self, own: &'a Value) -> Option<(&'a Value, usize)> {
        match &self.form {
            Form::Small(_) => None,
            Form::Flat(_) => Some((own, 0)),
            Form::Slice { of, first, .. } => Some((of, *first)),
            Form::Rope(rope) => Some((rope.flattened()?, 0)),
        }
    }
}

impl Value {
    /// The string `text`.
    #[inline]
    pub fn text(text: &str) -> Value {
        Value::short(text).unwrap_or_else(|| copied(text, text.chars().count()))
    }

    /// The string, if this is one. Does not look inside a knot.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        as_leaf(self).or_else(|| rope::flatten(self))
    }

    pub(crate) fn from_string(buffer: String) -> Value {
        if buffer.len() <= SMALL {
            return Value::text(&buffer);
        }
        Flat::string(buffer.chars().count(), buffer)
    }

    #[inline(always)]
    fn as_text(&self) -> Option<&Text> {
        match self.object()? {
            Object::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// `text`, which has `chars` characters.
fn copied(text: &str, chars: usize) -> Value {
    Value::short(text).unwrap_or_else(|| match ArrayString::from(text) {
        Ok(small) => Text::boxed(chars, text.len(), Form::Small(small)),
        Err(_) => Flat::string(chars, text.into()),
    })
}

/// The string, if it can be had without copying.
#[inline(always)]
pub(crate) fn as_leaf(value: &Value) -> Option<&str> {
    value.as_short().or_else(|| value.as_text()?.as_leaf())
}

/// [`Value::as_str`], within the memory limit.
#[inline]
pub(crate) fn whole(value: &Value) -> Result<Option<&str>, Fault> {
    if let Some(leaf) = as_leaf(value) {
        return Ok(Some(leaf));
    }
    memory::reserve_to_fill(bytes(value).unwrap_or(0))?;
    Ok(value.as_str())
}

/// The number of characters, if `value` is a string.
#[inline(always)]
pub(crate) fn len(value: &Value) -> Option<usize> {
    value.short_len().or_else(|| Some(value.as_text()?.chars))
}

#[inline(always)]
pub(crate) fn bytes(value: &Value) -> Option<usize> {
    value.as_short().map(str::len).or_else(|| Some(value.as_text()?.bytes))
}

/// Whether `value` is a string that only a value with the same bits equals.
#[inline(always)]
pub(crate) fn is_short(value: &Value) -> bool {
    value.is_short()
}

/// The memory that `text` takes as an item of a list.
pub(crate) fn cost(text: &str) -> usize {
    size_of::<Value>() + if text.len() > SHORT { text.len() + STRING_BYTES } else { 0 }
}

#[inline]
pub(crate) fn as_char(value: &Value) -> Option<char> {
    value.as_short().filter(|_| value.short_len() == Some(1))?.chars().next()
}

#[inline]
pub(crate) fn of_char(c: char) -> Value {
    let ascii = u8::try_from(c).ok().and_then(Value::ascii);
    ascii.unwrap_or_else(|| Value::text(c.encode_utf8(&mut [0; 4])))
}

/// `left @ right` for two strings, in place when nothing else holds `left`.
#[inline]
pub(crate) fn append(mut left: Value, right: Value) -> Value {
    if let Some(short) = left.short_join(&right) {
        return short;
    }
    if extend(&mut left, &right) {
        return left;
    }
    match (len(&left), len(&right)) {
        (_, Some(0)) => left,
        (Some(0), _) => right,
        _ => rope::join(rope::settled(left), rope::settled(right)),
    }
}

/// Adds `right` to `left` in place, if nothing else holds `left` and `right` is not long.
#[inline(always)]
fn extend(left: &mut Value, right: &Value) -> bool {
    let Some(Object::Text(text)) = left.object_mut() else { return false };
    let (Some(extra), Some(chars)) = (as_leaf(right), len(right)) else { return false };
    match &mut text.form {
        Form::Flat(flat) if extra.len() <= LEAF => flat.push(extra, chars),
        Form::Small(small) if extra.len() <= small.remaining_capacity() => small.push_str(extra),
        _ => return false,
    }
    (text.chars, text.bytes) = (text.chars + chars, text.bytes + extra.len());
    true
}

/// Two leaves as one, unless that would mean a long copy.
fn merged(mut left: Value, right: &Value) -> Result<Value, Value> {
    if extend(&mut left, right) {
        return Ok(left);
    }
    let (Some(extra), Some(extra_chars)) = (as_leaf(right), len(right)) else { return Err(left) };
    let Some(start) = as_leaf(&left).filter(|start| start.len() + extra.len() <= LEAF) else {
        return Err(left);
    };
    let (chars, mut small) = (len(&left).unwrap_or(0) + extra_chars, ArrayString::<SMALL>::new());
    if small.try_push_str(start).and_then(|()| small.try_push_str(extra)).is_ok() {
        return Ok(copied(&small, chars));
    }
    Ok(Flat::string(chars, [start, extra].concat()))
}
