//! `value : T`

use super::{Head, Type, deeper, join, type_of};
use crate::{Fault, Kind, Value, list, memory};

/// An ordinary `target` if the contents fit, else the same contents relabelled.
pub(crate) fn cast(value: Value, target: Type) -> Result<Value, Fault> {
    let value = value.resolved()?;
    let contents = value.as_relabelled().map_or(&value, |(contents, _)| contents);
    Ok(fit(contents, target)?.unwrap_or_else(|| Value::relabelled(contents.clone(), target)))
}

fn fit(value: &Value, target: Type) -> Result<Option<Value>, Fault> {
    let value = value.clone().resolved()?;
    // A circular list has no type, and fits none.
    let Ok(own) = type_of(&value) else { return memory::reserve(0).map(|()| None) };
    let joined = join(own, target)?;
    let items = match (value.kind(), joined) {
        (Kind::Product, Some(joined)) if joined == own => return Ok(Some(value)),
        (Kind::Product, _) => value.product_items()?,
        (Kind::List, Some(joined)) => {
            return Ok(Some(list::retyped(value, joined.shape().parts()[0])));
        }
        (Kind::List, None) => list::Items::new(value).collect(),
        _ => return Ok(joined.map(|_| value)),
    };
    memory::reserve(items.len() * list::ITEM_BYTES)?;
    let target = target.shape();
    Ok(match (target.head, target.parts()) {
        (Head::List, &[wanted]) => match fit_all(&items, std::iter::repeat(wanted))? {
            Some(items) => common_type(&items, wanted)?.map(|common| list::of_type(common, items)),
            None => None,
        },
        (Head::Product, parts) if parts.len() == items.len() => {
            fit_all(&items, parts.iter().copied())?.map(Value::product)
        }
        _ => None,
    })
}

fn fit_all(
    items: &[Value],
    targets: impl Iterator<Item = Type>,
) -> Result<Option<Vec<Value>>, Fault> {
    items.iter().zip(targets).map(|(item, target)| deeper(|| fit(item, target))).collect()
}

fn common_type(items: &[Value], mut common: Type) -> Result<Option<Type>, Fault> {
    for item in items {
        match join(common, type_of(item)?)? {
            Some(joined) => common = joined,
            None => return Ok(None),
        }
    }
    Ok(Some(common))
}
