//! Dictionaries, for which finding, adding and removing a key take O(log n), whether or not the old
//! dictionary is still in use.
//!
//! One is a block of three: its number of keys, their type, and the root of a [`tree`]. The keys
//! agree in type, as the items of a list do.

mod node;
mod tree;

pub(crate) use tree::Entries;

use crate::compare::{Code, Purpose, Walk};
use crate::heap::Tag;
use crate::types::{self, Type};
use crate::value::Misc;
use crate::{Fault, Value, fault};

const LEN: u8 = 0;
const KEY_TYPE: u8 = 1;
const ROOT: u8 = 2;

pub(crate) fn empty() -> Value {
    let fields = [Value::word(0), Type::UNKNOWN.into(), node::new(false, 0)];
    Value::block_of(Tag::Misc, Misc::Dictionary as u32, fields)
}

/// The number of keys, if `value` is a dictionary.
#[inline(always)]
pub(crate) fn len(value: &Value) -> Option<usize> {
    value.misc(Misc::Dictionary).map(|[len, _, _]| len.bits() as usize)
}

#[inline(always)]
fn root(dictionary: &Value) -> &Value {
    &dictionary.fields()[usize::from(ROOT)]
}

pub(crate) fn key_type(dictionary: &Value) -> Type {
    dictionary.fields()[usize::from(KEY_TYPE)].as_type().unwrap_or(Type::UNKNOWN)
}

pub(crate) fn entries(dictionary: &Value) -> Entries {
    Entries::new(root(dictionary).clone())
}

/// The smallest key, and its value.
pub(crate) fn least(dictionary: &Value) -> Option<[&Value; 2]> {
    tree::first(root(dictionary))
}

/// Fails unless all of `key` has an order.
fn check(key: &Value) -> Result<(), Fault> {
    Walk::new(1).order(Purpose::Key, key, key).map(drop)
}

#[inline(always)]
fn code(key: &Value) -> Result<Code, Fault> {
    Code::of(key).ok_or_else(|| check(key).err().unwrap_or_else(|| Fault::circular("it is no key")))
}

/// The value of `key`, if it is there.
#[inline]
pub(crate) fn find<'a>(dictionary: &'a Value, key: &Value) -> Result<Option<&'a Value>, Fault> {
    Ok(tree::locate(root(dictionary), code(key)?, key)?.1)
}

/// The value of `key`, if `value` is a dictionary that has it and nothing goes wrong.
#[inline]
pub(crate) fn get<'a>(value: &'a Value, key: &Value) -> Option<&'a Value> {
    len(value).and_then(|_| find(value, key).ok()?)
}

/// Takes the value of `key` out, to be [`put`] back changed. Nothing else then holds it by way of
/// this dictionary.
pub(crate) fn borrow(dictionary: &mut Value, key: &Value) -> Result<Value, Fault> {
    let code = code(key)?;
    if let Some(slot) = tree::recent_slot(dictionary.own_field(Tag::Misc, ROOT), code) {
        return Ok(slot.take());
    }
    let (path, Some(_)) = tree::locate(root(dictionary), code, key)? else {
        return Err(missing(dictionary, key));
    };
    Ok(tree::slot(dictionary.own_field(Tag::Misc, ROOT), path).take())
}

#[inline]
pub(crate) fn put(dictionary: &mut Value, key: Value, value: Value) -> Result<(), Fault> {
    let code = code(&key)?;
    match tree::recent_slot(dictionary.own_field(Tag::Misc, ROOT), code) {
        Some(slot) => *slot = value,
        None => put_anew(dictionary, code, key, value)?,
    }
    Ok(())
}

#[inline(never)]
fn put_anew(dictionary: &mut Value, code: Code, key: Value, value: Value) -> Result<(), Fault> {
    let (path, found) = tree::locate(root(dictionary), code, &key)?;
    if found.is_some() {
        *tree::slot(dictionary.own_field(Tag::Misc, ROOT), path) = value;
        return Ok(());
    }
    if !code.is_whole() {
        check(&key)?;
    }
    let (others, own) = (key_type(dictionary), types::type_of(&key)?);
    let keys =
        types::common(others, own).map_err(|fault| fault.reword(|| disagree(others, &key)))?;
    resize(dictionary, 1, keys);
    tree::insert(dictionary.own_field(Tag::Misc, ROOT), path, (node::Bound(code, key), value));
    Ok(())
}

pub(crate) fn remove(dictionary: &mut Value, key: &Value) -> Result<(), Fault> {
    let (path, Some(_)) = tree::locate(root(dictionary), code(key)?, key)? else { return Ok(()) };
    let keys = if len(dictionary) == Some(1) { Type::UNKNOWN } else { key_type(dictionary) };
    resize(dictionary, -1, keys);
    tree::remove(dictionary.own_field(Tag::Misc, ROOT), path);
    Ok(())
}

fn resize(dictionary: &mut Value, change: i64, keys: Type) {
    let len = dictionary.own_field(Tag::Misc, LEN);
    *len = Value::word(len.bits().wrapping_add_signed(change));
    *dictionary.own_field(Tag::Misc, KEY_TYPE) = keys.into();
}

#[cold]
pub(crate) fn missing(dictionary: &Value, key: &Value) -> Fault {
    Fault::new(format!("the dictionary has no key {}", fault::quoted(key)))
        .label(format!("the dictionary is {}", fault::quoted(dictionary)))
        .hint("`has (d, k)` tests for a key, and `get (d, k, otherwise)` allows for a missing one")
}

#[cold]
fn disagree(others: Type, key: &Value) -> Fault {
    let (others, key) = (others.excerpt(), fault::described(key));
    Fault::new(format!("the keys of a dictionary must agree in type, but got {others} and {key}"))
        .hint("`show k` turns any key into a string")
}
