//! The arguments that `trace` and `step` share.

use std::ffi::OsString;

use langx_shell::{Detail, Engine, Script, Setup};

use crate::exit::Exit;
use crate::host::Console;
use crate::input::Input;
use crate::settings::{MachineArgs, Machines, one_of};

const STEP_LIMIT_HELP: &str = "Stop with exit code 4 rather than take more steps than this [default: \
    10000 for a trace or a page, no limit in the terminal stepper]";

#[derive(Debug, clap::Args)]
#[command(mut_arg("max_steps", |arg| arg.help(STEP_LIMIT_HELP)))]
#[command(mut_arg("engine", |arg| arg.value_parser(Machines(Engine::can_step))))]
pub(super) struct Watch {
    #[command(flatten)]
    pub(super) input: Input,
    /// Which steps to show; they keep their numbers
    #[arg(long, default_value = "compact", value_parser = one_of(Detail::ALL.into_iter().rev(), Detail::name, about))]
    detail: Detail,
    #[command(flatten)]
    machine: MachineArgs,
    /// The program's `args`; for object code and defined machines, terms
    #[arg(last = true)]
    args: Vec<OsString>,
}

impl Watch {
    /// `default_steps` is the limit where the command line gives none.
    pub(super) fn setup(&self, default_steps: Option<u64>) -> Result<Setup, Exit> {
        let mut setup = self.machine.add_to(self.input.settings())?;
        let settings = &mut setup.settings;
        settings.detail = self.detail;
        settings.limits.max_steps = settings.limits.max_steps.or(default_steps);
        Ok(setup)
    }

    pub(super) fn load(&self, default_steps: Option<u64>) -> Result<Script, Exit> {
        self.input.load(&self.setup(default_steps)?)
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
