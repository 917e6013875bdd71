//! Steps through a run and gathers everything that the page shows.

use langx_account::Cell;
use langx_account::text::fit;
use langx_ae::Ae;
use langx_runtime::{Failure, Host};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::abridge::abridge;
use super::derivation::{Derivation, Reduction};
use super::ending::Ending;
use super::listing::Row;
use super::mistakes::{Mistake, Mistakes};
use super::places::{Listings, Place};
use super::printed::{Piece, Printed};
use super::registers::{Heads, Registers, Tables};
use super::values::{Lambda, Record};
use crate::Detail;
use crate::breakpoint::Stop;
use crate::description::{EndlessCalls, Run};

const TITLE_COLUMNS: usize = 200;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Recording {
    pub(super) title: String,
    detail: &'static str,
    machine: MachineText,
    is_object_code: bool,
    rules: Vec<RuleText>,
    source: Vec<Row>,
    ae: Vec<Row>,
    places: Vec<Place>,
    pub(super) steps: Vec<Step>,
    #[serde(flatten)]
    tables: Tables,
    values: Vec<Record>,
    lambdas: Vec<Lambda>,
    mistakes: Vec<Mistake>,
    printed: Vec<Piece>,
    ending: Ending,
    /// The index of the place where the run failed.
    failed_at: Option<usize>,
    presets: Vec<Preset>,
    reduction: Reduction,
    #[serde(skip)]
    pub(super) failure: Option<Failure>,
}

/// A breakpoint that the page starts with.
#[derive(Serialize)]
struct Preset {
    /// None for a line, which is that of the steps.
    function: Option<String>,
    steps: Vec<u64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MachineText {
    name: String,
    tail_calls: bool,
    /// The rule that fills a cell, if the run has one.
    knot: Option<String>,
}

#[derive(Serialize)]
struct RuleText {
    name: String,
    meaning: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Step {
    /// An index into `rules`; none at the start.
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<usize>,
    says: String,
    /// An index into `places`.
    place: usize,
    /// The least detail that shows it.
    detail: &'static str,
    /// Whether a breakpoint on the line of its place stops here.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_stop: bool,
    depth: usize,
    calls: usize,
    /// Indices into `mistakes`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    mistakes: Vec<usize>,
    #[serde(flatten)]
    heads: Heads,
}

/// Numbers the AEs that steps point to.
#[derive(Default)]
struct Visited {
    aes: Vec<Ae>,
    indices: FxHashMap<Ae, usize>,
}

impl Visited {
    fn index(&mut self, ae: Ae) -> usize {
        *self.indices.entry(ae).or_insert_with(|| {
            self.aes.push(ae);
            self.aes.len() - 1
        })
    }
}

impl Preset {
    fn new(stop: &Stop) -> Self {
        let function = (!matches!(stop, Stop::Line(_))).then(|| stop.to_string());
        Preset { function, steps: Vec::new() }
    }
}

impl Step {
    fn new(run: &Run<'_>, heads: Heads, visited: &mut Visited, mistakes: &mut Mistakes) -> Self {
        let (outline, machine) = (run.outline, run.account());
        let stops_here =
            |&ae: &Ae| outline.is_stop(ae) && outline.line(ae) == outline.line(run.place());
        Step {
            rule: run.last().map(|last| last.rule),
            says: machine.sentence().into_marked(),
            place: visited.index(run.place()),
            detail: run.detail().name(),
            is_stop: machine.begun().iter().any(|ae| !outline.in_prelude(*ae) && stops_here(ae)),
            depth: machine.depth(),
            calls: run.calls(),
            mistakes: run.last().map(|_| mistakes.add(machine)).unwrap_or_default(),
            heads,
        }
    }
}

pub(super) fn record(
    mut run: Run<'_>,
    derivation: &Derivation,
    stops: &[Stop],
    host: &mut dyn Host,
    detail: Detail,
) -> Recording {
    let outline = run.outline;
    let mut registers = Registers::new(outline, &run);
    let (mut steps, mut visited, mut printed) = (Vec::new(), Visited::default(), Printed::new());
    let mut presets: Vec<_> = stops.iter().map(Preset::new).collect();
    let (mut mistakes, mut knot) = (Mistakes::default(), None);
    let mut rounds = EndlessCalls::default();
    let failure = loop {
        rounds.watch(&run);
        for (_, preset) in stops.iter().zip(&mut presets).filter(|(stop, _)| stop.is_hit(&run)) {
            preset.steps.push(run.number());
        }
        steps.push(Step::new(&run, registers.heads, &mut visited, &mut mistakes));
        if run.last().is_some_and(|step| step.cell == Some(Cell::Filled)) {
            knot = run.rule().map(|rule| rule.name.clone());
        }
        printed.add(run.number(), run.output().latest());
        match run.advance(host) {
            Ok(true) => registers.follow(&run),
            ended => break ended.err().map(|failure| rounds.explain(failure).failure),
        }
    };
    let count = steps.len();
    abridge(steps.iter_mut().map(|step| &mut step.says).chain(registers.texts()).collect(), count);
    let error = failure.as_ref().filter(|failure| !failure.fault().is_limit());
    let failed_at = error.map(|error| visited.index(error.place()));
    let listings = Listings::new(outline, &visited.aes, derivation.spans());
    let first_source = outline.program.sources.iter().next();
    Recording {
        title: fit(first_source.map_or("", |source| source.name()), TITLE_COLUMNS),
        detail: run.describe(detail).detail.name(),
        machine: MachineText {
            name: outline.machine.name.clone(),
            tail_calls: outline.machine.tail_calls,
            knot,
        },
        is_object_code: outline.is_object_code(),
        rules: outline
            .machine
            .rules
            .iter()
            .map(|it| RuleText { name: it.name.clone(), meaning: it.meaning.clone() })
            .collect(),
        places: visited.aes.iter().map(|&ae| listings.place(ae)).collect(),
        reduction: derivation.placed(&listings),
        source: listings.source.rows,
        ae: if outline.is_object_code() { Vec::new() } else { listings.ae.rows },
        steps,
        tables: registers.tables,
        values: registers.values.records,
        lambdas: registers.values.lambdas,
        mistakes: mistakes.records,
        printed: printed.finish(),
        ending: Ending::new(&run, failure.as_ref()),
        failed_at,
        presets,
        failure,
    }
}
