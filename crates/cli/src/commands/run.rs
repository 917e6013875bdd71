//! `langx run` and `langx eval`.

use std::ffi::OsString;
use std::time::{Duration, Instant};

use langx_shell::{Engine, Severity, Stats};

use crate::exit::Exit;
use crate::host::Console;
use crate::input::Input;
use crate::settings::{MachineArgs, ReadArgs, Size, ValueArgs};
use crate::{output, report};

const ABOUT_VALUE: &str =
    "`--value term` shows a function as a λ-expression, and `--value normal` reduces it too";

#[derive(Debug, clap::Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    input: Input,
    /// Also print the program's value, unless it is `()`
    #[arg(long)]
    print: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, clap::Args)]
pub(crate) struct EvalArgs {
    /// The program, or `-` for standard input
    #[arg(allow_hyphen_values = true)]
    text: OsString,
    #[command(flatten)]
    how: ReadArgs,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, clap::Args)]
struct Options {
    #[command(flatten)]
    value: ValueArgs,
    #[command(flatten)]
    machine: MachineArgs,
    /// Report steps, dump depth, memory and time on standard error
    #[arg(long)]
    stats: bool,
    /// The program's `args`; for object code and defined machines, terms
    #[arg(last = true)]
    args: Vec<OsString>,
}

pub(crate) fn run(RunArgs { input, print, options }: RunArgs) -> anyhow::Result<Exit> {
    let mut setup = options.machine.add_to(input.settings())?;
    let settings = &mut setup.settings;
    (settings.print, settings.value) = (print, options.value.value);
    if options.stats {
        // The compiled machine counts only when it has a limit to count towards.
        settings.limits.max_steps.get_or_insert(u64::MAX);
    }
    let (script, mut console) = (input.load(&setup)?, Console::new(&options.args));
    report::about_value(&script, setup.settings);
    let start = Instant::now();
    let ran = script.run(&mut console);
    let time = start.elapsed();
    let exit = ran.result.clone().map_or_else(report::problem, |()| Exit::Done);
    if ran.hides_a_function && !output::failed() {
        report::plain(Severity::Note, ABOUT_VALUE, &[]);
    }
    if let Some(engine) = ran.engine.filter(|_| options.stats) {
        show_stats(engine, ran.stats, time);
    }
    // The process is about to end, and freeing a large program or value would only delay that.
    std::mem::forget((script, ran));
    Ok(exit)
}

pub(crate) fn eval(EvalArgs { text, how, options }: EvalArgs) -> anyhow::Result<Exit> {
    let input = match text == "-" {
        true => Input::of_file(text.into(), how),
        false => Input::of_text(text, how),
    };
    run(RunArgs { input, print: true, options })
}

fn show_stats(engine: Engine, stats: Stats, time: Duration) {
    let Stats { steps, max_dump_depth, peak_memory } = stats;
    output::tell(&format!(
        "engine: {}\nsteps: {steps}\ndeepest dump: {max_dump_depth}\n\
         peak memory: {}\ntime: {time:.1?}",
        engine.name(),
        Size(peak_memory),
    ));
}
