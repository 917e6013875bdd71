//! The values, types and primitives that all langx machines share.
//!
//! A machine loads [`Value`]s, hands every basic function to [`apply`], reaches the outside world
//! only through a [`Host`], and ends in an [`Outcome`].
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
