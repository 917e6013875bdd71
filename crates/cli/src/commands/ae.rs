//! `langx ae`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use langx_ae::{Notation, Printer, Style, write_dot, write_json};
use langx_shell::Script;

use crate::exit::Exit;
use crate::input::Input;
use crate::output::{self, Stdout};
use crate::report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: Input,
    /// How to write the AE [default: let on a terminal, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Write `\` for λ
    #[arg(long)]
    ascii: bool,
    /// Lay text out to this many columns [default: the terminal's, else 80]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u32).range(1..))]
    width: Option<u32>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// From the top down, with `let` and a definition a line
    Let,
    /// Landin's notation, with `where`, infix operators and lists
    Text,
    /// Identifiers, λ-expressions and combinations only
    Core,
    /// The tree, with places in the source
    Json,
    /// A graph for Graphviz
    Dot,
}

pub(crate) fn run(Args { input, format, ascii, width }: Args) -> anyhow::Result<ExitCode> {
    write(&input.load(&input.settings().into())?, format, ascii, width)
}

/// Prints what `langx ae` gives with no options.
pub(crate) fn show(script: &Script) -> anyhow::Result<ExitCode> {
    write(script, None, false, None)
}

fn write(
    script: &Script,
    format: Option<Format>,
    ascii: bool,
    width: Option<u32>,
) -> anyhow::Result<ExitCode> {
    let Some(program) = script.program() else {
        let message = format!("{} has no AE", script.lang().about());
        report::error(&message, &["`langx code` lists its instructions"]);
        return Err(Exit::Usage.into());
    };
    let (tree, root) = (&program.tree, program.root);
    let width = width.map_or_else(|| output::width(80), |width| width as usize);
    let style = |notation| Style { notation, width, ascii };
    // The printers write a word at a time, and `Stdout` takes a lock for each write.
    let mut out = BufWriter::new(Stdout);
    match format.unwrap_or(if io::stdout().is_terminal() { Format::Let } else { Format::Text }) {
        Format::Let => Printer::new(tree).top_down().write(root, style(Notation::Text), &mut out),
        Format::Text => Printer::new(tree).write(root, style(Notation::Text), &mut out),
        Format::Core => Printer::new(tree).write(root, style(Notation::Core), &mut out),
        Format::Json => write_json(program, &mut out),
        Format::Dot => write_dot(tree, root, ascii, &mut out),
    }?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
