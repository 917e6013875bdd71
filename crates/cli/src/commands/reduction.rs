//! `langx parse` and `langx reduce`: linear reduction, line by line.

use std::ffi::OsStr;
use std::io::Write;
use std::ops::ControlFlow;
use std::process::ExitCode;

use langx_front::{Change, Step, calculator};
use langx_shell::Script;

use crate::input::{self, Input, Reader};
use crate::output::{self, Stdout};
use crate::report;

/// The columns for a rule's name.
const RULE_WIDTH: usize = 18;

pub(crate) fn parse(input: &Input) -> anyhow::Result<ExitCode> {
    let width = output::width(120).saturating_sub(RULE_WIDTH + 1).max(40);
    let (mut written, mut first) = (Ok(()), true);
    let mut show = |step: &Step<'_>| {
        let rule = match (step.change, std::mem::take(&mut first)) {
            (Change::Rule(rule), _) => rule,
            (Change::Read, true) => "",
            (Change::Read, false) => return ControlFlow::Continue(()),
        };
        written = writeln!(Stdout, "{rule:RULE_WIDTH$} {}", step.line(width));
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let mut text = input.read()?;
    let (text, loader) = text.parts();
    let parsed = Script::read_watched(text, loader, input.settings(), &mut show);
    written?;
    let script = parsed.map_err(report::problem)?;
    report::warnings(script.sources(), script.warnings());
    Ok(ExitCode::SUCCESS)
}

pub(crate) fn reduce(text: &OsStr) -> anyhow::Result<ExitCode> {
    let text = match text == "-" {
        true => Reader::default().stdin()?,
        false => input::argument(text),
    };
    let mut written = Ok(());
    let value = calculator::reduce(&text, &mut |line| {
        if written.is_ok() {
            written = writeln!(Stdout, "{line}");
        }
    });
    written?;
    value.map_err(report::problem)?;
    Ok(ExitCode::SUCCESS)
}
