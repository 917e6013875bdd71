//! `langx check`.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::exit::Exit;
use crate::input::Input;
use crate::settings::ReadArgs;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The programs, or `-` for standard input
    #[arg(value_name = "FILE", required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Check this text
    #[arg(short = 'e', allow_hyphen_values = true)]
    text: Option<OsString>,
    #[command(flatten)]
    how: ReadArgs,
}

/// Goes on past a bad file. One that could not be read outweighs one that was rejected.
pub(crate) fn run(Args { files, text, how }: Args) -> Exit {
    let files = files.into_iter().map(|file| Input::of_file(file, how));
    let mut worst = Exit::Done;
    for input in files.chain(text.map(|text| Input::of_text(text, how))) {
        if let Err(exit) = input.load(input.settings())
            && matches!(worst, Exit::Done | Exit::Rejected)
        {
            worst = exit;
        }
    }
    worst
}
