//! The commands, one to a module.

mod manual;
mod step;
mod trace;

use std::process::ExitCode;

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Print every state of Landin's machine
    #[command(after_help = "\
Examples:
  langx trace --lang ae -e '{λx. x}[3]'
  langx trace --format latex --from 10 --to 30 fact.lx")]
    Trace(trace::Args),
    /// Step through a run, in the terminal or on a web page
    #[command(after_help = "\
Examples:
  langx step fact.lx
  langx step fact.lx --html fact.html")]
    Step(step::Args),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "\
Example:
  langx completions bash > ~/.local/share/bash-completion/completions/langx")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "\
Example:
  langx man | man -l -")]
    Man,
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        match self {
            Command::Trace(args) => trace::run(args),
            Command::Step(args) => step::run(args),
            Command::Completions { shell } => manual::completions(shell),
            Command::Man => manual::man(),
        }
    }
}
