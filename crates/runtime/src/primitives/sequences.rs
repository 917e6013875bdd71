//! What lists, products and strings have in common: a length, and items to get and replace.

use std::num::NonZeroU32;

use langx_ae::{Builtin, Constant as C, Numeral, Slip, counted};

use super::numbers;
use crate::fault::{self, subject};
use crate::heap::Tag;
use crate::types::{self, Type};
use crate::work::heedfully;
use crate::{Fault, Kind, Value, compare, dictionary, list, memory, product, text};

pub(crate) const LIST_OR_STRING: &str = "a list or a string";

/// What `who` takes.
fn collection(who: C) -> &'static str {
    match who {
        C::Len | C::PrimLen | C::Index => "a list, a product, a string or a dictionary",
        _ => "a list, a product or a string",
    }
}

pub(super) fn len(who: C, sequence: &Value) -> Result<usize, Fault> {
    let known = list::len(sequence).or_else(|| sequence.known_length());
    match known.or_else(|| text::len(sequence)).or_else(|| dictionary::len(sequence)) {
        Some(len) => Ok(len),
        None if sequence.is_product() => Ok(sequence.product_items()?.len()),
        None => Err(Fault::wanted(who, collection(who), sequence)),
    }
}

pub(super) fn is_empty(sequence: &Value) -> Result<bool, Fault> {
    Ok(!sequence.is(Tag::Prefixed) && len(C::Null, sequence)? == 0)
}

fn get(who: C, sequence: &Value, index: usize) -> Result<Option<Value>, Fault> {
    match sequence.kind() {
        Kind::Text => Ok(text::character(sequence, index)),
        Kind::List => Ok(list::get(sequence, index)),
        Kind::Product => product::item(sequence, index),
        _ => Err(Fault::wanted(who, collection(who), sequence)),
    }
}

fn too_short(who: C, wanted: usize, sequence: &Value) -> Fault {
    let has = match len(who, sequence) {
        Ok(0) => "is empty".into(),
        Ok(len) => format!("has {len}"),
        Err(fault) => return fault,
    };
    let (who, wanted) = (subject(who), counted(wanted, "item"));
    Fault::new(format!("{who} needs at least {wanted}, but {} {has}", fault::quoted(sequence)))
}

pub(super) fn nth(who: C, sequence: &Value, n: NonZeroU32) -> Result<Value, Fault> {
    let n = n.get() as usize;
    get(who, sequence, n - 1)?.ok_or_else(|| too_short(who, n, sequence))
}

pub(super) fn tail(who: C, sequence: Value) -> Result<Value, Fault> {
    if sequence.is_product() {
        return product::tail(&sequence).ok_or_else(|| too_short(who, 1, &sequence));
    }
    match len(who, &sequence)? {
        0 => Err(too_short(who, 1, &sequence)),
        _ => slice(who, sequence, 1, usize::MAX),
    }
}

/// `index` as a position in `sequence`.
fn position(who: C, sequence: &Value, index: &Value) -> Result<usize, Fault> {
    let len = len(who, sequence).map_err(|fault| match sequence.kind() {
        Kind::Number if who == C::Index => fault
            .hint("a dot takes an item, as in `l.0`; for the numbers 1 to 5, write `range (1, 6)`"),
        _ => fault,
    })?;
    let Some(number) = index.as_number() else {
        let fault = Fault::wanted(who, "a Num as the index", index);
        return Err(if sequence.is_nullist() {
            fault.slip(Slip::Operand, sequence)
        } else {
            fault
        });
    };
    if let Some(whole) = numbers::natural(number).filter(|&whole| whole < len as u64) {
        return Ok(whole as usize);
    }
    let index = Numeral(number);
    if number.fract() != 0.0 && !number.is_infinite() {
        return Err(Fault::new(format!("index {index} is not a whole number"))
            .hint("`floor x` rounds a number down"));
    }
    let (noun, unit) = match sequence.kind() {
        Kind::Text => ("string", "character"),
        Kind::List => ("list", "item"),
        _ => ("product", "item"),
    };
    let fault = match len {
        0 => Fault::new(format!("index {index} is out of range: the {noun} is empty")),
        _ => Fault::new(format!(
            "index {index} is out of range for a {noun} of {}",
            counted(len, unit)
        ))
        .hint(format!("its indices run from 0 to {}", len - 1)),
    };
    Err(fault
        .label(format!("the {noun} is {}", fault::quoted(sequence)))
        .slip(Slip::Operand, sequence))
}

pub(super) fn index(sequence: &Value, index: &Value) -> Result<Value, Fault> {
    if dictionary::len(sequence).is_some() {
        let value = dictionary::find(sequence, index)?.cloned();
        return value
            .ok_or_else(|| dictionary::missing(sequence, index).slip(Slip::Operand, sequence));
    }
    let at = position(C::Index, sequence, index)?;
    get(C::Index, sequence, at)?.ok_or_else(|| too_short(C::Index, at + 1, sequence))
}

/// `[a; b; …]`
pub fn list(items: Vec<Value>) -> Result<Value, Fault> {
    let admit = |common, (at, item)| {
        types::admit(common, item)
            .map_err(|fault| fault.at_item(at).slip(langx_ae::Slip::Operand, item))
    };
    Ok(list::of_type(items.iter().enumerate().try_fold(Type::UNKNOWN, admit)?, items))
}

pub(super) fn append(left: Value, right: Value) -> Result<Value, Fault> {
    let kinds = (left.kind(), right.kind());
    if kinds == (Kind::List, Kind::List) {
        return list::append(left, right);
    }
    if let (Some(start), Some(end)) = (text::bytes(&left), text::bytes(&right)) {
        memory::reserve_to_fill(start.saturating_add(end))?;
        return Ok(text::append(left, right));
    }
    let fault = Fault::operands(C::Append, "two lists or two strings", &left, &right);
    Err(match kinds {
        (Kind::Relabelled, _) | (_, Kind::Relabelled) => fault,
        (Kind::Dictionary, Kind::Dictionary) => {
            fault.hint("to merge two dictionaries, write `dict (items d @ items e)`")
        }
        (Kind::List, _) => fault.hint("to add one item, put it in brackets: `l @ [x]`"),
        (_, Kind::List) => fault.hint("to add one item, put it in brackets: `[x] @ l`"),
        (Kind::Text, _) | (_, Kind::Text) => fault.hint("`show x` turns any value into a string"),
        _ => fault,
    })
}

pub(super) fn range(from: &Value, before: &Value) -> Result<Value, Fault> {
    let (Some(from), Some(before)) = (from.as_number(), before.as_number()) else {
        return Err(Fault::operands(C::Range, "two Nums", from, before));
    };
    // Rounding may have made the span a little too long or too short, so the items themselves decide.
    let mut count = (before - from).ceil() as usize;
    memory::reserve_to_fill(count.saturating_mul(size_of::<Value>() + 1))?;
    let item = |step: usize| from + step as f64;
    // 0.14 + 1 is above 1.14 and 0.36 + 1 below 1.36, yet neither is meant to be short of it.
    let noise = if from.fract() == 0.0 { 0.0 } else { from.abs().max(before.abs()) * f64::EPSILON };
    while count > 1 && before - item(count - 1) <= noise.min(0.25) {
        count -= 1;
    }
    list::collect(Type::NUM, (0..count).map(|step| Value::number(item(step))))
}

/// A count rounds down, and is never below 0.
#[inline]
pub(crate) fn count(who: impl Into<Builtin> + Copy, count: &Value) -> Result<usize, Fault> {
    let number =
        count.as_number().ok_or_else(|| Fault::wanted(who, "a Num first", count).usage(who))?;
    Ok(number as usize)
}

/// Those items of a list or a string that lie from index `from` to just before `before`.
pub(crate) fn slice(
    who: impl Into<Builtin> + Copy,
    sequence: Value,
    from: usize,
    before: usize,
) -> Result<Value, Fault> {
    if let Some(len) = text::len(&sequence) {
        let before = before.min(len);
        return Ok(text::slice(sequence, from.min(before), before));
    }
    let Some(len) = list::len(&sequence) else {
        return Err(Fault::wanted(who, LIST_OR_STRING, &sequence));
    };
    Ok(list::slice(sequence, from, before.min(len)))
}

pub(super) fn reverse(sequence: Value) -> Result<Value, Fault> {
    if let Some(text) = text::whole(&sequence)? {
        memory::reserve_to_fill(text.len())?;
        let mut reversed = String::with_capacity(text.len());
        heedfully(text.chars().rev(), |characters| reversed.extend(characters))?;
        return Ok(Value::from_string(reversed));
    }
    let Some(len) = list::len(&sequence) else {
        return Err(Fault::wanted(C::Reverse, LIST_OR_STRING, &sequence));
    };
    // Into cells, since a reversed list is most often walked from the front.
    memory::reserve_to_fill(len.saturating_mul(list::ITEM_BYTES))?;
    let common = list::item_type(&sequence);
    let items = list::Items::new(sequence).enumerate();
    let prefix = |tail, (len, head)| list::cell(head, tail, len, common);
    heedfully(items, |items| items.fold(list::empty(common), prefix))
}

pub(super) fn sort(sequence: Value) -> Result<Value, Fault> {
    let len = list::len(&sequence).ok_or_else(|| {
        let fault = Fault::wanted(C::Sort, "a list", &sequence);
        match sequence.kind() {
            Kind::Product => fault.hint("to sort by a function's results, write `sort_by (f, l)`"),
            Kind::Text => fault.hint("`split (\"\", s)` is the list of a string's characters"),
            _ => fault,
        }
    })?;
    memory::reserve_to_fill(len.saturating_mul(2 * size_of::<Value>()))?;
    let common = list::item_type(&sequence);
    let mut items: Vec<Value> = list::Items::new(sequence).collect();
    compare::sort(&mut items, common == Type::ANY)?;
    Ok(list::of_type(common, items))
}

/// Where an item goes.
enum Place {
    Index(usize),
    Key(Value),
}

/// `update (whole, i, j, …, item)`, which is `let whole.i.j = item`.
pub fn update(mut operands: Vec<Value>) -> Result<Value, Fault> {
    let [whole, outer @ .., last, item] = &mut operands[..] else {
        let operands = Value::product(operands);
        return Err(Fault::wanted(C::Update, "a list, an index and an item", &operands));
    };
    // Each level is taken out of the one above, so that it has one owner and changes in place.
    let (mut level, mut above) = (whole.take().resolved()?, Vec::with_capacity(outer.len()));
    for index in outer {
        let place = place(&level, index.take())?;
        let inner = match &place {
            Place::Index(at) => swap(&mut level, *at, Value::NULLIST)?,
            Place::Key(key) => dictionary::borrow(&mut level, key)?,
        };
        above.push((std::mem::replace(&mut level, inner.resolved()?), place));
    }
    let place = place(&level, last.take())?;
    let innermost = put(level, place, item.take())?;
    above.into_iter().try_rfold(innermost, |item, (level, place)| put(level, place, item))
}

fn place(level: &Value, index: Value) -> Result<Place, Fault> {
    match level.kind() {
        Kind::Dictionary => Ok(Place::Key(index.resolved()?)),
        Kind::List | Kind::Product => {
            position(C::Update, level, &index.resolved()?).map(Place::Index)
        }
        Kind::Text => Err(Fault::wanted(C::Update, WHOLE, level)
            .hint("to change a character, write `take (i, s) @ c @ drop (i + 1, s)`")),
        _ => Err(Fault::wanted(C::Update, WHOLE, level)),
    }
}

const WHOLE: &str = "a list, a product or a dictionary";

fn put(mut level: Value, place: Place, item: Value) -> Result<Value, Fault> {
    match place {
        Place::Key(key) => dictionary::put(&mut level, key, item)?,
        Place::Index(at) => {
            if !level.is_product() {
                let common = types::admit(list::item_type(&level), &item)?;
                level = list::retyped(level, common);
            }
            swap(&mut level, at, item)?;
        }
    }
    Ok(level)
}

/// Puts `item` at `at` in a product or a list, and returns what was there.
fn swap(level: &mut Value, at: usize, mut item: Value) -> Result<Value, Fault> {
    if let Some(slot) = list::slot(level, at) {
        std::mem::swap(slot, &mut item);
    } else if level.is(Tag::Tuple) {
        std::mem::swap(level.own_field(Tag::Tuple, at as u8), &mut item);
        level.set_note(Type::UNKNOWN.id());
    } else {
        let mut items = level.product_items()?;
        std::mem::swap(&mut items[at], &mut item);
        *level = Value::product(items);
    }
    Ok(item)
}
