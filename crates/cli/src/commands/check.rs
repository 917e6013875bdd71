//! `langx check`.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::exit::Exit;
use crate::input::{Input, Lang};
use crate::report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The programs, or `-` for standard input
    #[arg(value_name = "FILE", required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Check this text
    #[arg(short = 'e', allow_hyphen_values = true)]
    text: Option<OsString>,
    /// The programs' notation [default: ae for a .ae file, else lx]
    #[arg(long)]
    lang: Option<Lang>,
}

/// Goes on past a bad file. One that could not be read outweighs one that was rejected.
pub(crate) fn run(Args { files, text, lang }: Args) -> Exit {
    let files = files.into_iter().map(|file| Input::of_file(file, lang));
    let mut worst = Exit::Done;
    for input in files.chain(text.map(|text| Input::of_text(text, lang))) {
        if let Err(fault) = input.load() {
            let exit = report::ending(&fault);
            if matches!(worst, Exit::Done | Exit::Rejected) {
                worst = exit;
            }
        }
    }
    worst
}
