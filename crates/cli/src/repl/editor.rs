//! The line editor, with its history, completion, help and colours.

use std::borrow::Cow;
use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use clap::builder::styling::{AnsiColor, Style};
use langx_front::TokenClass;
use langx_shell::Lang;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config};
use rustyline::{Context, Helper};

use super::directive::{self, Action, DIRECTIVES};
use super::paths;
use crate::output;

/// rustyline reads these terminals with no editor, and so with no way to cancel a line.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub(super) type Editor = rustyline::Editor<Assistant, FileHistory>;

/// An editor on the terminal that standard input is, if it can have one.
pub(super) fn open(assistant: Assistant) -> rustyline::Result<Option<Editor>> {
    let term = env::var("TERM").unwrap_or_default().to_lowercase();
    let (behavior, in_color) = match io::stdout().is_terminal() {
        true => (Behavior::Stdio, output::stdout_in_color()),
        false => (Behavior::PreferTerm, output::stderr_in_color()),
    };
    if PLAIN_TERMINALS.contains(&&*term) || screen().is_none() {
        return Ok(None);
    }
    restore_on_signals();
    let config = Config::builder()
        .behavior(behavior)
        .color_mode(if in_color { ColorMode::Forced } else { ColorMode::Disabled })
        .completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.max_history_size(1000)?.build())?;
    editor.set_helper(Some(assistant));
    // History is a convenience: a file that is missing or read-only is no reason to stop.
    let _ = history_file().map(|file| editor.load_history(&file));
    Ok(Some(editor))
}

/// Adds an entry to the history, at once, so that no way of leaving can lose it.
pub(super) fn remember(editor: &mut Editor, entry: &str) {
    if let Ok(true) = editor.add_history_entry(entry) {
        let _ = history_file().map(|file| editor.append_history(&file));
    }
}

/// `LANGX_HISTORY` names the file, or turns it off when empty.
fn history_file() -> Option<PathBuf> {
    match env::var_os("LANGX_HISTORY") {
        Some(file) => (!file.is_empty()).then(|| file.into()),
        None => Some(env::home_dir()?.join(".langx_history")),
    }
}

/// Where the editor draws.
fn screen() -> Option<Box<dyn io::Write>> {
    if io::stdout().is_terminal() {
        return Some(Box::new(io::stdout()));
    }
    let device = if cfg!(windows) { "CONOUT$" } else { "/dev/tty" };
    Some(Box::new(fs::File::options().write(true).open(device).ok()?))
}

/// The editor leaves raw mode after each line, but not when a signal ends the process.
fn restore_on_signals() {
    #[cfg(unix)]
    if let Ok(modes) = rustix::termios::tcgetattr(io::stdin()) {
        crate::signals::before_exit(move || {
            const END_BRACKETED_PASTE: &[u8] = b"\x1b[?2004l\n";
            let now = rustix::termios::OptionalActions::Now;
            let _ = rustix::termios::tcsetattr(io::stdin(), now, &modes);
            let _ = screen().map(|mut screen| screen.write_all(END_BRACKETED_PASTE));
        });
    }
}

/// What the line editor knows of the language.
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
