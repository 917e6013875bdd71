//! How values lie in memory. The rest of the crate is safe code on top of this module, but for
//! the parts of `list` and `quick` that skip a check.

#![allow(unsafe_code)]

mod block;
mod boxed;
mod free;
mod pool;
mod short;
mod word;

pub(crate) use block::MAX_NOTE;
pub(crate) use boxed::Object;
pub(crate) use short::SHORT;
pub use word::Value;
pub(crate) use word::{Atom, Tag};
