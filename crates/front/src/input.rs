//! What goes into a front end, and what comes back when it is not a program.

use langx_ae::{Diagnostic, Sources};

/// The notation that a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Lang-X.
    LangX,
    /// Landin's notation.
    Landin,
}

/// A text to read.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// What messages call it.
    pub name: &'a str,
    /// The text, already decoded.
    pub text: &'a str,
    /// What the [`Loader`] knows it as, if it is a file.
    pub identity: Option<&'a str>,
}

impl<'a> Input<'a> {
    /// A text that is not a file.
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Input { name, text, identity: None }
    }
}

/// Finds the files that a program imports.
pub trait Loader {
    /// The file that `import "path";` means in the file with the identity `importer`, or in a text
    /// that is not a file.
    fn load(&mut self, importer: Option<&str>, path: &str) -> Result<Loaded, LoadError>;
}

/// An imported file.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The same however the file was reached, such as its canonical path.
    pub identity: String,
    /// What messages call it.
    pub name: String,
    /// The text, already decoded.
    pub text: String,
}

/// Why a file cannot be imported. The message reads "cannot import `PATH`: REASON".
#[derive(Clone, Debug, thiserror::Error)]
#[error("{reason}")]
pub struct LoadError {
    /// A few lower-case words, such as "there is no such file".
    pub reason: String,
}

/// A [`Loader`] that refuses every import.
#[derive(Clone, Copy, Debug)]
pub struct NoImports;

impl Loader for NoImports {
    fn load(&mut self, _: Option<&str>, _: &str) -> Result<Loaded, LoadError> {
        Err(LoadError { reason: "imports are not available here".into() })
    }
}

/// Why a text is not a program.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", diagnostics.first().map_or("rejected", |first| &first.message))]
pub struct Rejection {
    /// The texts that the diagnostics point into.
    pub sources: Sources,
    /// At least one, in the order of their places.
    pub diagnostics: Vec<Diagnostic>,
}

impl Rejection {
    pub(crate) fn new(sources: Sources, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        Rejection { sources, diagnostics }
    }
}
