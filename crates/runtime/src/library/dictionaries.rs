//! Making, reading and changing dictionaries.

use langx_ae::Library as L;

use super::Given;
use crate::heap::Tag;
use crate::primitives::operands;
use crate::types::{self, Type};
use crate::work::{Meter, heedfully};
use crate::{Cause, Fault, Kind, Value, dictionary, list, memory};

/// What a key and its value can cost in a tree whose nodes are half full.
const ENTRY_BYTES: usize = 56;

#[inline(always)]
fn operand(who: L, value: Value) -> Given {
    if dictionary::len(&value).is_some() { Ok(value) } else { knotted_operand(who, value) }
}

#[cold]
fn knotted_operand(who: L, value: Value) -> Given {
    let value = value.resolved()?;
    let wanted = if who.arity() > 1 { "a Dict first" } else { "a Dict" };
    match value.kind() {
        Kind::Dictionary => Ok(value),
        Kind::List if who == L::Has => Err(Fault::wanted(who, wanted, &value)
            .hint("to test for an item of a list, write `find (x, l) >= 0`")),
        Kind::List if list::len(&value) == Some(0) => {
            Err(Fault::wanted(who, wanted, &value).hint("the empty dictionary is `dict []`"))
        }
        _ => Err(Fault::wanted(who, wanted, &value).usage(who)),
    }
}

pub(super) fn dict(pairs: Value) -> Given {
    let pairs = pairs.resolved()?;
    let wanted = || {
        Fault::wanted(L::Dict, "a list of pairs", &pairs)
            .hint("write `dict [(\"a\", 1); (\"b\", 2)]`")
    };
    let items = match pairs.kind() {
        Kind::List => pairs.parts(),
        Kind::Product => Box::new(pairs.product_items()?.into_iter()),
        _ => return Err(wanted()),
    };
    let (mut made, mut meter) = (dictionary::empty(), Meter::with_passes(usize::BITS));
    for pair in items {
        let [key, value] = operands(L::Dict, pair).map_err(|fault| fault.reword(wanted))?;
        meter.including(|| dictionary::put(&mut made, key, value))?;
        memory::reserve(ENTRY_BYTES)?;
    }
    Ok(made)
}

pub(super) fn get(whole: Value, key: Value, otherwise: Value) -> Given {
    Ok(dictionary::find(&operand(L::Get, whole)?, &key)?.cloned().unwrap_or(otherwise))
}

pub(super) fn has(whole: Value, key: Value) -> Given {
    Ok(Value::truth(dictionary::find(&operand(L::Has, whole)?, &key)?.is_some()))
}

pub(super) fn put(whole: Value, key: Value, value: Value) -> Given {
    let mut whole = operand(L::Put, whole)?;
    dictionary::put(&mut whole, key, value).map(|()| whole)
}

pub(super) fn remove(whole: Value, key: Value) -> Given {
    let mut whole = operand(L::Remove, whole)?;
    dictionary::remove(&mut whole, &key).map(|()| whole)
}

pub(super) fn least(whole: Value) -> Given {
    match dictionary::least(&operand(L::Least, whole)?) {
        Some(entry) => Ok(pair(entry.map(Value::clone))),
        None => Err(Fault::new("`least` needs at least 1 key, but the dictionary is empty")
            .hint("test `len d > 0` first")),
    }
}

pub(crate) fn pair(entry: [Value; 2]) -> Value {
    Value::block_of(Tag::Tuple, 0, entry)
}

/// The list of what `pick` makes of each entry: a `List Any`, if those do not agree.
pub(super) fn listed(who: L, whole: Value, pick: impl Fn([Value; 2]) -> Value) -> Given {
    let whole = operand(who, whole)?;
    let each = if who == L::Items { ENTRY_BYTES } else { 2 * size_of::<Value>() };
    memory::reserve_to_fill(dictionary::len(&whole).unwrap_or(0) * each)?;
    let items: Vec<Value> =
        heedfully(dictionary::entries(&whole).map(pick), |items| items.collect())?;
    let common = match heedfully(items.iter(), |items| items.try_fold(Type::UNKNOWN, types::admit))?
    {
        Err(fault) if matches!(fault.cause(), Cause::Program) => Type::ANY,
        common => common?,
    };
    Ok(list::of_type(common, items))
}
