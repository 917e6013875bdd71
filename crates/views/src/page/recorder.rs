//! Steps through a run and gathers everything that the page shows.

use langx_account::Cell;
use langx_account::text::fit;
use langx_ae::Ae;
use langx_runtime::{Failure, Host};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::derivation::{Derivation, Reduction};
use super::ending::Ending;
use super::listing::Listing;
use super::machine::Machine;
use super::mistakes::{Mistake, Mistakes};
use super::places::{Listings, Place};
use super::printed::{Piece, Printed};
use super::registers::{self, Registers, State};
use super::text::{abridge, marked_sentence};
use super::values;
use crate::Detail;
use crate::breakpoint::Stop;
use crate::description::{EndlessCalls, Run};

const TITLE_COLUMNS: usize = 200;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Recording {
    title: String,
    /// For the browser's tab.
    #[serde(skip)]
    pub heading: String,
    /// The place to show if the address names none.
    pub opens_at: String,
    detail: &'static str,
    machine: Machine,
    /// The rule that fills a cell, if the run has one.
    knot: Option<usize>,
    source: Listing,
    ae: Option<Listing>,
    places: Vec<Place>,
    pub steps: Vec<Step>,
    #[serde(flatten)]
    registers: registers::Tables,
    #[serde(flatten)]
    values: values::Tables,
    mistakes: Vec<Mistake>,
    printed: Vec<Piece>,
    ending: Ending,
    /// The index of the place where the run failed.
    failed_at: Option<usize>,
    presets: Vec<Preset>,
    reduction: Reduction,
    #[serde(skip)]
    pub failure: Option<Failure>,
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
pub(super) struct Step {
    /// An index into the machine's rules; none at the start.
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
    state: State,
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
    fn new(run: &Run<'_>, state: State, place: usize, mistakes: Vec<usize>) -> Self {
        let (outline, account) = (run.outline, run.account());
        let stops_here =
            |&ae: &Ae| outline.is_stop(ae) && outline.line(ae) == outline.line(run.place());
        Step {
            rule: run.last().map(|last| last.rule),
            says: marked_sentence(account.sentence()),
            place,
            detail: run.detail().name(),
            is_stop: account.begun().iter().any(|ae| !outline.in_prelude(*ae) && stops_here(ae)),
            depth: account.depth(),
            calls: run.calls(),
            mistakes,
            state,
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
    let mut registers = Registers::new(&run);
    let (mut steps, mut visited, mut printed) = (Vec::new(), Visited::default(), Printed::new());
    let mut presets: Vec<_> = stops.iter().map(Preset::new).collect();
    let (mut mistakes, mut knot) = (Mistakes::default(), None);
    let mut endless = EndlessCalls::default();
    let failure = loop {
        endless.watch(&run);
        for (_, preset) in stops.iter().zip(&mut presets).filter(|(stop, _)| stop.is_hit(&run)) {
            preset.steps.push(run.number());
        }
        let (place, wrong) = (visited.index(run.place()), mistakes.add(&run, &registers.values));
        steps.push(Step::new(&run, registers.state.clone(), place, wrong));
        let filling = run.last().filter(|step| step.cell == Some(Cell::Filled));
        knot = knot.or(filling.map(|step| step.rule));
        printed.add(run.number(), run.output().latest());
        match run.advance(host) {
            Ok(true) => registers.follow(&run),
            ended => break ended.err().map(|failure| endless.explain(failure).failure),
        }
    };
    let count = steps.len();
    let sentences = steps.iter_mut().map(|step| &mut step.says);
    abridge(sentences.chain(registers.values.texts()).collect(), count);
    let error = failure.as_ref().filter(|failure| !failure.fault().is_limit());
    let failed_at = error.map(|error| visited.index(error.place()));
    let listings = Listings::new(outline, &visited.aes, derivation);
    let first_source = outline.program.sources.iter().next();
    let title = fit(first_source.map_or("", |source| source.name()), TITLE_COLUMNS);
    let machine = Machine::from(&outline.machine);
    let kind = if outline.machine.has_calls() { "the SECD machine" } else { &machine.name };
    Recording {
        heading: format!("{title} on {kind}"),
        title,
        opens_at: String::new(),
        detail: run.describe(detail).detail.name(),
        machine,
        knot,
        places: visited.aes.iter().map(|&ae| listings.place(ae)).collect(),
        reduction: derivation.placed(&listings),
        source: listings.source,
        ae: (!outline.is_object_code()).then_some(listings.ae),
        steps,
        registers: registers.tables,
        values: registers.values.tables,
        mistakes: mistakes.records,
        printed: printed.finish(),
        ending: Ending::new(&run, failure.as_ref()),
        failed_at,
        presets,
        failure,
    }
}
