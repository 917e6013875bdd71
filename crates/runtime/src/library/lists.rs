//! Searching, cutting and making lists.

use langx_ae::Library as L;

use super::Given;
use crate::primitives::sequences::{self, LIST_OR_STRING, count};
use crate::types::{self, Type};
use crate::{Fault, Kind, Value, compare, list, memory, text};

pub(super) fn find(part: Value, whole: Value) -> Given {
    let (part, whole) = (part.resolved()?, whole.resolved()?);
    let found = match (part.kind(), whole.kind()) {
        (Kind::Text, Kind::Text) => text::find(&part, &whole)?,
        (_, Kind::List) => compare::position(&part, list::Items::new(whole))?,
        (_, Kind::Product) => compare::position(&part, whole.product_items()?)?,
        (_, Kind::Text) => {
            let wanted = "a String to look for in a String";
            return Err(Fault::wanted(L::Find, wanted, &part).usage(L::Find));
        }
        _ => return Err(Fault::wanted(L::Find, LIST_OR_STRING, &whole).usage(L::Find)),
    };
    Ok(Value::number(found.map_or(-1.0, |index| index as f64)))
}

pub(super) fn slice(from: Value, before: Value, whole: Value) -> Given {
    let (from, before) =
        (count(L::Slice, &from.resolved()?)?, count(L::Slice, &before.resolved()?)?);
    sequences::slice(L::Slice, whole.resolved()?, from, before)
}

pub(super) fn repeat(times: Value, item: Value) -> Given {
    let times = count(L::Repeat, &times.resolved()?)?;
    memory::reserve_to_fill(times.saturating_mul(size_of::<Value>() + 1))?;
    list::collect(types::admit(Type::UNKNOWN, &item)?, std::iter::repeat_n(item, times))
}
