//! Strings, which count and index by character.

use std::borrow::Borrow;
use std::cell::Cell;
use std::cmp::Ordering;

use crate::heap::Object;
use crate::memory::Charge;
use crate::{Fault, Value};

/// What the system allocator adds to each buffer, roughly.
const OVERHEAD: usize = 24;

pub(crate) struct Text {
    buffer: String,
    /// The bytes before this have been dropped by `tail`.
    start: usize,
    chars: usize,
    /// The last character indexed and its offset, so that a scan of non-ASCII text is linear.
    cursor: Cell<(usize, usize)>,
    charge: Charge,
}

thread_local! {
    /// Indexing a string makes many of these.
    static ASCII: Vec<Value> =
        (0..128u8).map(|byte| Value::from_string(char::from(byte).into())).collect();
}

impl Text {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        &self.buffer[self.start..]
    }

    pub(crate) fn len(&self) -> usize {
        self.chars
    }

    fn is_ascii(&self) -> bool {
        self.buffer.len() - self.start == self.chars
    }

    /// The offset of character `index`, or the end if there is none.
    pub(crate) fn offset(&self, index: usize) -> usize {
        let text = self.as_str();
        if index >= self.chars || self.is_ascii() {
            return if index < self.chars { index } else { text.len() };
        }
        let (from, at) = self.cursor.get();
        let found = if index >= from {
            text[at..].char_indices().nth(index - from).map(|(offset, _)| at + offset)
        } else if index < from - index {
            text.char_indices().nth(index).map(|(offset, _)| offset)
        } else {
            text[..at].char_indices().nth_back(from - index - 1).map(|(offset, _)| offset)
        };
        let offset = found.unwrap_or(text.len());
        self.cursor.set((index, offset));
        offset
    }

    pub(crate) fn character(&self, index: usize) -> Value {
        if let Some(&byte) = self.as_str().as_bytes().get(index).filter(|_| self.is_ascii()) {
            return ASCII.with(|ascii| ascii[usize::from(byte)].clone());
        }
        let rest = &self.as_str()[self.offset(index)..];
        Value::text(&rest[..rest.ceil_char_boundary(1)])
    }
}

impl Value {
    /// The string `text`.
    pub fn text(text: &str) -> Value {
        match text.as_bytes() {
            &[byte] => ASCII.with(|ascii| ascii[usize::from(byte)].clone()),
            _ => Value::from_string(text.into()),
        }
    }

    /// The string, if this is one. Does not look inside a knot.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        self.as_text().map(Text::as_str)
    }

    pub(crate) fn from_string(buffer: String) -> Value {
        let (chars, charge) = (buffer.chars().count(), Charge::new(buffer.capacity() + OVERHEAD));
        Value::boxed(Object::Text(Text {
            buffer,
            start: 0,
            chars,
            cursor: Cell::default(),
            charge,
        }))
    }

    #[inline]
    pub(crate) fn as_text(&self) -> Option<&Text> {
        match self.object()? {
            Object::Text(text) => Some(text),
            _ => None,
        }
    }
}

/// `left @ right` for two strings, in place when nothing else holds `left`.
pub(crate) fn append(mut left: Value, right: impl Borrow<Value>) -> Value {
    let Some(right) = right.borrow().as_text() else { return left };
    let extra = right.as_str();
    if let Some(Object::Text(text)) = left.object_mut()
        && text.start <= text.buffer.len() / 2
    {
        if text.buffer.capacity() - text.buffer.len() < extra.len() {
            text.buffer.reserve_exact(extra.len().max(text.buffer.len() / 2).max(16));
            text.charge = Charge::new(text.buffer.capacity() + OVERHEAD);
        }
        text.buffer.push_str(extra);
        text.chars += right.chars;
        return left;
    }
    Value::from_string([left.as_str().unwrap_or_default(), extra].concat())
}

/// The characters from `from` to just before `before`, which are in order and in the string.
pub(crate) fn slice(mut string: Value, from: usize, before: usize) -> Value {
    let Some(text) = string.as_text() else { return string };
    let (start, end) = (text.offset(from), text.offset(before));
    if let Some(Object::Text(text)) = string.object_mut()
        && before == text.chars
    {
        text.start += start;
        text.chars -= from;
        text.cursor.take();
        return string;
    }
    Value::text(&string.as_str().unwrap_or_default()[start..end])
}

#[inline(always)]
pub(crate) fn len(value: &Value) -> Option<usize> {
    value.as_text().map(Text::len)
}

#[inline(always)]
pub(crate) fn bytes(value: &Value) -> Option<usize> {
    value.as_str().map(str::len)
}

#[inline(always)]
pub(crate) fn character(string: &Value, index: usize) -> Option<Value> {
    string.as_text().filter(|text| index < text.len()).map(|text| text.character(index))
}

/// Whether `value` is a string that only a value with the same bits equals.
#[inline(always)]
pub(crate) fn is_short(_: &Value) -> bool {
    false
}

#[inline]
pub(crate) fn equal(left: &Value, right: &Value) -> Option<bool> {
    Some(left.as_str()? == right.as_str()?)
}

#[inline]
pub(crate) fn order(left: &Value, right: &Value) -> Option<Ordering> {
    Some(left.as_str()?.cmp(right.as_str()?))
}

pub(crate) fn as_char(value: &Value) -> Option<char> {
    value.as_str()?.parse().ok()
}

pub(crate) fn of_char(c: char) -> Value {
    Value::text(c.encode_utf8(&mut [0; 4]))
}

/// The memory that `text` takes as an item of a list.
pub(crate) fn cost(text: &str) -> usize {
    text.len() + crate::primitives::strings::STRING_BYTES
}

pub(crate) fn find(part: &Value, whole: &Value) -> Result<Option<usize>, Fault> {
    let (part, whole) = (part.as_str().unwrap_or_default(), whole.as_str().unwrap_or_default());
    Ok(whole.find(part).map(|offset| whole[..offset].chars().count()))
}
