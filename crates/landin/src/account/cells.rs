//! `Y`'s cells, the only part of a state that a later step changes.
//!
//! A copy of a run that is made while a cell is empty shares that cell with the original. So each
//! run remembers how its shared cells stood, and can put them back.

use langx_ae::Tree;
use langx_runtime::Value;

#[derive(Clone, Default)]
pub(super) struct Cells {
    /// Oldest first, and filled in the opposite order.
    empty: im::Vector<Value>,
    /// How many of the oldest empty cells a copy shares.
    shared: usize,
    /// The shared cells that this run has filled, in order, with their contents.
    filled: im::Vector<(Value, Value)>,
}

impl Cells {
    /// Step `Y1`.
    pub(super) fn take(&mut self, cell: Value) {
        self.empty.push_back(cell);
    }

    /// Step `Y2`.
    pub(super) fn fill(&mut self) {
        if let Some(cell) = self.empty.pop_back().filter(|_| self.empty.len() < self.shared) {
            self.shared = self.empty.len();
            self.filled.push_back((cell.clone(), cell.followed()));
        }
    }

    /// Notes that the run is about to be copied.
    pub(super) fn share(&mut self) {
        self.shared = self.empty.len();
    }

    /// Undoes whatever other copies have done to the cells.
    pub(super) fn restore(&self, tree: &Tree) {
        // All are emptied first, since one may be filled with another that was empty at the time.
        self.empty.iter().chain(self.filled.iter().map(|(cell, _)| cell)).for_each(Value::untie);
        for (cell, contents) in &self.filled {
            // The cell has taken these contents once already.
            let _ = cell.tie(contents.clone(), tree);
        }
    }
}
