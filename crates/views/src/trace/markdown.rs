//! The trace as a Markdown table.

use super::Writer;
use super::row::{Rows, Widths, caption, conclusion};
use crate::description::{Description, Ending, NOTHING, Run, SEPARATOR};

const WIDTHS: Widths = Widths { stack: 48, control: 64, dump: 44, value: 64 };

#[derive(Default)]
pub(super) struct Markdown(Rows);

impl Writer for Markdown {
    fn begin(&mut self, start: Description<'_>) -> String {
        format!(
            "Trace of {}. What is new in each state is **bold**.\n\n\
             | Step | Rule | What happened | S | E | C | D | Place |\n\
             |--:|---|---|---|---|---|---|---|\n",
            prose(&caption(start)),
        )
    }

    fn step(&mut self, description: Description<'_>) -> String {
        let row = self.0.row(description, WIDTHS);
        let story = (std::iter::once(prose(&row.sentence)))
            .chain(row.environments.iter().map(|environment| code(environment)))
            .chain(row.output.iter().map(|line| format!("output: {}", code(line))));
        let story = story.collect::<Vec<_>>().join("<br>");
        let registers = row
            .registers
            .map(|cell| cell.join(|new| format!("**{}**", code(new)), code, SEPARATOR));
        let (registers, place) = (registers.join(" | "), prose(&row.place));
        format!("| {} | {} | {story} | {registers} | {place} |\n", row.number, row.rule)
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>) -> String {
        format!("\nResult: {}.\n", prose(&conclusion(run, ending)))
    }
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
