//! Traces, a terminal stepper and a web page that show Landin's machine at work.
//!
//! All of them draw one description of the machine's states, so they agree on step numbers,
//! environment labels and sentences.

mod breakpoint;
mod description;
mod options;
mod page;
mod terminal;
mod text;
mod trace;

pub use breakpoint::{Breakpoint, BreakpointError};
pub use options::{Detail, Options};
pub use page::{Derivation, DerivationStep, DerivedTerm, Page};
pub use terminal::{Stepper, StepperError, restore_terminal};
pub use trace::{Format, Trace, TraceError};
