//! Characters and slices.

use super::{Form, LEAF, SMALL, Text, as_leaf, copied, len, of_char, rope};
use crate::heap::Object;
use crate::{Value, memory};

/// Character `index`, if `string` is a string that has one.
#[inline(always)]
pub(crate) fn character(string: &Value, index: usize) -> Option<Value> {
    character_at_hand(string, index).or_else(|| other_character(string, index))
}

/// The same, if it takes no call.
#[inline(always)]
pub(crate) fn character_at_hand(string: &Value, index: usize) -> Option<Value> {
    if let Some(flat) = string.as_flat() {
        return flat.ascii_at_hand(index);
    }
    let leaf = match string.as_text() {
        Some(Text { form: Form::Slice { of, first, .. }, chars, .. }) if index < *chars => {
            return of.as_flat()?.ascii_at_hand(first + index);
        }
        Some(Text { form: Form::Small(small), .. }) => small.as_str(),
        _ => string.as_short()?,
    };
    Value::ascii(*leaf.as_bytes().get(index).filter(|_| len(string) == Some(leaf.len()))?)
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
pub(crate) fn slice(mut string: Value, from: usize, before: usize) -> Value {
    // Walking along a long string by `tail` moves one slice.
    if let Some(Object::Text(Text { chars, bytes, form })) = string.object_mut()
        && let Form::Slice { of, first, start } = form
        && let Some(flat) = of.as_flat().filter(|_| before == *chars && before - from > LEAF)
    {
        let skipped = flat.offset(*first + from) - *start;
        (*first, *start) = (*first + from, *start + skipped);
        (*chars, *bytes) = (*chars - from, *bytes - skipped);
        return string;
    }
    rope::note_read(&string);
    part(&string, from, before, string.count() == 1)
}

/// If `is_last`, the string is about to be freed.
pub(super) fn part(string: &Value, from: usize, before: usize, is_last: bool) -> Value {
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
    let saves =
        || memory::is_worth_freeing(text.len(), flat.as_str().len(), len(string) == Some(before));
    let is_worth = || text.len() <= LEAF || (is_last && of.count() == 1) || saves();
    if text.len() <= SMALL || (is_minor && is_worth()) {
        return copied(text, chars);
    }
    Text::boxed(chars, text.len(), Form::Slice { of: of.clone(), first, start })
}
