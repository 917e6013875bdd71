//! S, E, C and D as the cells of a row.

use langx_account::Environment;
use unicode_width::UnicodeWidthStr;

use super::Budget;
use super::blank::{Gaps, WITHHELD, without_labels};
use super::cell::Cell;
use super::marked::{Ink, Marked};
use crate::description::{Description, Item, NOTHING, SEPARATOR, label};

/// The fewest columns worth giving to an item.
const NARROWEST: usize = 7;

/// The columns of text that each part of a row may take, unless the trace is whole.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub(super) stack: usize,
    pub(super) control: usize,
    pub(super) dump: usize,
    pub(super) value: usize,
}

/// The four cells, and the environments that they refer to.
pub(super) fn registers(
    description: Description<'_>,
    widths: Widths,
    gaps: Gaps,
) -> ([Cell; 4], Vec<Environment>) {
    let mut maker = Maker { description, gaps, referred: Vec::new() };
    let (level, changes) = (description.run.current(), description.run.changes(description.detail));
    let stack = maker.list(level.stack.len(), widths.stack, |each| description.stack(each));
    let control = maker.list(level.control.len(), widths.control, |each| description.control(each));
    let environment =
        Cell::new(Marked::of(ink(changes.environment), label(level.environment.as_ref())));
    let (mut blanks, is_list) = (gaps.registers.into_iter(), !is_abridged(description));
    let cells = [stack, environment, control, maker.dump(widths.dump)];
    (cells.map(|cell| cell.list_if(is_list).blank_if(blanks.next() == Some(true))), maker.referred)
}

struct Maker<'a> {
    description: Description<'a>,
    gaps: Gaps,
    referred: Vec<Environment>,
}

impl Maker<'_> {
    /// `items` gives them in so many columns each.
    fn list<I: Iterator<Item = Item>>(
        &mut self,
        length: usize,
        columns: usize,
        items: impl Fn(usize) -> I,
    ) -> Cell {
        let outline = self.description.run.outline;
        let (kept, is_whole) = if outline.is_uncut() {
            let mut budget = Budget::default();
            let all = items(outline.room(columns)).take_while(|it| budget.spend(it.text.len()));
            let kept: Vec<Item> = all.collect();
            let is_whole = kept.len() == length;
            (kept, is_whole)
        } else {
            fitted(length, columns, if is_abridged(self.description) { 3 } else { 5 }, items)
        };
        let part = |is_new: bool| {
            let texts = kept.iter().filter(|it| it.is_new == is_new).map(|it| it.text.as_str());
            texts.chain((!is_new && !is_whole).then_some("…")).collect::<Vec<_>>().join(SEPARATOR)
        };
        let (new, old) = (part(true), if length == 0 { NOTHING.into() } else { part(false) });
        self.referred.extend(kept.into_iter().flat_map(|item| item.environments));
        let gap = if new.is_empty() || old.is_empty() { "" } else { SEPARATOR };
        let marked = |new, old| Marked::of(Ink::New, new).and(Ink::Prose, gap).and(Ink::Code, old);
        let less =
            self.gaps.environment().then(|| marked(without_labels(&new), without_labels(&old)));
        let cell = Cell::new(marked(new, old));
        less.into_iter().fold(cell, Cell::reduced_to)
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
            let line = state.line();
            if !budget.spend(line.len()) {
                [key, less] = [key, less].map(|it| it.and(Ink::Code, "\n…"));
                break;
            }
            key = key.and(Ink::Prose, gap).and(ink(saved.is_new), format!("{depth}{line}"));
            let own = usize::from(saved.environment.is_some());
            let explained = if is_abridged(description) { own } else { usize::MAX };
            self.referred.extend(state.environments.iter().take(explained).cloned());
            if self.gaps.any() {
                let blanks = self.gaps.registers[..3].iter().rev();
                for (part, &is_blank) in state.parts.iter_mut().rev().zip(blanks) {
                    if is_blank {
                        *part = WITHHELD.into();
                    } else if self.gaps.environment() {
                        *part = without_labels(part);
                    }
                }
                less = less.and(Ink::Prose, gap).and(ink(saved.is_new), depth + &state.line());
            }
        }
        if self.gaps.any() { Cell::new(key).reduced_to(less) } else { Cell::new(key) }
    }
}

/// Whether the trace is a summary of a machine that folds, rather than one to follow row by row.
/// Such a trace has fixed columns and plain sentences.
pub(super) fn is_abridged(description: Description<'_>) -> bool {
    description.run.about.folds && !description.run.outline.is_uncut()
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
            taken += item.text.width() + gap;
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
    let width = |kept: &[Item]| kept.iter().map(|item| item.text.width() + gap).sum::<usize>();
    while !is_whole && kept.len() > 1 && width(&kept) + 1 > columns {
        kept.pop();
    }
    (kept, is_whole)
}
