//! The commands, one to a module.

pub(crate) mod ae;
mod check;
mod code;
mod machines;
mod manual;
mod mark;
mod reduction;
mod run;
mod step;
pub(crate) mod trace;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use crate::input::{Input, Reader};
use crate::repl;

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Run a program
    #[command(after_help = "\
Examples:
  langx run queens.lx -- 8
  langx run --engine landin --stats fact.ae
  langx run append.secd -- '(A B)' '(C)'
  echo 'print (6 * 7)' | langx run -")]
    Run(run::RunArgs),
    /// Run a text and print its value
    #[command(after_help = "\
Examples:
  langx eval 'sum (range (1, 101))'
  langx eval 'u * u where u = 7 - 3'
  langx eval --value normal '(λn f x. f (n f x)) (λf x. f x)'
  langx eval --free '(λf x. f (f x)) g a'
  langx eval --engine kogge '((lambda (x) (* x x)) 7)'")]
    Eval(run::EvalArgs),
    /// Report every error that can be found without running
    #[command(after_help = "\
Examples:
  langx check main.lx lib/*.lx
  langx check course.machine")]
    Check(check::Args),
    /// Evaluate entries as you type them
    #[command(after_help = "\
Examples:
  langx repl
  langx repl --lang ae")]
    Repl(repl::Args),
    /// Print a program as an applicative expression
    #[command(after_help = "\
Examples:
  langx ae -e 'let x = 2; x * x'
  langx ae --format dot fact.lx | dot -Tsvg > fact.svg")]
    Ae(ae::Args),
    /// Print the linear reduction that parses a program, rule by rule
    #[command(after_help = "\
Example:
  langx parse -e 'let x = 1 + 2; x'")]
    Parse(Input),
    /// Work out a sum by linear reduction, line by line
    #[command(after_help = "\
Example:
  langx reduce '1 + 2 * 3 + 4'")]
    Reduce {
        /// Numbers, `+ - * /` and brackets; or `-` for standard input
        #[arg(allow_hyphen_values = true)]
        text: OsString,
    },
    /// List a machine's code for a program
    #[command(after_help = "\
Examples:
  langx code -e 'fun double (x) { x + x } double 21'
  langx code --engine henderson -e '(λx. x + 1) 2'")]
    Code(code::Args),
    /// Print every state of a machine
    #[command(after_help = "\
Examples:
  langx trace -e '{λx. x}[3]'
  langx trace --engine short -e '(λx. x + 1) 2'
  langx trace --engine course.machine twice.ae
  langx trace --format latex --from 10 --to 30 fact.lx
  langx trace --engine short --whole --blank S,C --fragment fact.ae > exercise.tex")]
    Trace(trace::Args),
    /// Step through a run, in the terminal or on a web page
    #[command(after_help = "\
Examples:
  langx step fact.lx
  langx step --engine henderson fact.ae
  langx step fact.lx --html fact.html")]
    Step(step::Args),
    /// Mark students' traces, code and handed-in exercises
    #[command(after_help = "\
Examples:
  langx mark --engine short twice.ae answers/
  langx mark --engine modern --format csv -e '(λx. x + 1) 2' ada.secd bob.txt > marks.csv")]
    Mark(mark::Args),
    /// List the machines, or print the definition or the rules of one
    #[command(after_help = "\
Examples:
  langx machines
  langx machines modern > course.machine
  langx machines course.machine --format latex > rules.tex")]
    Machines(machines::Args),
    /// Serve an editor, by the Language Server Protocol
    Lsp {
        /// Some editors add this. It changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes these commands in a shell
    #[command(after_help = "\
Example:
  mkdir -p ~/.local/share/bash-completion/completions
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
            Command::Run(args) => run::run(args).map(Into::into),
            Command::Eval(args) => run::eval(args).map(Into::into),
            Command::Check(args) => check::run(args).map(Into::into),
            Command::Repl(args) => repl::run(args).map(Into::into),
            Command::Ae(args) => ae::run(args),
            Command::Parse(input) => reduction::parse(&input),
            Command::Reduce { text } => reduction::reduce(&text),
            Command::Code(args) => code::run(args),
            Command::Trace(args) => trace::run(args),
            Command::Step(args) => step::run(args),
            Command::Mark(args) => mark::run(args),
            Command::Machines(args) => machines::run(args),
            Command::Lsp { .. } => {
                let read = |path: &_| Reader::default().file(path).map_err(|why| why.to_string());
                Ok(langx_lsp::serve(&read)?)
            }
            Command::Completions { shell } => manual::completions(shell),
            Command::Man => manual::man(),
        }
    }
}
