//! `langx machines`.

use std::io::Write;
use std::process::ExitCode;

use langx_shell::Engine;

use crate::output::Stdout;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: Args) -> anyhow::Result<ExitCode> {
    let widest = Engine::ALL.iter().map(|engine| engine.name().len()).max().unwrap_or(0);
    for family in Engine::ALL.chunk_by(|a, b| a.family() == b.family()) {
        writeln!(Stdout, "{}", family[0].family())?;
        for engine in family {
            writeln!(Stdout, "  {:widest$}  {}", engine.name(), engine.about())?;
        }
        writeln!(Stdout)?;
    }
    Ok(ExitCode::SUCCESS)
}
