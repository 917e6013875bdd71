//! Traces, a terminal stepper and a web page that show an SECD machine at work.
//!
//! Each takes a [`Watchable`](langx_account::Watchable) program and knows no machine: it draws
//! whatever registers the account names, and a dump, environments or calls only if there are any.
//!
//! All three go through `description`. Its `Run` wraps the account with what a view must remember
//! of the way there, such as the output and what is new, and its `Description` puts one step into
//! words. So the views agree on step numbers, labels and sentences.
//!
//! They differ in how they go back. A trace never does, and streams. The terminal stepper keeps
//! checkpoints and replays from them. A page records every step, and its script only replays the
//! record. Only the stepper needs a terminal, and the `terminal` feature.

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
