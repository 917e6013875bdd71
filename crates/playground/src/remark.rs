//! Errors as the page sets them: drawn as by the command, but with their hints apart, since the page
//! wraps those and turns their flags into buttons.

use langx_shell::{Diagnostic, Problem, Severity, Sources, Status, draw};
use serde::Serialize;

/// The diagnostics after this many are only counted.
const MOST_DRAWN: usize = 20;

#[derive(Serialize)]
pub(crate) struct Remark {
    kind: &'static str,
    text: String,
    hints: Vec<String>,
}

impl Remark {
    pub(crate) fn note(text: &str, hint: Option<&str>) -> Remark {
        Remark { kind: "note", text: text.into(), hints: Vec::from_iter(hint.map(String::from)) }
    }

    pub(crate) fn of_problem(problem: &Problem) -> Vec<Remark> {
        let mut remarks = Remark::of_all(Severity::Error, &problem.sources, &problem.diagnostics);
        if problem.status == Status::Limit {
            remarks.iter_mut().for_each(|remark| remark.kind = "limit");
        }
        remarks
    }

    pub(crate) fn of_all(severity: Severity, sources: &Sources, all: &[Diagnostic]) -> Vec<Remark> {
        let kind = severity.name();
        let drawn = all.iter().take(MOST_DRAWN).map(|diagnostic| {
            let mut diagnostic = diagnostic.clone();
            let hints = std::mem::take(&mut diagnostic.hints);
            Remark { kind, text: draw(severity, sources, &[diagnostic], false), hints }
        });
        let count = (all.len() > MOST_DRAWN).then(|| format!("{} {kind}s in all", all.len()));
        drawn.chain(count.map(|text| Remark { kind, text, hints: Vec::new() })).collect()
    }
}
