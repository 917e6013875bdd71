//! Characters, case, white space and padding.

use langx_ae::Library as L;

use super::Given;
use crate::primitives::numbers::natural;
use crate::primitives::sequences::count;
use crate::primitives::strings::{listed, not_a_string, operand};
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

pub(super) fn recased(who: L, string: Value, recase: fn(&str) -> String) -> Given {
    let string = string.resolved()?;
    let old = operand(who, &string)?;
    memory::reserve(old.len())?;
    Ok(Value::from_string(recase(old)))
}

pub(super) fn trim(string: Value) -> Given {
    let string = string.resolved()?;
    let len = text::len(&string).ok_or_else(|| not_a_string(L::Trim.into(), &string))?;
    let is_space = |&index: &usize| {
        text::character(&string, index)
            .and_then(|c| text::as_char(&c))
            .is_some_and(char::is_whitespace)
    };
    let from = (0..len).take_while(is_space).count();
    let before = len - (from..len).rev().take_while(is_space).count();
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
    let growth = match new.len().saturating_sub(old.len()) {
        0 => 0,
        each => each.saturating_mul(whole.matches(old).count()),
    };
    memory::reserve(growth.saturating_add(whole.len()))?;
    Ok(Value::from_string(whole.replace(old, new)))
}

pub(super) fn pad(who: L, width: Value, string: Value) -> Given {
    let (width, string) = (count(who, &width.resolved()?)?, string.resolved()?);
    let len = text::len(&string).ok_or_else(|| not_a_string(who.into(), &string))?;
    let missing = width.saturating_sub(len);
    memory::reserve(missing)?;
    let spaces = Value::from_string(" ".repeat(missing));
    Ok(if who == L::PadLeft { text::append(spaces, string) } else { text::append(string, spaces) })
}
