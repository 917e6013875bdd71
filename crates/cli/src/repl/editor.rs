//! The line editor, with its history.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config};

use super::assistant::Assistant;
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
