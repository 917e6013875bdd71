//! Products, which are Landin's lists.
//!
//! One made all at once is a flat tuple. One made by `prefix` is a chain of cells, so that `prefix`,
//! `h` and `t` take constant time. A chain may end in a knot, which is how `Y λL. 1 : L` comes round.

use langx_ae::Constant;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::{Atom, Tag};
use crate::work::about_to_visit;
use crate::{Fault, Kind, Value, memory};

/// The most items in a tuple: `t` copies them.
pub const MAX_TUPLE: usize = 32;

impl Value {
    /// The product of `items`.
    pub fn product(mut items: Vec<Value>) -> Value {
        match items.len() {
            1..=MAX_TUPLE => Value::block(Tag::Tuple, 0, items.len(), |index| items[index].take()),
            _ => chain(items.into_iter()),
        }
    }

    #[inline]
    pub(crate) fn is_product(&self) -> bool {
        self.is(Tag::Tuple) || self.is(Tag::Prefixed) || self.as_atom(Atom::Nullist).is_some()
    }

    /// The length of a product that does not end in a knot.
    #[inline]
    pub(crate) fn known_length(&self) -> Option<usize> {
        match self.fields_of(Tag::Prefixed) {
            Some([length, _, _]) => Some(length.bits() as usize).filter(|&length| length > 0),
            None => self.is_product().then(|| self.fields().len()),
        }
    }

    /// The items of a product up to any knot in its tail, then that knot.
    pub(crate) fn product_parts(&self) -> Parts {
        Parts { rest: self.clone(), index: 0 }
    }

    /// The items of a product, through any knots in its tail.
    pub(crate) fn product_items(&self) -> Result<Vec<Value>, Fault> {
        let mut items: Vec<Value> = self.product_parts().collect();
        let (mut last, mut seen) = (self.clone(), FxHashSet::default());
        while last.known_length().is_none() {
            last = product_operand(Constant::Prefix, items.pop().unwrap_or(Value::NULLIST))?;
            if !seen.insert(last.bits()) {
                return Err(Fault::circular("it has no last item"));
            }
            items.extend(last.product_parts());
        }
        if items.len() > MAX_TUPLE {
            memory::reserve_to_fill(size_of_val(&items[..]))?;
        }
        Ok(items)
    }
}

pub(crate) struct Parts {
    rest: Value,
    index: usize,
}

impl Parts {
    /// The knot that comes next, if the product ends in one.
    pub(crate) fn open_end(&self) -> Option<&Value> {
        self.rest.as_knot().map(|_| &self.rest)
    }

    /// The cell whose head comes next, if the product is a chain.
    pub(crate) fn cell(&self) -> Option<&Value> {
        Some(&self.rest).filter(|rest| rest.is(Tag::Prefixed))
    }
}

impl Iterator for Parts {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        if let Some([_, head, tail]) = self.rest.fields_of(Tag::Prefixed) {
            let head = head.clone();
            self.rest = tail.clone();
            return Some(head);
        }
        if self.open_end().is_some() {
            return Some(std::mem::replace(&mut self.rest, Value::NULLIST));
        }
        self.index += 1;
        self.rest.fields().get(self.index - 1).cloned()
    }
}

/// `prefix head tail`
#[inline]
pub(crate) fn prefix(head: Value, tail: Value) -> Result<Value, Fault> {
    let tail = tail.followed();
    if !tail.is_product() && tail.kind() != Kind::Knot {
        return Err(Fault::wanted(Constant::Prefix, "a product to add to", &tail));
    }
    Ok(cell(head, tail))
}

#[inline(always)]
pub(crate) fn cell(head: Value, tail: Value) -> Value {
    let length = tail.known_length().map_or(0, |length| length + 1);
    Value::block_of(Tag::Prefixed, 0, [Value::word(length as u64), head, tail])
}

fn chain(items: impl DoubleEndedIterator<Item = Value>) -> Value {
    items.rfold(Value::NULLIST, |tail, head| cell(head, tail))
}

/// All but the first item of a product.
pub(crate) fn tail(product: &Value) -> Option<Value> {
    match product.fields_of(Tag::Prefixed) {
        Some([_, _, tail]) => Some(tail.clone()),
        None => product.fields().split_first().map(|(_, rest)| chain(rest.iter().cloned())),
    }
}

/// Item `index` of a product, from 0, going round a circular one if need be.
pub(crate) fn item(product: &Value, mut index: usize) -> Result<Option<Value>, Fault> {
    about_to_visit(index)?;
    let (mut parts, mut passed) = (product.product_parts(), FxHashMap::default());
    loop {
        if let Some(knot) = parts.open_end() {
            // To pass a knot again is to have gone round once, and further rounds are the same.
            if let Some(before) = passed.insert(knot.bits(), index) {
                index %= before - index;
                passed.clear();
            }
            parts = product_operand(Constant::Prefix, knot.clone())?.product_parts();
        }
        if parts.cell().is_none() {
            return Ok(parts.rest.fields().get(index).cloned());
        }
        let head = parts.next();
        if index == 0 {
            return Ok(head);
        }
        index -= 1;
    }
}

/// `value`, out of any knot, if it is a product.
pub(crate) fn product_operand(who: Constant, value: Value) -> Result<Value, Fault> {
    let value = value.resolved()?;
    if value.is_product() {
        return Ok(value);
    }
    Err(Fault::wanted(who, "a product such as `(a, b)`", &value))
}
