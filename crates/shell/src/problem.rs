//! Why there is no result.

use std::io::ErrorKind;

use langx_ae::{Diagnostic, Program, Sources, Span};
use langx_front::Rejection;
use langx_runtime::{Cause, Failure, Fault};

use crate::{Severity, draw};

/// The sort of a [`Problem`]. Its number is the command line's exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The program failed while running.
    Failed = 1,
    /// The settings ask for what cannot be done.
    Usage = 2,
    /// The text is not a program.
    Rejected = 3,
    /// A limit was reached. A host reports one of its own as [`ErrorKind::OutOfMemory`].
    Limit = 4,
    /// The host asked the run to stop.
    Interrupted = 130,
}

/// Errors, with all that it takes to draw them.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", self.draw(false))]
#[non_exhaustive]
pub struct Problem {
    /// What sort they are.
    pub status: Status,
    /// The texts that they point into: none, if they have no place.
    pub sources: Sources,
    /// At least one.
    pub diagnostics: Vec<Diagnostic>,
}

impl Problem {
    /// An error that has no place in a program.
    pub fn plain(status: Status, message: impl Into<String>) -> Problem {
        let diagnostics = vec![Diagnostic::new(message, Span::default())];
        Problem { status, sources: Sources::default(), diagnostics }
    }

    /// Why a run of `program` has no value.
    pub fn of_failure(program: &Program, failure: &Failure) -> Problem {
        Problem {
            status: status_of(failure.fault()),
            sources: program.sources.clone(),
            diagnostics: vec![failure.diagnostic(program)],
        }
    }

    /// Adds something to try.
    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Problem {
        if let Some(first) = self.diagnostics.first_mut() {
            first.hints.push(hint.into());
        }
        self
    }

    /// The errors as the command line shows them. `color` allows ANSI colours.
    pub fn draw(&self, color: bool) -> String {
        draw(Severity::Error, &self.sources, &self.diagnostics, color)
    }
}

impl From<Rejection> for Problem {
    fn from(Rejection { sources, diagnostics }: Rejection) -> Problem {
        Problem { status: Status::Rejected, sources, diagnostics }
    }
}

impl From<Fault> for Problem {
    fn from(fault: Fault) -> Problem {
        Problem::plain(status_of(&fault), fault.to_string())
    }
}

fn status_of(fault: &Fault) -> Status {
    match fault.cause() {
        _ if fault.is_limit() => Status::Limit,
        Cause::Input(error) | Cause::Output(error) if error.kind() == ErrorKind::OutOfMemory => {
            Status::Limit
        }
        Cause::Interrupted => Status::Interrupted,
        _ => Status::Failed,
    }
}
