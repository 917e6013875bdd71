//! Lang-X, in three passes.
//!
//! 1. [`parse`] reduces the text by the rule table to a [`syntax`] tree, following imports.
//! 2. [`scope`] finds the variable behind each name.
//! 3. [`lower`] writes the AE. It comes last because the AE of an item depends on the items after
//!    it: which names a branch must hand on, and which functions are recursive.

pub(crate) mod division;
pub(crate) mod explain;
mod fresh;
pub(crate) mod glance;
pub(crate) mod index;
pub(crate) mod locate;
pub(crate) mod lower;
pub(crate) mod parse;
pub(crate) mod scope;
pub(crate) mod syntax;
pub(crate) mod token;
