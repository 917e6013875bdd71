//! The registers as the cells of a row.

use langx_account::{Anatomy, Environment, Holds, Shown};
use unicode_width::UnicodeWidthStr;

use super::Budget;
use super::blank::{Gaps, WITHHELD};
use super::cell::Cell;
use super::marked::{Ink, Marked};
use crate::description::{Description, Item, NOTHING, SEPARATOR, label};

/// The fewest columns worth giving to an item.
const NARROWEST: usize = 7;

/// The columns of text that each part of a row may take, unless the trace is whole.
pub(super) struct Widths {
    pub(super) registers: Vec<usize>,
    pub(super) value: usize,
}

/// A size for each sort of register, in a table whose columns are the same for any run.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub(super) label: usize,
    pub(super) control: usize,
    pub(super) states: usize,
    pub(super) other: usize,
}

impl Sizes {
    /// By register.
    pub(super) fn of(self, machine: &Anatomy) -> Vec<usize> {
        let sizes = machine.registers.iter().enumerate().map(|(index, it)| match it.holds {
            Holds::Frames => self.label,
            Holds::States => self.states,
            _ if Some(index) == machine.control => self.control,
            _ => self.other,
        });
        sizes.collect()
    }
}

/// A cell for each register, and the environments that they refer to.
pub(super) fn cells(
    description: Description<'_>,
    widths: &[usize],
    gaps: Gaps,
) -> (Vec<Cell>, Vec<Environment>) {
    let mut maker = CellMaker { description, gaps, referred: Vec::new() };
    let cells = description.machine().registers.iter().enumerate().map(|(index, register)| {
        let cell = match register.holds {
            Holds::Frames => maker.label(index),
            Holds::States => maker.dump(widths[index]),
            _ => maker.list(index, widths[index]),
        };
        cell.list_if(!is_summary(description)).blank_if(gaps.registers[index])
    });
    (cells.collect(), maker.referred)
}

struct CellMaker<'a> {
    description: Description<'a>,
    gaps: Gaps,
    referred: Vec<Environment>,
}

impl CellMaker<'_> {
    fn label(&self, register: usize) -> Cell {
        let label = label(self.description.environment().as_ref());
        Cell::new(Marked::of(ink(self.description.new_in(register) > 0), label))
    }

    fn list(&mut self, register: usize, columns: usize) -> Cell {
        let (description, outline) = (self.description, self.description.run.outline);
        let length = description.run.account().items(register).len();
        let items = |each| description.items(register, each);
        let (kept, is_whole) = if outline.is_uncut() {
            let mut budget = Budget::default();
            let all = items(outline.room(columns));
            let kept: Vec<Item> = all.take_while(|it| budget.spend(it.shown.text.len())).collect();
            let is_whole = kept.len() == length;
            (kept, is_whole)
        } else {
            fitted(length, columns, if is_summary(description) { 3 } else { 5 }, items)
        };
        let (new, old): (Vec<_>, Vec<_>) = kept.into_iter().partition(|item| item.is_new);
        let new = Shown::join(new.into_iter().map(|item| item.shown), SEPARATOR);
        let old = old.into_iter().map(|item| item.shown).chain((!is_whole).then(Shown::ellipsis));
        let old = if length == 0 { NOTHING.into() } else { Shown::join(old, SEPARATOR) };
        if let Some(environment) = self.needs_label(register, [&new, &old]) {
            self.referred.push(environment);
            return self.label(register);
        }
        self.referred.extend(new.environments.iter().chain(&old.environments).cloned());
        let marked = |gaps: Gaps| {
            let [new, old] = [&new, &old].map(|part| gaps.withhold(part.clone()).text);
            let gap = if new.is_empty() || old.is_empty() { "" } else { SEPARATOR };
            Marked::of(Ink::New, new).and(Ink::Prose, gap).and(Ink::Code, old)
        };
        Cell::new(marked(Gaps::default())).reduced_to(marked(self.gaps))
    }

    /// The environment, if `register` is that and does not fit, or holds itself.
    fn needs_label(&self, register: usize, parts: [&Shown; 2]) -> Option<Environment> {
        let is_environment = Some(register) == self.description.machine().environment;
        let environment = is_environment.then(|| self.description.environment())??;
        let is_itself = |it: &Environment| it.number() == environment.number();
        let needs_it = parts.iter().any(|it| it.is_cut || it.environments.iter().any(is_itself));
        (needs_it && environment.number() > 0).then_some(environment)
    }

    /// The newest state after its depth, as `2: (S, E, C)`; in a whole trace, each on its own line.
    fn dump(&mut self, columns: usize) -> Cell {
        let (description, mut budget) = (self.description, Budget::default());
        let (outline, mut key, mut less) =
            (description.run.outline, Marked::default(), Marked::default());
        if description.depth() == 0 {
            return Cell::new(Marked::of(Ink::Code, NOTHING));
        }
        for (index, saved) in description.dump().take(outline.room(1)).enumerate() {
            let (depth, gap) = (format!("{}: ", saved.depth), if index > 0 { "\n" } else { "" });
            let mut state =
                description.saved(&saved, outline.room(columns.saturating_sub(depth.len())));
            let line = state.line().text;
            if !budget.spend(line.len()) {
                [key, less] = [key, less].map(|it| it.and(Ink::Code, "\n…"));
                break;
            }
            key = key.and(Ink::Prose, gap).and(ink(saved.is_new), format!("{depth}{line}"));
            let own = usize::from(saved.environment.is_some());
            let explained = if is_summary(description) { own } else { usize::MAX };
            self.referred.extend(state.environments.iter().take(explained).cloned());
            if self.gaps.any() {
                for (part, is_blank) in state.parts.iter_mut().zip(self.gaps.registers) {
                    let withhold =
                        |it| if is_blank { WITHHELD.into() } else { self.gaps.withhold(it) };
                    *part = part.take().map(withhold);
                }
                less = less.and(Ink::Prose, gap).and(ink(saved.is_new), depth + &state.line().text);
            }
        }
        if self.gaps.any() { Cell::new(key).reduced_to(less) } else { Cell::new(key) }
    }
}

/// Whether the trace sums a run up, rather than being one to follow row by row. Such a trace has
/// fixed columns and plain sentences.
pub(super) fn is_summary(description: Description<'_>) -> bool {
    description.machine().is_summed_up && !description.run.outline.is_uncut()
}

fn ink(is_new: bool) -> Ink {
    if is_new { Ink::New } else { Ink::Code }
}

/// Gives the items the most room each at which all of them fit, of so many `tries`, or else keeps
/// the first few. Also says whether it has them all.
fn fitted<I: Iterator<Item = Item>>(
    length: usize,
    columns: usize,
    tries: usize,
    items: impl Fn(usize) -> I,
) -> (Vec<Item>, bool) {
    let gap = SEPARATOR.width();
    let fitting = |each: usize| {
        let (mut taken, mut all) = (0, items(each));
        let fits = |item: &Item| {
            taken += item.shown.text.width() + gap;
            taken <= columns + gap
        };
        let kept: Vec<Item> = all.by_ref().take_while(fits).collect();
        (kept, taken <= columns + gap)
    };
    let tight = columns.saturating_sub(gap + 1).max(1);
    let rooms = [columns, tight * 2 / 3, tight / 2, tight / 3, tight / 4]
        .map(|each| each.max(NARROWEST.min(tight)));
    let whole =
        rooms.iter().take(tries).filter(|_| length <= columns / 3).map(|&each| fitting(each));
    let (mut kept, is_whole) = (whole.into_iter().find(|(_, is_whole)| *is_whole))
        .unwrap_or_else(|| fitting(rooms[1].max(tight.min(20))));
    let width =
        |kept: &[Item]| kept.iter().map(|item| item.shown.text.width() + gap).sum::<usize>();
    while !is_whole && kept.len() > 1 && width(&kept) + 1 > columns {
        kept.pop();
    }
    (kept, is_whole)
}
