//! The types of values, and when two of them agree.

mod cast;
mod table;
mod write;

use std::cell::RefCell;

pub(crate) use cast::cast;
use langx_ae::deeper;
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use table::{Head, Type};

use crate::heap::Tag;
use crate::product::Parts;
use crate::work::Meter;
use crate::{Fault, Kind, Value, list, memory};

/// About what each level of a recursion over types costs.
const LEVEL_BYTES: usize = 400;

#[inline]
pub(crate) fn type_of(value: &Value) -> Result<Type, Fault> {
    if value.as_number().is_some() {
        Ok(Type::NUM)
    } else if value.is_short() {
        Ok(Type::STRING)
    } else {
        type_of_other(value)
    }
}

fn type_of_other(value: &Value) -> Result<Type, Fault> {
    if let Some(known) = shallow_type(value)? {
        return Ok(known);
    }
    // A short, flat tuple is the common case, and needs no work list.
    let mut parts = [Type::UNKNOWN; 6];
    if let Some(parts) = parts.get_mut(..value.fields().len()).filter(|_| value.is(Tag::Tuple)) {
        for (part, item) in parts.iter_mut().zip(value.fields()) {
            match shallow_type(item)? {
                Some(known) => *part = known,
                None => return deep_type(value),
            }
        }
        let found = Type::new(Head::Product, parts)?;
        value.set_note(found.id());
        return Ok(found);
    }
    deep_type(value)
}

/// The type of anything but a knot or a product whose type is not yet noted on it.
#[inline]
fn shallow_type(value: &Value) -> Result<Option<Type>, Fault> {
    if value.as_number().is_some() {
        return Ok(Some(Type::NUM));
    }
    if value.is_short() {
        return Ok(Some(Type::STRING));
    }
    if value.is(Tag::Tuple) || value.is(Tag::Prefixed) {
        return Ok(Some(Type::from_id(value.note())).filter(|&noted| noted != Type::UNKNOWN));
    }
    Ok(match value.kind() {
        Kind::Knot => None,
        // Nothing is known of it, so it may stand in any list.
        Kind::Inert => Some(Type::UNKNOWN),
        Kind::Number => Some(Type::NUM),
        Kind::Text => Some(Type::STRING),
        Kind::Dictionary => Some(Type::DICT),
        Kind::Product => Some(Type::PRODUCT),
        Kind::List => Some(list::item_type(value).list()?),
        Kind::Type => value.as_type().map(|of| Type::new(Head::Type, &[of])).transpose()?,
        Kind::Relabelled => value.as_relabelled().map(|(_, label)| label),
        Kind::Closure | Kind::Basic if value.passes_for_closure() => Some(Type::CLOSURE),
        Kind::Closure | Kind::Basic => Some(Type::PRIMITIVE),
    })
}

/// A product whose items are being typed.
struct Open {
    product: Value,
    items: Parts,
    first_type: usize,
}

fn deep_type(value: &Value) -> Result<Type, Fault> {
    let (mut open, mut found) = (Vec::<Open>::new(), Vec::new());
    // Finished products are noted, so to enter one twice by way of a knot is to go round a cycle.
    let mut entered = FxHashSet::default();
    let (mut next, mut meter) = (Some(value.clone()), Meter::free());
    loop {
        meter.count(1)?;
        if let Some(item) = next {
            let knotted = item.known_length().is_none();
            let product = item.resolved()?;
            match shallow_type(&product)? {
                Some(known) => found.push(known),
                None if knotted && !entered.insert(product.bits()) => {
                    return Err(Fault::circular("it has no type"));
                }
                None => {
                    let items = match product.known_length() {
                        Some(_) => product.product_parts(),
                        None => Value::product(product.product_items()?).product_parts(),
                    };
                    open.push(Open { product, items, first_type: found.len() });
                    memory::reserve_entries(open.len(), size_of::<Open>())?;
                }
            }
        } else if let Some(Open { product, first_type, .. }) = open.pop() {
            let whole = Type::new(Head::Product, &found[first_type..])?;
            product.set_note(whole.id());
            found.truncate(first_type);
            found.push(whole);
        }
        match open.last_mut() {
            Some(innermost) => next = innermost.items.next(),
            None => return Ok(found[0]),
        }
    }
}

/// The type of the items of a list once `item` is among them.
#[inline]
pub(crate) fn admit(items: Type, item: &Value) -> Result<Type, Fault> {
    if items == Type::ANY { Ok(items) } else { common(items, type_of(item)?) }
}

/// The type of a list that holds items of both types.
#[inline]
pub(crate) fn common(first: Type, second: Type) -> Result<Type, Fault> {
    if first == second {
        return Ok(first);
    }
    join(first, second, Any::Absorbs)?.ok_or_else(|| Fault::disagree(first, second))
}

/// What [`join`] makes of `Any` beside another type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Any {
    /// As among the items of a list.
    Absorbs,
    /// As in a cast, which must look at the items to get into `Any` or out of it.
    Differs,
}

type Joins = FxHashMap<(Type, Type, Any), Option<Type>>;

thread_local! {
    static JOINS: RefCell<Joins> = RefCell::default();
}

/// Stops charging for the types of earlier runs.
pub(crate) fn start() {
    JOINS.take();
    table::start();
}

/// The type that says all that both do, if they agree.
#[inline]
fn join(first: Type, second: Type, any: Any) -> Result<Option<Type>, Fault> {
    join_at(0, first, second, any)
}

fn join_at(depth: usize, first: Type, second: Type, any: Any) -> Result<Option<Type>, Fault> {
    if first == second || second == Type::UNKNOWN {
        return Ok(Some(first));
    }
    if first == Type::UNKNOWN {
        return Ok(Some(second));
    }
    if first == Type::ANY || second == Type::ANY {
        return Ok((any == Any::Absorbs).then_some(Type::ANY));
    }
    if let Some(known) = JOINS.with_borrow(|joins| joins.get(&(first, second, any)).copied()) {
        return Ok(known);
    }
    memory::reserve_entries(depth, LEVEL_BYTES)?;
    let (a, b) = (first.shape(), second.shape());
    let mut joined = None;
    if a.head == b.head && a.parts().len() == b.parts().len() {
        let parts = a
            .parts()
            .iter()
            .zip(b.parts())
            .map(|(&a, &b)| deeper(|| join_at(depth + 1, a, b, any)));
        if let Some(parts) = parts.collect::<Result<Option<Vec<Type>>, Fault>>()? {
            joined = Some(Type::new(a.head, &parts)?);
        }
    }
    table::charge(32)?;
    JOINS.with_borrow_mut(|joins| joins.insert((first, second, any), joined));
    Ok(joined)
}
