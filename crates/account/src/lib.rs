//! What a machine tells a view about its steps.
//!
//! A [`Subject`] is a program made ready for one machine. It starts a [`Machine`], which gives a
//! [`Step`] for each transition and shows S, E, C and D as [`Level`]s. The views draw any machine
//! from these alone, and a machine knows nothing of how it is drawn.
//!
//! Everything is asked for lazily and within a number of columns, so a view pays for what it draws
//! however large the state is. All text is on one line and free of control characters, which
//! [`text::fit`] sees to.

mod cells;
mod machine;
mod names;
mod outline;
mod sentence;
mod spell;
mod state;
mod step;
pub mod text;

pub use cells::Cells;
pub use machine::{About, Machine, Rule, Subject};
pub use outline::{Line, Outline, Part};
pub use sentence::{Sentence, code};
pub use state::{
    Binding, Code, Datum, Environment, Frame, Instruction, Level, List, Shape, Shown, Value,
};
pub use step::{Call, Cell, Effect, Mistake, Register, Slip, Step, Transfer};
