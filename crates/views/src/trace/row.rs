//! One step as the cells of a table. The text, Markdown and LaTeX traces all write these.

use langx_account::text::{counted, fit, harmless};
use langx_ae::Origin;
use langx_runtime::Cause;

use super::Writer;
use super::blank::{Gaps, WITHHELD};
use super::cell::Cell;
use super::grid::LONGEST_RULE;
use super::introductions::Introductions;
use super::marked::{Ink, Marked};
use super::registers::{Widths, cells, is_summary};
use crate::Detail;
use crate::description::{Description, Ending, Run};

/// The most environments that one row spells out.
const INTRODUCTIONS: usize = 8;

/// The most lines of output in one row, and the most columns in each.
const OUTPUT_LINES: usize = 20;
const OUTPUT_COLUMNS: usize = 1000;

/// The columns for a result that is left blank.
const RESULT: usize = 16;

pub(super) struct Row {
    pub(super) number: u64,
    pub(super) rule: Cell,
    pub(super) sentence: Cell,
    pub(super) place: Cell,
    pub(super) registers: Vec<Cell>,
    /// The environments that it spells out.
    pub(super) environments: Vec<Cell>,
    /// What the program read and printed.
    pub(super) exchange: Vec<Cell>,
}

/// A format that has rows. Each method gives the next piece of the trace.
pub(super) trait Table {
    fn widths(&self) -> Widths;
    fn head(&self, caption: &str) -> String;
    fn row(&self, row: &Row) -> String;
    fn foot(&self, conclusion: &Marked) -> String;
}

/// Writes a run as a table.
pub(super) struct Rows<T> {
    table: T,
    introductions: Introductions,
    has_begun: bool,
    has_withheld: bool,
}

impl<T: Table + 'static> Rows<T> {
    pub(super) fn of(table: T) -> Box<dyn Writer> {
        let introductions = Introductions::default();
        Box::new(Rows { table, introductions, has_begun: false, has_withheld: false })
    }
}

impl<T: Table> Writer for Rows<T> {
    fn begin(&mut self, start: Description<'_>) -> String {
        self.table.head(&caption(start))
    }

    /// The sentence and the place would give away any blank, so a row with one has neither.
    fn step(&mut self, description: Description<'_>, gaps: Gaps) -> String {
        let (run, widths) = (description.run, self.table.widths());
        let (registers, referred) = cells(description, &widths.registers, gaps);
        self.has_withheld |= registers.iter().any(Cell::is_reduced);
        let introductions =
            self.introductions.introduce(description, referred, widths.value, INTRODUCTIONS);
        let environments = introductions.iter().map(|it| Marked::of(Ink::Code, it.in_words()));
        let exchange = exchange(run, !std::mem::replace(&mut self.has_begun, true));
        let sentence = match run.account().sentence() {
            plain if is_summary(description) => Marked::of(Ink::Prose, plain.to_string()),
            marked => Marked::from(&marked),
        };
        let prose = |text: &str| Cell::new(Marked::of(Ink::Prose, text));
        let place = description.place().map(|place| place.brief()).unwrap_or_default();
        let rule = run.rule().map(|rule| fit(&rule.name, LONGEST_RULE - 1));
        self.table.row(&Row {
            number: run.number(),
            rule: rule.map_or(Cell::default(), |name| prose(&name).blank_if(gaps.rule)),
            sentence: Cell::new(sentence).hidden_if(gaps.any()),
            place: prose(&place).hidden_if(gaps.any()),
            registers,
            environments: environments
                .map(|it| {
                    Cell::new(it).list_if(!is_summary(description)).blank_if(gaps.environment)
                })
                .collect(),
            exchange: exchange.into_iter().map(|it| Cell::new(it).blank_if(gaps.result)).collect(),
        })
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>, gaps: Gaps) -> String {
        let steps = counted(run.number(), "step");
        let asking = |words| Marked::of(Ink::Prose, words).and(Ink::Blank, "_".repeat(RESULT));
        let mut conclusion = match ending {
            Some(Ok(_)) if gaps.result => asking(run.finished()),
            Some(Err(it)) if gaps.any() && matches!(it.failure.fault().cause(), Cause::Program) => {
                asking(format!("stuck after step {}, because ", run.number()))
            }
            Some(Ok(value)) => {
                Marked::of(Ink::Prose, run.finished() + &gaps.withhold(run.answer(value)).text)
            }
            Some(ending) => Marked::of(Ink::Prose, run.conclusion(ending)),
            None => Marked::of(Ink::Prose, format!("the run goes on after {steps}")),
        };
        if self.has_withheld {
            let key = format!("; each {WITHHELD} stands for what would give a blank away");
            conclusion = conclusion.and(Ink::Prose, key);
        }
        self.table.foot(&conclusion)
    }
}

/// The lines that the last step read and printed. The first row has those of the steps before it.
fn exchange(run: &Run<'_>, is_first: bool) -> Vec<Marked> {
    let (output, columns) = (run.output(), run.outline.room(OUTPUT_COLUMNS));
    let line = |label, text| Marked::of(Ink::Prose, label).and(Ink::Code, fit(text, columns));
    let is_more = is_first && output.recent().len() > output.answer().len() + output.latest().len();
    let (read, printed) = match is_more || is_first && !run.outline.is_uncut() {
        true => ("", output.recent()),
        false => (output.answer(), output.latest()),
    };
    let skipped = printed.lines().count().saturating_sub(run.outline.room(OUTPUT_LINES));
    let printed = (skipped > 0)
        .then_some("…")
        .into_iter()
        .chain(printed.split_terminator('\n').skip(skipped));
    let read = read.strip_suffix('\n').map(|text| line("input: ", text));
    read.into_iter().chain(printed.map(|text| line("output: ", text))).collect()
}

/// Names the program and says what a table leaves out.
fn caption(start: Description<'_>) -> String {
    let (program, machine) = (start.run.outline.program, harmless(&start.machine().name));
    // A file's root may start in an import, and a REPL's first source is the prelude.
    let file = program.sources.iter().next().filter(|first| first.origin() == Origin::User);
    let source = file.or_else(|| program.sources.find(program.tree.span(program.root)));
    let name = source.map_or("", |source| source.name());
    let steps = match start.detail {
        Detail::Calls => "calls and returns only",
        Detail::Compact => "list-building steps folded",
        Detail::Full => "every step",
    };
    format!("{} on {machine}, {steps}", harmless(name))
}
