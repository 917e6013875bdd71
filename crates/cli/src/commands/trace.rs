//! `langx trace`.

use std::process::ExitCode;

use langx_shell::{Problem, Script};
use langx_views::{Trace, TraceError};

use super::watch::{RECORDED_STEPS, Watch};
use crate::host::Console;
use crate::output::{self, Stdout};
use crate::report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// How to write the trace
    #[arg(long, default_value = "text")]
    format: Format,
    /// Start at this step; the default limit of steps counts from there
    #[arg(long, value_name = "N", default_value_t = 0)]
    from: u64,
    /// End at this step
    #[arg(long, value_name = "N")]
    to: Option<u64>,
    /// Fit the table to this many columns [default: the terminal's, else 100]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u32).range(40..))]
    width: Option<u32>,
    #[command(flatten)]
    watch: Watch,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// A table for the terminal
    Text,
    /// JSON Lines: every step, then the outcome
    Json,
    /// A table for a hand-out
    Markdown,
    /// A document for pdflatex
    Latex,
}

pub(crate) fn run(Args { format, from, to, width, watch }: Args) -> anyhow::Result<ExitCode> {
    if let Some(to) = to.filter(|&to| to < from) {
        anyhow::bail!("`--from {from}` comes after `--to {to}`");
    }
    let format = match format {
        Format::Text => table(width),
        Format::Json => langx_views::Format::Json,
        Format::Markdown => langx_views::Format::Markdown,
        Format::Latex => langx_views::Format::Latex,
    };
    let limit = from.saturating_sub(1).saturating_add(RECORDED_STEPS).max(to.unwrap_or(0));
    write(Trace { format, from, to }, &watch.load(Some(limit))?, watch.host())
}

/// Prints the trace that `langx trace` gives with no options.
pub(crate) fn show(script: &Script) -> anyhow::Result<ExitCode> {
    write(Trace { format: table(None), from: 0, to: None }, script, Console::default())
}

fn table(width: Option<u32>) -> langx_views::Format {
    let width = width.map_or_else(|| output::width(100), |width| width as usize);
    langx_views::Format::Text { width, color: output::stdout_in_color() }
}

fn write(trace: Trace, script: &Script, mut host: Console) -> anyhow::Result<ExitCode> {
    let subject = script.subject(&host).map_err(report::problem)?;
    match trace.write_of(&*subject, &mut host, script.options(), &mut Stdout) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(TraceError::Stopped(failure)) => {
            Ok(report::problem(Problem::of_failure(subject.program(), &failure)).into())
        }
        Err(TraceError::Write(error)) => Err(error.into()),
    }
}
