//! A machine's rules as a table for a hand-out: each with the state before it and the state after.

use unicode_width::UnicodeWidthStr;

use super::latex::escape::on_sheet;
use super::markdown::{code, prose};

/// In LaTeX, a column counts as no wider than this many letters. Longer cells wrap.
const WIDEST: usize = 32;

/// The rules of one machine.
#[derive(Clone, Debug)]
pub struct RuleTable {
    caption: String,
    registers: usize,
    /// The headings, and then a row for each rule.
    rows: Vec<Vec<String>>,
}

impl RuleTable {
    /// A table with no rules yet.
    pub fn new(caption: &str, registers: &[String]) -> RuleTable {
        let caption = langx_ae::harmless(caption);
        let mut table = RuleTable { caption, registers: registers.len(), rows: Vec::new() };
        table.add("Rule", registers, registers, "Conditions");
        table
    }

    /// Adds a rule. Each state is a cell for each register, or one cell for them all.
    pub fn add(&mut self, name: &str, before: &[String], after: &[String], conditions: &str) {
        let mut row = vec![name];
        for (state, next) in [(before, "→"), (after, conditions)] {
            row.extend((0..self.registers).map(|at| state.get(at).map_or("", String::as_str)));
            row.push(next);
        }
        self.rows.push(row.into_iter().map(langx_ae::harmless).collect());
    }

    /// The table as GitHub reads it.
    pub fn markdown(&self) -> String {
        let line = |row: &[String], write: fn(&str) -> String| {
            let cells = row.iter().map(|cell| if cell == "→" { cell.clone() } else { write(cell) });
            format!("| {} |\n", Vec::from_iter(cells).join(" | "))
        };
        let (headings, rule) = (line(&self.rows[0], prose), "|---".repeat(self.rows[0].len()));
        let rules = String::from_iter(self.rows[1..].iter().map(|row| line(row, code)));
        format!(
            "{}. The first rule that applies is taken.\n\n{headings}{rule}|\n{rules}",
            prose(&self.caption)
        )
    }

    /// A whole document for `pdflatex`.
    pub fn latex(&self) -> String {
        let width = |at: usize| self.rows.iter().map(|row| row[at].width().min(WIDEST) + 1).max();
        let widths = Vec::from_iter((0..self.rows[0].len()).filter_map(width));
        let columns = widths.iter().map(|letters| format!("T{{{letters}}}"));
        let line = |row: &Vec<String>| {
            let cells = Vec::from_iter(row.iter().map(|cell| on_sheet(cell, true)));
            // The braces keep a cell that starts with `[` or `*` from being an option of `\\`.
            format!("{{}}{} \\\\ \\hline\n", cells.join(" & "))
        };
        let fields = [
            ("LETTERS", (widths.iter().sum::<usize>() + widths.len()).to_string()),
            ("COLUMNS", columns.collect()),
            ("CAPTION", on_sheet(&self.caption, false)),
            ("HEADINGS", line(&self.rows[0])),
            ("RULES", self.rows[1..].iter().map(line).collect()),
        ];
        super::latex::filled(include_str!("rule_table.tex"), &fields)
    }
}
