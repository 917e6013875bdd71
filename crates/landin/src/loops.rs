//! Frees the recursive functions that nothing needs.
//!
//! `Y λf. λx. …` leaves a loop that counting never frees: an environment holds a cell, the cell a
//! closure, and the closure that environment. A group of functions leaves one such cell each. The
//! loop is garbage once each of its links is held only by the link before it.

use std::cell::{Cell, RefCell};

use langx_ae::Tree;
use langx_runtime::quick::is_last;
use langx_runtime::{Kind, Value};

use crate::environment::WeakEnvironment;
use crate::{Closure, Environment};

/// The fewest new loops worth a sweep.
const BATCH: usize = 16;

/// The loops that a run has tied, oldest first.
#[derive(Default)]
pub(crate) struct Loops {
    watched: RefCell<Vec<WeakEnvironment>>,
    /// How many the last sweep kept. Waiting for as many again keeps sweeping linear overall.
    kept: Cell<usize>,
}

impl Loops {
    /// Takes note of the cell that `Y2` has just filled.
    #[cold]
    pub(crate) fn watch(&self, cell: &Value, tree: &Tree) {
        let contents = cell.clone().followed();
        let first = contents.parts().next().unwrap_or(contents);
        let Some(closure) = first.as_closure::<Closure>() else { return };
        let mut watched = self.watched.borrow_mut();
        watched.push(closure.environment().downgrade());
        if watched.len() >= BATCH + 2 * self.kept.get() {
            // A loop may hold older ones, so the newest go first.
            watched.reverse();
            watched.retain(|weak| weak.upgrade().is_some_and(|e| is_loop(&e) && !cut(&e, tree)));
            watched.reverse();
            self.kept.set(watched.len());
        }
    }
}

/// Whether all that `e` adds is cells, each filled with a closure of `e`.
fn is_loop(e: &Environment) -> bool {
    e.values().iter().all(|cell| {
        let contents = cell.clone().followed();
        cell.kind() == Kind::Knot
            && contents.as_closure::<Closure>().is_some_and(|it| it.environment().is(e))
    })
}

/// Empties the cells of the loop through `e`, unless something outside it still holds a part.
fn cut(e: &Environment, tree: &Tree) -> bool {
    let cells = e.values();
    // One holder for each closure, and the caller.
    if e.holders() != cells.len() + 1 || !cells.iter().all(is_last) {
        return false;
    }
    let closures: Vec<Value> = cells.iter().map(|cell| cell.clone().followed()).collect();
    cells.iter().for_each(Value::untie);
    let is_garbage = closures.iter().all(is_last);
    if !is_garbage {
        for (cell, closure) in cells.iter().zip(closures) {
            // The cell has taken this closure once already.
            let _ = cell.tie(closure, tree);
        }
    }
    is_garbage
}
