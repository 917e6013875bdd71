//! Where the REPL's lines come from: a line editor, a plain terminal, or a pipe.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};

use langx_runtime::Host;
use rustyline::error::ReadlineError;

use super::editor::{self, Assistant, Editor};
use crate::host::Console;
use crate::input::stdin;
use crate::{output, report, signals};

pub(super) enum Lines {
    /// With the lines of a paste that are still to be taken.
    Editor(Box<Editor>, VecDeque<String>),
    Terminal,
    Pipe,
}

pub(super) enum Line {
    Text(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

impl Lines {
    pub(super) fn open(assistant: Assistant) -> anyhow::Result<Lines> {
        if !io::stdin().is_terminal() {
            return Ok(Lines::Pipe);
        }
        let with_editor = |editor| Lines::Editor(Box::new(editor), VecDeque::new());
        Ok(editor::open(assistant)?.map_or(Lines::Terminal, with_editor))
    }

    /// Shows `text` to whoever is typing, and never sends it where output was redirected.
    pub(super) fn show(&self, text: &str) {
        output::flush();
        let _ = match self {
            Lines::Pipe => Ok(()),
            _ if io::stdout().is_terminal() => {
                io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())
            }
            _ => io::stderr().write_all(text.as_bytes()),
        };
    }

    /// The next line of an entry.
    pub(super) fn next(&mut self, prompt: &str) -> io::Result<Line> {
        // The editor would draw its prompt over what a program has left on the line.
        if !matches!(self, Lines::Pipe) && !output::take_last_line().is_empty() {
            self.show("\n");
        }
        let line = match self {
            Lines::Editor(editor, pasted) => return edit(editor, pasted, prompt),
            Lines::Pipe => stdin::lines().next()?,
            Lines::Terminal => {
                let _catch = signals::catch();
                self.show(prompt);
                let line = stdin::lines().next();
                if !matches!(line, Ok(Some(_))) {
                    self.show("\n");
                }
                if signals::raised() {
                    return Ok(Line::Cancelled);
                }
                line?
            }
        };
        Ok(line.map_or(Line::End, Line::Text))
    }

    /// The next line that is `wanted`, of a pipe or a paste. It stays to be taken.
    pub(super) fn look_ahead(&self, wanted: impl Fn(&str) -> bool) -> Option<String> {
        match self {
            Lines::Editor(_, pasted) => pasted.iter().find(|line| wanted(line)).cloned(),
            Lines::Terminal => None,
            Lines::Pipe => {
                let mut lines = stdin::lines();
                let ahead = (0..).map_while(|at| Some(lines.peek(at).ok()??.to_owned()));
                ahead.into_iter().find(|line| wanted(line))
            }
        }
    }

    /// The next of the lines that came together with the last.
    pub(super) fn pasted(&self) -> Option<&str> {
        if let Lines::Editor(_, pasted) = self { pasted.front().map(String::as_str) } else { None }
    }

    pub(super) fn remember(&mut self, entry: &str) {
        if let Lines::Editor(editor, _) = self {
            editor::remember(editor, entry);
        }
    }

    pub(super) fn assistant(&mut self) -> Option<&mut Assistant> {
        if let Lines::Editor(editor, _) = self { editor.helper_mut() } else { None }
    }
}

fn edit(editor: &mut Editor, pasted: &mut VecDeque<String>, prompt: &str) -> io::Result<Line> {
    if pasted.is_empty() {
        match editor.readline(prompt) {
            Ok(text) => pasted.extend(text.split('\n').map(String::from)),
            Err(ReadlineError::Eof) => return Ok(Line::End),
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                report::warning("the terminal sent bytes that are not UTF-8");
            }
            Err(error) => return Err(io::Error::other(error)),
        }
    }
    Ok(pasted.pop_front().map_or(Line::Cancelled, Line::Text))
}

/// An entry reads from the same place as the REPL, so neither takes the other's lines.
impl Host for Lines {
    fn write(&mut self, text: &str) -> io::Result<()> {
        output::print(text)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let Lines::Editor(editor, pasted) = self else { return Console::default().read_line() };
        // The editor draws the whole line, so the program's question has to be its prompt.
        let question = if pasted.is_empty() { output::take_last_line() } else { String::new() };
        editor.helper_mut().into_iter().for_each(|assistant| assistant.reading_data = true);
        let line = edit(editor, pasted, &question);
        editor.helper_mut().into_iter().for_each(|assistant| assistant.reading_data = false);
        match line? {
            Line::Text(text) => Ok(Some(text)),
            Line::End => Ok(None),
            Line::Cancelled => {
                signals::raise();
                Err(io::ErrorKind::Interrupted.into())
            }
        }
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        match self {
            Lines::Editor(..) => std::iter::from_fn(|| self.read_line().transpose()).collect(),
            _ => Console::default().read_lines(),
        }
    }

    fn interrupted(&self) -> bool {
        signals::raised()
    }
}
