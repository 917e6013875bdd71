//! The values, types and primitives that all langx machines share.
//!
//! A machine loads [`Value`]s, hands every basic function to [`apply`], reaches the outside world
//! only through a [`Host`], and ends in an [`Outcome`]. So all machines compute and fail alike, and
//! differ only in how they get from one application to the next.
//!
//! A value is one word (`heap`). A number is itself, and anything else hides inside a NaN: a short
//! string, a constant, or a pointer to a counted block. No value changes as far as a program can
//! tell, but the count says when nothing else is looking, and then a `list`, a string (`text`) or a
//! `dictionary` is changed in place. Otherwise the new one shares all but a path with the old. The
//! only cycles are those that `Y` ties through a `knot`. Types are numbers in a table (`types`),
//! and a list carries that of its items, so checking one never walks it.
//!
//! `primitives` has the basic functions of both notations, and `library` those that Lang-X's
//! prelude adds. One that cannot go on gives a [`Fault`], in words for the program's author, and
//! the machine adds the place to make a [`Failure`].
//!
//! No program can take the process down. Every block counts against the limit in [`memory`], and
//! whatever is large is reserved before it is made. Walks keep their own stacks, so depth costs
//! only memory, and a long one counts its `work` and lets the host stop it.
//!
//! ```
//! use langx_ae::Constant;
//! use langx_runtime::{Capture, Value, apply};
//!
//! let mut host = Capture::default();
//! let list = Value::constant(Constant::MakeList, &host);
//! let pair = Value::product(vec![Value::number(1.0), Value::number(2.5)]);
//! assert_eq!(apply(&list, pair, &mut host)?.to_string(), "[1; 2.5]");
//! # Ok::<(), langx_runtime::Fault>(())
//! ```

mod assoc;
mod compare;
#[cfg(test)]
mod costs;
mod dictionary;
mod display;
mod failure;
mod fault;
mod heap;
mod host;
mod inert;
mod knot;
mod library;
mod list;
pub mod memory;
mod outcome;
mod primitives;
mod product;
#[doc(hidden)]
pub mod quick;
mod text;
mod types;
mod value;
mod work;

pub use failure::Failure;
pub use fault::{Cause, Fault};
pub use heap::Value;
pub use host::{Capture, Host, Silent};
pub use inert::Inert;
pub use outcome::{Limits, Outcome, Stats};
pub use primitives::apply;
pub use value::Kind;
