//! `let x.i.j = item`

use langx_ae::Constant as C;

use super::sequences::position;
use crate::heap::Tag;
use crate::types::{self, Type};
use crate::{Fault, Kind, Value, dictionary, list};

/// Where an item goes.
enum Place {
    Index(usize),
    Key(Value),
}

/// `update (whole, i, j, …, item)`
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
