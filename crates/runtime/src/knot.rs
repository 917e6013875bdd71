//! The cell that `Y` takes, hands to a function, and then fills with that function's result.

use std::cell::RefCell;

use langx_ae::{Bv, Tree};
use rustc_hash::FxHashMap;

use crate::heap::{Object, Tag};
use crate::{Fault, Value, memory};

#[derive(Default)]
pub(crate) struct Knot {
    contents: RefCell<Option<Value>>,
    /// `Y λ(f, g). …` takes the cell apart while it is empty: these stand for its items.
    parts: RefCell<Vec<(Bv, Vec<Value>)>>,
}

impl Knot {
    pub(crate) fn parts_for(&self, bv: Bv, count: usize) -> Vec<Value> {
        let mut all = self.parts.borrow_mut();
        if let Some((_, parts)) = all.iter().find(|(known, _)| *known == bv) {
            return parts.clone();
        }
        let parts: Vec<Value> = (0..count).map(|_| Value::knot()).collect();
        all.push((bv, parts.clone()));
        parts
    }

    fn all_parts(&self) -> Vec<Value> {
        self.parts.borrow().iter().flat_map(|(_, parts)| parts.clone()).collect()
    }
}

impl Value {
    /// A fresh, empty cell: step `Y1`.
    pub fn knot() -> Value {
        Value::boxed(Object::Knot(Knot::default()))
    }

    /// Copies `contents` into this knot, and its items into the knots that
    /// [`take_apart`](Self::take_apart) gave out: step `Y2`.
    pub fn tie(&self, contents: Value, tree: &Tree) -> Result<(), Fault> {
        self.untie();
        let mut pending = vec![(self.clone(), contents)];
        while let Some((cell, contents)) = pending.pop() {
            let Some(knot) = cell.as_knot() else { continue };
            let contents = contents.followed();
            if contents.bits() == cell.bits() {
                return Err(Fault::too_early());
            }
            knot.contents.replace(Some(contents.clone()));
            let parts = knot.parts.borrow().clone();
            for (bv, parts) in parts {
                let items = contents.clone().resolved()?.take_apart(tree, bv)?;
                pending.extend(parts.into_iter().zip(items).rev());
            }
        }
        Ok(())
    }

    /// Empties this knot and its parts again, for a stepper that goes back in time.
    pub fn untie(&self) {
        let mut pending = vec![self.clone()];
        while let Some(cell) = pending.pop() {
            if let Some(knot) = cell.as_knot() {
                knot.contents.take();
                pending.extend(knot.all_parts());
            }
        }
    }

    /// What a tied knot stands for; any other value as it is.
    #[inline]
    #[must_use]
    pub fn followed(mut self) -> Value {
        while self.is(Tag::Boxed)
            && let Some(contents) = self.knot_contents()
        {
            self = contents;
        }
        self
    }

    /// Like [`followed`](Self::followed), for a use that needs the contents now.
    #[inline]
    pub fn resolved(self) -> Result<Value, Fault> {
        let value = self.followed();
        if value.as_knot().is_some() { Err(Fault::too_early()) } else { Ok(value) }
    }

    #[inline]
    pub(crate) fn as_knot(&self) -> Option<&Knot> {
        match self.object()? {
            Object::Knot(knot) => Some(knot),
            _ => None,
        }
    }

    pub(crate) fn knot_contents(&self) -> Option<Value> {
        self.as_knot()?.contents.borrow().clone()
    }
}

/// The fewest knots worth a search.
const BATCH: usize = 4096;

/// What the search needs for each value. It gives up a long one that there is no room for.
const ENTRY_BYTES: usize = 64;

/// The knots that a machine has tied, so as to free the cycles that counting cannot.
///
/// Every cycle passes through a tied knot. Among the values reachable from those knots, one whose
/// count exceeds the pointers found to it is held from outside. Knots that no such value reaches
/// are garbage, and emptying them lets their counts fall to zero.
#[derive(Default)]
pub struct Knots {
    tied: Vec<Value>,
    /// Grows with what the last search found alive, which keeps searching linear overall.
    patience: usize,
}

struct Reached {
    value: Value,
    /// The counts explained so far.
    pointers: u32,
    alive: bool,
}

impl Knots {
    /// Watches one more knot, and now and then frees those that nothing needs.
    pub fn watch(&mut self, knot: Value) {
        self.tied.push(knot);
        if self.tied.len() >= BATCH + self.patience {
            self.collect();
        }
    }

    fn collect(&mut self) {
        let mut reached: FxHashMap<u64, Reached> = FxHashMap::default();
        let mut pending = self.tied.clone();
        while let Some(value) = pending.pop() {
            let entry = reached.entry(value.bits()).or_insert_with(|| {
                push_pointers(&value, &mut pending);
                Reached { value, pointers: 1, alive: false }
            });
            entry.pointers += 1;
            let entries = reached.len() + pending.len();
            if entries > 16 * BATCH && entries > memory::room() / ENTRY_BYTES {
                self.patience = 2 * self.tied.len();
                return;
            }
        }
        let held = reached.values().filter(|entry| entry.value.count() > entry.pointers);
        pending = held.map(|entry| entry.value.clone()).collect();
        self.patience = 0;
        while let Some(value) = pending.pop() {
            if let Some(entry) = reached.get_mut(&value.bits()).filter(|entry| !entry.alive) {
                entry.alive = true;
                self.patience += 1;
                push_pointers(&value, &mut pending);
            }
        }
        self.tied.retain(|knot| reached[&knot.bits()].alive);
        for entry in reached.values().filter(|entry| !entry.alive) {
            if let Some(knot) = entry.value.as_knot() {
                knot.contents.take();
            }
        }
    }
}

impl Drop for Knots {
    fn drop(&mut self) {
        self.collect();
    }
}

fn push_pointers(value: &Value, pending: &mut Vec<Value>) {
    pending.extend(value.fields().iter().filter(|field| field.is_pointer()).cloned());
    if let Some(knot) = value.as_knot() {
        pending.extend(value.knot_contents().filter(Value::is_pointer));
        pending.extend(knot.all_parts());
    }
}
