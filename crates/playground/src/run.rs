//! Runs a program, or records its steps, and says how that ended.

use std::io;

use langx_shell::{Page, Problem, RECORDED_STEPS, Status};
use serde::Serialize;

use crate::host::{Browser, Screen};
use crate::remark::Remark;
use crate::request::Request;

const NO_OUTPUT: &str = "note: the program printed nothing, and its value is ()";
const HIDDEN_FUNCTION: &str = "note: <fun> is a function";
const TO_SEE_IT: &str = "to see it, have the value printed `--value term` or `--value normal`";

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Ended {
    remarks: Vec<Remark>,
    wants_input: bool,
    page: Option<String>,
}

pub(crate) fn run(request: &Request, screen: &Screen) -> Ended {
    let mut host = Browser::new(request, screen);
    let remarks = notes_on_run(request, &mut host).unwrap_or_else(|it| failure(request, it));
    Ended { remarks, wants_input: host.wants_input && request.is_input_open, page: None }
}

fn notes_on_run(request: &Request, host: &mut Browser<'_>) -> Result<Vec<Remark>, Problem> {
    let mut setup = request.setup()?;
    let settings = &mut setup.settings;
    // The machines that are written in Rust all give the same answers, so the fastest may do it.
    settings.engine = settings.engine.filter(|engine| engine.is_defined());
    settings.value = request.answer();
    settings.tail_calls = false;
    let ran = setup.read(request.source(), &mut &request.files)?.run(host);
    ran.result?;
    let function = ran.hides_a_function.then(|| Remark::note(HIDDEN_FUNCTION, Some(TO_SEE_IT)));
    Ok(Vec::from_iter(function.or_else(|| host.is_blank().then(|| Remark::note(NO_OUTPUT, None)))))
}

type Write = fn(&Page, &mut Vec<u8>) -> io::Result<()>;

pub(crate) fn record(request: &Request, screen: &Screen, write: Write) -> Ended {
    let mut host = Browser::new(request, screen);
    match page(request, &mut host, write) {
        Ok(page) => Ended { remarks: Vec::new(), wants_input: host.wants_input, page: Some(page) },
        Err(problem) => Ended { remarks: failure(request, problem), ..Ended::default() },
    }
}

fn page(request: &Request, host: &mut Browser<'_>, write: Write) -> Result<String, Problem> {
    let mut setup = request.setup()?;
    setup.settings.limits.max_steps.get_or_insert(RECORDED_STEPS);
    let (script, derivation) = setup.derive(request.source(), &mut &request.files)?;
    let (mut page, problem) = script.record(&derivation, &[], host)?;
    if let Some(late) = problem.filter(|it| it.status == Status::Interrupted) {
        return Err(late);
    }
    page.open_at(&request.place);
    let mut bytes = Vec::new();
    write(&page, &mut bytes).map_err(|it| Problem::plain(Status::Failed, it.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Only the clock interrupts a run here.
fn failure(request: &Request, mut problem: Problem) -> Vec<Remark> {
    if let (Status::Interrupted, [first, ..]) = (problem.status, &mut problem.diagnostics[..]) {
        first.message = format!("the time limit of {} s was reached", request.max_seconds);
        first.hints.push("if it only needs longer, raise the limit with `--max-time`".into());
        problem.status = Status::Limit;
    }
    Remark::of_problem(&problem)
}
