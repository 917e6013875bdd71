//! `sort`: by codes as far as they go, then by the values.

use std::cmp::Ordering;

use super::{Code, Purpose, Walk, number_order};
use crate::work::{Meter, about_to_visit};
use crate::{Fault, Value, memory};

/// The most items that are sorted from scratch between two looks at the host.
const STAGE: usize = 1 << 20;

/// What an item costs when it is sorted by its code: its place, and two copies with the code.
const CODED_BYTES: usize = size_of::<Value>() + 2 * size_of::<(Code, Value)>();

/// Sorts stably. `mixed` says that the items may differ in kind, which codes would hide.
pub(crate) fn sort(items: &mut [Value], mixed: bool) -> Result<(), Fault> {
    if items.iter().all(|item| item.as_number().is_some()) {
        return sort_in_stages(items, |left, right| number_order(left.float(), right.float()));
    }
    if items.iter().all(Value::is_short) {
        return sort_in_stages(items, |left, right| left.short_rank().cmp(&right.short_rank()));
    }
    let (walk, spare) = (&mut Walk::new(items.len().ilog2() + 1), &mut Vec::new());
    if mixed || items.len() > memory::room() / CODED_BYTES {
        return merge_sort(items, walk, spare);
    }
    let (mut coded, mut meter) = (Vec::with_capacity(items.len()), Meter::free());
    for item in &*items {
        meter.count(1)?;
        let Some(code) = Code::of(item) else { return merge_sort(items, walk, spare) };
        coded.push((code, item.clone()));
    }
    sort_in_stages(&mut coded, |left, right| left.0.cmp(&right.0))?;
    let mut rest = items;
    for run in coded.chunk_by_mut(|left, right| left.0 == right.0) {
        let tied;
        (tied, rest) = rest.split_at_mut(run.len());
        tied.iter_mut().zip(run.iter_mut()).for_each(|(slot, (_, item))| *slot = item.take());
        if !run[0].0.is_whole() {
            merge_sort(tied, walk, spare)?;
        }
    }
    Ok(())
}

/// The standard sort cannot be stopped, but takes only one pass over two sorted halves.
fn sort_in_stages<T>(
    items: &mut [T],
    order: impl Fn(&T, &T) -> Ordering + Copy,
) -> Result<(), Fault> {
    if items.len() > STAGE {
        let (left, right) = items.split_at_mut(items.len() / 2);
        sort_in_stages(left, order)?;
        sort_in_stages(right, order)?;
    }
    about_to_visit(items.len())?;
    items.sort_by(order);
    Ok(())
}

/// The standard sorts cannot stop at a comparison that fails.
fn merge_sort(items: &mut [Value], walk: &mut Walk, spare: &mut Vec<Value>) -> Result<(), Fault> {
    if items.len() < 2 {
        return Ok(());
    }
    let mut right = items.len() / 2;
    merge_sort(&mut items[..right], walk, spare)?;
    merge_sort(&mut items[right..], walk, spare)?;
    if walk.order(Purpose::Sort, &items[right - 1], &items[right])?.is_le() {
        return Ok(());
    }
    spare.extend(items[..right].iter_mut().map(Value::take));
    let mut next = 0;
    for left in spare.drain(..) {
        while right < items.len() && walk.order(Purpose::Sort, &left, &items[right])?.is_gt() {
            items.swap(next, right);
            (next, right) = (next + 1, right + 1);
        }
        items[next] = left;
        next += 1;
    }
    Ok(())
}
