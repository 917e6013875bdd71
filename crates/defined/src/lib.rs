//! Machines that are defined in a file, as a table of rules.
//!
//! A [`Definition`] names some registers, and has rules that rewrite them and equations for
//! whatever else it needs, such as a compiler. All that it works on is terms: a program arrives as
//! one, and so its code and each of its states are terms too. Terms never change. The one thing
//! that does, a cell, is a key into a persistent map that belongs to the state, so a copy of a
//! state is a checkpoint and reference counts never meet a cycle.
//!
//! Rules and equations are one thing underneath. Each is a case of a function, compiled to a row of
//! tests and constructions (`code`), and an `index` finds the few cases that could apply. One loop
//! evaluates them on stacks of its own, so neither a deep term nor a deep recursion touches the
//! host's stack (`run`).
//!
//! A [`Loaded`] is a program compiled for one definition. It runs, lists its code, and gives the
//! views an account of its steps, which is worked out from the states alone (`account`). No Rust
//! knows any particular machine: the [`BuiltIn`] ones are texts like any other.
//!
//! ```
//! use langx_defined::{Definition, Given, Loaded};
//! use langx_front::{Input, NoImports};
//! use langx_runtime::{Capture, Limits};
//!
//! let text = "extends modern\nrule DUP (DUP : c, e, v : s) → (c, e, v : v : s)";
//! let machine = Definition::read(Input::new("dup.machine", text), &mut NoImports)?;
//!
//! let (mut host, limits) = (Capture::default(), Limits::default());
//! let code = Given::ObjectCode(Input::new("square.secd", "Const 7; Dup; Mul"));
//! let loaded = Loaded::new(&machine, code, &host, limits)?;
//! assert_eq!(loaded.run(&mut host, limits).result?.to_string(), "49");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod account;
mod built_in;
mod code;
mod definition;
mod index;
mod program;
mod run;
mod term;

pub use built_in::BuiltIn;
pub use definition::{Definition, Rule, highlight, names};
pub use program::{Given, Loaded, Refusal, highlight_lisp};
