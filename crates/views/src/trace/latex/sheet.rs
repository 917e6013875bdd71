//! The grid as a table that fits the line of any document.
//!
//! Each line of the grid is a row of its own. So a step of any height can cross a page, and an
//! exercise has its steps, and its page breaks, where its key has them.

use langx_account::Anatomy;
use unicode_width::UnicodeWidthStr;

use super::escape::on_sheet;
use super::{filled, headings};
use crate::trace::cell::Cell;
use crate::trace::grid::{BORDER, Grid, NUMBER};
use crate::trace::marked::{Ink, Marked};
use crate::trace::registers::Widths;
use crate::trace::row::{Row, Table};

const PREAMBLE: &str = r"\documentclass[10pt]{article}
\usepackage[a4paper,landscape,margin=15mm,footskip=8mm]{geometry}
\usepackage{array,longtable,xcolor}
\begin{document}
";

const NEEDS: &str = r"% To \input this, put \usepackage{array,longtable,xcolor} in the preamble.
";

/// The lines of a step that stay on one page.
const KEPT: usize = 10;

pub(in crate::trace) struct Sheet {
    pub(in crate::trace) grid: Grid,
    pub(in crate::trace) is_fragment: bool,
}

impl Sheet {
    /// The width to lay out for: by default, what an article or a landscape page holds.
    pub(in crate::trace) fn width(
        machine: &Anatomy,
        asked: Option<usize>,
        is_fragment: bool,
    ) -> usize {
        asked.unwrap_or(if is_fragment { 80 } else { 160 }).min(280).max(Grid::least_width(machine))
    }

    /// The step's sentence with its place. Without them, those lines are more room to write in.
    fn story(&self, row: &Row) -> Vec<String> {
        let room = (self.grid.width - self.grid.gutter).saturating_sub(row.place.width() + 2);
        let mut place = Some(format!("\\secdplace{{{}}}", prose(&row.place.line(0))));
        let lines = row.sentence.lines(room.max(1), 0).into_iter().map(|line| {
            match row.sentence.is_reduced() {
                true => vec!["&"; self.grid.columns.len() - 1].join(" "),
                false => across(&(prose(&line) + &place.take().unwrap_or_default())),
            }
        });
        lines.collect()
    }

    fn note(&self, note: &Cell, ink: Ink) -> Vec<String> {
        let lines = note.lines(self.grid.width - self.grid.gutter, usize::MAX).into_iter();
        let inked = |was, text: &str| piece(if was == Ink::Code { ink } else { was }, text);
        lines.map(|line| across(&format!("\\ttfamily {}", line.written(inked)))).collect()
    }
}

impl Table for Sheet {
    fn widths(&self) -> Widths {
        self.grid.widths()
    }

    fn head(&self, caption: &str) -> String {
        let Grid { width, gutter, columns, names, .. } = &self.grid;
        let across = columns.iter().sum::<usize>() + (columns.len() - 1) * BORDER.width() - 1;
        let registers =
            columns.iter().map(|units| format!(">{{\\secdcode}}p{{{units}\\secdunit}}"));
        let fields = [
            ("WIDTH", width.to_string()),
            ("ACROSS", across.to_string()),
            ("NUMBER", (NUMBER - 1).to_string()),
            ("RULE", (gutter - NUMBER).to_string()),
            ("REGISTERS", registers.collect::<Vec<_>>().join("|\n  ")),
            ("NAMES", headings(names.iter())),
            ("COUNT", names.len().to_string()),
            ("COLUMNS", (names.len() + 2).to_string()),
            ("CAPTION", on_sheet(caption, false)),
        ];
        let opening = if self.is_fragment { NEEDS } else { PREAMBLE };
        opening.to_owned() + &filled(include_str!("sheet.tex"), &fields)
    }

    fn row(&self, row: &Row) -> String {
        let registers = self.grid.side_by_side(&row.registers).into_iter();
        let registers = registers
            .map(|parts| parts.iter().map(|it| it.written(piece)).collect::<Vec<_>>().join(" & "));
        let lines: Vec<String> = (self.story(row).into_iter().chain(registers))
            .chain(row.environments.iter().flat_map(|it| self.note(it, Ink::New)))
            .chain(row.exchange.iter().flat_map(|it| self.note(it, Ink::Code)))
            .collect();
        let rule = prose(&row.rule.line(self.grid.gutter - NUMBER - 1));
        let mut gutter = Some(format!("\\llap{{{}}} & \\rlap{{{rule}}}", row.number));
        let rows = lines.iter().enumerate().map(|(index, line)| {
            let end = match index + 1 {
                count if count == lines.len() => "\\\\[0.6ex] \\hline",
                count if count < KEPT => "\\\\*",
                _ => "\\\\",
            };
            format!("{} & {line} {end}\n", gutter.take().unwrap_or("&".into()))
        });
        rows.collect()
    }

    fn foot(&self, conclusion: &Marked) -> String {
        // TeX has a limit on the length of a paragraph, and a value has next to none.
        let lines = conclusion.lines(20 * self.grid.width);
        let lines = lines.iter().map(prose).collect::<Vec<_>>().join("\\par\n");
        let end = if self.is_fragment { "" } else { "\\end{document}\n" };
        format!("\\end{{longtable}}\nResult: {lines}.\\par\n\\endgroup\n{end}")
    }
}

fn across(latex: &str) -> String {
    format!("\\secdacross{{{latex}}}")
}

/// For a column that is set as code.
fn piece(ink: Ink, text: &str) -> String {
    match ink {
        Ink::New => format!("\\secdnew{{{}}}", on_sheet(text, true)),
        Ink::Blank => "\\secdblank{}".into(),
        _ => on_sheet(text, true),
    }
}

fn prose(line: &Marked) -> String {
    line.written(|ink, text| match ink {
        Ink::Prose => on_sheet(text, false),
        Ink::Blank => format!("\\makebox[{}\\secdunit]{{\\secdblank}}", text.width()),
        _ => format!("\\texttt{{{}}}", piece(ink, text)),
    })
}
