//! Records the ways to get each step wrong, from which practice makes its wrong answers.

use langx_account::{Account, Difference, WrongState};
use rustc_hash::FxHashMap;
use serde::Serialize;

const COLUMNS: usize = 40;
/// About the bytes that they may take. After that a step gets only mistakes already recorded.
const BUDGET: usize = 150_000;
const COST_OF_ONE: usize = 40;

#[derive(Serialize)]
pub(super) struct Mistake {
    name: String,
    slip: Slip,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Slip {
    Kept { register: char },
    Unpopped,
    Pushed { register: char, items: Vec<String> },
    Parent { environment: u64 },
}

#[derive(Default)]
pub(super) struct Mistakes {
    pub(super) records: Vec<Mistake>,
    known: FxHashMap<WrongState, usize>,
    bytes: usize,
}

impl Mistakes {
    /// The indices of those for the step that `machine` has just taken.
    pub(super) fn add(&mut self, machine: &dyn Account) -> Vec<usize> {
        machine.wrong_states(COLUMNS).into_iter().filter_map(|it| self.index(it)).collect()
    }

    fn index(&mut self, mistake: WrongState) -> Option<usize> {
        if self.bytes > BUDGET || self.known.contains_key(&mistake) {
            return self.known.get(&mistake).copied();
        }
        let slip = Slip::new(&mistake)?;
        self.bytes += COST_OF_ONE;
        if let Slip::Pushed { items, .. } = &slip {
            self.bytes += items.iter().map(String::len).sum::<usize>();
        }
        self.records.push(Mistake { name: mistake.mistake.clone(), slip });
        Some(*self.known.entry(mistake).or_insert(self.records.len() - 1))
    }
}

impl Slip {
    fn new(wrong: &WrongState) -> Option<Self> {
        let register = *['S', 'E', 'C', 'D'].get(wrong.register)?;
        Some(match &wrong.difference {
            Difference::Kept => Slip::Kept { register },
            Difference::NoneTaken => Slip::Unpopped,
            Difference::Put(items) => Slip::Pushed { register, items: items.clone() },
            &Difference::Parent(environment) => Slip::Parent { environment },
            _ => return None,
        })
    }
}
