//! Equality and order, on values of any depth.
//!
//! Most comparisons are settled by the outsides of two values. For the rest a [`Walk`] goes through
//! both side by side, once over each pair of parts however often it is shared.

mod code;
mod sort;

use std::cmp::Ordering;

pub(crate) use code::Code;
use langx_ae::Constant;
use rustc_hash::FxHashMap;
pub(crate) use sort::sort;

use crate::heap::Tag;
use crate::work::{ITEM_TEXT, Meter, about_to_visit};
use crate::{Fault, Kind, Value, dictionary, fault, list, memory, product, text};

/// `left == right`
#[inline]
pub(crate) fn equal(left: &Value, right: &Value) -> Result<bool, Fault> {
    about_to_visit(text::items_to_compare(left))?;
    plainly_equal(left, right).map_or_else(|| Walk::new(1).equal(left, right), Ok)
}

/// The index of the first of `items` that equals `wanted`.
pub(crate) fn position(
    wanted: &Value,
    items: impl IntoIterator<Item = Value>,
) -> Result<Option<usize>, Fault> {
    let (mut walk, is_long) = (Walk::new(1), text::is_long(wanted));
    let mut meter = Meter::free();
    for (index, item) in items.into_iter().enumerate() {
        meter.count(1)?;
        let plainly = if is_long { None } else { plainly_equal(wanted, &item) };
        if plainly.map_or_else(|| walk.equal(wanted, &item), Ok)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// The answer where it needs no work list.
#[inline]
pub(crate) fn plainly_equal(left: &Value, right: &Value) -> Option<bool> {
    if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
        return Some(left == right);
    }
    if (left.is_short() && right.is_plain()) || (right.is_short() && left.is_plain()) {
        return Some(left.bits() == right.bits());
    }
    if let Some(same) = text::equal(left, right) {
        return Some(same);
    }
    if let (Some(left), Some(right)) = (left.as_type(), right.as_type()) {
        return Some(left == right);
    }
    if let (Some(left), Some(right)) = (list::len(left), list::len(right)) {
        return (left != right || left == 0).then_some(left == right);
    }
    let plain =
        |value: &Value| value.as_number().is_some() || value.is_product() || value.is(Tag::List);
    if !plain(left) || !plain(right) {
        return None;
    }
    if !left.is(Tag::Tuple) || !right.is(Tag::Tuple) {
        let scalar = !left.is_pointer() || !right.is_pointer();
        return scalar.then_some(left.bits() == right.bits());
    }
    if left.fields().len() != right.fields().len() {
        return Some(false);
    }
    for (left, right) in left.fields().iter().zip(right.fields()) {
        let shorts = left.is_short() && right.is_short();
        if if shorts {
            left.bits() != right.bits()
        } else {
            left.as_number()? != right.as_number()?
        } {
            return Some(false);
        }
    }
    Some(true)
}

/// Equality, as far as the outsides of two values show it.
fn equal_outsides(left: &Value, right: &Value) -> Result<Outsides, Fault> {
    let verdict = |same| Outsides::Decided(if same { Ordering::Equal } else { Ordering::Less });
    if let Some(same) = plainly_equal(left, right) {
        return Ok(verdict(same));
    }
    if left.kind() == Kind::Inert || right.kind() == Kind::Inert {
        return Err(Fault::operands(Constant::Equal, "two values", left, right));
    }
    if left.is_function() && right.is_function() {
        return Err(Fault::new("cannot test two functions for equality")
            .hint("compare what they give for some argument instead"));
    }
    let label = |value: &Value| value.as_relabelled().map(|(_, label)| label);
    let size = |value: &Value| value.known_length().or_else(|| dictionary::len(value));
    Ok(match left.kind() {
        kind if kind != right.kind() || label(left) != label(right) => verdict(false),
        _ if size(left).zip(size(right)).is_some_and(|(left, right)| left != right) => {
            verdict(false)
        }
        Kind::Product | Kind::List | Kind::Dictionary | Kind::Relabelled => Outsides::Parts,
        _ => verdict(left.bits() == right.bits()),
    })
}

/// The order of two numbers or two strings; `None` if one is NaN.
#[inline]
pub(crate) fn order(who: Constant, left: &Value, right: &Value) -> Result<Option<Ordering>, Fault> {
    if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
        return Ok(left.partial_cmp(&right));
    }
    about_to_visit(text::items_to_compare(left))?;
    let wanted = || Fault::operands(who, "two Nums or two Strings", left, right);
    text::order(left, right).map(Some).ok_or_else(wanted)
}

/// Who needs values in order: numbers (NaN last), strings, and lists and products item by item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Values of different kinds have no order.
    Sort,
    /// They go by their kinds, so that a key of the wrong kind is merely absent.
    Key,
}

#[inline(always)]
fn number_order(left: f64, right: f64) -> Ordering {
    left.partial_cmp(&right).unwrap_or_else(|| left.is_nan().cmp(&right.is_nan()))
}

/// The order of two numbers, two strings that are not both long, or tuples of those nested up to
/// `depth`.
#[inline]
fn plain_order(left: &Value, right: &Value, depth: u8) -> Option<Ordering> {
    if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
        return Some(number_order(left, right));
    }
    if !left.is(Tag::Tuple) || !right.is(Tag::Tuple) {
        return if text::is_long(left) && text::is_long(right) {
            None
        } else {
            text::order(left, right)
        };
    }
    for (left, right) in left.fields().iter().zip(right.fields()) {
        match plain_order(left, right, depth.checked_sub(1)?)? {
            Ordering::Equal => {}
            decided => return Some(decided),
        }
    }
    Some(left.fields().len().cmp(&right.fields().len()))
}

/// Order, as far as the outsides of two values show it.
fn order_outsides(purpose: Purpose, left: &Value, right: &Value) -> Result<Outsides, Fault> {
    if let Some(order) = plain_order(left, right, 0) {
        return Ok(Outsides::Decided(order));
    }
    let last = if right.kind() > left.kind() { right } else { left };
    match (left.kind().cmp(&right.kind()), purpose) {
        _ if last.kind() > Kind::Product => Err(unordered(purpose, last)),
        (Ordering::Equal, _) => Ok(Outsides::Parts),
        (kinds, Purpose::Key) => Ok(Outsides::Decided(kinds)),
        (_, Purpose::Sort) => {
            let (left, right) = (fault::described(left), fault::described(right));
            Err(Fault::new(format!("`sort` cannot order {left}, beside {right}")))
        }
    }
}

#[cold]
fn unordered(purpose: Purpose, value: &Value) -> Fault {
    let what = fault::described(value);
    let fault = Fault::new(match purpose {
        Purpose::Sort => format!("`sort` cannot order {what}"),
        Purpose::Key => format!("the key of a dictionary cannot be or hold {what}"),
    });
    fault.hint("numbers, strings, and lists and products of those have an order").about(value)
}

/// A pair that took more items than this to find alike is remembered.
const MEMORABLE: u64 = 64;

/// What remembering a pair costs.
const PAIR_BYTES: usize = 64;

/// What each level of depth costs.
const LEVEL_BYTES: usize = 128;

type Items = Box<dyn Iterator<Item = Value>>;

/// What the outsides of two values show.
enum Outsides {
    Decided(Ordering),
    /// Alike so far: the parts decide.
    Parts,
}

/// Two containers whose parts are being compared.
struct Open {
    pair: [Value; 2],
    parts: [Items; 2],
    items_before: u64,
}

/// One or more comparisons of the same sort, which share what they learn and what they may cost.
pub(crate) struct Walk {
    meter: Meter,
    /// Pairs that are alike. They are kept, so that no others take their addresses.
    alike: FxHashMap<[u64; 2], [Value; 2]>,
    /// Whether some are only taken to be alike, which is how a walk round two cycles ends.
    assuming: bool,
}

impl Walk {
    /// A walk that may fairly visit each part `passes` times.
    #[inline]
    pub(crate) fn new(passes: u32) -> Walk {
        Walk { meter: Meter::with_passes(passes), alike: FxHashMap::default(), assuming: false }
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Fault> {
        let (left, right) = (left.clone().resolved()?, right.clone().resolved()?);
        if left.kind() == Kind::Relabelled || right.kind() == Kind::Relabelled {
            return Err(Fault::operands(Constant::Equal, "ordinary values", &left, &right));
        }
        self.compare([left, right], &equal_outsides).map(Ordering::is_eq)
    }

    #[inline]
    pub(crate) fn order(
        &mut self,
        purpose: Purpose,
        left: &Value,
        right: &Value,
    ) -> Result<Ordering, Fault> {
        if let Some(order) = plain_order(left, right, 2) {
            return self.meter.count(1).map(|()| order);
        }
        self.compare([left.clone(), right.clone()], &|left, right| {
            order_outsides(purpose, left, right)
        })
    }

    fn compare(
        &mut self,
        pair: [Value; 2],
        outsides: &dyn Fn(&Value, &Value) -> Result<Outsides, Fault>,
    ) -> Result<Ordering, Fault> {
        let (mut open, mut next) = (Vec::<Open>::new(), pair);
        let verdict = 'walk: loop {
            let knotted = next.iter().any(|value| value.as_knot().is_some());
            let [left, right] = next.map(Value::resolved);
            let pair = [left?, right?];
            let items_before = self.meter.items();
            self.meter.count(1)?;
            let long =
                pair.iter().all(text::is_long).then(|| text::measured_order(&pair[0], &pair[1]));
            let outside = match long.flatten() {
                Some((order, bytes)) => {
                    self.meter.count(bytes / ITEM_TEXT).map(|()| Outsides::Decided(order))?
                }
                None => outsides(&pair[0], &pair[1])?,
            };
            match outside {
                Outsides::Decided(Ordering::Equal) => {}
                Outsides::Decided(verdict) => break verdict,
                Outsides::Parts if self.alike.contains_key(&bits(&pair)) => {}
                Outsides::Parts => {
                    if knotted {
                        self.assuming = true;
                        self.remember(pair.clone())?;
                    }
                    open.push(Open { parts: matching_parts(&pair), pair, items_before });
                    memory::reserve_entries(open.len(), LEVEL_BYTES)?;
                }
            }
            next = loop {
                let Some(innermost) = open.last_mut() else { break 'walk Ordering::Equal };
                match innermost.parts.each_mut().map(Iterator::next) {
                    [Some(left), Some(right)] => break [left, right],
                    [None, None] => {}
                    [left, right] => break 'walk left.is_some().cmp(&right.is_some()),
                }
                let items = self.meter.items();
                if let Some(done) = open.pop().filter(|done| items - done.items_before > MEMORABLE)
                {
                    self.remember(done.pair)?;
                }
            };
        };
        if std::mem::take(&mut self.assuming) && verdict.is_ne() {
            self.alike.clear();
        }
        Ok(verdict)
    }

    /// Two values can have far more pairs of parts than parts.
    fn remember(&mut self, pair: [Value; 2]) -> Result<(), Fault> {
        self.alike.insert(bits(&pair), pair);
        memory::reserve_entries(self.alike.len(), PAIR_BYTES)
    }
}

fn bits(pair: &[Value; 2]) -> [u64; 2] {
    pair.each_ref().map(Value::bits)
}

fn matching_parts(pair: &[Value; 2]) -> [Items; 2] {
    let open = |value: &Value| value.is_product() && value.known_length().is_none();
    if !pair.iter().any(open) {
        return pair.each_ref().map(Value::parts);
    }
    // A product that may be endless is compared as a head and a tail.
    let split = |value: &Value| -> Items {
        Box::new(value.product_parts().take(1).chain(product::tail(value)))
    };
    pair.each_ref().map(split)
}
