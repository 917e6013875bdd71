//! Runs a program, or records its steps, and says how that ended.

use std::io;

use langx_shell::{Lang, Problem, RECORDED_STEPS, Script, Status};
use langx_views::Page;
use serde::Serialize;

use crate::host::{Browser, Screen};
use crate::request::Request;

const NO_OUTPUT: &str = "note: the program printed nothing; `print (1 + 2)` shows a value";
const HIDDEN_FUNCTION: &str =
    "note: to see a function, have Run print the value as a term or in normal form, under Options";

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Ended {
    remarks: Vec<Remark>,
    wants_input: bool,
    page: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "kind", content = "text", rename_all = "lowercase")]
enum Remark {
    Error(String),
    Limit(String),
    Note(&'static str),
}

impl From<Problem> for Ended {
    fn from(problem: Problem) -> Self {
        let kind = if problem.status == Status::Limit { Remark::Limit } else { Remark::Error };
        Ended { remarks: vec![kind(problem.draw(false))], ..Ended::default() }
    }
}

pub(crate) fn run(request: &Request, screen: &Screen) -> Ended {
    let script = match Script::read(request.source(), &mut &request.files, request.settings()) {
        Ok(script) => script,
        Err(problem) => return problem.into(),
    };
    let mut host = Browser::new(request, screen);
    let ran = script.run(&mut host);
    let mut ended = ran.result.err().map(Ended::from).unwrap_or_default();
    ended.remarks.extend(ran.hides_a_function.then_some(Remark::Note(HIDDEN_FUNCTION)));
    if ended.remarks.is_empty() && script.lang() == Lang::Lx && host.is_blank() {
        ended.remarks.push(Remark::Note(NO_OUTPUT));
    }
    Ended { wants_input: host.wants_input && request.is_input_open, ..ended }
}

pub(crate) fn record(
    request: &Request,
    screen: &Screen,
    write: fn(&Page, &mut Vec<u8>) -> io::Result<()>,
) -> Ended {
    let mut settings = request.settings();
    settings.limits.max_steps.get_or_insert(RECORDED_STEPS);
    let mut host = Browser::new(request, screen);
    let read = Script::derive(request.source(), &mut &request.files, settings);
    let page = read.and_then(|(script, derivation)| {
        let (page, _) = script.record(&derivation, &[], &mut host)?;
        let mut bytes = Vec::new();
        write(&page, &mut bytes).map_err(|it| Problem::plain(Status::Failed, it.to_string()))?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    });
    match page {
        Ok(page) => Ended { remarks: Vec::new(), wants_input: host.wants_input, page: Some(page) },
        Err(problem) => problem.into(),
    }
}
