//! `langx code`.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use langx_shell::Engine;

use crate::input::Input;
use crate::output::Stdout;
use crate::report;
use crate::settings::engines;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: Input,
    /// The machine [default: compiled; henderson for object code]
    #[arg(long, value_parser = engines(Engine::has_code))]
    engine: Option<Engine>,
}

pub(crate) fn run(Args { input, engine }: Args) -> anyhow::Result<ExitCode> {
    let mut settings = input.settings();
    settings.engine = engine;
    let mut out = BufWriter::new(Stdout);
    input.load(settings)?.listing(&mut out).map_err(report::problem)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
