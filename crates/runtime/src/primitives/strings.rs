//! Taking strings apart and putting them together.

use langx_ae::{Builtin, Constant as C};

use crate::text::{self, STRING_BYTES};
use crate::work::{BRIEF, ITEM_TEXT, about_to_visit, heedfully};
use crate::{Fault, Kind, Value, fault, list, memory};

#[inline]
pub(crate) fn operand(who: impl Into<Builtin>, value: &Value) -> Result<&str, Fault> {
    text::whole(value)?.ok_or_else(|| not_a_string(who.into(), value))
}

#[cold]
pub(crate) fn not_a_string(who: Builtin, value: &Value) -> Fault {
    let fault = Fault::wanted(who, "a String", value);
    match value.kind() {
        _ if value.is_nullist() => fault.hint("`read_line ()` gives `()` once the input has ended"),
        Kind::Number => fault.hint("`show x` turns any value into a string"),
        _ => fault.usage(who),
    }
}

/// The list of the `parts` of `whole`.
pub(crate) fn listed<'a>(
    whole: &str,
    parts: impl Iterator<Item = &'a str> + Clone,
) -> Result<Value, Fault> {
    about_to_visit(whole.len() / ITEM_TEXT)?;
    // Counting them first is worth it only if they might not fit.
    if whole.len().saturating_mul(STRING_BYTES) > memory::room() {
        memory::reserve(heedfully(parts.clone(), |parts| parts.map(text::cost).sum())?)?;
    }
    if whole.len() < BRIEF {
        return Ok(list::of_texts(parts));
    }
    heedfully(parts, |parts| list::of_texts(parts))
}

/// An empty separator splits into characters.
pub(super) fn split(separator: &Value, string: &Value) -> Result<Value, Fault> {
    let (Some(between), Some(whole)) = (text::whole(separator)?, text::whole(string)?) else {
        return Err(Fault::operands(C::Split, "two Strings", separator, string));
    };
    match text::as_char(separator) {
        Some(between) => listed(whole, whole.split(between)),
        None if between.is_empty() => listed(whole, whole.split_inclusive(|_| true)),
        None => listed(whole, whole.split(between)),
    }
}

pub(super) fn join(separator: &Value, strings: Value) -> Result<Value, Fault> {
    let (Some(between), Kind::List) = (text::whole(separator)?, strings.kind()) else {
        return Err(
            Fault::operands(C::Join, "a String and a list", separator, &strings).usage(C::Join)
        );
    };
    let count = list::len(&strings).unwrap_or(0);
    let mut joined = text::Builder::with_room(count.saturating_mul(between.len() + 1))?;
    for (index, item) in list::Items::new(strings.clone()).enumerate() {
        let item = item.resolved()?;
        if index > 0 && !between.is_empty() {
            joined.push(between)?;
        }
        if let Some(leaf) = text::as_leaf(&item) {
            joined.push(leaf)?;
        } else if item.kind() == Kind::Text {
            text::Pieces::new(&item).try_for_each(|piece| joined.push(piece))?;
        } else {
            return Err(Fault::wanted(C::Join, "a list of Strings", &strings)
                .about(&item)
                .hint("`map (show, l)` turns each item into a string"));
        }
    }
    Ok(joined.finish())
}

pub(super) fn number(string: &Value) -> Result<Value, Fault> {
    let text = operand(C::Number, string)?;
    memory::reserve_to_fill(if text::is_long(string) { text.len() } else { 0 })?;
    let parsed = text.parse().or_else(|_| text.trim().replace('−', "-").parse());
    parsed
        .map(Value::number)
        .map_err(|_| Fault::new(format!("{} is not a number", fault::quoted(string))))
}
