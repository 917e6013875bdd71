//! Bounds the walks that can be far longer than a value is in memory.
//!
//! A value may hold one part many times over, so that forty pairs print as 2⁴⁰ numbers. A walk is
//! free for as long as an unshared value of the memory in use could take. Past that, each item
//! counts as a step against the run's limit. Nothing is carried from one walk to the next, so a
//! stepper may repeat one.

use std::cell::Cell;

use crate::{Fault, memory};

/// The items that any walk may visit.
const FREE: u64 = 1 << 17;

/// The text that counts as one item.
pub(crate) const ITEM_TEXT: usize = 64;

thread_local! {
    static MAX_STEPS: Cell<Option<u64>> = const { Cell::new(None) };
    /// The items of all the walks that have ended.
    static WALKED: Cell<u64> = const { Cell::new(0) };
}

pub(crate) fn start(max_steps: Option<u64>) {
    MAX_STEPS.set(max_steps);
}

/// The work of one walk.
pub(crate) struct Meter {
    items: u64,
    /// How many times over the walk may fairly visit a value.
    passes: u64,
}

impl Meter {
    pub(crate) fn new() -> Meter {
        Meter::with_passes(1)
    }

    pub(crate) fn with_passes(passes: u32) -> Meter {
        Meter { items: 0, passes: passes.into() }
    }

    /// Counts `items` more.
    #[inline]
    pub(crate) fn count(&mut self, items: usize) -> Result<(), Fault> {
        self.items += items as u64;
        if self.items <= FREE { Ok(()) } else { self.check() }
    }

    /// Counts the items of every walk that `task` makes.
    pub(crate) fn including<T>(
        &mut self,
        task: impl FnOnce() -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let before = WALKED.get();
        let done = task()?;
        self.count(WALKED.get().wrapping_sub(before) as usize).map(|()| done)
    }

    pub(crate) fn items(&self) -> u64 {
        self.items
    }

    /// The items visited beyond those that can be in memory.
    pub(crate) fn excess(&self) -> u64 {
        self.items.saturating_sub(FREE + self.passes * memory::used() as u64 / 4)
    }

    fn check(&self) -> Result<(), Fault> {
        match MAX_STEPS.get() {
            Some(max_steps) if self.excess() > max_steps => {
                Err(Fault::step_limit(max_steps).repeats_itself())
            }
            _ => Ok(()),
        }
    }
}

impl Drop for Meter {
    #[inline]
    fn drop(&mut self) {
        WALKED.set(WALKED.get().wrapping_add(self.items));
    }
}
