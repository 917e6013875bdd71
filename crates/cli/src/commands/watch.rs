//! The arguments that `trace` and `step` share.

use std::ffi::OsString;

use langx_shell::{Engine, Script, Settings, Task};
use langx_views::Detail;

use crate::exit::Exit;
use crate::host::Console;
use crate::input::Input;
use crate::report;
use crate::settings::{MachineArgs, engines, one_of};

const STEP_LIMIT_HELP: &str = "Stop with exit code 4 rather than take more steps than this [default: \
    10000 for a trace or a page, no limit in the terminal stepper]";

#[derive(Debug, clap::Args)]
#[command(mut_arg("max_steps", |arg| arg.help(STEP_LIMIT_HELP)))]
#[command(mut_arg("engine", |arg| arg.value_parser(engines(Engine::can_step))))]
pub(super) struct Watch {
    #[command(flatten)]
    pub(super) input: Input,
    /// Which steps to show; they keep their numbers
    #[arg(long, default_value = "compact", value_parser = one_of(Detail::ALL.into_iter().rev(), Detail::name, about))]
    detail: Detail,
    #[command(flatten)]
    machine: MachineArgs,
    /// The program's `args`; for object code, the s-expressions that S starts with
    #[arg(last = true)]
    args: Vec<OsString>,
}

impl Watch {
    /// `default_steps` is the limit where the command line gives none.
    pub(super) fn settings(&self, default_steps: Option<u64>) -> Settings {
        let mut settings = self.machine.add_to(self.input.settings());
        settings.detail = self.detail;
        settings.limits.max_steps = settings.limits.max_steps.or(default_steps);
        settings
    }

    pub(super) fn load(&self, default_steps: Option<u64>) -> Result<Script, Exit> {
        let settings = self.settings(default_steps);
        self.input.load(settings).inspect(|script| report::stand_in(script, settings, Task::Step))
    }

    pub(super) fn host(&self) -> Console {
        Console::new(&self.args)
    }
}

fn about(detail: Detail) -> &'static str {
    match detail {
        Detail::Calls => "Calls, returns and output",
        Detail::Compact => "On Landin's machine, all but argument lists and the prelude; else all",
        Detail::Full => "Every step",
    }
}
