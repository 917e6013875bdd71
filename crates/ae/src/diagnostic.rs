//! The one shape that every error about a program takes before it is shown.

use std::fmt;

use crate::Span;

/// An error in a program, in its author's words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What is wrong: short, lower case, no full stop.
    pub message: String,
    /// Where it is wrong.
    pub span: Span,
    /// A few words to put under the place.
    pub label: Option<String>,
    /// Other places that explain it.
    pub notes: Vec<Note>,
    /// What to try.
    pub hints: Vec<String>,
    /// For an error while running: the chain of calls, innermost first.
    pub calls: Vec<Call>,
}

/// A second place in a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// The place.
    pub span: Span,
    /// What it has to do with the error.
    pub message: String,
}

/// One line in a chain of calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Call {
    /// Evaluation had reached `span`.
    At {
        /// The function that `span` lies in, as a phrase: "`fact`", "a function", "the top level".
        function: String,
        /// The place.
        span: Span,
        /// How many calls in a row were waiting at this same place.
        times: u64,
    },
    /// This many calls are left out of the middle of a long chain.
    Folded(u64),
}

impl Diagnostic {
    /// An error with only a message and a place.
    pub fn new(message: impl Into<String>, span: Span) -> Self {
        Diagnostic {
            message: message.into(),
            span,
            label: None,
            notes: Vec::new(),
            hints: Vec::new(),
            calls: Vec::new(),
        }
    }

    /// Sets the words under the place.
    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// Adds a second place.
    #[must_use]
    pub fn note(mut self, span: Span, message: impl Into<String>) -> Self {
        self.notes.push(Note { span, message: message.into() });
        self
    }

    /// Adds something to try.
    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}
