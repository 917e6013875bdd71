//! `langx run` and `langx eval`.

use std::ffi::OsString;
use std::time::{Duration, Instant};

use langx_ae::Program;
use langx_runtime::{Limits, Outcome, Stats};

use crate::exit::Exit;
use crate::host::{self, Console};
use crate::input::{Input, Lang};
use crate::limits::{LimitArgs, Size};
use crate::{output, report};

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
    /// The program's notation
    #[arg(long, default_value = "lx")]
    lang: Lang,
    #[command(flatten)]
    options: Options,
}

#[derive(Debug, clap::Args)]
struct Options {
    /// The machine to run it on
    #[arg(long, default_value = "compiled")]
    engine: Engine,
    #[command(flatten)]
    limits: LimitArgs,
    /// Report steps, dump depth, memory and time on standard error
    #[arg(long)]
    stats: bool,
    /// The program's `args`
    #[arg(last = true)]
    args: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Engine {
    /// The fast machine
    Compiled,
    /// Landin's machine, step for step as in the paper
    Landin,
}

pub(crate) fn run(RunArgs { input, print, options }: RunArgs) -> anyhow::Result<Exit> {
    Ok(options.run(input.load()?, print || input.lang() == Lang::Ae))
}

pub(crate) fn eval(EvalArgs { text, lang, options }: EvalArgs) -> anyhow::Result<Exit> {
    let input = match text == "-" {
        true => Input::of_file(text.into(), Some(lang)),
        false => Input::of_text(text, Some(lang)),
    };
    run(RunArgs { input, print: true, options })
}

impl Options {
    fn run(&self, program: Program, print: bool) -> Exit {
        let (mut console, mut limits) = (Console::new(&self.args), Limits::from(self.limits));
        if self.stats {
            // The compiled machine counts only when it has a limit to count towards.
            limits.max_steps.get_or_insert(u64::MAX);
        }
        let start = Instant::now();
        let Outcome { result, stats } = match self.engine {
            Engine::Compiled => langx_compiled::run(&program, &mut console, limits),
            Engine::Landin => langx_landin::run(&program, &mut console, limits),
        };
        let time = start.elapsed();
        let exit = match &result {
            Ok(value) if print => host::print_result(value).err().unwrap_or(Exit::Done),
            Ok(_) => Exit::Done,
            Err(failure) => report::failure(&program, failure),
        };
        if self.stats {
            self.show_stats(stats, time);
        }
        // The process is about to end, and freeing a large program or value would only delay that.
        std::mem::forget((program, result));
        exit
    }

    fn show_stats(&self, stats: Stats, time: Duration) {
        let engine = match self.engine {
            Engine::Compiled => "compiled",
            Engine::Landin => "landin",
        };
        let Stats { steps, max_dump_depth, peak_memory } = stats;
        output::tell(&format!(
            "engine: {engine}\nsteps: {steps}\ndeepest dump: {max_dump_depth}\n\
             peak memory: {}\ntime: {time:.1?}",
            Size(peak_memory),
        ));
    }
}
