//! Reads files and standard input, within the limit on size.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufRead, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::decode::{self, Decoded, NotText};
use crate::spelling::near_file;
use crate::{output, report};

/// The most that a program with its imports may hold. Dense code takes a few hundred times its size.
const MAX_PROGRAM: u64 = 64 << 20;
/// The most that a program may read.
const MAX_INPUT: u64 = 256 << 20;
/// Short lines take far more room as values than as text, so their number has a limit too.
const MAX_LINES: usize = 20_000_000;

/// Why a file or a stream gave no text.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Unreadable {
    #[error("there is no such file{}", did_you_mean(.near))]
    Missing { near: Option<PathBuf> },
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is too large: the limit is {} MiB in all", .0 >> 20)]
    TooLarge(u64),
    #[error("it has too many lines: the limit is {MAX_LINES}")]
    TooManyLines,
    #[error(transparent)]
    NotText(#[from] NotText),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Unreadable {
    pub(crate) fn is_limit(&self) -> bool {
        matches!(self, Unreadable::TooLarge(_) | Unreadable::TooManyLines)
    }
}

fn did_you_mean(near: &Option<PathBuf>) -> String {
    near.as_ref().map_or_else(String::new, |near| format!("; did you mean `{}`?", near.display()))
}

/// Reads texts that share one allowance: by default, that of a program.
#[derive(Debug)]
pub(crate) struct Reader {
    allowance: u64,
    used: u64,
}

impl Default for Reader {
    fn default() -> Self {
        Reader { allowance: MAX_PROGRAM, used: 0 }
    }
}

impl Reader {
    pub(crate) fn file(&mut self, path: &Path) -> Result<String, Unreadable> {
        let metadata = fs::metadata(path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => Unreadable::Missing { near: near_file(path) },
            _ => error.into(),
        })?;
        if metadata.is_dir() {
            return Err(Unreadable::Folder);
        }
        if metadata.len() > self.allowance - self.used {
            return Err(Unreadable::TooLarge(self.allowance));
        }
        self.stream(File::open(path)?, &format!("`{}`", path.display()))
    }

    pub(crate) fn stdin(&mut self) -> Result<String, Unreadable> {
        output::flush();
        self.stream(io::stdin().lock(), "standard input")
    }

    /// The rest of standard input, without line endings.
    pub(crate) fn stdin_lines() -> Result<Vec<String>, Unreadable> {
        let text = decode::with_newlines(&Reader { allowance: MAX_INPUT, used: 0 }.stdin()?);
        if text.lines().nth(MAX_LINES).is_some() {
            return Err(Unreadable::TooManyLines);
        }
        Ok(text.lines().map(String::from).collect())
    }

    /// The next line of standard input, without waiting for more; or several, if that is the only
    /// way to read them. Empty at the end.
    pub(crate) fn stdin_line(&mut self) -> Result<String, Unreadable> {
        output::flush();
        let (mut stdin, mut line) = (io::stdin().lock(), Vec::new());
        if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = stdin.fill_buf()? {
            return self.stream(stdin, "standard input");
        }
        stdin.take(self.allowance + 1).read_until(b'\n', &mut line)?;
        self.stream(&line[..], "standard input")
    }

    fn stream(&mut self, stream: impl Read, name: &str) -> Result<String, Unreadable> {
        let (mut bytes, left) = (Vec::new(), self.allowance - self.used);
        if stream.take(left + 1).read_to_end(&mut bytes)? as u64 > left {
            return Err(Unreadable::TooLarge(self.allowance));
        }
        self.used += bytes.len() as u64;
        Ok(with_warning(decode::decode(&bytes)?, name))
    }
}

/// The text of a word on the command line.
pub(crate) fn argument(word: &OsStr) -> String {
    with_warning(decode::from_bytes(word.as_encoded_bytes()), "an argument")
}

fn with_warning(decoded: Decoded, name: &str) -> String {
    if let Some(line) = decoded.guessed_from {
        report::warning(&format!("{name} is not UTF-8 (line {line}); reading it as Windows-1252"));
    }
    decoded.text
}
