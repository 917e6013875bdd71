//! `sort`: by codes as far as they go, then by the values.

use super::{Code, Purpose, Walk, number_order};
use crate::{Fault, Value};

/// Sorts stably. `mixed` says that the items may differ in kind, which codes would hide.
pub(crate) fn sort(items: &mut [Value], mixed: bool) -> Result<(), Fault> {
    if items.iter().all(|item| item.as_number().is_some()) {
        items.sort_by(|left, right| number_order(left.float(), right.float()));
        return Ok(());
    }
    if items.iter().all(Value::is_short) {
        items.sort_unstable_by_key(Value::short_rank);
        return Ok(());
    }
    let (walk, spare) = (&mut Walk::new(items.len().ilog2() + 1), &mut Vec::new());
    let codes = items.iter().map(|item| Code::of(item).filter(|_| !mixed));
    let Some(codes) = codes.collect::<Option<Vec<_>>>() else {
        return merge_sort(items, walk, spare);
    };
    let mut coded: Vec<_> = codes.into_iter().zip(items.iter_mut().map(Value::take)).collect();
    coded.sort_by_key(|&(code, _)| code);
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
