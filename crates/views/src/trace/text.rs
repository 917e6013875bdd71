//! The trace as a table for a terminal.

use langx_account::text::pad;

use super::cell::Cell;
use super::grid::{BORDER, Grid, NUMBER};
use super::marked::{Ink, Marked};
use super::registers::Widths;
use super::row::{Row, Table};

pub(super) const NARROWEST: usize = 40;
pub(super) const WIDEST: usize = 1000;

/// ANSI graphic renditions.
const PLAIN: &str = "0";
const BOLD: &str = "1";
const DIM: &str = "2";
const GREEN: &str = "32";
const YELLOW: &str = "33";
const CODE: &str = "36";
const RULE: &str = "1;36";

pub(super) struct Text {
    pub(super) grid: Grid,
    pub(super) color: bool,
    pub(super) is_whole: bool,
}

impl Text {
    fn paint(&self, rendition: &str, text: &str) -> String {
        if self.color && !text.is_empty() {
            format!("\x1b[{rendition}m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    fn paragraph(&self, rendition: &str, cell: &Cell, indent: usize) -> String {
        let lines = cell.lines(self.grid.width - indent, usize::MAX).into_iter();
        lines.map(|line| indented(indent, &self.paint(rendition, &line.text()))).collect()
    }

    fn heading(&self, rendition: &str, text: Marked) -> String {
        self.paragraph(rendition, &Cell::new(text), 0)
    }

    fn border(&self) -> String {
        self.heading(DIM, Marked::of(Ink::Prose, "─".repeat(self.grid.width)))
    }

    /// The step's number, rule, sentence and place.
    fn story(&self, row: &Row) -> String {
        let number = format!("{:>1$} ", row.number, NUMBER - 1);
        let indent = self.grid.gutter.max(number.len() + row.rule.width().max(3) + 1);
        let place = row.place.map(|place| match place.text().split_once(':') {
            Some((_, numbers)) if self.grid.is_stacked => Marked::of(Ink::Prose, numbers),
            _ => place.clone(),
        });
        let room = self.grid.width.saturating_sub(indent + place.width() + 2).max(1);
        let sentence = row.sentence.map(|it| it.quoted(Ink::Code));
        let lines = sentence.lines(room, 0).into_iter().enumerate().map(|(index, line)| {
            let line = match index {
                0 => line.padded(room),
                _ => line,
            };
            let words =
                line.written(|ink, it| self.paint(if ink == Ink::Code { CODE } else { BOLD }, it));
            if index > 0 {
                return indented(indent, &words);
            }
            let rule = row.rule.line(indent - number.len() - 1).text();
            let (rule, place) = (pad(&rule, indent - number.len()), place.line(0).text());
            if row.sentence.is_reduced() {
                return indented(
                    0,
                    (number.clone() + &self.paint(RULE, rule.trim_end())).trim_end(),
                );
            }
            format!("{number}{}{words}  {}\n", self.paint(RULE, &rule), self.paint(DIM, &place))
        });
        lines.collect()
    }

    fn side_by_side(&self, gutter: &str, cells: &[Cell]) -> String {
        let lines = self.grid.side_by_side(cells).into_iter().map(|parts| {
            let mut line = pad(gutter, self.grid.gutter);
            for (index, part) in parts.iter().enumerate() {
                line += &part.written(|ink, it| match ink {
                    Ink::New => self.paint(GREEN, it),
                    _ => it.into(),
                });
                if index + 1 < parts.len() {
                    line += &pad("", self.grid.columns[index].saturating_sub(part.width()));
                    line += &self.paint(DIM, BORDER);
                }
            }
            indented(0, line.trim_end())
        });
        lines.collect()
    }

    fn stacked(&self, cells: &[Cell]) -> String {
        let (gutter, indent, mut text) = (self.grid.gutter, self.grid.name_width(), String::new());
        for (name, cell) in self.grid.names.iter().zip(cells) {
            let lines = cell.lines(self.grid.width - gutter - indent, usize::MAX);
            let is_new = lines[0].pieces().any(|(ink, _)| ink == Ink::New);
            for (index, line) in lines.iter().enumerate() {
                let line = pad(if index == 0 { name } else { "" }, indent) + &line.text();
                text += &indented(gutter, &self.paint(if is_new { GREEN } else { PLAIN }, &line));
            }
        }
        text
    }
}

fn indented(indent: usize, line: &str) -> String {
    format!("{:1$}{line}\n", "", if line.is_empty() { 0 } else { indent })
}

impl Table for Text {
    fn widths(&self) -> Widths {
        self.grid.widths()
    }

    fn head(&self, caption: &str) -> String {
        // In a whole trace, nobody should have to wonder whether `…` is a cut.
        let marks = if self.is_whole { "« » mark" } else { "«…» marks" };
        let caption = Marked::of(Ink::Prose, format!("{caption}; {marks} what is new"));
        let names = self.grid.names.iter().map(|name| Cell::new(Marked::of(Ink::Code, name)));
        let names: Vec<_> = names.collect();
        let head = (!self.grid.is_stacked).then(|| self.side_by_side(" step rule", &names));
        self.heading(BOLD, caption) + &head.unwrap_or_default() + &self.border()
    }

    fn row(&self, row: &Row) -> String {
        let cells = row.registers.iter().map(|cell| cell.map(|it| it.quoted(Ink::New)));
        let cells: Vec<_> = cells.collect();
        let registers =
            if self.grid.is_stacked { self.stacked(&cells) } else { self.side_by_side("", &cells) };
        let notes = (row.environments.iter().map(|cell| (GREEN, cell)))
            .chain(row.exchange.iter().map(|cell| (YELLOW, cell)))
            .map(|(rendition, cell)| self.paragraph(rendition, cell, self.grid.gutter));
        [self.story(row), registers].into_iter().chain(notes).collect()
    }

    fn foot(&self, conclusion: &Marked) -> String {
        self.border() + &self.heading(BOLD, conclusion.clone())
    }
}
