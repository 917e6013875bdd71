//! What keeps a stepper, in a terminal or on a page, from opening.

use std::io;

use langx_runtime::Failure;

use crate::BreakpointError;

/// Why the stepper could not start, or go on. A program's own errors are shown inside it.
#[derive(Debug, thiserror::Error)]
pub enum StepperError {
    /// One of the breakpoints is nowhere in the program.
    #[error("cannot set a breakpoint")]
    Breakpoint(#[from] BreakpointError),
    /// The initial environment could not be made.
    #[error(transparent)]
    Start(#[from] Failure),
    /// The terminal could not be used.
    #[error("cannot use the terminal")]
    Terminal(#[from] io::Error),
}
