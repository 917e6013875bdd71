//! The layout that text and LaTeX share: a step's sentence, and under it the registers side by side.
//!
//! The columns must be chosen before the trace streams, so a rehearsal measures its first rows.

use std::io;

use langx_account::text::fit;
use langx_account::{Anatomy, Holds, Outline, Watchable};
use langx_runtime::Host;
use unicode_width::UnicodeWidthStr;

use super::Trace;
use super::blank::Gaps;
use super::cell::Cell;
use super::marked::Marked;
use super::registers::{Widths, cells};
use crate::Options;
use crate::description::{Description, Run};

pub(super) const BORDER: &str = " │ ";

/// The columns for the step's number and a space.
pub(super) const NUMBER: usize = 6;

/// Below this width the registers of no machine stand side by side.
const SIDE_BY_SIDE: usize = 70;

/// The fewest columns for a rule's name and a space, and the most.
const RULE: usize = 5;
pub(super) const LONGEST_RULE: usize = 16;

/// The fewest columns for a label, and for a list with room to write in.
const LABEL: usize = 6;
const NARROWEST: usize = 12;

/// What a line is taken to lose to `«`, `»` and breaking at a space.
const SLACK: usize = 3;

/// The most steps that are rehearsed, and the most rows that are measured.
const REHEARSED: u64 = 2000;
const SAMPLES: usize = 100;

/// The most columns of a line, and the most lines of a register, that are measured.
const LONGEST: usize = 400;
const DEEPEST: usize = 8;

pub(super) struct Grid {
    pub(super) width: usize,
    /// For the step's number and rule.
    pub(super) gutter: usize,
    /// By register.
    pub(super) names: Vec<String>,
    pub(super) columns: Vec<usize>,
    /// Whether there is no room for the registers side by side.
    pub(super) is_stacked: bool,
    /// The lines that a register is cut to.
    lines: usize,
}

impl Grid {
    /// The same for any run.
    pub(super) fn fixed(width: usize, machine: &Anatomy) -> Self {
        Grid::even(width, machine, NUMBER + RULE, LABEL, 2)
    }

    /// The grid in which `samples` take the fewest lines, with room for any of the machine's rules.
    pub(super) fn suited(width: usize, machine: &Anatomy, samples: &[Sample]) -> Self {
        let even = Grid::even(width, machine, gutter(machine), LABEL + 1, 4);
        let lists = lists(machine);
        let room: usize = lists.iter().map(|&list| even.columns[list]).sum();
        // Coarser for more registers, so that there are never more than a few thousand ways.
        let stride = room / 40 * lists.len().saturating_sub(2).max(1) + 1;
        let mut ways = vec![even.columns.clone()];
        share(room, &lists, stride, even.columns.clone(), &mut ways);
        let cost = |way: &Vec<usize>| samples.iter().map(|it| it.cost(&lists, way)).sum::<usize>();
        Grid { columns: ways.into_iter().min_by_key(cost).unwrap_or_default(), ..even }
    }

    /// The least width at which the machine's registers stand side by side.
    pub(super) fn least_width(machine: &Anatomy) -> usize {
        let (all, lists) = (machine.registers.len(), lists(machine).len());
        let borders = all.saturating_sub(1) * BORDER.width();
        (gutter(machine) + lists * NARROWEST + (all - lists) * (LABEL + 1) + borders)
            .max(SIDE_BY_SIDE)
    }

    /// Each list has nine tenths of an equal share, and the last of [`lists`] has the rest.
    fn even(width: usize, machine: &Anatomy, gutter: usize, label: usize, lines: usize) -> Self {
        let (mut columns, lists) = (vec![label; machine.registers.len()], lists(machine));
        let borders = columns.len().saturating_sub(1) * BORDER.width();
        let room = width.saturating_sub(gutter + (columns.len() - lists.len()) * label + borders);
        if let Some((&last, others)) = lists.split_last() {
            let each = room * 9 / (10 * lists.len());
            others.iter().for_each(|&list| columns[list] = each.max(1));
            columns[last] = (room - each * others.len()).max(1);
        }
        let names = machine.registers.iter().map(|it| fit(&it.name, NARROWEST - 2)).collect();
        Grid {
            width,
            gutter,
            names,
            columns,
            is_stacked: width < Grid::least_width(machine),
            lines,
        }
    }

    /// The columns for the longest name of a register, and a space.
    pub(super) fn name_width(&self) -> usize {
        self.names.iter().map(|name| name.width() + 1).max().unwrap_or(0)
    }

    pub(super) fn widths(&self) -> Widths {
        let stacked = self.width - self.gutter - self.name_width() - "«»".width();
        let registers = self.columns.iter().map(|columns| match self.is_stacked {
            true => (self.lines - 1) * stacked,
            false => self.lines * columns.saturating_sub(SLACK),
        });
        let value = (self.lines - 1) * (self.width.max(SIDE_BY_SIDE) - 28);
        Widths { registers: registers.collect(), value }
    }

    /// The cells side by side, on as many lines as the longest needs.
    pub(super) fn side_by_side(&self, cells: &[Cell]) -> Vec<Vec<Marked>> {
        let wrapped = cells.iter().zip(&self.columns).map(|(it, &n)| it.lines(n, usize::MAX));
        let mut columns: Vec<_> = wrapped.collect();
        let height = columns.iter().map(Vec::len).max().unwrap_or(0);
        for (lines, cell) in columns.iter_mut().zip(cells) {
            let filler = if cell.is_blank() { lines[0].clone() } else { Marked::default() };
            lines.resize(height, filler);
        }
        let line = |at| columns.iter_mut().map(|lines| std::mem::take(&mut lines[at])).collect();
        (0..height).map::<Vec<_>, _>(line).collect()
    }
}

fn gutter(machine: &Anatomy) -> usize {
    let longest = machine.rules.iter().map(|rule| rule.name.width() + 1).max();
    NUMBER + longest.unwrap_or(0).clamp(RULE, LONGEST_RULE)
}

/// The registers that need more room than a label, with the control last.
fn lists(machine: &Anatomy) -> Vec<usize> {
    let is_list = |&register: &usize| machine.registers[register].holds != Holds::Frames;
    let mut lists: Vec<_> = (0..machine.registers.len()).filter(is_list).collect();
    lists.sort_by_key(|&list| Some(list) == machine.control);
    lists
}

/// Adds to `ways` each way to share `room` among `lists`, whose widths go up by `stride`.
fn share(
    room: usize,
    lists: &[usize],
    stride: usize,
    mut way: Vec<usize>,
    ways: &mut Vec<Vec<usize>>,
) {
    let Some((&list, others)) = lists.split_first() else { return };
    if others.is_empty() {
        way[list] = room;
        return ways.push(way);
    }
    for width in (NARROWEST..=room.saturating_sub(others.len() * NARROWEST)).step_by(stride) {
        way[list] = width;
        share(room - width, others, stride, way.clone(), ways);
    }
}

/// How much each register has to say at one step: the width of each of its lines.
pub(super) struct Sample(Vec<Vec<usize>>);

impl Sample {
    fn of(description: Description<'_>) -> Self {
        let widths = vec![LONGEST; description.machine().registers.len()];
        let (cells, _) = cells(description, &widths, Gaps::default());
        let measured = cells.iter().map(|cell| {
            let lines = cell.lines(usize::MAX, 0).into_iter().take(DEEPEST);
            lines.map(|line| line.width().min(LONGEST) + SLACK).collect()
        });
        Sample(measured.collect())
    }

    /// The height of its row. Room to spare counts a little, which settles ties.
    fn cost(&self, lists: &[usize], columns: &[usize]) -> usize {
        let cells = || lists.iter().map(|&list| (&self.0[list], columns[list]));
        let heights =
            cells().map(|(lines, n)| lines.iter().map(|it| it.div_ceil(n)).sum::<usize>());
        let fullness = cells().map(|(lines, n)| 100 * lines.iter().sum::<usize>() / n);
        400 * heights.max().unwrap_or(0) + fullness.sum::<usize>()
    }
}

/// Makes a run of its own, which ends at its first read.
pub(super) fn rehearse(
    Trace { from, to, .. }: Trace,
    subject: &(impl Watchable + ?Sized),
    outline: &Outline<'_>,
    host: &dyn Host,
    options: Options,
) -> Vec<Sample> {
    let (host, mut samples) = (&mut Rehearsal(host), Vec::new());
    let started = (from <= REHEARSED).then(|| Run::new(subject, outline, host, options.limits));
    let Some(Ok(mut run)) = started else { return samples };
    loop {
        if run.number() >= from && run.is_shown(options.detail) {
            samples.push(Sample::of(run.describe(options.detail)));
        }
        let is_enough =
            samples.len() == SAMPLES || run.number() == REHEARSED.min(to.unwrap_or(u64::MAX));
        if is_enough || !run.advance(host).is_ok_and(|has_moved| has_moved) {
            return samples;
        }
    }
}

/// Leaves the world as it is.
struct Rehearsal<'a>(&'a dyn Host);

impl Host for Rehearsal<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn args(&self) -> Vec<String> {
        self.0.args()
    }

    fn interrupted(&self) -> bool {
        self.0.interrupted()
    }
}
