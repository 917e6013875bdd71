//! `langx code`.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use langx_shell::Engine;

use crate::input::Input;
use crate::output::Stdout;
use crate::report;
use crate::settings::{EngineArg, LimitArgs, Machines};

#[derive(Debug, clap::Args)]
#[command(mut_arg("engine", |arg| arg.value_parser(Machines(Engine::has_code))))]
pub(crate) struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    engine: EngineArg,
    #[command(flatten, next_help_heading = "Limits on a defined machine's compiler")]
    limits: LimitArgs,
}

pub(crate) fn run(Args { input, engine, limits }: Args) -> anyhow::Result<ExitCode> {
    let script = input.load(&engine.add_to(limits.add_to(input.settings()))?)?;
    let mut out = BufWriter::new(Stdout);
    script.listing(&mut out).map_err(report::problem)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
