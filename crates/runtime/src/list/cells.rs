//! Turns a chain of cells into a window that shows the same items.
//!
//! That rewrites cells that others may share. It is sound because a cell's fields are borrowed only
//! inside `list` and by the unsafe functions of `quick`, and never across a call that can convert.

use super::change::is_worth_copying;
use super::trie::Trie;
use super::{WALK, as_cell, flat, item_type, len};
use crate::Value;

#[inline(always)]
pub(super) fn convert(list: &Value) {
    if as_cell(list).is_some() {
        convert_cells(list);
    }
}

#[cold]
#[inline(never)]
fn convert_cells(list: &Value) {
    let (mut cells, mut rest) = (Vec::new(), list.clone());
    while let Some((_, tail)) = as_cell(&rest) {
        let tail = tail.clone();
        cells.push(std::mem::replace(&mut rest, tail));
    }
    // Nothing is freed until the end: a closure's `drop` could come back here.
    let (mut end, mut replaced) = (cells.len(), Vec::new());
    for (start, cell) in cells.iter().enumerate().rev() {
        // A cell that is held from outside the chain must not be walked again and again. Each gets
        // only its own items: an earlier one could be a closure that points back at the cell.
        if start == 0 || (cell.count() > 2 && end - start >= WALK) {
            let longer = prepend(&cells[start..end], rest.clone());
            #[allow(unsafe_code)]
            // SAFETY: a cell has three fields, and by the module's rule none is borrowed.
            let old = [1, 2].map(|at| unsafe { cell.overwrite(at, longer.fields()[at].clone()) });
            replaced.push((old, std::mem::replace(&mut rest, longer)));
            end = start;
        }
    }
}

/// A window that shows the heads of `cells`, then the items of the window `rest`.
fn prepend(cells: &[Value], rest: Value) -> Value {
    let (common, rest_len) = (item_type(&cells[0]), len(&rest).unwrap_or(0));
    let (head, total) = (|cell: &Value| cell.fields()[1].clone(), cells.len() + rest_len);
    if is_worth_copying(rest_len, cells.len()) && flat::fits(total) {
        let mut list = flat::filled(common, cells.len(), total, |at| head(&cells[at]));
        flat::fill_from(&mut list, &rest);
        return list;
    }
    let mut trie = Trie::open(rest);
    cells.iter().rev().for_each(|cell| trie.push_front(head(cell)));
    trie.close(common)
}
