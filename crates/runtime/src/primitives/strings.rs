//! Taking strings apart and putting them together.

use langx_ae::{Builtin, Constant as C};

use crate::{Fault, Kind, Value, fault, list, memory};

/// What a string costs besides its bytes.
pub(crate) const STRING_BYTES: usize = 112;

pub(crate) fn operand(who: impl Into<Builtin>, value: &Value) -> Result<&str, Fault> {
    value.as_str().ok_or_else(|| Fault::wanted(who, "a String", value))
}

/// An empty separator splits into characters.
pub(super) fn split(separator: &Value, string: &Value) -> Result<Value, Fault> {
    let (Some(separator), Some(text)) = (separator.as_str(), string.as_str()) else {
        return Err(Fault::operands(C::Split, "two Strings", separator, string));
    };
    if separator.is_empty() {
        let wide = text.chars().filter(|c| !c.is_ascii()).count();
        memory::reserve(text.len() * size_of::<Value>() + wide * STRING_BYTES)?;
        return Ok(list::of_texts(text.split_inclusive(|_| true)));
    }
    memory::reserve(text.len() + text.matches(separator).count() * STRING_BYTES)?;
    Ok(list::of_texts(text.split(separator)))
}

pub(super) fn join(separator: &Value, strings: Value) -> Result<Value, Fault> {
    let (Some(between), Kind::List) = (separator.as_str(), strings.kind()) else {
        return Err(Fault::operands(C::Join, "a String and a list", separator, &strings));
    };
    let mut joined = String::new();
    for (index, item) in list::Items::new(strings.clone()).enumerate() {
        let item = item.resolved()?;
        let Some(text) = item.as_str() else {
            return Err(Fault::wanted(C::Join, "a list of Strings", &strings)
                .hint("`map (show, l)` turns each item into a string"));
        };
        memory::reserve(joined.len() + between.len() + text.len())?;
        joined.extend([if index > 0 { between } else { "" }, text]);
    }
    joined.shrink_to_fit();
    Ok(Value::from_string(joined))
}

pub(super) fn number(string: &Value) -> Result<Value, Fault> {
    let text = string.as_str().ok_or_else(|| Fault::wanted(C::Number, "a String", string))?;
    match text.trim().replace('−', "-").parse() {
        Ok(number) => Ok(Value::number(number)),
        Err(_) => Err(Fault::new(format!("{} is not a number", fault::quoted(string)))),
    }
}
