//! The `langx` command: a thin shell over `langx-shell`, which adds files, signals and a terminal.
//!
//! `arguments` spells out the short forms of the command line and hands it to one of `commands`.
//! Each of those turns its `settings` into a `Setup`, gets a `Script` from `input`, and asks it for
//! one thing. A running program meets the world through `host`.
//!
//! Nothing prints but `output`, which buffers, and keeps a failed write for `main` to report once.
//! Whatever goes wrong is shown through `report` where it is found, and only its `Exit` code travels
//! up from there. So output that was already made always comes before the error.

mod arguments;
mod commands;
mod exit;
mod host;
mod input;
mod output;
mod repl;
mod report;
mod save;
mod settings;
mod signals;
mod spelling;

use std::io::ErrorKind;
use std::process::ExitCode;

use crate::exit::Exit;

fn main() -> ExitCode {
    signals::install();
    let ended = arguments::parse(std::env::args_os().collect()).and_then(commands::Command::run);
    let code = ended.unwrap_or_else(|fault| report::ending(&fault).into());
    let written = output::finish();
    signals::end_if_signalled();
    match written {
        Ok(()) => code,
        // The reader has all that it wants, as with `| head`.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Exit::Done.into(),
        Err(error) => {
            report::error(&format!("cannot write to standard output: {error}"), &[]);
            Exit::Failed.into()
        }
    }
}
