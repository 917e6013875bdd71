//! Strings, which count and index by character. Indexing, slicing and joining take O(log n) or
//! better, whether or not the old string is still in use.
//!
//! A string of up to [`SHORT`] bytes always lies in its word. Any other is a [`Text`]: a *leaf*,
//! whose bytes lie side by side, or a [`Rope`] of two strings.

mod flat;
mod rope;
mod search;

use arrayvec::ArrayString;
use flat::Flat;
pub(crate) use rope::Pieces;
use rope::Rope;
pub(crate) use search::{beginning, equal, find, is_long, measured_order, order};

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
    memory::reserve(bytes(value).unwrap_or(0))?;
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

/// Character `index`, if `string` is a string that has one.
#[inline(always)]
pub(crate) fn character(string: &Value, index: usize) -> Option<Value> {
    character_at_hand(string, index).or_else(|| other_character(string, index))
}

/// The same, if it takes no call.
#[inline(always)]
pub(crate) fn character_at_hand(string: &Value, index: usize) -> Option<Value> {
    string.as_flat()?.ascii_at_hand(index)
}

#[inline(never)]
fn other_character(mut string: &Value, mut index: usize) -> Option<Value> {
    len(string).filter(|&len| index < len)?;
    rope::note_read(string);
    while let Some([left, right]) = rope::open_halves(string) {
        let middle = len(left)?;
        (string, index) = if index < middle { (left, index) } else { (right, index - middle) };
    }
    let rest = match string.as_text().and_then(|text| text.base(string)) {
        Some((base, first)) => base.as_flat().map(|it| &it.as_str()[it.offset(first + index)..])?,
        None => as_leaf(string).map(|leaf| &leaf[scan(string, leaf, index)..])?,
    };
    rest.chars().next().map(of_char)
}

/// The offset of character `index` in `leaf`, the text of `string`, which is small.
#[inline]
fn scan(string: &Value, leaf: &str, index: usize) -> usize {
    if len(string) == Some(leaf.len()) {
        return index;
    }
    leaf.char_indices().nth(index).map_or(leaf.len(), |(offset, _)| offset)
}

/// The characters from `from` to just before `before`, which are in order and in the string.
pub(crate) fn slice(string: Value, from: usize, before: usize) -> Value {
    rope::note_read(&string);
    part(&string, from, before, string.count() == 1)
}

/// If `is_last`, the string is about to be freed.
fn part(string: &Value, from: usize, before: usize, is_last: bool) -> Value {
    let chars = before - from;
    if let Some(halves) = rope::open_halves(string) {
        return rope::part(string, halves, from, before);
    }
    if len(string) == Some(chars) {
        return string.clone();
    }
    let base = string.as_text().and_then(|text| text.base(string));
    let Some((of, first, flat)) =
        base.and_then(|(of, first)| Some((of, first + from, of.as_flat()?)))
    else {
        let leaf = as_leaf(string).unwrap_or_default();
        return copied(&leaf[scan(string, leaf, from)..scan(string, leaf, before)], chars);
    };
    let start = flat.offset(first);
    let text = &flat.as_str()[start..flat.offset(first + chars)];
    // A small part should not keep a large whole alive.
    let is_minor = text.len() < flat.as_str().len() / 4;
    if text.len() <= SMALL || (is_minor && (text.len() <= LEAF || (is_last && of.count() == 1))) {
        return copied(text, chars);
    }
    Text::boxed(chars, text.len(), Form::Slice { of: of.clone(), first, start })
}

/// `left @ right` for two strings, in place when nothing else holds `left`.
pub(crate) fn append(left: Value, right: Value) -> Value {
    match (len(&left), len(&right)) {
        (_, Some(0)) => left,
        (Some(0), _) => right,
        _ => rope::join(rope::settled(left), rope::settled(right)),
    }
}

/// Two leaves as one, unless that would mean a long copy.
fn merged(mut left: Value, right: &Value) -> Result<Value, Value> {
    let (Some(extra), Some(extra_chars)) = (as_leaf(right), len(right)) else { return Err(left) };
    if let Some(Object::Text(text)) = left.object_mut() {
        let pushed = match &mut text.form {
            Form::Small(small) => small.try_push_str(extra).is_ok(),
            Form::Flat(flat) if extra.len() <= LEAF => {
                flat.push(extra, extra_chars);
                true
            }
            _ => false,
        };
        if pushed {
            (text.chars, text.bytes) = (text.chars + extra_chars, text.bytes + extra.len());
            return Ok(left);
        }
    }
    let Some(start) = as_leaf(&left).filter(|start| start.len() + extra.len() <= LEAF) else {
        return Err(left);
    };
    let (chars, mut small) = (len(&left).unwrap_or(0) + extra_chars, ArrayString::<SMALL>::new());
    if small.try_push_str(start).and_then(|()| small.try_push_str(extra)).is_ok() {
        return Ok(copied(&small, chars));
    }
    Ok(Flat::string(chars, [start, extra].concat()))
}
