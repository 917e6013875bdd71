//! Characters, case, white space and padding.

use langx_ae::Library as L;

use super::Given;
use crate::primitives::numbers::natural;
use crate::primitives::sequences::count;
use crate::primitives::strings::{listed, not_a_string, operand};
use crate::work::heedfully;
use crate::{Fault, Value, memory, text};

pub(super) fn ord(character: Value) -> Given {
    let character = character.resolved()?;
    match text::as_char(&character) {
        Some(c) => Ok(Value::number(u32::from(c).into())),
        None => Err(Fault::wanted(L::Ord, "a String of one character", &character)),
    }
}

pub(super) fn chr(code: Value) -> Given {
    let code = code.resolved()?;
    match natural(code.float()).and_then(|code| char::from_u32(code.try_into().ok()?)) {
        Some(c) => Ok(text::of_char(c)),
        None => Err(Fault::wanted(L::Chr, "a code point", &code)
            .hint("that is a whole number from 0 to 1114111, but not from 55296 to 57343")),
    }
}

/// `lower` or `upper`. Either can lengthen a string, so a long one is done a piece at a time.
pub(super) fn recased(who: L, string: Value) -> Given {
    const PIECE: usize = 4096;
    let recase = if who == L::Lower { str::to_lowercase } else { str::to_uppercase };
    let string = string.resolved()?;
    let mut rest = operand(who, &string)?;
    if rest.len() <= PIECE {
        return Ok(Value::from_string(recase(rest)));
    }
    // A sigma has a form for the end of a word, so it needs its whole word around it.
    let needs_words = who == L::Lower && rest.contains('Σ');
    let mut made = text::Builder::with_room(rest.len())?;
    while !rest.is_empty() {
        let mut end = rest.floor_char_boundary(PIECE);
        if needs_words {
            end = rest[end..].find([' ', '\n']).map_or(rest.len(), |space| end + space);
            memory::reserve_to_fill(made.len() + end * 2)?;
        }
        made.push(&recase(&rest[..end]))?;
        rest = &rest[end..];
    }
    Ok(made.finish())
}

pub(super) fn trim(string: Value) -> Given {
    let string = string.resolved()?;
    let len = text::len(&string).ok_or_else(|| not_a_string(L::Trim.into(), &string))?;
    let is_space = |&index: &usize| {
        text::character(&string, index)
            .and_then(|c| text::as_char(&c))
            .is_some_and(char::is_whitespace)
    };
    let from = heedfully(0..len, |indices| indices.take_while(is_space).count())?;
    let before =
        len - heedfully((from..len).rev(), |indices| indices.take_while(is_space).count())?;
    Ok(text::slice(string, from, before))
}

pub(super) fn words(string: Value) -> Given {
    let string = string.resolved()?;
    let whole = operand(L::Words, &string)?;
    listed(whole, whole.split_whitespace())
}

/// An empty `old` is found between all characters, and at both ends.
pub(super) fn replace(old: Value, new: Value, string: Value) -> Given {
    let (old, new, string) = (old.resolved()?, new.resolved()?, string.resolved()?);
    let [old, new, whole] = [&old, &new, &string].map(|it| operand(L::Replace, it));
    let (old, new, whole) = (old?, new?, whole?);
    let (mut made, mut done) = (text::Builder::with_room(whole.len())?, 0);
    for (at, _) in whole.match_indices(old) {
        made.push(&whole[done..at])?;
        made.push(new)?;
        done = at + old.len();
    }
    made.push(&whole[done..])?;
    Ok(made.finish())
}

pub(super) fn pad(who: L, width: Value, string: Value) -> Given {
    let (width, string) = (count(who, &width.resolved()?)?, string.resolved()?);
    let len = text::len(&string).ok_or_else(|| not_a_string(who.into(), &string))?;
    let missing = width.saturating_sub(len);
    memory::reserve_to_fill(missing)?;
    let spaces = Value::from_string(" ".repeat(missing));
    Ok(if who == L::PadLeft { text::append(spaces, string) } else { text::append(string, spaces) })
}
