//! Records S, E, C and D as linked cells, so that a step adds only the cells that it makes.

use langx_landin::{Control, Rule};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::values::Values;
use crate::Detail;
use crate::description::{Outline, Run, label};

const CODE_COLUMNS: usize = 64;
const NOTE_COLUMNS: usize = 24;
const MOST_BINDINGS: usize = 24;

/// Where the four registers start. An empty list has no cell.
#[derive(Clone, Copy, Default, Serialize)]
pub(super) struct Heads {
    #[serde(skip_serializing_if = "Option::is_none")]
    s: Option<usize>,
    e: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    c: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    d: Option<usize>,
}

#[derive(Default, Serialize)]
pub(super) struct Tables {
    /// Their items are values.
    stacks: Vec<Cell>,
    /// Their items are `codes`.
    controls: Vec<Cell>,
    dumps: Vec<Saved>,
    /// By number.
    environments: Vec<Environment>,
    codes: Vec<Code>,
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
struct Saved {
    #[serde(flatten)]
    heads: Heads,
    awaits: String,
    made: u64,
}

#[derive(Serialize)]
struct Environment {
    label: String,
    note: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<u64>,
    bindings: Vec<Binding>,
    /// How many bindings are left out.
    more: usize,
    made: u64,
}

#[derive(Serialize)]
struct Binding {
    name: String,
    value: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Code {
    text: String,
    is_minor: bool,
}

pub(super) struct Registers<'a> {
    pub(super) heads: Heads,
    pub(super) tables: Tables,
    pub(super) values: Values<'a>,
    known_codes: FxHashMap<Control, usize>,
}

impl<'a> Registers<'a> {
    /// The registers of a run that has yet to take a step.
    pub(super) fn new(outline: &'a Outline<'a>, run: &Run<'_>) -> Self {
        let (heads, tables, known_codes) = Default::default();
        let mut registers = Registers { heads, tables, values: Values::new(outline), known_codes };
        registers.note_environment(run);
        registers.push_control(run, 1);
        registers
    }

    /// Catches up with the one step that `run` has taken since the last call.
    pub(super) fn follow(&mut self, run: &Run<'_>) {
        let Some(step) = run.last() else { return };
        let (Self { heads, tables, values, .. }, made) = (&mut *self, run.number());
        let [s, c] = step.effects();
        let pop =
            |cells: &[Cell], head, count| (0..count).try_fold(head, |at: usize, _| cells[at].rest);
        heads.s = heads.s.and_then(|head| pop(&tables.stacks, head, s.pops));
        heads.c = heads.c.and_then(|head| pop(&tables.controls, head, c.pops));
        match (step.rule, step.call) {
            (Rule::ApplyClosure, Some(call)) if !step.is_tail_call => {
                let awaits = run.outline.awaited(call, NOTE_COLUMNS);
                tables.dumps.push(Saved { heads: *heads, awaits, made });
                *heads = Heads { d: Some(tables.dumps.len() - 1), ..Heads::default() };
            }
            (Rule::Return, _) => *heads = heads.d.map_or(*heads, |top| tables.dumps[top].heads),
            (Rule::TakeCell, _) => values.take_cell(),
            (Rule::TieKnot, _) => values.fill_cell(made),
            _ => {}
        }
        let pushed: Vec<_> = run.state().current().stack().take(s.pushes).collect();
        for value in pushed.into_iter().rev() {
            tables.stacks.push(Cell { item: values.add(value), rest: heads.s, made });
            heads.s = Some(tables.stacks.len() - 1);
        }
        self.note_environment(run);
        self.push_control(run, c.pushes);
    }

    /// The text of every value and of every item of C.
    pub(super) fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        let values = self.values.records.iter_mut().map(|record| &mut record.text);
        values.chain(self.tables.codes.iter_mut().map(|code| &mut code.text))
    }

    fn push_control(&mut self, run: &Run<'_>, count: usize) {
        let Self { heads, tables: Tables { controls, codes, .. }, known_codes, .. } = self;
        let pushed: Vec<_> = run.state().current().control().copied().take(count).collect();
        for (index, control) in pushed.into_iter().enumerate().rev() {
            let item = *known_codes.entry(control).or_insert_with(|| {
                let described = run.describe(Detail::Compact).control(index, 0).next();
                let is_minor = described.is_some_and(|item| item.is_minor);
                codes.push(Code { text: run.outline.control(control, CODE_COLUMNS), is_minor });
                codes.len() - 1
            });
            controls.push(Cell { item, rest: heads.c, made: run.number() });
            heads.c = Some(controls.len() - 1);
        }
    }

    /// Environments are numbered as they are made, and each is E when it is new.
    fn note_environment(&mut self, run: &Run<'_>) {
        let (outline, environment) = (run.outline, run.state().current().environment());
        self.heads.e = environment.number();
        if self.heads.e < self.tables.environments.len() as u64 {
            return;
        }
        let bindings = outline.bindings(environment).take(MOST_BINDINGS);
        let note = match run.last().and_then(|step| step.call) {
            Some(call) if call.is_function(outline.program) => outline.callee(call, NOTE_COLUMNS),
            Some(_) => String::new(),
            None => "initial".into(),
        };
        self.tables.environments.push(Environment {
            label: label(environment),
            note,
            parent: environment.parent().map(|parent| parent.number()),
            bindings: bindings
                .map(|it| Binding { name: it.name, value: self.values.add(it.value) })
                .collect(),
            more: environment.values().len().saturating_sub(MOST_BINDINGS),
            made: run.number(),
        });
    }
}
