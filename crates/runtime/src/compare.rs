//! Equality and order, on values of any depth.

use std::cmp::Ordering;

use langx_ae::Constant;
use rustc_hash::FxHashSet;

use crate::heap::Tag;
use crate::types::deeper;
use crate::{Fault, Kind, Value, fault, list, product, text};

/// After this many containers, pairs are remembered, so cycles and shared parts are compared once.
const FORGETFUL: usize = 1000;

type Items = Box<dyn Iterator<Item = Value>>;

/// `left == right`
pub(crate) fn equal(left: &Value, right: &Value) -> Result<bool, Fault> {
    if let Some(answer) = plainly_equal(left, right) {
        return Ok(answer);
    }
    let (left, right) = (left.clone().resolved()?, right.clone().resolved()?);
    if left.kind() == Kind::Relabelled || right.kind() == Kind::Relabelled {
        return Err(Fault::operands(Constant::Equal, "ordinary values", &left, &right));
    }
    let mut open: Vec<std::iter::Zip<Items, Items>> = Vec::new();
    let (mut containers, mut seen) = (0, FxHashSet::default());
    let mut next = Some((left, right));
    loop {
        if let Some((left, right)) = next {
            match compare_level(left.resolved()?, right.resolved()?)? {
                Level::Differ => return Ok(false),
                Level::Same => {}
                Level::Parts(left, right) => {
                    containers += 1;
                    if containers < FORGETFUL || seen.insert((left.bits(), right.bits())) {
                        open.push(matching_parts(&left, &right));
                    }
                }
            }
        } else {
            open.pop();
        }
        match open.last_mut() {
            Some(innermost) => next = innermost.next(),
            None => return Ok(true),
        }
    }
}

/// The index of the first of `items` that equals `wanted`.
pub(crate) fn position(
    wanted: &Value,
    items: impl IntoIterator<Item = Value>,
) -> Result<Option<usize>, Fault> {
    for (index, item) in items.into_iter().enumerate() {
        if equal(wanted, &item)? {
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
    if text::is_short(left) && right.is_plain() {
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
        if left.as_number()? != right.as_number()? {
            return Some(false);
        }
    }
    Some(true)
}

enum Level {
    Differ,
    Same,
    /// Alike so far: the parts decide.
    Parts(Value, Value),
}

fn compare_level(left: Value, right: Value) -> Result<Level, Fault> {
    let verdict = |same| if same { Level::Same } else { Level::Differ };
    if let Some(same) = plainly_equal(&left, &right) {
        return Ok(verdict(same));
    }
    if left.kind() == Kind::Inert || right.kind() == Kind::Inert {
        return Err(Fault::operands(Constant::Equal, "two values", &left, &right));
    }
    if left.is_function() && right.is_function() {
        return Err(Fault::new("cannot test two functions for equality")
            .hint("compare what they give for some argument instead"));
    }
    let label = |value: &Value| value.as_relabelled().map(|(_, label)| label);
    Ok(match left.kind() {
        kind if kind != right.kind() || label(&left) != label(&right) => Level::Differ,
        Kind::Product => match (left.known_length(), right.known_length()) {
            (Some(left), Some(right)) if left != right => Level::Differ,
            _ => Level::Parts(left, right),
        },
        Kind::List | Kind::Relabelled => Level::Parts(left, right),
        _ => verdict(left.bits() == right.bits()),
    })
}

fn matching_parts(left: &Value, right: &Value) -> std::iter::Zip<Items, Items> {
    let open = |value: &Value| value.is_product() && value.known_length().is_none();
    if !open(left) && !open(right) {
        return left.parts().zip(right.parts());
    }
    // A product that may be endless is compared as a head and a tail.
    let split = |value: &Value| -> Items {
        Box::new(value.product_parts().take(1).chain(product::tail(value)))
    };
    split(left).zip(split(right))
}

/// The order of two numbers or two strings; `None` if one is NaN.
#[inline]
pub(crate) fn order(who: Constant, left: &Value, right: &Value) -> Result<Option<Ordering>, Fault> {
    match (left.as_number(), right.as_number(), text::order(left, right)) {
        (Some(left), Some(right), _) => Ok(left.partial_cmp(&right)),
        (.., Some(order)) => Ok(Some(order)),
        _ => Err(Fault::operands(who, "two Nums or two Strings", left, right)),
    }
}

/// Sorts numbers (NaN last), strings, or lists and products of those, item by item.
pub(crate) fn sort(items: &mut [Value]) -> Result<(), Fault> {
    let mut culprit = None;
    items.sort_by(|left, right| total_order(left, right, &mut culprit));
    match culprit {
        None => Ok(()),
        Some(value) => {
            Err(Fault::new(format!("`sort` cannot order {}", fault::described(&value)))
                .about(&value))
        }
    }
}

/// Stays a total order even on values that have none, since `sort_by` may panic otherwise.
fn total_order(left: &Value, right: &Value, culprit: &mut Option<Value>) -> Ordering {
    if let (Some(a), Some(b)) = (left.as_number(), right.as_number()) {
        return a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()));
    }
    if let (Some(left), Some(right)) = (left.as_str(), right.as_str()) {
        return left.cmp(right);
    }
    deeper(|| {
        if left.as_knot().is_some() || right.as_knot().is_some() {
            return total_order(&left.clone().followed(), &right.clone().followed(), culprit);
        }
        if left.kind() != right.kind() || !matches!(left.kind(), Kind::List | Kind::Product) {
            *culprit = Some(if right.kind() > left.kind() { right } else { left }.clone());
            return left.kind().cmp(&right.kind());
        }
        let items = |value: &Value| -> Items {
            match value.kind() {
                Kind::Product => Box::new(value.product_items().unwrap_or_default().into_iter()),
                _ => value.parts(),
            }
        };
        let (mut lefts, mut rights) = (items(left), items(right));
        loop {
            match (lefts.next(), rights.next()) {
                (Some(left), Some(right)) => match total_order(&left, &right, culprit) {
                    Ordering::Equal => {}
                    decided => return decided,
                },
                (left, right) => return left.is_some().cmp(&right.is_some()),
            }
        }
    })
}
