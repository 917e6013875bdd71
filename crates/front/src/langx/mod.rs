//! Lang-X, in three passes.
//!
//! 1. [`parse`] reduces the text by the rule table to a [`syntax`] tree, following imports.
//! 2. [`scope`] finds the variable behind each name.
//! 3. [`lower`] writes the AE. It comes last because the AE of an item depends on the items after
//!    it: which names a branch must hand on, and which functions are recursive.

mod explain;
mod fresh;
pub(crate) mod lower;
pub(crate) mod parse;
pub(crate) mod scope;
pub(crate) mod syntax;
pub(crate) mod token;

/// Runs one level of a recursion over the syntax, on a new stack if this one is nearly full.
fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
