//! `langx machines`.

use std::io::Write;
use std::process::ExitCode;

use langx_shell::{Definition, Engine, Input, NoImports};
use langx_views::RuleTable;

use crate::exit::Exit;
use crate::input::Text;
use crate::output::Stdout;
use crate::report;
use crate::settings::{Machine, Machines};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// A FILE.machine, or one of these [default: list every machine]
    #[arg(value_name = "NAME", value_parser = Machines(Engine::is_defined))]
    machine: Option<Machine>,
    /// How to write it [default: text]
    #[arg(long, requires = "machine")]
    format: Option<Format>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// The definition, to copy and change
    Text,
    /// Its rules as a table for a hand-out
    Markdown,
    /// The same, as a document for pdflatex
    Latex,
}

pub(crate) fn run(Args { machine, format }: Args) -> anyhow::Result<ExitCode> {
    let definition = match machine {
        None => return list(),
        Some(Machine::File(path)) => Text::of_file(&path)?.define()?,
        Some(Machine::Named(engine)) => built_in(engine)?,
    };
    let mut table = RuleTable::new(definition.title(), definition.registers());
    for rule in definition.rules() {
        table.add(&rule.name, &rule.before, &rule.after, &rule.clauses.join(" "));
    }
    let text = match format.unwrap_or(Format::Text) {
        Format::Text => definition.sources().iter().take(1).map(|it| it.text()).collect(),
        Format::Markdown => table.markdown(),
        Format::Latex => table.latex(),
    };
    Stdout.write_all(text.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn list() -> anyhow::Result<ExitCode> {
    let widest = Engine::ALL.iter().map(|engine| engine.name().len()).max().unwrap_or(0);
    for family in Engine::ALL.chunk_by(|a, b| a.family() == b.family()) {
        writeln!(Stdout, "{}", family[0].family())?;
        for engine in family {
            writeln!(Stdout, "  {:widest$}  {}", engine.name(), engine.about())?;
        }
        writeln!(Stdout)?;
    }
    writeln!(
        Stdout,
        "Choose one with `--engine NAME`. If yours is not here, copy the nearest with"
    )?;
    writeln!(
        Stdout,
        "`langx machines NAME > my.machine`, change it, and use `--engine my.machine`."
    )?;
    Ok(ExitCode::SUCCESS)
}

fn built_in(engine: Engine) -> Result<Definition, Exit> {
    let Some(text) = engine.definition() else {
        let message = format!("`{}` is written in Rust, and has no definition", engine.name());
        report::error(
            &message,
            &["those that `langx machines` lists after the first group have one"],
        );
        return Err(Exit::Usage);
    };
    Definition::read(Input::new(engine.name(), text), &mut NoImports).map_err(report::problem)
}
