//! Keeps a basic function that may take long within the step limit, and lets the host stop it.
//!
//! A value may hold one part many times over, so that forty pairs print as 2⁴⁰ numbers. A walk is
//! free for as long as an unshared value of the memory in use could take. Past that, each item
//! counts as a step against the run's limit. Nothing is carried from one walk to the next, so a
//! stepper may repeat one.
//!
//! A machine asks the host only every thousand steps or so, which is often enough if steps are
//! short. So a step that is not must ask too: by a [`Meter`], by [`about_to_visit`], or by
//! [`memory::reserve_to_fill`]. The host is found through [`heeding`], to spare every function a
//! parameter that only its slowest case needs.

use std::cell::Cell;

use scoped_tls_hkt::scoped_thread_local;

use crate::{Fault, memory};

/// The items that any walk may visit.
const FREE: u64 = 1 << 17;

/// The items that may be visited without asking the host.
pub(crate) const BRIEF: usize = 2048;

/// The text that counts as one item.
pub(crate) const ITEM_TEXT: usize = 64;

thread_local! {
    static MAX_STEPS: Cell<Option<u64>> = const { Cell::new(None) };
    /// The items of all the walks that have ended.
    static WALKED: Cell<u64> = const { Cell::new(0) };
}

scoped_thread_local!(static IS_INTERRUPTED: for<'a> &'a (dyn Fn() -> bool + 'a));

pub(crate) fn start(max_steps: Option<u64>) {
    MAX_STEPS.set(max_steps);
}

/// Runs `task`. Any long basic function in it fails once `is_interrupted` says so.
#[inline]
pub fn heeding<T>(is_interrupted: &dyn Fn() -> bool, task: impl FnOnce() -> T) -> T {
    IS_INTERRUPTED.set(is_interrupted, task)
}

#[cold]
fn heed() -> Result<(), Fault> {
    let is_interrupted = IS_INTERRUPTED.is_set() && IS_INTERRUPTED.with(|ask| ask());
    if is_interrupted { Err(Fault::interrupted()) } else { Ok(()) }
}

/// Asks the host before work on `items` that cannot stop half way.
#[inline]
pub(crate) fn about_to_visit(items: usize) -> Result<(), Fault> {
    if items < BRIEF { Ok(()) } else { heed() }
}

/// What `consume` makes of `items`, unless the host stops it on the way.
#[inline]
pub(crate) fn heedfully<I: Iterator, T>(
    items: I,
    consume: impl FnOnce(&mut Heedful<I>) -> T,
) -> Result<T, Fault> {
    let mut heedful = Heedful { items, until_asking: BRIEF };
    let made = consume(&mut heedful);
    if heedful.until_asking == 0 { Err(Fault::interrupted()) } else { Ok(made) }
}

/// Items that end early if the host is interrupted.
pub(crate) struct Heedful<I> {
    items: I,
    /// Stays at 0 once it is.
    until_asking: usize,
}

impl<I: Iterator> Iterator for Heedful<I> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.until_asking = self.until_asking.checked_sub(1)?;
        if self.until_asking == 0 && heed().is_ok() {
            self.until_asking = BRIEF;
        }
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}

/// The work of one walk.
pub(crate) struct Meter {
    items: u64,
    /// The count at which to look at the host and the step limit again.
    next_check: u64,
    /// How many times over the walk may fairly visit a value.
    passes: u64,
}

impl Meter {
    pub(crate) fn new() -> Meter {
        Meter::with_passes(1)
    }

    /// For a walk that the memory limit bounds already, and that so costs no steps.
    pub(crate) fn free() -> Meter {
        Meter::with_passes(u32::MAX)
    }

    pub(crate) fn with_passes(passes: u32) -> Meter {
        Meter { items: 0, next_check: BRIEF as u64, passes: passes.into() }
    }

    /// Counts `items` more.
    #[inline]
    pub(crate) fn count(&mut self, items: usize) -> Result<(), Fault> {
        self.items += items as u64;
        if self.items < self.next_check { Ok(()) } else { self.check() }
    }

    /// Counts one item, and those of every walk that `task` makes.
    pub(crate) fn including<T>(
        &mut self,
        task: impl FnOnce() -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let before = WALKED.get();
        let done = task()?;
        self.count(1 + WALKED.get().wrapping_sub(before) as usize).map(|()| done)
    }

    pub(crate) fn items(&self) -> u64 {
        self.items
    }

    /// The items visited beyond those that can be in memory.
    fn excess(&self) -> u64 {
        self.items.saturating_sub(FREE + self.passes.saturating_mul(memory::used() as u64) / 4)
    }

    fn check(&mut self) -> Result<(), Fault> {
        self.next_check = self.items + BRIEF as u64;
        match MAX_STEPS.get() {
            Some(max_steps) if self.excess() > max_steps => {
                Err(Fault::step_limit(max_steps).repeats_itself())
            }
            _ => heed(),
        }
    }
}

impl Drop for Meter {
    #[inline]
    fn drop(&mut self) {
        WALKED.set(WALKED.get().wrapping_add(self.items));
    }
}
