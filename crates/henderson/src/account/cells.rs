//! The environments that `DUM` makes and the cells that `Y` takes: all that a later step changes.

use std::rc::Rc;

use langx_account::Cells;
use langx_ae::Tree;

use crate::basic;
use crate::datum::Datum;

/// `Y`'s cells are filled newest first, but object code may fill its environments in any order.
pub(super) fn fill(cells: &mut Cells<Datum>, cell: &Datum) {
    let is_it = |known: &Datum| match (known, cell) {
        (Datum::Pair(known), Datum::Pair(e)) => Rc::ptr_eq(known, e),
        both => matches!(both, (Datum::Value(_), Datum::Value(_))),
    };
    cells.fill(is_it, |cell| match cell {
        Datum::Value(z) => Datum::Value(z.clone().followed()),
        e => e.items().next().unwrap_or_default(),
    });
}

pub(super) fn restore(cells: &Cells<Datum>, tree: &Tree) {
    let empty = |cell: &Datum| match cell {
        Datum::Pair(e) => e.overwrite(Datum::Dummy),
        Datum::Value(z) => z.untie(),
        _ => {}
    };
    cells.restore(empty, |cell, contents| match cell {
        Datum::Pair(e) => e.overwrite(contents),
        // The cell has taken these contents once already.
        z => _ = basic::tie(z.clone(), contents, tree),
    });
}
