//! Records the registers as linked cells, so that a step adds only the cells that it makes.

use langx_account::{self as account, Holds, Transfer, Transition};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::values::Values;
use crate::Detail;
use crate::description::Run;

const NOTE_COLUMNS: usize = 24;
/// How many items of a register the script lists at first.
const IN_VIEW: usize = 40;

/// Where each register starts.
#[derive(Clone, Serialize)]
pub(super) struct State {
    /// By register: the index of its first cell, or of the newest saved state.
    heads: Vec<Option<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    environment: Option<usize>,
}

#[derive(Default, Serialize)]
pub(super) struct Tables {
    cells: Vec<Cell>,
    dumps: Vec<Saved>,
}

#[derive(Serialize)]
struct Cell {
    item: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    rest: Option<usize>,
    /// The step that made it.
    made: u64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Saved {
    #[serde(flatten)]
    state: State,
    awaits: String,
    /// Whether only the control was saved.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_branch: bool,
    made: u64,
}

pub(super) struct Registers<'a> {
    pub state: State,
    pub tables: Tables,
    pub values: Values<'a>,
    /// The registers that hold items.
    lists: Vec<usize>,
    /// Cells by their item and their rest.
    shared: FxHashMap<(usize, Option<usize>), usize>,
}

impl<'a> Registers<'a> {
    /// The registers of a run that has yet to take a step.
    pub(super) fn new(run: &Run<'a>) -> Self {
        let named = &run.outline.machine.registers;
        let mut registers = Registers {
            state: State { heads: vec![None; named.len()], environment: None },
            tables: Tables::default(),
            values: Values::new(run.outline),
            lists: (0..named.len()).filter(|&it| named[it].holds == Holds::Items).collect(),
            shared: FxHashMap::default(),
        };
        registers.put(run, |_| usize::MAX);
        registers
    }

    /// Catches up with the one step that `run` has taken since the last call.
    pub(super) fn follow(&mut self, run: &Run<'_>) {
        let Some(step) = run.last() else { return };
        self.values.step = run.number();
        for &register in &self.lists {
            let (head, rest) =
                (&mut self.state.heads[register], |at: usize, _| self.tables.cells[at].rest);
            *head = head.and_then(|head| (0..step.taken[register]).try_fold(head, rest));
        }
        self.transfer(run, step);
        match step.cell {
            Some(account::Cell::Taken) => self.values.take_cell(),
            Some(account::Cell::Filled) => self.values.fill_cell(),
            _ => {}
        }
        if self.values.has_doubts() {
            self.meet_again(run, step);
        }
        self.put(run, |register| step.put[register] as usize);
    }

    /// Brings up to date the items that have come into view, or all in view if a cell has changed.
    fn meet_again(&mut self, run: &Run<'_>, step: &Transition) {
        for &register in &self.lists {
            let risen = step.taken[register].saturating_sub(step.put[register]) as usize;
            let settled = if step.cell.is_some() { 0 } else { IN_VIEW.saturating_sub(risen) };
            let items = run.account().items(register);
            if settled < items.len().min(IN_VIEW) {
                items.take(IN_VIEW).skip(settled).for_each(|it| _ = self.values.add(&it, false));
            }
        }
    }

    /// Moves lists to the dump or back: all of them for a call, and the control for a branch.
    fn transfer(&mut self, run: &Run<'_>, step: &Transition) {
        let (machine, account) = (&run.outline.machine, run.account());
        let Some(dump) = machine.dump else { return };
        let is_branch = step.call().is_none();
        let moved =
            self.lists.iter().copied().filter(|&it| !is_branch || Some(it) == machine.control);
        let State { heads, environment } = &mut self.state;
        match step.transfer {
            Some(Transfer::Enter(_) | Transfer::Branch) => {
                let mut saved = vec![None; heads.len()];
                moved.chain([dump]).for_each(|it| saved[it] = heads[it].take());
                // What is saved need not be the environment that the step began with.
                let within = account.saved(account.depth() - 1).and_then(|it| it.environment);
                let within = within.map(|it| self.values.add_environment(it, String::new));
                heads[dump] = Some(self.tables.dumps.len());
                self.tables.dumps.push(Saved {
                    state: State { heads: saved, environment: within.or(*environment) },
                    awaits: run.outline.awaited(step.call(), NOTE_COLUMNS),
                    is_branch,
                    made: run.number(),
                });
            }
            Some(Transfer::Leave(_) | Transfer::Join) if let Some(top) = heads[dump] => {
                let saved = &self.tables.dumps[top].state.heads;
                moved.chain([dump]).for_each(|it| heads[it] = saved[it]);
            }
            _ => {}
        }
    }

    /// Records the environment, and as many items from the head of each register as are `new`.
    fn put(&mut self, run: &Run<'_>, new: impl Fn(usize) -> usize) {
        let (outline, cells) = (run.outline, &mut self.tables.cells);
        let call =
            run.last().and_then(Transition::call).filter(|it| it.is_function(outline.program));
        let note = || call.map(|call| outline.callee(call, NOTE_COLUMNS)).unwrap_or_default();
        self.state.environment =
            run.account().environment().map(|it| self.values.add_environment(it, note));
        for &register in self.lists.iter().filter(|&&it| new(it) > 0) {
            let items: Vec<_> = run.account().items(register).take(new(register)).collect();
            let head = &mut self.state.heads[register];
            for (index, item) in items.iter().enumerate().rev() {
                let item = self.values.add(item, run.describe(Detail::Compact).is_minor(item));
                let rest = *head;
                let mut fresh = || {
                    cells.push(Cell { item, rest, made: run.number() });
                    cells.len() - 1
                };
                // The script marks a fresh cell as new. Those out of view may be old ones, or a
                // machine that returns to long code would copy all of it each time.
                *head = Some(match index < IN_VIEW {
                    true => fresh(),
                    false => *self.shared.entry((item, rest)).or_insert_with(fresh),
                });
            }
        }
        self.values.finish_step();
    }
}
