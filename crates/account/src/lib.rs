//! What a machine tells a view about its steps.
//!
//! A view never sees a machine. It sees an [`Account`]: a run at one of its steps, whose state is
//! a few named registers, each a list of items. Each step gives a [`Transition`], which says how
//! many items it took from each register and how many it put there. That is all that a machine
//! must have. Environments, a dump and calls are extras, and its [`Anatomy`] says which it has.
//!
//! An account is asked for everything lazily and within a number of columns, so a view pays for
//! what it draws however large the state is. What it gives is [`Shown`]: one harmless line, which
//! knows where its labels are and whether it was cut, so that no view has to search a string.
//!
//! A program made ready for a machine is [`Watchable`]. A machine with exactly Landin's S, E, C and
//! D can be a [`Subject`] instead, which one adapter makes watchable, and [`secd`] has what such
//! machines do alike.

mod account;
mod adapter;
mod anatomy;
mod cells;
mod names;
mod outline;
pub mod secd;
mod sentence;
mod shown;
mod step;
mod subject;
pub mod text;
mod value;

pub use account::{Account, Difference, Saved, Transition, Watchable, WrongState};
pub use anatomy::{Anatomy, Holds, MOST_REGISTERS, NamedRegister, RuleText};
pub use cells::Cells;
pub use outline::{Line, Outline, Part};
pub use sentence::{Sentence, code};
pub use shown::{Piece, Shown};
pub use step::{Call, Cell, Transfer};
pub use subject::{
    About, Code, Effect, Instruction, Level, Machine, Mistake, Register, Rule, Slip, Step, Subject,
};
pub use value::{Binding, Datum, Environment, Frame, List, Shape, Value};
