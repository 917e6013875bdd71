//! Reads files and standard input, within the limit on size.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use super::decode::{self, Decoded, NotText};
use crate::exit::Exit;
use crate::report;
use crate::spelling::near_file;

/// The most that a program with its imports may hold. Dense code takes a few hundred times its size.
const MAX_PROGRAM: u64 = 64 << 20;

/// Why a file or a stream gave no text.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Unreadable {
    #[error("there is no such file{}", did_you_mean(.near))]
    Missing { near: Option<PathBuf> },
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is too large: the limit is {} MiB in all", .0 >> 20)]
    TooLarge(u64),
    #[error("it has too many lines: the limit is {0}")]
    TooManyLines(usize),
    #[error("it does not fit in the memory that is left")]
    NoRoom,
    #[error(transparent)]
    NotText(#[from] NotText),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Unreadable {
    fn is_limit(&self) -> bool {
        matches!(self, Unreadable::TooLarge(_) | Unreadable::TooManyLines(_))
    }

    /// Tells the user that `what` cannot be read.
    pub(crate) fn report(&self, what: &str) -> Exit {
        report::error(&format!("cannot read {what}: {self}"), &[]);
        if self.is_limit() { Exit::Limit } else { Exit::Usage }
    }
}

impl From<Unreadable> for io::Error {
    fn from(why: Unreadable) -> Self {
        match why {
            // With no words of its own, this is reported as the run's memory limit.
            Unreadable::NoRoom => ErrorKind::OutOfMemory.into(),
            _ if why.is_limit() => io::Error::new(ErrorKind::OutOfMemory, why),
            _ => io::Error::other(why),
        }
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
        Reader::with_allowance(MAX_PROGRAM)
    }
}

impl Reader {
    pub(crate) fn with_allowance(bytes: u64) -> Self {
        Reader { allowance: bytes, used: 0 }
    }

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

    pub(crate) fn stdin(&mut self) -> Result<String, Exit> {
        let name = "standard input";
        self.stream(io::stdin().lock(), name).map_err(|why| why.report(name))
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

pub(super) fn with_warning(decoded: Decoded, name: &str) -> String {
    if let Some(line) = decoded.guessed_from {
        report::warning(&format!(
            "{name} is not UTF-8 (line {line}); reading it as Windows-1252. If that garbles it, \
             save it as UTF-8"
        ));
    }
    decoded.text
}
