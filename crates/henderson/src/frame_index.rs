//! Finds a frame that is far down E.
//!
//! Each item of a Lang-X program adds a frame, so walking to the first from every item would take
//! quadratic time. This keeps the last such E as an array, and walks only as far as the next differs.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::datum::{Datum, Pair};

/// Nearer frames are quicker to walk to.
pub(crate) const NEAR: u64 = 64;

/// The frames of an E, outermost first. It is only for compiled code, where an environment is
/// never also a stack or code, so that [`Pair::count`] is free to hold its length.
#[derive(Default)]
pub(crate) struct FrameIndex(RefCell<Vec<Weak<Pair>>>);

impl FrameIndex {
    /// The pair that holds frame `i` of `e`.
    #[cold]
    pub(crate) fn frame(&self, e: &Datum, i: u64) -> Option<Rc<Pair>> {
        let mut frames = self.0.borrow_mut();
        let is_known = |pair: &Rc<Pair>| {
            let known = (pair.count.get() as usize).checked_sub(1).and_then(|at| frames.get(at));
            known.is_some_and(|known| known.as_ptr() == Rc::as_ptr(pair))
        };
        let new: Vec<_> = e.pairs().take_while(|pair| !is_known(pair)).collect();
        let shared = new.last().map_or(e, |last| &last.cdr).as_pair();
        let mut length = shared.map_or(0, |pair| pair.count.get());
        if !new.is_empty() {
            frames.truncate(length as usize);
        }
        for pair in new.into_iter().rev() {
            length += 1;
            pair.count.set(length);
            frames.push(Rc::downgrade(pair));
        }
        frames.get(u64::from(length).checked_sub(i + 1)? as usize)?.upgrade()
    }
}
