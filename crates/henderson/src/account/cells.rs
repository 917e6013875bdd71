//! The environments that `DUM` makes and the cells that `Y` takes: all that a later step changes.
//!
//! A checkpoint shares those that are still empty with the run that goes on. So each copy keeps
//! what the shared ones held for it, and puts that back when it is resumed.

use std::rc::Rc;

use langx_ae::Tree;

use crate::datum::Datum;

#[derive(Clone, Default)]
pub(super) struct Cells {
    /// Oldest first.
    empty: im::Vector<Datum>,
    /// How many of those a checkpoint shares.
    shared: usize,
    /// The shared ones that have been filled since, in order, each with its contents.
    filled: im::Vector<(Datum, Datum)>,
}

impl Cells {
    pub(super) fn take(&mut self, cell: Datum) {
        self.empty.push_back(cell);
    }

    /// Compiled code fills the newest first, but object code need not.
    pub(super) fn fill(&mut self, cell: &Datum) {
        let is_it = |&index: &usize| match (&self.empty[index], cell) {
            (Datum::Pair(known), Datum::Pair(e)) => Rc::ptr_eq(known, e),
            (known, _) => matches!((known, cell), (Datum::Value(_), Datum::Value(_))),
        };
        let Some(index) = (0..self.empty.len()).rev().find(is_it) else { return };
        self.empty.remove(index);
        if index < self.shared {
            self.shared -= 1;
            let contents = match cell {
                Datum::Value(z) => Datum::Value(z.clone().followed()),
                e => e.items().next().unwrap_or_default(),
            };
            self.filled.push_back((cell.clone(), contents));
        }
    }

    pub(super) fn share(&mut self) {
        self.shared = self.empty.len();
    }

    pub(super) fn restore(&self, tree: &Tree) {
        for cell in self.empty.iter().chain(self.filled.iter().map(|(cell, _)| cell)) {
            match cell {
                Datum::Pair(e) => e.overwrite(Datum::Dummy),
                Datum::Value(z) => z.untie(),
                _ => {}
            }
        }
        for (cell, contents) in self.filled.iter().cloned() {
            match cell {
                Datum::Pair(e) => e.overwrite(contents),
                // The cell has taken these contents once already.
                z => _ = crate::basic::tie(z, contents, tree),
            }
        }
    }
}
