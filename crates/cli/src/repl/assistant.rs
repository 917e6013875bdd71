//! What the line editor knows of the language: completion and colours.

use std::borrow::Cow;
use std::fmt::Write;

use clap::builder::styling::{AnsiColor, Style};
use langx_front::{TokenClass, highlight};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::directive::DIRECTIVES;

#[derive(Default)]
pub(super) struct Assistant {
    /// The names in scope, and the keywords.
    pub(super) names: Vec<String>,
    /// Whether the line is data for `read_lines`, rather than an entry.
    pub(super) reading_data: bool,
}

impl Helper for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..at];
        if before.starts_with(":load ") || before.starts_with("import \"") {
            return FilenameCompleter::new().complete_path(line, at);
        }
        let start = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
        let word = &before[start..];
        let candidates: Vec<&str> = match &before[..start] {
            ":" => DIRECTIVES.iter().map(|directive| directive.name).collect(),
            // With nothing to complete, Tab indents.
            _ if word.is_empty() => vec!["    "],
            _ => self.names.iter().map(String::as_str).collect(),
        };
        let matching = candidates.into_iter().filter(|name| name.starts_with(word));
        Ok((
            start,
            matching.map(|name| Pair { display: name.into(), replacement: name.into() }).collect(),
        ))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if self.reading_data {
            return line.into();
        }
        let (mut painted, mut done) = (String::new(), 0);
        for (range, class) in highlight(line) {
            let style = style(class);
            let _ = write!(
                painted,
                "{}{style}{}{style:#}",
                &line[done..range.start],
                &line[range.clone()]
            );
            done = range.end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

fn style(class: TokenClass) -> Style {
    match class {
        TokenClass::Keyword => AnsiColor::Magenta.on_default().bold(),
        TokenClass::Number => AnsiColor::Cyan.on_default(),
        TokenClass::String => AnsiColor::Green.on_default(),
        TokenClass::Operator => AnsiColor::Yellow.on_default(),
        TokenClass::Comment => Style::new().dimmed(),
        TokenClass::Name | TokenClass::Punctuation | TokenClass::Error => Style::new(),
    }
}
