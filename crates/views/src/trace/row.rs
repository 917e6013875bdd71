//! One step, cut to the cells of a table. The text, Markdown and LaTeX traces all write these.

use langx_account::Environment;
use langx_ae::Origin;
use unicode_width::UnicodeWidthStr;

use super::introductions::{Introduction, Introductions};
use crate::Detail;
use crate::description::{Description, Ending, Item, NOTHING, Run, SEPARATOR, label};
use langx_account::text::{counted, fit, harmless};

/// The most environments that one row spells out.
const INTRODUCTIONS: usize = 8;

/// The most lines of output in one row, and the most columns in each.
const OUTPUT_LINES: usize = 20;
const OUTPUT_COLUMNS: usize = 1000;

/// The fewest columns worth giving to an item.
const NARROWEST: usize = 7;

pub(super) struct Row {
    pub(super) number: u64,
    pub(super) rule: &'static str,
    pub(super) sentence: String,
    pub(super) place: String,
    /// S, E, C and D.
    pub(super) registers: [Cell; 4],
    pub(super) environments: Vec<String>,
    pub(super) output: Vec<String>,
}

/// A register. Whatever is new in it is at its head.
#[derive(Default)]
pub(super) struct Cell {
    pub(super) new: String,
    pub(super) old: String,
}

/// The columns of text that each part of a row may take.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub(super) stack: usize,
    pub(super) control: usize,
    pub(super) dump: usize,
    pub(super) value: usize,
}

#[derive(Default)]
pub(super) struct Rows {
    introductions: Introductions,
    has_begun: bool,
}

impl Rows {
    pub(super) fn row(&mut self, description: Description<'_>, widths: Widths) -> Row {
        let (run, mut referred) = (description.run, Vec::new());
        let (level, changes) = (run.current(), run.changes(description.detail));
        let stack = list(level.stack.len(), widths.stack, &mut referred, |columns| {
            description.stack(columns)
        });
        let control = list(level.control.len(), widths.control, &mut referred, |columns| {
            description.control(0, columns)
        });
        let environment = Cell::of(label(level.environment.as_ref()), changes.environment);
        let dump = dump(description, widths.dump, &mut referred);
        let introductions =
            self.introductions.introduce(description, referred, widths.value, INTRODUCTIONS);
        // The first row has all the output of the steps that were skipped.
        let has_begun = std::mem::replace(&mut self.has_begun, true);
        let printed = if has_begun { run.output().latest() } else { run.output().recent() };
        Row {
            number: run.number(),
            rule: run.rule().map_or("", |rule| rule.name),
            sentence: run.machine().sentence().to_string(),
            place: description.place().map(|place| place.brief()).unwrap_or_default(),
            registers: [stack, environment, control, dump],
            environments: introductions.iter().map(in_words).collect(),
            output: last_lines(printed),
        }
    }
}

impl Cell {
    fn of(text: String, is_new: bool) -> Cell {
        let (new, old) = if is_new { (text, String::new()) } else { (String::new(), text) };
        Cell { new, old }
    }

    /// The two parts as `new` and `old` dress them, with a separator if both are there.
    pub(super) fn join(
        &self,
        new: fn(&str) -> String,
        old: fn(&str) -> String,
        gap: &str,
    ) -> String {
        match (self.new.as_str(), self.old.as_str()) {
            ("", rest) => old(rest),
            (head, "") => new(head),
            (head, rest) => format!("{}{gap}{}", new(head), old(rest)),
        }
    }
}

/// Gives the items the most room each at which all of them fit, or else shows the first few.
fn list<I: Iterator<Item = Item>>(
    length: usize,
    columns: usize,
    referred: &mut Vec<Environment>,
    items: impl Fn(usize) -> I,
) -> Cell {
    let gap = SEPARATOR.width();
    let fitting = |each: usize| {
        let (mut taken, mut all) = (0, items(each));
        let fits = |item: &Item| {
            taken += item.text.width() + gap;
            taken <= columns + gap
        };
        let kept: Vec<Item> = all.by_ref().take_while(fits).collect();
        (kept, taken <= columns + gap)
    };
    let tight = columns.saturating_sub(gap + 1).max(1);
    let tries = [columns, tight * 2 / 3, tight / 2].map(|each| each.max(NARROWEST.min(tight)));
    let whole = tries.iter().filter(|_| length <= columns / 3).map(|&each| fitting(each));
    let (mut kept, is_whole) = (whole.into_iter().find(|(_, is_whole)| *is_whole))
        .unwrap_or_else(|| fitting(tries[1].max(tight.min(20))));
    let width = |kept: &[Item]| kept.iter().map(|item| item.text.width() + gap).sum::<usize>();
    while !is_whole && kept.len() > 1 && width(&kept) + 1 > columns {
        kept.pop();
    }
    let part = |is_new: bool| {
        let texts = kept.iter().filter(|item| item.is_new == is_new).map(|item| item.text.as_str());
        texts.chain((!is_new && !is_whole).then_some("…")).collect::<Vec<_>>().join(SEPARATOR)
    };
    let cell =
        Cell { new: part(true), old: if length == 0 { NOTHING.into() } else { part(false) } };
    referred.extend(kept.into_iter().flat_map(|item| item.environments));
    cell
}

/// The depth of the dump and its newest state, as `2: (S, E, C)`.
fn dump(description: Description<'_>, columns: usize, referred: &mut Vec<Environment>) -> Cell {
    let Some(saved) = description.dump().next() else { return Cell::of(NOTHING.into(), false) };
    referred.extend(saved.environment.clone());
    let depth = format!("{}: ", saved.depth);
    let state = description.saved(&saved, columns.saturating_sub(depth.len()));
    Cell::of(depth + &state, saved.is_new)
}

fn in_words(introduction: &Introduction) -> String {
    let Introduction { label, parent, bindings, omitted, is_update, is_folded } = introduction;
    if *is_folded {
        return format!("{label} belongs to the prelude");
    }
    let pairs = bindings.iter().map(|pair| format!("{} = {}", pair.name, pair.value));
    let more = (*omitted > 0).then(|| format!("{omitted} more"));
    let pairs = pairs.chain(more).collect::<Vec<_>>().join(" and ");
    let pairs = if pairs.is_empty() { "an empty frame" } else { &pairs };
    if *is_update {
        format!("{label} now has {pairs}")
    } else {
        format!("{label} is {parent} with {pairs}")
    }
}

fn last_lines(printed: &str) -> Vec<String> {
    let skipped = printed.lines().count().saturating_sub(OUTPUT_LINES);
    let lines = printed.split_terminator('\n').skip(skipped).map(|line| fit(line, OUTPUT_COLUMNS));
    (skipped > 0).then(|| "…".into()).into_iter().chain(lines).collect()
}

/// Names the program and says what a table leaves out.
pub(super) fn caption(start: Description<'_>) -> String {
    let (program, machine) = (start.run.outline.program, start.run.about.name);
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

/// The last line of a table.
pub(super) fn conclusion(run: &Run<'_>, ending: Option<&Ending>) -> String {
    match ending {
        Some(ending) => run.conclusion(ending),
        None => format!("the run goes on after {}", counted(run.number(), "step")),
    }
}
