//! Watching a reduction.

use crate::Term;

/// One reduction, as a change to the string.
#[derive(Debug)]
pub struct Step<'a, K, V> {
    /// The name of the rule.
    pub rule: &'static str,
    /// The index of the first term that changed.
    pub position: usize,
    /// How many terms went, from `position` on: 1 or 2.
    pub removed: usize,
    /// How many took their place: 0 or 1.
    pub inserted: usize,
    /// The string afterwards, as far as it has been read.
    pub terms: &'a [Term<K, V>],
}

/// Sees every change to a string. `()` sees nothing and costs nothing; a closure sees the steps.
pub trait Observer<K, V> {
    /// `term` is about to join the right end of the string.
    fn read(&mut self, _term: &Term<K, V>) {}

    /// While this is false, steps may go unreported, which makes them quicker.
    fn is_watching(&self) -> bool {
        true
    }

    /// A rule has been applied.
    fn reduced(&mut self, step: Step<'_, K, V>);
}

impl<K, V> Observer<K, V> for () {
    fn is_watching(&self) -> bool {
        false
    }

    fn reduced(&mut self, _: Step<'_, K, V>) {}
}

impl<K, V, F: FnMut(Step<'_, K, V>)> Observer<K, V> for F {
    fn reduced(&mut self, step: Step<'_, K, V>) {
        self(step);
    }
}
