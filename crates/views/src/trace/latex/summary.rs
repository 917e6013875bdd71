//! A document with one row to a step, for a trace whose registers are cut to two lines.

use langx_account::text::fit;

use super::escape::escape;
use crate::trace::cell::Cell;
use crate::trace::marked::{Ink, Marked};
use crate::trace::registers::Widths;
use crate::trace::row::{Row, Table};

/// About two lines of each column in `HEAD`.
const WIDTHS: Widths = Widths { stack: 46, control: 64, dump: 44, value: 64 };

const HEAD: &str = r"\begin{longtable}{r l P{72mm} T{40mm} T{10mm} T{54mm} T{38mm} P{15mm}}
Step & Rule & What happened & \textrm{S} & \textrm{E} & \textrm{C} & \textrm{D} & Place \\
\hline\hline
\endhead
";

/// A row cannot break across pages, so what it adds to its sentence is cut to this many columns.
const NOTE: usize = 140;

/// Room to write: across a column, and where there is no column to fill.
const BLANK: &str = r"\rule{0pt}{7mm}\dotfill";
const SHORT_BLANK: &str = r"\rule{0pt}{7mm}\makebox[6mm]{\dotfill}";

pub(in crate::trace) struct Summary;

impl Table for Summary {
    fn widths(&self) -> Widths {
        WIDTHS
    }

    fn head(&self, caption: &str) -> String {
        let (preamble, caption) = (include_str!("summary.tex"), escape(caption));
        format!("{preamble}Trace of {caption}. What is new in each state is \\new{{blue}}.\n{HEAD}")
    }

    fn row(&self, row: &Row) -> String {
        let environments = row.environments.iter().map(|it| format!("\\new{{{}}}", note(it)));
        let story = std::iter::once(cell(&row.sentence)).filter(|it| !it.is_empty());
        let story = story.chain(environments).chain(row.exchange.iter().map(note));
        let story = story.collect::<Vec<_>>().join(" \\newline ");
        let registers = row.registers.each_ref().map(cell).join(" & ");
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
