//! Records the ways to get each step wrong, from which practice makes its wrong answers.

use langx_account::{self as account, WrongState};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::values::{COLUMNS, Values};
use crate::description::Run;

/// About the bytes that they may take. After that a step gets only mistakes already recorded.
const BUDGET: usize = 150_000;
const COST_OF_ONE: usize = 40;

#[derive(Serialize)]
pub(super) struct Mistake {
    name: String,
    register: usize,
    #[serde(flatten)]
    difference: Difference,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Difference {
    Kept,
    NoneTaken,
    Put { items: Vec<String> },
    Parent { environment: usize },
}

#[derive(Default)]
pub(super) struct Mistakes {
    pub records: Vec<Mistake>,
    known: FxHashMap<WrongState, usize>,
    bytes: usize,
}

impl Mistakes {
    /// The indices of those for the step that `run` has just taken.
    pub(super) fn add(&mut self, run: &Run<'_>, values: &Values<'_>) -> Vec<usize> {
        // Wrong items should be cut as the right ones are, and a closure with a label is cut sooner.
        let columns = if run.outline.machine.has_calls() { COLUMNS / 2 } else { COLUMNS };
        let wrong = run.last().map(|_| run.account().wrong_states(columns)).unwrap_or_default();
        wrong.into_iter().filter_map(|it| self.index(it, values)).collect()
    }

    fn index(&mut self, wrong: WrongState, values: &Values<'_>) -> Option<usize> {
        if self.bytes > BUDGET || self.known.contains_key(&wrong) {
            return self.known.get(&wrong).copied();
        }
        let difference = match &wrong.difference {
            account::Difference::Kept => Difference::Kept,
            account::Difference::NoneTaken => Difference::NoneTaken,
            account::Difference::Put(items) => {
                self.bytes += items.iter().map(String::len).sum::<usize>();
                Difference::Put { items: items.clone() }
            }
            &account::Difference::Parent(number) => {
                Difference::Parent { environment: values.environment_numbered(number)? }
            }
            _ => return None,
        };
        self.bytes += COST_OF_ONE;
        let (name, register) = (wrong.mistake.clone(), wrong.register);
        self.records.push(Mistake { name, register, difference });
        Some(*self.known.entry(wrong).or_insert(self.records.len() - 1))
    }
}
