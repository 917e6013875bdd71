//! How a run ended, in the words that stand beside its last step.

use langx_account::text::fit;
use langx_ae::{Call, counted};
use langx_runtime::Failure;
use serde::Serialize;

use super::text::marked;
use crate::description::Run;

const COLUMNS: usize = 400;

#[derive(Serialize)]
pub(super) struct Ending {
    kind: Outcome,
    headline: String,
    notes: Vec<String>,
    hints: Vec<String>,
    /// The calls that led to an error.
    calls: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Outcome {
    Value,
    Error,
    Limit,
}

impl Ending {
    pub(super) fn new(run: &Run<'_>, failure: Option<&Failure>) -> Self {
        let (program, steps) = (run.outline.program, counted(run.number(), "step"));
        let Some(failure) = failure else {
            let value = run.account().result().map(|value| marked(&run.answer(&value)));
            return Ending {
                kind: Outcome::Value,
                headline: format!("Finished with the value {}", value.unwrap_or_default()),
                notes: vec![format!("{} after {steps}.", run.outline.machine.halted)],
                hints: Vec::new(),
                calls: Vec::new(),
            };
        };
        let diagnostic = failure.diagnostic(program);
        let at = |span| match program.sources.find(span) {
            Some(source) => {
                let place = source.location(span);
                format!("{}:{}:{}", source.name(), place.line, place.column)
            }
            None => String::new(),
        };
        let (kind, opening) = match failure.fault().is_limit() {
            true => (Outcome::Limit, "Not finished"),
            false => (Outcome::Error, "Error"),
        };
        let label = diagnostic.label.iter().map(|label| format!(": {label}"));
        let mut notes = vec![format!("at {}{}", at(diagnostic.span), String::from_iter(label))];
        notes.extend(diagnostic.notes.iter().map(|it| format!("{}: {}", at(it.span), it.message)));
        let calls = diagnostic.calls.iter().filter(|_| matches!(kind, Outcome::Error));
        let calls = calls.map(|call| match call {
            Call::At { function, span, times: 1 } => format!("in {function} at {}", at(*span)),
            Call::At { function, span, times } => {
                format!("in {function} at {}, {times} times", at(*span))
            }
            Call::Folded(count) => format!("… {}", counted(*count, "more call")),
        });
        let fitted = |line: String| fit(&line, COLUMNS);
        Ending {
            headline: fitted(format!("{opening}: {}", diagnostic.message)),
            notes: notes.into_iter().map(fitted).collect(),
            hints: diagnostic.hints.iter().cloned().map(fitted).collect(),
            calls: calls.map(fitted).collect(),
            kind,
        }
    }
}
