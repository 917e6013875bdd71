//! Where the REPL's lines come from: a line editor, or a pipe.

use std::collections::VecDeque;
use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use langx_runtime::Host;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::assistant::Assistant;
use crate::host::Console;
use crate::input::{Reader, with_newlines};
use crate::output;

pub(super) enum Lines {
    Terminal(Box<Editor<Assistant, FileHistory>>),
    /// Holds the lines that were read ahead.
    Pipe(VecDeque<String>),
}

pub(super) enum Line {
    Text(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

impl Lines {
    pub(super) fn open() -> anyhow::Result<Lines> {
        if !io::stdin().is_terminal() {
            return Ok(Lines::Pipe(VecDeque::new()));
        }
        let color = if output::stdout_in_color() { ColorMode::Forced } else { ColorMode::Disabled };
        let config = Config::builder().color_mode(color).completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.max_history_size(1000)?.build())?;
        editor.set_helper(Some(Assistant::default()));
        // History is a convenience: a file that is missing or read-only is no reason to stop.
        let _ = history_file().map(|file| editor.load_history(&file));
        Ok(Lines::Terminal(Box::new(editor)))
    }

    pub(super) fn next(&mut self, prompt: &str) -> anyhow::Result<Line> {
        match self {
            Lines::Terminal(editor) => {
                output::flush();
                match editor.readline(prompt) {
                    Ok(line) => Ok(Line::Text(line)),
                    Err(ReadlineError::Eof) => Ok(Line::End),
                    Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
                    Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                        crate::report::warning("the terminal sent bytes that are not UTF-8");
                        Ok(Line::Cancelled)
                    }
                    Err(error) => Err(error.into()),
                }
            }
            Lines::Pipe(ahead) => {
                if ahead.is_empty() {
                    let text = with_newlines(&Reader::default().stdin_line()?);
                    ahead.extend(text.lines().map(String::from));
                }
                Ok(ahead.pop_front().map_or(Line::End, Line::Text))
            }
        }
    }

    /// Adds an entry to the history, at once, so that no way of leaving can lose it.
    pub(super) fn remember(&mut self, entry: &str) {
        if let Lines::Terminal(editor) = self
            && let Ok(true) = editor.add_history_entry(entry)
        {
            let _ = history_file().map(|file| editor.append_history(&file));
        }
    }

    pub(super) fn assistant(&mut self) -> Option<&mut Assistant> {
        match self {
            Lines::Terminal(editor) => editor.helper_mut(),
            Lines::Pipe(_) => None,
        }
    }

    fn data_lines(&mut self) -> io::Result<Vec<String>> {
        if let Lines::Pipe(ahead) = self {
            return Ok(ahead.drain(..).chain(Console::default().read_lines()?).collect());
        }
        let mut lines = Vec::new();
        loop {
            match self.next("").map_err(io::Error::other)? {
                Line::Text(text) => lines.extend(text.split('\n').map(String::from)),
                Line::Cancelled => return Err(io::Error::other("interrupted")),
                Line::End => return Ok(lines),
            }
        }
    }
}

/// An entry's `read_lines ()` reads from the same place as the REPL, so Ctrl-C can stop it.
impl Host for Lines {
    fn write(&mut self, text: &str) -> io::Result<()> {
        Console::default().write(text)
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.assistant().into_iter().for_each(|assistant| assistant.reading_data = true);
        let lines = self.data_lines();
        self.assistant().into_iter().for_each(|assistant| assistant.reading_data = false);
        lines
    }

    fn interrupted(&self) -> bool {
        crate::interrupt::raised()
    }
}

/// `LANGX_HISTORY` names the file, or turns it off when empty.
fn history_file() -> Option<PathBuf> {
    match env::var_os("LANGX_HISTORY") {
        Some(file) => (!file.is_empty()).then(|| file.into()),
        None => Some(env::home_dir()?.join(".langx_history")),
    }
}
