//! The layout that text and LaTeX share: a step's sentence, and under it S, E, C and D side by side.

use langx_account::Rule;
use unicode_width::UnicodeWidthStr;

use super::cell::Cell;
use super::marked::Marked;
use super::registers::Widths;
use super::rehearsal::Sample;

pub(super) const NAMES: [&str; 4] = ["S", "E", "C", "D"];

pub(super) const BORDER: &str = " │ ";

/// Below this width there is no room for the registers side by side.
pub(super) const SIDE_BY_SIDE: usize = 70;

/// The columns for the step's number and a space.
pub(super) const NUMBER: usize = 6;

/// The fewest columns for a rule's name and a space, and for E.
const RULE: usize = 5;
const ENVIRONMENT: usize = 6;

/// The fewest for S, C or D that leave room to write.
const NARROWEST: usize = 12;

/// A cell has the columns of its lines, less this for each: for `«`, `»` and breaking at a space.
const SLACK: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub(super) width: usize,
    /// For the step's number and rule.
    pub(super) gutter: usize,
    /// Of S, E, C and D.
    pub(super) columns: [usize; 4],
    /// The lines that a register is cut to.
    lines: usize,
}

impl Grid {
    /// The same for any run.
    pub(super) fn fixed(width: usize) -> Self {
        Grid::even(width, RULE, ENVIRONMENT, 2)
    }

    /// The grid in which `samples` take the fewest lines, with room for any of the machine's rules.
    pub(super) fn suited(width: usize, rules: &[Rule], samples: &[Sample]) -> Self {
        let rule = rules.iter().map(|rule| rule.name.width() + 1).max();
        let even = Grid::even(width, rule.unwrap_or(0).max(RULE), ENVIRONMENT + 1, 4);
        let [stack, environment, control, dump] = even.columns;
        let room = stack + control + dump;
        let choices = |most: usize| (NARROWEST..=most).step_by(room / 40 + 1);
        let splits = choices(room.saturating_sub(2 * NARROWEST)).flat_map(|stack| {
            choices(room - stack - NARROWEST).map(move |dump| [stack, room - stack - dump, dump])
        });
        let best = std::iter::once([stack, control, dump])
            .chain(splits)
            .min_by_key(|&split| samples.iter().map(|sample| sample.cost(split)).sum::<usize>());
        let columns = best.map_or(even.columns, |[s, c, d]| [s, environment, c, d]);
        Grid { columns, ..even }
    }

    fn even(width: usize, rule: usize, environment: usize, lines: usize) -> Self {
        let gutter = NUMBER + rule;
        let room = width - gutter - environment - 3 * BORDER.width();
        let (stack, dump) = (room * 3 / 10, room * 3 / 10);
        Grid { width, gutter, columns: [stack, environment, room - stack - dump, dump], lines }
    }

    pub(super) fn is_stacked(&self) -> bool {
        self.width < SIDE_BY_SIDE
    }

    pub(super) fn widths(&self) -> Widths {
        let [stack, _, control, dump] = self.columns.map(|columns| match self.is_stacked() {
            true => (self.lines - 1) * (self.width - self.gutter - "S «»".width()),
            false => self.lines * (columns - SLACK),
        });
        let value = (self.lines - 1) * (self.width.max(SIDE_BY_SIDE) - 28);
        Widths { stack, control, dump, value }
    }

    /// The cells side by side, on as many lines as the longest needs.
    pub(super) fn registers(&self, cells: &[Cell; 4]) -> Vec<[Marked; 4]> {
        let mut columns: [_; 4] =
            std::array::from_fn(|at| cells[at].lines(self.columns[at], usize::MAX));
        let height = columns.iter().map(Vec::len).max().unwrap_or(0);
        for (lines, cell) in columns.iter_mut().zip(cells) {
            lines
                .resize(height, if cell.is_blank() { lines[0].clone() } else { Marked::default() });
        }
        (0..height)
            .map(|at| columns.each_mut().map(|lines| std::mem::take(&mut lines[at])))
            .collect()
    }
}
