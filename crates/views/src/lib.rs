//! Traces, a terminal stepper and a web page that show an SECD machine at work.
//!
//! Each takes a [`Subject`](langx_account::Subject) and knows no machine. All draw one description
//! of its states, so they agree on step numbers, environment labels and sentences. Only the
//! stepper needs a terminal, and the `terminal` feature.

mod breakpoint;
mod description;
mod error;
mod landin;
mod options;
mod page;
#[cfg(feature = "terminal")]
mod terminal;
mod trace;

pub use breakpoint::{Breakpoint, BreakpointError};
pub use error::StepperError;
pub use options::{Detail, Options};
pub use page::*;
#[cfg(feature = "terminal")]
pub use terminal::{Stepper, restore_terminal};
pub use trace::*;
