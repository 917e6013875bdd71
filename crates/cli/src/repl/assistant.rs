//! What the line editor knows of the language: completion, help and colours.

use std::borrow::Cow;
use std::fmt::Write;

use clap::builder::styling::{AnsiColor, Style};
use langx_front::TokenClass;
use langx_shell::Lang;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::directive::{self, Action, DIRECTIVES};
use super::paths;

pub(super) struct Assistant {
    lang: Lang,
    /// The names in scope, and the keywords.
    pub(super) names: Vec<String>,
    /// Whether the line is data for the program, rather than an entry.
    pub(super) reading_data: bool,
    /// Whether an empty line would end the entry.
    pub(super) may_end: bool,
}

impl Assistant {
    pub(super) fn new(lang: Lang) -> Self {
        Assistant { lang, names: Vec::new(), reading_data: false, may_end: false }
    }
}

impl Helper for Assistant {}

impl Validator for Assistant {}

/// Words after the cursor that no key makes part of the line.
pub(super) struct Aside(&'static str);

impl Hint for Aside {
    fn display(&self) -> &str {
        self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Aside;

    fn hint(&self, line: &str, _: usize, _: &Context<'_>) -> Option<Aside> {
        (self.may_end && line.is_empty()).then_some(Aside("(a second block, or Enter to run it)"))
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = line[..at].rsplit('\n').next().unwrap_or_default();
        if self.reading_data {
            return Ok((at, vec![Pair { display: String::new(), replacement: "\t".into() }]));
        } else if let Some(path) = path_being_typed(before) {
            let (length, names) = paths::completions(path);
            return Ok((at - length, names));
        }
        let rest = before.trim_end_matches(|c: char| c.is_alphanumeric() && c != 'λ' || c == '_');
        let word = &before[rest.len()..];
        let candidates: Vec<&str> = match rest.trim_start() {
            ":" => DIRECTIVES.iter().map(|directive| directive.name).collect(),
            // With nothing to complete, Tab indents.
            _ if word.is_empty() => vec!["    "],
            _ => self.names.iter().map(String::as_str).collect(),
        };
        let pair = |name: &str| {
            let help = directive::about(name).filter(|_| rest.trim_start() != ":");
            Pair { display: help.unwrap_or_else(|| name.into()), replacement: name.into() }
        };
        let matching = candidates.into_iter().filter(|name| name.starts_with(word));
        Ok((at - word.len(), matching.map(pair).collect()))
    }
}

fn path_being_typed(line: &str) -> Option<&str> {
    if let Some((_, path)) = line.rsplit_once("import \"") {
        return Some(path).filter(|path| !path.contains('"'));
    }
    let (word, path) = line.trim_start().strip_prefix(':')?.split_once(' ')?;
    (directive::find(word)?.action == Action::Load).then(|| path.trim_start())
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if self.reading_data {
            return line.into();
        }
        let (mut painted, mut done) = (String::new(), 0);
        for (range, class) in self.lang.highlight(line) {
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

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        let style = style(TokenClass::Comment);
        format!("{style}{hint}{style:#}").into()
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
