//! `langx trace`.

use std::process::ExitCode;

use anyhow::Context;
use langx_shell::{Problem, RECORDED_STEPS, Script};
use langx_views::{Blank, Handout, Trace, TraceError};

use super::watch::Watch;
use crate::host::Console;
use crate::output::{self, Stdout};
use crate::report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// How to write the trace [default: text]
    #[arg(long)]
    format: Option<Format>,
    /// Start at this step; the default limit of steps counts from there
    #[arg(long, value_name = "N", default_value_t = 0)]
    from: u64,
    /// End at this step
    #[arg(long, value_name = "N")]
    to: Option<u64>,
    /// Fit the table to this many columns [default: the terminal's, else 100]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u32).range(40..))]
    width: Option<u32>,
    /// Cut nothing: every item, the whole dump and every environment
    #[arg(long)]
    whole: bool,
    /// Leave cells empty to fill in: registers (S,C), rule, steps (3-7, 5-, odd), or both (S,3-7).
    /// May be repeated [default: all after the first row]
    #[arg(long = "blank", value_name = "WHAT", num_args = 0..=1, default_missing_value = "all")]
    blanks: Vec<String>,
    /// LaTeX to \input, with no preamble
    #[arg(long)]
    fragment: bool,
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

pub(crate) fn run(args: Args) -> anyhow::Result<ExitCode> {
    let Args { format, from, to, width, whole, blanks, fragment, watch } = args;
    if let Some(to) = to.filter(|&to| to < from) {
        anyhow::bail!("`--from {from}` comes after `--to {to}`");
    }
    let format = match (format, fragment) {
        (Some(Format::Latex), _) | (None, true) => langx_views::Format::Latex,
        (_, true) => anyhow::bail!("`--fragment` is LaTeX, and goes with no other `--format`"),
        (Some(Format::Text) | None, _) => table(width),
        (Some(Format::Json), _) => langx_views::Format::Json,
        (Some(Format::Markdown), _) => langx_views::Format::Markdown,
    };
    let mut handout = Handout::new(Trace { format, from, to });
    (handout.whole, handout.fragment) = (whole, fragment);
    handout.width = width.map(|width| width as usize);
    let limit = from.saturating_sub(1).saturating_add(RECORDED_STEPS).max(to.unwrap_or(0));
    write(handout, &blanks, &watch.load(Some(limit))?, watch.host())
}

/// Prints the trace that `langx trace` gives with no options.
pub(crate) fn show(script: &Script) -> anyhow::Result<ExitCode> {
    write(
        Handout::new(Trace { format: table(None), from: 0, to: None }),
        &[],
        script,
        Console::default(),
    )
}

fn table(width: Option<u32>) -> langx_views::Format {
    let width = width.map_or_else(|| output::width(100), |width| width as usize);
    langx_views::Format::Text { width, color: output::stdout_in_color() }
}

fn write(
    mut handout: Handout,
    blanks: &[String],
    script: &Script,
    mut host: Console,
) -> anyhow::Result<ExitCode> {
    let watchable = script.watchable(&host).map_err(report::problem)?;
    for text in blanks {
        let blank = Blank::for_machine(text, &watchable.outline().machine);
        handout
            .blanks
            .push(blank.with_context(|| format!("invalid value '{text}' for '--blank'"))?);
    }
    match handout.write_of(&*watchable, &mut host, script.options(), &mut Stdout) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(TraceError::Stopped(failure)) => {
            Ok(report::problem(Problem::of_failure(watchable.outline().program, &failure)).into())
        }
        Err(TraceError::Write(error)) => Err(error.into()),
    }
}
