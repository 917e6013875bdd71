//! The trace as a Markdown table.

use langx_account::{Anatomy, Holds};

use super::cell::Cell;
use super::marked::{Ink, Marked};
use super::registers::{Sizes, Widths};
use super::row::{Row, Table};
use crate::description::NOTHING;

/// What a register and a value are cut to, for each hundred columns of the table.
const CUT_TO: Sizes = Sizes { label: 0, control: 64, states: 44, other: 48 };
const VALUE: usize = 64;

/// The columns that the step, the rule, a label and the place take between them.
const FIXED: usize = 28;

/// The shares of the rest for the registers and the sentence, and the fewest columns for each.
const SHARES: Sizes = Sizes { label: 0, control: 28, states: 22, other: 22 };
const STORY: usize = 28;
const NARROWEST: usize = 12;

/// The columns of a line to write on: for a rule or a label, and for anything else.
const SHORT_BLANK: usize = 5;
const BLANK: usize = 20;

pub(super) struct Markdown {
    machine: Anatomy,
    /// Where to break the lines of the cells. With none, that is left to the reader's program.
    width: Option<usize>,
}

impl Markdown {
    pub(super) fn new(machine: &Anatomy, width: Option<usize>) -> Self {
        Markdown { machine: machine.clone(), width }
    }
}

impl Table for Markdown {
    fn widths(&self) -> Widths {
        let scaled = |columns| columns * self.width.unwrap_or(100) / 100;
        let registers = CUT_TO.of(&self.machine).into_iter().map(scaled).collect();
        Widths { registers, value: scaled(VALUE) }
    }

    fn head(&self, caption: &str) -> String {
        let names: Vec<_> = self.machine.registers.iter().map(|it| prose(&it.name)).collect();
        format!(
            "Trace of {}. What is new in each state is **bold**.\n\n\
             | Step | Rule | What happened | {} | Place |\n\
             |--:|---|---|{}---|\n",
            prose(caption),
            names.join(" | "),
            "---|".repeat(names.len()),
        )
    }

    fn row(&self, row: &Row) -> String {
        let shares = SHARES.of(&self.machine);
        let all = STORY + shares.iter().sum::<usize>();
        let columns = |share: usize| match self.width {
            Some(width) => (width.saturating_sub(FIXED) * share / all).max(NARROWEST),
            None => usize::MAX,
        };
        let notes = std::iter::once(&row.sentence).chain(&row.environments).chain(&row.exchange);
        let story: Vec<_> = notes.map(|note| cell(note, columns(STORY), BLANK)).collect();
        let short = |it| cell(it, usize::MAX, SHORT_BLANK);
        let mut cells = vec![row.number.to_string(), short(&row.rule), story.join("<br>")];
        for (index, register) in row.registers.iter().enumerate() {
            cells.push(match self.machine.registers[index].holds {
                Holds::Frames => short(register),
                _ => cell(register, columns(shares[index]), BLANK),
            });
        }
        format!("| {} | {} |\n", cells.join(" | "), short(&row.place))
    }

    fn foot(&self, conclusion: &Marked) -> String {
        format!("\nResult: {}.\n", line(conclusion))
    }
}

fn cell(cell: &Cell, columns: usize, ruled: usize) -> String {
    cell.lines(columns, ruled).iter().map(line).collect::<Vec<_>>().join("<br>")
}

fn line(line: &Marked) -> String {
    line.written(|ink, text| match ink {
        Ink::Prose => prose(text),
        Ink::Code | Ink::Blank => code(text),
        Ink::New => format!("**{}**", code(text)),
    })
}

/// `text` with nothing that Markdown or HTML would act on.
pub(super) fn prose(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '|' | '\\' | '`' => escaped.push_str(&format!("&#{};", u32::from(c))),
            // GitHub makes links of `www.a.b` and `a@b.c`, and of the latter even when it is escaped.
            '.' if escaped.ends_with("www") => escaped.push_str("\\."),
            '@' if !escaped.ends_with([' ', '(']) => escaped.push_str("<wbr>\\@"),
            '*' | '_' | '[' | ']' | '~' | '$' | '/' | '@' | '^' => escaped.extend(['\\', c]),
            c => escaped.push(c),
        }
    }
    escaped
}

/// Renderers disagree about `|` and backquotes in a table's code spans, and some let tags out of
/// them, so such text gets an HTML element.
pub(super) fn code(text: &str) -> String {
    let has_tag = text.split('<').skip(1).any(|rest| !rest.starts_with([' ', '=']));
    match text {
        "" | NOTHING => text.into(),
        _ if has_tag || text.contains(['|', '`']) => format!("<code>{}</code>", prose(text)),
        _ => format!("`{text}`"),
    }
}
