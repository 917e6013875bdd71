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

/// Says so if the machine that `settings` name cannot do `--value`.
pub(crate) fn about_value(script: &Script, settings: Settings) {
    let message = match (settings.engine, script.engine(Task::Run)) {
        (_, Ok(engine)) if engine.is_defined() && settings.value.is_some() => {
            "a defined machine prints its own result, so `--value` changes nothing".into()
        }
        (Some(named), Ok(engine)) if named != engine => {
            format!("`{}` cannot do `--value`, so this runs on `{}`", named.name(), engine.name())
        }
        _ => return,
    };
    plain(Severity::Note, &message, &[]);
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
