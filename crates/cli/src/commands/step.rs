//! `langx step`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, bail};
use langx_ae::counted;
use langx_shell::{Breakpoint, Page, Problem, RECORDED_STEPS, harmless};
use langx_views::{Stepper, StepperError};
use same_file::Handle;

use super::watch::Watch;
use crate::exit::Exit;
use crate::output::{self, Stdout};
use crate::save::{is_same_file, save};
use crate::{report, signals};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Write the stepper as one self-contained web page, or `-` for standard output
    #[arg(long, value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    html: Option<PathBuf>,
    /// Set a breakpoint: a line, FILE:LINE or a function's name. May be repeated
    #[arg(long = "break", value_name = "WHERE", value_delimiter = ',')]
    breakpoints: Vec<Breakpoint>,
    #[command(flatten)]
    watch: Watch,
}

pub(crate) fn run(Args { html, breakpoints, watch }: Args) -> anyhow::Result<ExitCode> {
    if let Some(out) = html {
        return save_page(&watch, &out, &breakpoints);
    }
    let script = watch.load(None)?;
    let mut host = watch.host();
    let watchable = script.watchable(&host).map_err(report::problem)?;
    if !io::stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return Ok(no_terminal("the stepper needs a terminal"));
    }
    #[cfg(windows)]
    if !obeys_escape_codes() {
        return Ok(no_terminal(
            "this console cannot take the escape codes that the stepper draws with",
        ));
    }
    let color = output::stdout_in_color();
    let stepper = Stepper { options: script.options(), breakpoints, color };
    let is_watched = signals::before_exit(|| {
        // Holding the lock keeps the stepper from drawing on the restored screen.
        let stdout = io::stdout().lock();
        langx_views::restore_terminal();
        stdout
    });
    let _caught = (!is_watched).then(signals::catch);
    match stepper.open_on(&*watchable, &mut host) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(StepperError::Start(failure)) => {
            Ok(report::problem(Problem::of_failure(watchable.outline().program, &failure)).into())
        }
        Err(StepperError::Terminal(why)) => {
            Ok(no_terminal(&format!("cannot use the terminal: {why}")))
        }
        Err(error) => Err(error.into()),
    }
}

/// An old console refuses escape codes, but Wine's agrees to them and then shows them as text. So
/// this writes one that should leave the cursor where it is, and looks.
#[cfg(windows)]
fn obeys_escape_codes() -> bool {
    use crossterm::{ansi_support, cursor, execute, style::Print};
    if !ansi_support::supports_ansi() {
        return false;
    }
    let before = cursor::position().ok();
    let is_obeyed =
        execute!(io::stdout(), Print("\x1b[0m")).is_ok() && cursor::position().ok() == before;
    if !is_obeyed {
        let _ = execute!(io::stdout(), Print("\r    \r"));
    }
    is_obeyed
}

fn no_terminal(message: &str) -> ExitCode {
    let hints = ["`langx trace` prints the steps", "`langx step --html OUT` writes them as a page"];
    report::error(message, &hints);
    Exit::Usage.into()
}

/// `--html`.
fn save_page(watch: &Watch, out: &Path, breakpoints: &[Breakpoint]) -> anyhow::Result<ExitCode> {
    let setup = watch.setup(Some(RECORDED_STEPS))?;
    let mut text = watch.input.read()?;
    let (input, loader) = text.parts();
    let (script, derivation) = setup.derive(input, loader).map_err(report::problem)?;
    report::warnings(script.sources(), script.warnings());

    let (name, to_stdout) = (out.display(), out == Path::new("-"));
    let definitions = setup.definition.iter().flat_map(|it| it.sources().iter());
    let paths = text.paths().chain(definitions.map(|source| Path::new(source.name())));
    let files = paths.filter(|path| path.is_file()).map(Handle::from_path);
    if !to_stdout && files.chain([Handle::stdin()]).any(|input| is_same_file(out, input)) {
        bail!("will not write the page over `{name}`, which is part of its own input");
    }

    let (page, problem) =
        script.record(&derivation, breakpoints, &mut watch.host()).map_err(report::problem)?;
    let mut html = Vec::new();
    page.write(&mut html)?;
    if to_stdout {
        Stdout.write_all(&html)?;
    } else {
        save(out, &html).with_context(|| format!("cannot write `{name}`"))?;
    }

    let exit = problem.map_or(Exit::Done, report::problem);
    if !to_stdout {
        let ending = match exit {
            Exit::Done => "",
            Exit::Limit if page.steps() == Page::MAX_STEPS => ", the most that a page can hold",
            Exit::Limit => ", up to the limit",
            _ => ", up to the error",
        };
        let steps = counted(page.steps(), "step");
        output::tell(&format!("wrote `{}`: {steps}{ending}", harmless(&name.to_string())));
    }
    Ok(exit.into())
}
