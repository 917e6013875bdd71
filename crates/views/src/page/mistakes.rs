//! Records the ways to get each step wrong, from which practice makes its wrong answers.

use langx_account::{self as account, Machine, Register};
use rustc_hash::FxHashMap;
use serde::Serialize;

const COLUMNS: usize = 40;
/// About the bytes that they may take. After that a step gets only mistakes already recorded.
const BUDGET: usize = 150_000;
const COST_OF_ONE: usize = 40;

#[derive(Serialize)]
pub(super) struct Mistake {
    name: &'static str,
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
    known: FxHashMap<account::Mistake, usize>,
    bytes: usize,
}

impl Mistakes {
    /// The indices of those for the step that `machine` has just taken.
    pub(super) fn add(&mut self, machine: &dyn Machine) -> Vec<usize> {
        machine.mistakes(COLUMNS).into_iter().filter_map(|it| self.index(it)).collect()
    }

    fn index(&mut self, mistake: account::Mistake) -> Option<usize> {
        if self.bytes > BUDGET || self.known.contains_key(&mistake) {
            return self.known.get(&mistake).copied();
        }
        let slip = Slip::new(&mistake.slip)?;
        self.bytes += COST_OF_ONE;
        if let Slip::Pushed { items, .. } = &slip {
            self.bytes += items.iter().map(String::len).sum::<usize>();
        }
        self.records.push(Mistake { name: mistake.name, slip });
        Some(*self.known.entry(mistake).or_insert(self.records.len() - 1))
    }
}

impl Slip {
    fn new(slip: &account::Slip) -> Option<Self> {
        Some(match slip {
            account::Slip::Kept(Register::Stack) => Slip::Kept { register: 'S' },
            account::Slip::Kept(Register::Environment) => Slip::Kept { register: 'E' },
            account::Slip::Kept(Register::Control) => Slip::Kept { register: 'C' },
            account::Slip::Kept(Register::Dump) => Slip::Kept { register: 'D' },
            account::Slip::Unpopped => Slip::Unpopped,
            account::Slip::Stack(items) => Slip::Pushed { register: 'S', items: items.clone() },
            account::Slip::Control(items) => Slip::Pushed { register: 'C', items: items.clone() },
            &account::Slip::Parent(environment) => Slip::Parent { environment },
            _ => return None,
        })
    }
}
