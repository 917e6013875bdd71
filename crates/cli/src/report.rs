//! Everything that goes wrong is told to the user from here.
//!
//! The exception is a failed write to standard output, which `main` reports once, at the end.

use std::io::{self, IsTerminal};

use langx_ae::{Diagnostic, Sources, Span};
use langx_shell::{Problem, Script, Settings, Severity, Status, Task, draw};

use crate::exit::Exit;
use crate::output;

/// Shows why there is no result.
pub(crate) fn problem(problem: impl Into<Problem>) -> Exit {
    let problem = problem.into();
    if !output::failed() {
        // A terminal has just echoed `^C`.
        let is_mid_line = problem.status == Status::Interrupted && io::stderr().is_terminal();
        let start = if is_mid_line { "\n" } else { "" };
        output::tell(&format!("{start}{}", problem.draw(output::stderr_in_color())));
    }
    problem.status.into()
}

/// Shows the warnings about a program, if there are any.
pub(crate) fn warnings(sources: &Sources, warnings: &[Diagnostic]) {
    if !warnings.is_empty() {
        output::tell(&draw(Severity::Warning, sources, warnings, output::stderr_in_color()));
    }
}

/// Says so if another machine is to do `task` than the one that `settings` name.
pub(crate) fn stand_in(script: &Script, settings: Settings, task: Task) {
    if let (Some(named), Ok(engine)) = (settings.engine, script.engine(task))
        && named != engine
    {
        let (named, engine) = (named.name(), engine.name());
        let message = format!("`{named}` cannot do `--value`, so this runs on `{engine}`");
        plain(Severity::Note, &message, &[]);
    }
}

/// Shows an error that has no place in a program.
pub(crate) fn error(message: &str, hints: &[&str]) {
    plain(Severity::Error, message, hints);
}

/// Shows any message that has no place in a program.
pub(crate) fn plain(severity: Severity, message: &str, hints: &[&str]) {
    let diagnostic =
        hints.iter().copied().fold(Diagnostic::new(message, Span::default()), Diagnostic::hint);
    output::tell(&draw(severity, &Sources::default(), &[diagnostic], output::stderr_in_color()));
}

pub(crate) fn warning(message: &str) {
    plain(Severity::Warning, message, &[]);
}

/// Shows the error that ended a command, unless that is done already, and gives its exit code.
pub(crate) fn ending(fault: &anyhow::Error) -> Exit {
    if let Some(&exit) = fault.downcast_ref::<Exit>() {
        return exit;
    }
    if !output::failed() {
        error(&format!("{fault:#}"), &[]);
    }
    Exit::Usage
}
