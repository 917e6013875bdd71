//! Frees the recursive functions that nothing needs.
//!
//! `RAP` leaves a loop that counting never frees: an environment holds a frame, the frame a
//! closure, and the closure that environment. The loop is garbage if letting go of the frame would
//! let go of every hold on the environment.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use crate::datum::{Datum, Pair};

/// The fewest new loops worth a sweep.
const BATCH: usize = 16;

/// The environments that `RAP` has filled, oldest first.
#[derive(Default)]
pub(crate) struct Loops {
    watched: RefCell<Vec<Weak<Pair>>>,
    /// Grows with the work that the last sweep spent on live loops, which keeps sweeping linear.
    patience: Cell<usize>,
}

impl Loops {
    pub(crate) fn watch(&self, e: &Rc<Pair>) {
        let mut watched = self.watched.borrow_mut();
        watched.push(Rc::downgrade(e));
        if watched.len() >= BATCH + self.patience.get() {
            self.patience.set(sweep(&mut watched));
        }
    }
}

impl Drop for Loops {
    fn drop(&mut self) {
        sweep(self.watched.get_mut());
    }
}

/// Cuts the loops that are garbage, and gives how many to wait for before the next sweep.
fn sweep(watched: &mut Vec<Weak<Pair>>) -> usize {
    let (mut holds, mut wasted) = (FxHashMap::default(), 0);
    // A loop may hold older ones, so the newest go first.
    watched.reverse();
    watched.retain(|weak| {
        let Some(e) = weak.upgrade() else { return false };
        let (is_garbage, work) = try_letting_go(&e, &mut holds);
        if is_garbage {
            e.overwrite(Datum::Nil);
        } else {
            wasted += work;
        }
        !is_garbage
    });
    watched.reverse();
    2 * watched.len() + wasted / BATCH
}

/// Whether only its own frame holds `e`, and how many pairs it took to tell. `holds` counts the
/// holds on each shared pair that would be let go.
fn try_letting_go(e: &Rc<Pair>, holds: &mut FxHashMap<*const Pair, usize>) -> (bool, usize) {
    // The work list is weak, so that it adds nothing to the counts.
    let mut pending = vec![weak(&e.car())];
    let (mut on_e, mut work) = (1, 0);
    while let Some(next) = pending.pop() {
        let (count, address) = (next.strong_count(), next.as_ptr());
        let Some(pair) = next.upgrade() else { continue };
        work += 1;
        if Rc::ptr_eq(&pair, e) {
            on_e += 1;
        } else if count == 1 || count == *holds.entry(address).and_modify(|n| *n += 1).or_insert(1)
        {
            pending.extend([weak(&pair.car()), weak(&pair.cdr)]);
        }
    }
    holds.clear();
    holds.shrink_to(BATCH);
    (on_e == Rc::strong_count(e), work)
}

fn weak(datum: &Datum) -> Weak<Pair> {
    datum.as_pair().map(Rc::downgrade).unwrap_or_default()
}
