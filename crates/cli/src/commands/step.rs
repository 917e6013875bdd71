//! `langx step`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use langx_views::{Breakpoint, Stepper, StepperError};

use super::watch::Watch;
use crate::exit::Exit;
use crate::{interrupt, output, report};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Write the stepper as one self-contained web page, or `-` for standard output
    #[arg(long, value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    html: Option<PathBuf>,
    /// Set a breakpoint: a line, FILE:LINE or a function's name. May be repeated
    #[arg(long = "break", value_name = "WHERE", value_delimiter = ',')]
    breakpoints: Vec<Breakpoint>,
    #[command(flatten)]
    watch: Watch,
}

pub(crate) fn run(Args { html, breakpoints, watch }: Args) -> anyhow::Result<ExitCode> {
    if let Some(out) = html {
        return super::page::run(&watch, &out, &breakpoints);
    }
    let program = watch.input.load()?;
    if !io::stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return Ok(no_terminal("the stepper needs a terminal"));
    }
    let color = output::stdout_in_color();
    let stepper = Stepper { options: watch.options(None), breakpoints, color };
    let _caught = interrupt::catch();
    interrupt::restore_terminal_on_signals()?;
    match stepper.open(&program, &mut watch.host()) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(StepperError::Start(failure)) => Ok(report::failure(&program, &failure).into()),
        Err(StepperError::Terminal(why)) => {
            Ok(no_terminal(&format!("cannot use the terminal: {why}")))
        }
        Err(error) => Err(error.into()),
    }
}

fn no_terminal(message: &str) -> ExitCode {
    let hints = ["`langx trace` prints the steps", "`langx step --html OUT` writes them as a page"];
    report::error(message, &hints);
    Exit::Usage.into()
}
