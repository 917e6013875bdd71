//! The trace as a Markdown table.

use super::cell::Cell;
use super::marked::{Ink, Marked};
use super::registers::Widths;
use super::row::{Row, Table};
use crate::description::NOTHING;

/// What a register is cut to, for each hundred columns of the table.
const WIDTHS: Widths = Widths { stack: 48, control: 64, dump: 44, value: 64 };

/// The columns that the step, the rule, E and the place take between them.
const FIXED: usize = 28;

/// The percentage of the rest for the sentence, S, C and D, and the fewest columns for each.
const SHARES: [usize; 4] = [28, 22, 28, 22];
const NARROWEST: usize = 12;

/// The columns of a line to write on: for a rule or E, and for anything else.
const SHORT_BLANK: usize = 5;
const BLANK: usize = 20;

pub(super) struct Markdown {
    /// Where to break the lines of the cells. With none, that is left to the reader's program.
    pub(super) width: Option<usize>,
}

impl Table for Markdown {
    fn widths(&self) -> Widths {
        let Widths { stack, control, dump, value } = WIDTHS;
        let [stack, control, dump, value] =
            [stack, control, dump, value].map(|it| it * self.width.unwrap_or(100) / 100);
        Widths { stack, control, dump, value }
    }

    fn head(&self, caption: &str) -> String {
        format!(
            "Trace of {}. What is new in each state is **bold**.\n\n\
             | Step | Rule | What happened | S | E | C | D | Place |\n\
             |--:|---|---|---|---|---|---|---|\n",
            prose(caption),
        )
    }

    fn row(&self, row: &Row) -> String {
        let [story, s, c, d] = SHARES.map(|share| match self.width {
            Some(width) => (width.saturating_sub(FIXED) * share / 100).max(NARROWEST),
            None => usize::MAX,
        });
        let notes = std::iter::once(&row.sentence).chain(&row.environments).chain(&row.exchange);
        let story = notes.map(|note| cell(note, story, BLANK)).collect::<Vec<_>>().join("<br>");
        let short = |it| cell(it, usize::MAX, SHORT_BLANK);
        let [stack, environment, control, dump] = &row.registers;
        let [stack, control, dump] =
            [(stack, s), (control, c), (dump, d)].map(|(it, n)| cell(it, n, BLANK));
        let cells =
            [short(&row.rule), story, stack, short(environment), control, dump, short(&row.place)];
        format!("| {} | {} |\n", row.number, cells.join(" | "))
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
fn prose(text: &str) -> String {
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
fn code(text: &str) -> String {
    let has_tag = text.split('<').skip(1).any(|rest| !rest.starts_with([' ', '=']));
    match text {
        "" | NOTHING => text.into(),
        _ if has_tag || text.contains(['|', '`']) => format!("<code>{}</code>", prose(text)),
        _ => format!("`{text}`"),
    }
}
