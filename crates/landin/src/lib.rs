//! Landin's SECD machine, step for step as in *The Mechanical Evaluation of Expressions* (1964).
//!
//! Start with `transform.rs`: the paper's `Transform` is the one function there, and the rest of the
//! crate serves it. `short` puts six rules in front of it, for the machine as a lecturer draws it.
//!
//! The paper builds a new state at each step, and this overwrites the old one. S and C each live in
//! one stack, with the lists that the dump has saved lying under the current one, so a call saves
//! two numbers and copies nothing. Where each name's value lies is found before the run.
//!
//! [`run`] evaluates a program. A [`Machine`] takes one step at a time and shows its [`State`];
//! cloning one is cheap, which is how a stepper goes back. [`Loaded`] is a program for the views,
//! to which `account` describes each step, and `readback` turns a value into a term again.
//!
//! ```
//! use langx_front::{Input, Language, NoImports, read};
//! use langx_landin::{Machine, Variant, run};
//! use langx_runtime::{Capture, Limits};
//!
//! let program = read(Language::Landin, Input::new("id.ae", "{λx. x}[3]"), &mut NoImports)?;
//! let mut host = Capture::default();
//! assert_eq!(run(&program, &mut host, Limits::default()).result?.to_string(), "3");
//!
//! let mut machine = Machine::new(&program, &mut host, Limits::default(), Variant::Landin)?;
//! let mut rules = Vec::new();
//! while let Some(rule) = machine.step(&mut host)? {
//!     rules.push(rule.name());
//! }
//! assert_eq!(rules, ["2d", "2a", "2b", "2c1", "2a", "1"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod account;
mod environment;
mod initial;
mod loaded;
mod loops;
mod machine;
mod readback;
mod rule;
mod shared_stack;
mod short;
mod state;
mod transform;

pub use environment::{Closure, Environment};
pub use loaded::{Loaded, run};
pub use machine::Machine;
pub use readback::{Answer, Readback, Term};
pub use rule::{Rule, Variant};
pub use state::{Call, Control, Level, State};
