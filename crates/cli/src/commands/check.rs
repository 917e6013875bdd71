//! `langx check`.

use std::ffi::OsString;
use std::path::PathBuf;

use langx_shell::Setup;

use crate::exit::Exit;
use crate::host::Console;
use crate::input::{Input, Text, is_definition};
use crate::report;
use crate::settings::{EngineArg, LimitArgs, ReadArgs};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The programs and .machine files, or `-` for standard input
    #[arg(value_name = "FILE", required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Check this text
    #[arg(short = 'e', allow_hyphen_values = true)]
    text: Option<OsString>,
    #[command(flatten)]
    how: ReadArgs,
    #[command(flatten)]
    engine: EngineArg,
    #[command(flatten, next_help_heading = "Limits on a defined machine's compiler")]
    limits: LimitArgs,
}

/// Goes on past a bad file. One that could not be read outweighs one that was rejected.
pub(crate) fn run(Args { files, text, how, engine, limits }: Args) -> anyhow::Result<Exit> {
    let mut setup = engine.add_to(limits.add_to(how.settings()))?;
    let mut worst = Exit::Done;
    let mut note = |checked: Result<(), Exit>| {
        if let (Err(exit), Exit::Done | Exit::Rejected) = (checked, worst) {
            worst = exit;
        }
    };
    for file in files {
        note(match is_definition(&file) && how.lang.is_none() {
            true => Text::of_file(&file).and_then(Text::define).map(drop),
            false => check(&Input::of_file(file, how), &mut setup),
        });
    }
    note(text.map_or(Ok(()), |text| check(&Input::of_text(text, how), &mut setup)));
    Ok(worst)
}

fn check(input: &Input, setup: &mut Setup) -> Result<(), Exit> {
    setup.settings.lang = input.settings().lang;
    input.load(setup)?.check(&Console::default()).map_err(report::problem)
}
