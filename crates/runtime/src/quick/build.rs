//! Building lists, products and strings. Checking is apart from building, so that a machine can
//! still decline before it has given up its operands.

use super::word;
use crate::heap::Tag;
use crate::list::flat;
use crate::types::{self, Head, Type};
use crate::{Value, list, memory, product, text};

/// Proof that an item can join a list without changing the type of those already in it.
pub struct Admitted {
    items: Type,
    len: usize,
}

/// Checks `item` for [`try_cons`] or [`snoc`].
#[inline(always)]
pub fn admit(list: &Value, item: &Value) -> Option<Admitted> {
    list::len(list)?;
    admit_type(list, likely_type(item, list::item_type(list)))
}

/// The same where the type of `item` takes no call to find.
#[inline(always)]
pub fn admit_at_hand(list: &Value, item: &Value) -> Option<Admitted> {
    admit_type(list, type_at_hand(item))
}

/// The same for a list that has items, which is less to check.
#[inline(always)]
pub fn suits(list: &Value, item: &Value) -> Option<()> {
    list.is(Tag::List).then_some(())?;
    let items = Type::from_id(list.note());
    if items == Type::NUM {
        return item.as_number().map(drop);
    }
    let own = type_at_hand(item);
    (own != Type::UNKNOWN && (own == items || items == Type::ANY)).then_some(())
}

#[inline(always)]
fn admit_type(list: &Value, own: Type) -> Option<Admitted> {
    let (len, items) = (list::len(list)?, list::item_type(list));
    if own == Type::UNKNOWN {
        return None;
    }
    if items == own || items == Type::ANY {
        return Some(Admitted { items, len });
    }
    (items == Type::UNKNOWN && len == 0).then_some(Admitted { items: own, len })
}

/// The type of `item`, or `UNKNOWN`.
#[inline(always)]
fn type_at_hand(item: &Value) -> Type {
    if item.as_number().is_some() {
        Type::NUM
    } else if text::is_short(item) {
        Type::STRING
    } else if item.is(Tag::Tuple) {
        Type::from_id(item.note())
    } else {
        Type::UNKNOWN
    }
}

/// The type of `item`, or `UNKNOWN` if it has none. It is quickest if that is `likely`.
#[inline(always)]
fn likely_type(item: &Value, likely: Type) -> Type {
    match type_at_hand(item) {
        Type::UNKNOWN => type_if_any(item, likely),
        known => known,
    }
}

#[inline(never)]
fn type_if_any(item: &Value, likely: Type) -> Type {
    if list::len(item).is_some() {
        return list::item_type(item).list().unwrap_or(Type::UNKNOWN);
    }
    if text::len(item).is_some() {
        return Type::STRING;
    }
    // Checking a new tuple against a type is quicker than looking its type up.
    if item.is(Tag::Tuple) && !likely.is_one_word() {
        let shape = likely.shape();
        let fits = |(field, &part)| part != Type::UNKNOWN && type_at_hand(field) == part;
        if shape.head == Head::Product
            && shape.parts().len() == item.fields().len()
            && item.fields().iter().zip(shape.parts()).all(fits)
        {
            item.set_note(likely.id());
            return likely;
        }
    }
    types::type_of(item).unwrap_or(Type::UNKNOWN)
}

/// `[head] @ list`, if there is memory at hand.
///
/// # Safety
/// `list()` gives the list that was admitted to.
#[inline(always)]
#[allow(unsafe_code)]
pub unsafe fn try_cons(
    Admitted { items, len }: Admitted,
    head: impl Fn() -> Value,
    list: impl Fn() -> Value,
) -> Option<Value> {
    Value::try_block(
        Tag::List,
        items.id(),
        3,
        #[inline(always)]
        |at| match at {
            0 => word(len as u64 + 1),
            1 => head(),
            // An empty list points to nothing, so it can stay where it is.
            _ if len == 0 => list::empty(items),
            _ => list(),
        },
    )
}

/// `list @ [last]`
#[inline(always)]
pub fn snoc(admitted: Admitted, mut list: Value, mut last: Value) -> Value {
    match flat::try_push(&mut list, || last.take()) {
        Some(()) => list,
        None => list::snoc(list, last, admitted.items),
    }
}

/// `type value`
#[inline(always)]
pub fn type_of(value: &Value) -> Option<Value> {
    let found = likely_type(value, Type::UNKNOWN);
    (found != Type::UNKNOWN).then(|| found.into())
}

/// Checks the items of a [`short_list`]: all must have the very same type.
#[inline(always)]
pub fn agree<'a>(mut items: impl ExactSizeIterator<Item = &'a Value>) -> Option<Admitted> {
    let len = items.len();
    let first = likely_type(items.next()?, Type::UNKNOWN);
    (first != Type::UNKNOWN && items.all(|item| likely_type(item, first) == first))
        .then_some(Admitted { items: first, len })
}

/// The list of the items that [`agree`] has checked.
#[inline(always)]
pub fn short_list(
    Admitted { items, len }: Admitted,
    mut item: impl FnMut(usize) -> Value,
) -> Value {
    match len {
        0 => list::empty(items),
        1 => list::cell(item(0), list::empty(items), 0, items),
        _ => flat::filled(items, len, len, item),
    }
}

/// Whether both are strings that [`extend`] can join without looking at the memory limit.
#[inline(always)]
pub fn can_extend(left: &Value, right: &Value) -> bool {
    const SHORT: usize = 256;
    let (Some(left), Some(right)) = (text::bytes(left), text::bytes(right)) else { return false };
    right < SHORT && left < memory::room().saturating_sub(SHORT)
}

/// `left @ right`
#[inline(always)]
pub fn extend(left: Value, right: Value) -> Value {
    text::append(left, right)
}

/// `prefix head tail`, for a tail whose length is known.
#[inline(always)]
pub fn prefix(head: Value, tail: Value) -> Value {
    product::cell(head, tail)
}
