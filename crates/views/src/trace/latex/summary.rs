//! A document with one row to a step, for a trace whose registers are cut to two lines.

use langx_account::Anatomy;
use langx_account::text::fit;

use super::escape::escape;
use super::{filled, headings};
use crate::trace::cell::Cell;
use crate::trace::marked::{Ink, Marked};
use crate::trace::registers::{Sizes, Widths};
use crate::trace::row::{Row, Table};

/// The millimetres for a register, and about what two lines of that hold.
const MILLIMETRES: Sizes = Sizes { label: 10, control: 54, states: 38, other: 40 };
const CUT_TO: Sizes = Sizes { label: 0, control: 64, states: 44, other: 46 };
const VALUE: usize = 64;

/// A row cannot break across pages, so what it adds to its sentence is cut to this many columns.
const NOTE: usize = 140;

/// Room to write: across a column, and where there is no column to fill.
const BLANK: &str = r"\rule{0pt}{7mm}\dotfill";
const SHORT_BLANK: &str = r"\rule{0pt}{7mm}\makebox[6mm]{\dotfill}";

pub(in crate::trace) struct Summary(Anatomy);

impl Summary {
    pub(in crate::trace) fn new(machine: &Anatomy) -> Self {
        Summary(machine.clone())
    }
}

impl Table for Summary {
    fn widths(&self) -> Widths {
        Widths { registers: CUT_TO.of(&self.0), value: VALUE }
    }

    fn head(&self, caption: &str) -> String {
        let columns: Vec<_> =
            MILLIMETRES.of(&self.0).iter().map(|it| format!("T{{{it}mm}}")).collect();
        let names = headings(self.0.registers.iter().map(|it| &it.name));
        let fields =
            [("REGISTERS", columns.join(" ")), ("NAMES", names), ("CAPTION", escape(caption))];
        filled(include_str!("summary.tex"), &fields)
    }

    fn row(&self, row: &Row) -> String {
        let environments = row.environments.iter().map(|it| format!("\\new{{{}}}", note(it)));
        let story = std::iter::once(cell(&row.sentence)).filter(|it| !it.is_empty());
        let story = story.chain(environments).chain(row.exchange.iter().map(note));
        let story = story.collect::<Vec<_>>().join(" \\newline ");
        let registers = row.registers.iter().map(cell).collect::<Vec<_>>().join(" & ");
        let rule = if row.rule.is_blank() { SHORT_BLANK.into() } else { cell(&row.rule) };
        let (number, place) = (row.number, cell(&row.place));
        format!("{number} & {rule} & {story} & {registers} & {place} \\\\ \\hline\n")
    }

    fn foot(&self, conclusion: &Marked) -> String {
        let conclusion = conclusion.written(|ink, text| match ink {
            Ink::Blank => r"\makebox[40mm]{\dotfill}".into(),
            _ => escape(text),
        });
        format!("\\end{{longtable}}\nResult: {conclusion}.\n\\end{{document}}\n")
    }
}

fn cell(cell: &Cell) -> String {
    cell.line(1).written(|ink, text| match ink {
        Ink::New => format!("\\new{{{}}}", escape(text)),
        Ink::Blank => BLANK.into(),
        _ => escape(text),
    })
}

fn note(note: &Cell) -> String {
    let line = note.line(1);
    let written = line.written(|ink, text| match ink {
        Ink::Prose => text.into(),
        Ink::Blank => BLANK.into(),
        _ => format!("\\texttt{{{}}}", escape(&fit(text, NOTE))),
    });
    let is_empty_line = line.pieces().all(|(ink, _)| ink == Ink::Prose);
    written + if is_empty_line { "\\texttt{}" } else { "" }
}
