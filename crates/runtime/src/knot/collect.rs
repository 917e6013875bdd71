//! Frees the cycles that counting cannot.
//!
//! Every cycle passes through a tied knot. Among the values reachable from those knots, one whose
//! count exceeds the pointers found to it is held from outside. Knots that no such value reaches
//! are garbage, and emptying them lets their counts fall to zero.

use rustc_hash::FxHashMap;

use crate::{Value, memory};

/// The fewest knots worth a search.
const BATCH: usize = 4096;

/// What the search needs for each value. It gives up a long one that there is no room for.
const ENTRY_BYTES: usize = 64;

/// The knots that a machine has tied.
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
