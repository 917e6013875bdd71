//! Everything that goes wrong is told to the user from here.
//!
//! The exception is a failed write to standard output, which `main` reports once, at the end.

mod excerpt;
mod render;

use annotate_snippets::Level;
use langx_ae::{Diagnostic, Program, Sources};
use langx_front::Rejection;
use langx_runtime::{Cause, Failure, Fault};

pub(crate) use self::excerpt::harmless;
use self::render::Painter;
use crate::exit::Exit;
use crate::input::Unreadable;
use crate::output;

/// After this many errors, each further one gets a single line.
const SHOWN_IN_FULL: usize = 20;

/// Shows errors in a program.
pub(crate) fn diagnostics(sources: &Sources, diagnostics: &[Diagnostic]) {
    let painter = Painter::new(sources);
    let (first, rest) = diagnostics.split_at(diagnostics.len().min(SHOWN_IN_FULL));
    let drawn: Vec<_> = first.iter().map(|diagnostic| painter.in_full(diagnostic)).collect();
    output::tell(&drawn.join("\n\n"));
    if !rest.is_empty() {
        let lines: Vec<_> = rest.iter().map(|diagnostic| painter.in_brief(diagnostic)).collect();
        output::tell(&format!("\n{}\n\n{} errors in all", lines.join("\n"), diagnostics.len()));
    }
}

/// Shows why a text is not a program.
pub(crate) fn rejection(rejection: Rejection) -> Exit {
    diagnostics(&rejection.sources, &rejection.diagnostics);
    Exit::Rejected
}

/// Shows why a run has no value.
pub(crate) fn failure(program: &Program, failure: &Failure) -> Exit {
    if !output::failed() {
        diagnostics(&program.sources, &[failure.diagnostic(program)]);
    }
    exit_for(failure.fault())
}

/// Shows a fault that arose outside any program.
pub(crate) fn fault(fault: &Fault) -> Exit {
    if !output::failed() {
        error(&fault.to_string(), &[]);
    }
    exit_for(fault)
}

fn exit_for(fault: &Fault) -> Exit {
    match fault.cause() {
        _ if fault.is_limit() => Exit::Limit,
        Cause::Interrupted => Exit::Interrupted,
        Cause::Input(error) => match error.get_ref().and_then(|error| error.downcast_ref()) {
            Some(why) if Unreadable::is_limit(why) => Exit::Limit,
            _ => Exit::Failed,
        },
        _ => Exit::Failed,
    }
}

/// Shows an error that has no place in a program.
pub(crate) fn error(message: &str, hints: &[&str]) {
    output::tell(&render::plain(Level::ERROR, message, hints));
}

pub(crate) fn warning(message: &str) {
    output::tell(&render::plain(Level::WARNING, message, &[]));
}

/// Shows the error that ended a command, unless that is done already, and gives its exit code.
pub(crate) fn ending(fault: &anyhow::Error) -> Exit {
    if let Some(&exit) = fault.downcast_ref::<Exit>() {
        return exit;
    }
    if !output::failed() {
        error(&format!("{fault:#}"), &[]);
    }
    match fault.downcast_ref() {
        Some(why) if Unreadable::is_limit(why) => Exit::Limit,
        _ => Exit::Usage,
    }
}
