//! Comparing and searching strings, in time that grows only with how far the answer lies.

use std::cmp::Ordering;

use super::{LEAF, Pieces, as_leaf, bytes, len, slice, whole};
use crate::work::{ITEM_TEXT, about_to_visit};
use crate::{Fault, Value};

/// The most characters that `find` passes between two looks at the host.
const STRETCH: usize = 1 << 22;

/// `left == right`, if both are strings.
#[inline]
pub(crate) fn equal(left: &Value, right: &Value) -> Option<bool> {
    let same_size = bytes(left)? == bytes(right)?;
    if left.bits() == right.bits() || left.is_short() || !same_size {
        return Some(left.bits() == right.bits());
    }
    long_order(left, right).map(Ordering::is_eq)
}

/// The order of two strings, by code point.
#[inline(always)]
pub(crate) fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left.short_rank(), right.short_rank()) {
        (Some(left), Some(right)) => Some(left.cmp(&right)),
        _ => long_order(left, right),
    }
}

fn long_order(left: &Value, right: &Value) -> Option<Ordering> {
    match (as_leaf(left), as_leaf(right)) {
        (Some(left), Some(right)) => Some(left.cmp(right)),
        _ => measured_order(left, right).map(|(order, _)| order),
    }
}

/// Whether `value` is a string that may take long to compare.
#[inline]
pub(crate) fn is_long(value: &Value) -> bool {
    value.as_text().is_some_and(|text| text.bytes > LEAF)
}

/// The most work that comparing `value` with a string can be.
#[inline]
pub(crate) fn items_to_compare(value: &Value) -> usize {
    value.as_text().map_or(0, |text| text.bytes / ITEM_TEXT)
}

/// The order of two strings, and about how many bytes it took to tell.
pub(crate) fn measured_order(left: &Value, right: &Value) -> Option<(Ordering, usize)> {
    let sizes = bytes(left)?.cmp(&bytes(right)?);
    if left.bits() == right.bits() {
        return Some((Ordering::Equal, 0));
    }
    let mut pieces = [left, right].map(Pieces::new);
    let (mut rests, mut alike): ([&[u8]; 2], _) = ([&[], &[]], 0);
    loop {
        for (rest, pieces) in rests.iter_mut().zip(&mut pieces).filter(|(rest, _)| rest.is_empty())
        {
            *rest = pieces.next().unwrap_or_default().as_bytes();
        }
        let common = rests[0].len().min(rests[1].len());
        match rests[0][..common].cmp(&rests[1][..common]) {
            _ if common == 0 => return Some((sizes, alike)),
            Ordering::Equal => (rests, alike) = (rests.map(|rest| &rest[common..]), alike + common),
            decided => return Some((decided, alike)),
        }
    }
}

/// The index of the first `part` in `string`.
pub(crate) fn find(part: &Value, string: &Value) -> Result<Option<usize>, Fault> {
    let (needed, all) = (len(part).unwrap_or(0), len(string).unwrap_or(0));
    if needed > all {
        return Ok(None);
    }
    let wanted = whole(part)?.unwrap_or_default();
    // A rope is searched in ever longer stretches, since flattening it all may cost far more.
    let (mut from, mut reach) = (0, if as_leaf(string).is_some() { STRETCH } else { LEAF });
    loop {
        let before = all.min(from + reach + needed);
        let stretch = slice(string.clone(), from, before);
        let text = whole(&stretch)?.unwrap_or_default();
        let offset = match super::as_char(part) {
            Some(c) => text.find(c),
            None => text.find(wanted),
        };
        about_to_visit(offset.unwrap_or(text.len()) / ITEM_TEXT)?;
        if offset.is_some() || before == all {
            return Ok(offset.map(|offset| from + text[..offset].chars().count()));
        }
        (from, reach) = (from + reach, STRETCH.min(reach * 4).max(needed));
    }
}

/// Eight bytes of a string, starting at `from`, from the top down; zeros for those that it lacks.
#[inline]
pub(crate) fn eight_bytes(string: &Value, from: usize) -> u64 {
    fn packed(bytes: impl Iterator<Item = u8>) -> u64 {
        (0..8).rev().zip(bytes).fold(0, |word, (at, byte)| word | u64::from(byte) << (8 * at))
    }
    let Some(bytes) = as_leaf(string).map(|leaf| &leaf.as_bytes()[from..]) else {
        return packed(Pieces::new(string).flat_map(str::bytes).skip(from));
    };
    match (bytes.first_chunk::<8>(), bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        (Some(&eight), ..) => u64::from_be_bytes(eight),
        (_, Some(&first), Some(&last)) => {
            let [first, last] = [first, last].map(|four| u64::from(u32::from_be_bytes(four)));
            first << 32 | last << (64 - 8 * bytes.len())
        }
        _ => packed(bytes.iter().copied()),
    }
}
