//! Records S, E, C and D as linked cells, so that a step adds only the cells that it makes.

use langx_account::{self as account, Outline, Transfer};
use langx_ae::Ae;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::text::Text;
use super::values::Values;
use crate::Detail;
use crate::description::{Run, chain};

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
    /// Whether only C was saved.
    #[serde(rename = "isBranch", skip_serializing_if = "std::ops::Not::not")]
    is_branch: bool,
    made: u64,
}

#[derive(Default, Serialize)]
struct Environment {
    label: String,
    note: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<u64>,
    #[serde(flatten)]
    frame: Frame,
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<Later>,
    made: u64,
}

#[derive(Default, Serialize)]
struct Frame {
    bindings: Vec<Binding>,
    /// How many bindings are left out.
    more: usize,
}

/// From `step` on, an environment that was open has other bindings.
#[derive(Serialize)]
struct Later {
    step: u64,
    #[serde(flatten)]
    frame: Frame,
}

#[derive(Serialize)]
struct Binding {
    name: String,
    value: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Code {
    #[serde(flatten)]
    text: Text,
    is_minor: bool,
}

pub(super) struct Registers<'a> {
    pub(super) heads: Heads,
    pub(super) tables: Tables,
    pub(super) values: Values<'a>,
    known_codes: FxHashMap<(Option<Ae>, String, bool), usize>,
    /// The environments whose bindings will be replaced.
    open: Vec<account::Environment>,
}

impl<'a> Registers<'a> {
    /// The registers of a run that has yet to take a step.
    pub(super) fn new(outline: &'a Outline<'a>, run: &Run<'_>) -> Self {
        let (heads, tables, known_codes, open) = Default::default();
        let mut registers =
            Registers { heads, tables, values: Values::new(outline), known_codes, open };
        registers.note_environment(run);
        registers.push_control(run, usize::MAX);
        registers
    }

    /// Catches up with the one step that `run` has taken since the last call.
    pub(super) fn follow(&mut self, run: &Run<'_>) {
        let Some(step) = run.last() else { return };
        let (Self { heads, tables, values, .. }, made) = (&mut *self, run.number());
        let pop =
            |cells: &[Cell], head, count| (0..count).try_fold(head, |at: usize, _| cells[at].rest);
        heads.s = heads.s.and_then(|head| pop(&tables.stacks, head, step.taken[0]));
        heads.c = heads.c.and_then(|head| pop(&tables.controls, head, step.taken[2]));
        match step.transfer {
            Some(Transfer::Enter(_) | Transfer::Branch) => {
                let (awaits, is_branch) =
                    (run.outline.awaited(step.call(), NOTE_COLUMNS), step.call().is_none());
                let s = heads.s.filter(|_| is_branch);
                // What is saved need not be the E that the step began with.
                let machine = run.account();
                let saved = machine.saved(machine.depth() - 1).and_then(|it| it.environment);
                let e = saved.map_or(heads.e, |environment| environment.number());
                tables.dumps.push(Saved {
                    heads: Heads { s: heads.s.filter(|_| !is_branch), e, ..*heads },
                    awaits,
                    is_branch,
                    made,
                });
                *heads = Heads { s, d: Some(tables.dumps.len() - 1), ..Heads::default() };
            }
            Some(Transfer::Leave(_) | Transfer::Join) if let Some(top) = heads.d => {
                let saved = tables.dumps[top].heads;
                *heads =
                    Heads { s: if step.call().is_some() { saved.s } else { heads.s }, ..saved };
            }
            _ => {}
        }
        match step.cell {
            Some(account::Cell::Taken) => values.take_cell(),
            Some(account::Cell::Filled) => values.fill_cell(made),
            _ => {}
        }
        let pushed: Vec<_> = run.account().items(0).take(step.put[0] as usize).collect();
        for value in pushed.into_iter().rev() {
            tables.stacks.push(Cell { item: values.add(&value), rest: heads.s, made });
            heads.s = Some(tables.stacks.len() - 1);
        }
        self.note_environment(run);
        self.push_control(run, step.put[2] as usize);
    }

    /// The text of every value and of every item of C.
    pub(super) fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        self.values.texts().chain(self.tables.codes.iter_mut().flat_map(|it| it.text.strings()))
    }

    fn push_control(&mut self, run: &Run<'_>, count: usize) {
        let Self { heads, tables: Tables { controls, codes, .. }, known_codes, .. } = self;
        let pushed: Vec<_> = run.account().items(2).take(count).collect();
        for control in pushed.iter().rev() {
            let is_minor = run.describe(Detail::Compact).is_minor(control);
            let key = (control.code_of(), control.show(run.outline, CODE_COLUMNS).text, is_minor);
            let item = *known_codes.entry(key).or_insert_with_key(|(_, text, _)| {
                let text =
                    Text::new(text.clone(), |columns| control.show(run.outline, columns).text);
                codes.push(Code { text, is_minor });
                codes.len() - 1
            });
            controls.push(Cell { item, rest: heads.c, made: run.number() });
            heads.c = Some(controls.len() - 1);
        }
    }

    /// Environments are numbered as they are made, and each is E when it is new.
    fn note_environment(&mut self, run: &Run<'_>) {
        let (outline, made) = (run.outline, run.number());
        if let Some(filled) = self.open.pop_if(|it| !it.is_open()) {
            let later = Later { step: made, frame: self.frame(outline, &filled) };
            self.tables.environments[filled.number() as usize].later = Some(later);
        }
        let Some(environment) = run.account().environment() else { return };
        self.heads.e = environment.number();
        if self.heads.e < self.tables.environments.len() as u64 {
            return;
        }
        let note = match run.last().map(|step| step.call()) {
            Some(Some(call)) if call.is_function(outline.program) => {
                outline.callee(call, NOTE_COLUMNS)
            }
            Some(_) => String::new(),
            None => "initial".into(),
        };
        let parent = chain(Some(environment.clone()))
            .next()
            .map(|it| it.parent().map_or(0, |it| it.number()));
        let (label, frame) = (environment.label(), self.frame(outline, &environment));
        self.tables.environments.resize_with(self.heads.e as usize, Environment::default);
        self.tables.environments.push(Environment {
            label,
            note,
            parent,
            frame,
            later: None,
            made,
        });
        self.open.extend(environment.is_open().then_some(environment));
    }

    fn frame(&mut self, outline: &Outline<'_>, environment: &account::Environment) -> Frame {
        let bindings = environment.bindings(outline);
        let more = bindings.len().saturating_sub(MOST_BINDINGS);
        let binding =
            |it: account::Binding| Binding { name: it.name, value: self.values.add(&it.value) };
        Frame { bindings: bindings.take(MOST_BINDINGS).map(binding).collect(), more }
    }
}
