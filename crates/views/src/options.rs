//! What to run, and how much of it to show.

use langx_landin::Variant;
use langx_runtime::Limits;

/// Which steps a view shows. Each shows all that the one before it does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Calls of functions, their returns, and steps that print.
    Calls,
    /// Everything but the building of argument lists and the inside of the prelude.
    #[default]
    Compact,
    /// Every step.
    Full,
}

impl Detail {
    /// From least to most.
    pub const ALL: [Detail; 3] = [Detail::Calls, Detail::Compact, Detail::Full];

    /// `calls`, `compact` or `full`.
    pub fn name(self) -> &'static str {
        ["calls", "compact", "full"][self as usize]
    }
}

/// What every view takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Which steps to show.
    pub detail: Detail,
    /// Which of Landin's machines runs a bare program. A subject has its own machine.
    pub variant: Variant,
    /// When to stop it.
    pub limits: Limits,
}
