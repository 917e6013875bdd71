//! The trace as a table for a terminal.

use unicode_width::UnicodeWidthStr;

use super::Writer;
use super::row::{Cell, Rows, Widths, caption, conclusion};
use crate::description::{Description, Ending, Run, SEPARATOR};
use langx_account::text::{pad, wrap};

const NARROWEST: usize = 40;
const WIDEST: usize = 1000;

/// Below this width the registers go one under another.
const SIDE_BY_SIDE: usize = 70;

const NAMES: [&str; 4] = ["S", "E", "C", "D"];

/// The columns for the step's number and rule, and for E.
const GUTTER: usize = 11;
const ENVIRONMENT: usize = 6;

/// A cell is given two lines, less this for `«`, `»` and breaking at a space.
const SLACK: usize = 6;

const BORDER: &str = " │ ";

/// ANSI graphic renditions.
const PLAIN: &str = "0";
const BOLD: &str = "1";
const DIM: &str = "2";
const GREEN: &str = "32";
const YELLOW: &str = "33";
const CYAN: &str = "1;36";

pub(super) struct Table {
    width: usize,
    color: bool,
    /// Of S, E, C and D.
    columns: [usize; 4],
    rows: Rows,
}

impl Table {
    pub(super) fn new(width: usize, color: bool) -> Self {
        let width = width.clamp(NARROWEST, WIDEST);
        let room = width - GUTTER - ENVIRONMENT - 3 * BORDER.width();
        let (stack, dump) = (room * 3 / 10, room * 3 / 10);
        let columns = [stack, ENVIRONMENT, room - stack - dump, dump];
        Table { width, color, columns, rows: Rows::default() }
    }

    fn paint(&self, rendition: &str, text: &str) -> String {
        if self.color && !text.is_empty() {
            format!("\x1b[{rendition}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    fn paragraph(&self, rendition: &str, text: &str, indent: usize) -> String {
        let lines = wrap(text, self.width - indent).into_iter();
        lines.map(|line| format!("{:indent$}{}\n", "", self.paint(rendition, line))).collect()
    }

    /// The cells side by side, each on as many lines as it needs.
    fn registers(&self, gutter: &str, cells: &[Cell; 4]) -> String {
        let texts = cells.each_ref().map(|cell| cell.join(mark, str::to_string, SEPARATOR));
        let wrapped: Vec<_> = texts.iter().zip(self.columns).map(|(it, n)| wrap(it, n)).collect();
        let mut lines = String::new();
        for row in 0..wrapped.iter().map(Vec::len).max().unwrap_or(0) {
            let mut line = pad(gutter, GUTTER);
            for (index, cell) in cells.iter().enumerate() {
                let part = wrapped[index].get(row).copied().unwrap_or_default();
                let start = part.as_ptr().addr().saturating_sub(texts[index].as_ptr().addr());
                let new_end = if cell.new.is_empty() { 0 } else { mark(&cell.new).len() };
                let (new, old) = part.split_at(new_end.saturating_sub(start).min(part.len()));
                line += &(self.paint(GREEN, new) + old);
                if index + 1 < cells.len() {
                    line += &pad("", self.columns[index].saturating_sub(part.width()));
                    line += &self.paint(DIM, BORDER);
                }
            }
            lines = lines + line.trim_end() + "\n";
        }
        lines
    }

    fn stacked(&self, cells: &[Cell; 4]) -> String {
        let lines = NAMES.iter().zip(cells).map(|(name, cell)| {
            let text = format!("{name} {}", cell.join(mark, str::to_string, SEPARATOR));
            self.paragraph(if cell.new.is_empty() { PLAIN } else { GREEN }, &text, GUTTER)
        });
        lines.collect()
    }

    fn rule(&self) -> String {
        self.paragraph(DIM, &"─".repeat(self.width), 0)
    }
}

fn mark(new: &str) -> String {
    format!("«{new}»")
}

impl Writer for Table {
    fn begin(&mut self, start: Description<'_>) -> String {
        let caption = format!("{}; «…» marks what is new", caption(start));
        let names = NAMES.map(|name| Cell { old: name.into(), ..Cell::default() });
        let head = (self.width >= SIDE_BY_SIDE).then(|| self.registers(" step rule", &names));
        self.paragraph(BOLD, &caption, 0) + &head.unwrap_or_default() + &self.rule()
    }

    fn step(&mut self, description: Description<'_>) -> String {
        let is_stacked = self.width < SIDE_BY_SIDE;
        let [stack, _, control, dump] = self.columns.map(|columns| {
            if is_stacked { self.width - GUTTER - "S ".len() - 2 } else { 2 * columns - SLACK }
        });
        let row = self.rows.row(
            description,
            Widths { stack, control, dump, value: self.width.max(SIDE_BY_SIDE) - 28 },
        );
        let number = format!("{:>5} ", row.number);
        let indent = GUTTER.max(number.len() + 4).max(number.len() + row.rule.len() + 1);
        let place = match row.place.split_once(':') {
            Some((_, numbers)) if is_stacked => numbers,
            _ => &row.place,
        };
        let room = self.width.saturating_sub(indent + place.width() + 2).max(1);
        let mut text = String::new();
        for (index, line) in wrap(&row.sentence, room).into_iter().enumerate() {
            text += &if index == 0 {
                let rule = self.paint(CYAN, &pad(row.rule, indent - number.len()));
                let (line, place) = (self.paint(BOLD, &pad(line, room)), self.paint(DIM, place));
                format!("{number}{rule}{line}  {place}\n")
            } else {
                self.paragraph(BOLD, line, indent)
            };
        }
        text += &if is_stacked {
            self.stacked(&row.registers)
        } else {
            self.registers("", &row.registers)
        };
        for environment in &row.environments {
            text += &self.paragraph(GREEN, environment, GUTTER);
        }
        for line in &row.output {
            text += &self.paragraph(YELLOW, &format!("output: {line}"), GUTTER);
        }
        text
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>) -> String {
        self.rule() + &self.paragraph(BOLD, &conclusion(run, ending), 0)
    }
}
