//! The arguments that `trace` and `step` share.

use std::ffi::OsString;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use langx_landin::Variant;
use langx_runtime::Limits;
use langx_views::{Detail, Options};

use crate::host::Console;
use crate::input::Input;
use crate::limits::LimitArgs;

/// Where a trace or a page stops unless `--max-steps` says otherwise.
pub(super) const RECORDED_STEPS: u64 = 10_000;

const STEP_LIMIT_HELP: &str = "Stop with exit code 4 rather than take more steps than this [default: \
    10000 for a trace or a page, no limit in the terminal stepper]";

#[derive(Debug, clap::Args)]
#[command(mut_arg("max_steps", |arg| arg.help(STEP_LIMIT_HELP)))]
pub(super) struct Watch {
    #[command(flatten)]
    pub(super) input: Input,
    /// Which steps to show; they keep their numbers
    #[arg(long, default_value = "compact", value_parser = details())]
    detail: Detail,
    /// Use the tail-recursive machine, which saves nothing on the dump for a call that ends C
    #[arg(long)]
    tail_calls: bool,
    #[command(flatten)]
    limits: LimitArgs,
    /// What the program finds in `args`
    #[arg(last = true)]
    args: Vec<OsString>,
}

impl Watch {
    /// `default_steps` is the limit where the command line gives none.
    pub(super) fn options(&self, default_steps: Option<u64>) -> Options {
        let limits = Limits::from(self.limits);
        Options {
            detail: self.detail,
            variant: if self.tail_calls { Variant::TailRecursive } else { Variant::Landin },
            limits: Limits { max_steps: limits.max_steps.or(default_steps), ..limits },
        }
    }

    pub(super) fn host(&self) -> Console {
        Console::new(&self.args)
    }
}

fn details() -> impl TypedValueParser<Value = Detail> {
    let values = Detail::ALL.map(|detail| {
        PossibleValue::new(detail.name()).help(match detail {
            Detail::Calls => "Calls, returns and output",
            Detail::Compact => {
                "All but the building of argument lists and the inside of the prelude"
            }
            Detail::Full => "Every step",
        })
    });
    PossibleValuesParser::new(values.into_iter().rev())
        .map(|name| Detail::ALL.into_iter().find(|it| it.name() == name).unwrap_or_default())
}
