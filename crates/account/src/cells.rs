//! Lets a machine go back past the filling of a cell.
//!
//! A checkpoint shares the cells that are still empty with the run that goes on. So each copy of a
//! run keeps what the shared ones held for it, and puts that back when it is resumed.

/// The cells of one copy of a run. A cell and its contents are both `T`s.
#[derive(Clone)]
pub struct Cells<T: Clone> {
    /// Oldest first.
    empty: im::Vector<T>,
    /// How many of those a checkpoint shares.
    shared: usize,
    /// The shared ones that have been filled since, in order, each with its contents.
    filled: im::Vector<(T, T)>,
}

impl<T: Clone> Default for Cells<T> {
    fn default() -> Self {
        Cells { empty: im::Vector::new(), shared: 0, filled: im::Vector::new() }
    }
}

impl<T: Clone> Cells<T> {
    /// A step has made `cell`.
    pub fn take(&mut self, cell: T) {
        self.empty.push_back(cell);
    }

    /// A step has filled the newest cell for which `is_it` holds, and `contents` says with what.
    pub fn fill(&mut self, is_it: impl Fn(&T) -> bool, contents: impl FnOnce(&T) -> T) {
        let Some(index) = (0..self.empty.len()).rfind(|&index| is_it(&self.empty[index])) else {
            return;
        };
        let cell = self.empty.remove(index);
        if index < self.shared {
            self.shared -= 1;
            let contents = contents(&cell);
            self.filled.push_back((cell, contents));
        }
    }

    /// Notes that the run is about to be copied.
    pub fn share(&mut self) {
        self.shared = self.empty.len();
    }

    /// Undoes whatever other copies have done to the cells.
    pub fn restore(&self, empty: impl Fn(&T), fill: impl Fn(&T, T)) {
        // All are emptied first, since one may be filled with another that was empty at the time.
        self.empty.iter().chain(self.filled.iter().map(|(cell, _)| cell)).for_each(empty);
        self.filled.iter().for_each(|(cell, contents)| fill(cell, contents.clone()));
    }
}
