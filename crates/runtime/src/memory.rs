//! Counts the memory that this thread's values and machines hold, against a limit.

use std::cell::Cell;

use crate::{Fault, types, work};

/// No allocation is larger, and the sum of two sizes up to this does not overflow.
const MOST: usize = isize::MAX as usize;

thread_local! {
    static USED: Cell<usize> = const { Cell::new(0) };
    static PEAK: Cell<usize> = const { Cell::new(0) };
    static LIMIT: Cell<usize> = const { Cell::new(MOST) };
}

/// Sets the limit for the run that is starting, and forgets the last run's peak, types and step
/// limit. Machines call this through [`Limits::start`](crate::Limits::start).
pub fn start(limit: usize) {
    LIMIT.set(limit.min(MOST));
    types::start();
    work::start(None);
    PEAK.set(used());
}

/// The bytes held now.
#[inline]
pub fn used() -> usize {
    USED.get()
}

/// The most bytes that any [`reserve`] has seen in use since [`start`].
pub fn peak() -> usize {
    PEAK.get().max(used())
}

/// Fails unless `bytes` more would fit under the limit. Machines call `reserve(0)` now and then.
#[inline]
pub fn reserve(bytes: usize) -> Result<(), Fault> {
    PEAK.set(peak());
    if used().saturating_add(bytes) > LIMIT.get() {
        return Err(Fault::memory_limit(LIMIT.get()));
    }
    Ok(())
}

/// [`reserve`] for a basic function that is about to fill that much, which takes time too.
#[inline]
pub(crate) fn reserve_to_fill(bytes: usize) -> Result<(), Fault> {
    reserve(bytes)?;
    work::about_to_visit(bytes / size_of::<u64>())
}

/// Holds a walk's own stack or table, which has just grown to `entries`, to the limit.
#[inline]
pub(crate) fn reserve_entries(entries: usize, bytes_each: usize) -> Result<(), Fault> {
    if entries % 1024 == 1023 {
        reserve_to_fill(entries.saturating_mul(bytes_each))
    } else {
        Ok(())
    }
}

pub(crate) fn limit() -> usize {
    LIMIT.get()
}

/// The bytes that can still be reserved.
pub fn room() -> usize {
    LIMIT.get().saturating_sub(used())
}

/// Whether a `part` should be copied so as not to keep the `whole` alive, both being in bytes. That
/// is so once over half of the limit is in use. What `drop` leaves is mostly cut again at once, so
/// an end has to be smaller.
pub(crate) fn is_worth_freeing(part: usize, whole: usize, is_end: bool) -> bool {
    used() > room() && part < room() && part < whole / if is_end { 16 } else { 4 }
}

#[inline(always)]
pub(crate) fn add(bytes: usize) {
    #[cfg(test)]
    crate::costs::tally(bytes / 8);
    USED.set(USED.get().wrapping_add(bytes));
}

#[inline(always)]
pub(crate) fn remove(bytes: usize) {
    USED.set(USED.get().wrapping_sub(bytes));
}

/// Counts some bytes as used for as long as it lives. Keep one beside each thing that a program
/// can make grow.
#[derive(Debug)]
pub struct Charge(usize);

impl Charge {
    /// Starts counting `bytes`.
    #[inline]
    pub fn new(bytes: usize) -> Self {
        add(bytes);
        Charge(bytes)
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        remove(self.0);
    }
}
