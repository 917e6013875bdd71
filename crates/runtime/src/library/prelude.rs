//! What the functions written in Lang-X need to know about their lists.

use super::Given;
use crate::types::{self, Type};
use crate::{Fault, Value, dictionary, fault, list, text};

pub(super) fn kind_of(whole: Value) -> Given {
    let whole = whole.resolved()?;
    if dictionary::len(&whole).is_some() {
        return Err(Fault::new(format!("this needs a list, but got {}", fault::described(&whole)))
            .hint("`keys d`, `values d` and `items d` are lists"));
    }
    Ok(types::type_of(&whole)?.into())
}

fn item_type(whole: &Value) -> Type {
    let whole = whole.clone().followed();
    match (list::len(&whole), text::len(&whole)) {
        (Some(_), _) => list::item_type(&whole),
        (_, Some(_)) => Type::STRING,
        _ => Type::UNKNOWN,
    }
}

pub(super) fn none_of(whole: Value) -> Given {
    Ok(list::empty(item_type(&whole)))
}

/// The empty list to gather what is made from the items of `sources`.
pub(super) fn start(sources: &[Value]) -> Value {
    let is_mixed = sources.iter().any(|source| item_type(source) == Type::ANY);
    list::empty(if is_mixed { Type::ANY } else { Type::UNKNOWN })
}
