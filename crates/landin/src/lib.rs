//! Landin's SECD machine, step for step as in *The Mechanical Evaluation of Expressions* (1964).
//!
//! [`run`] evaluates a program. A [`Machine`] takes one step at a time and shows its [`State`];
//! cloning one is cheap, which is how a stepper goes back. The paper's `Transform` is the one
//! function in `transform.rs`. [`Loaded`] is a program for the views, on this machine or on the
//! short one.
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
mod location;
mod loops;
mod machine;
mod pile;
mod readback;
mod rule;
mod short;
mod state;
mod transform;

pub use environment::{Closure, Environment};
pub use loaded::{Loaded, run};
pub use machine::Machine;
pub use readback::{Answer, Readback, Term};
pub use rule::{Rule, Variant};
pub use state::{Call, Control, Level, State};
