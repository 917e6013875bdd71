//! Lang-X, in three passes.
//!
//! 1. [`parse`] reduces the text to a [`syntax`] tree, following imports. The [`scanner`] turns
//!    each token into a term, in the light of the [`operators`] in scope, and the [`table`] holds
//!    the whole grammar. When two neighbours can never combine, [`explain`] words the error and
//!    [`recover`] finds the next item.
//! 2. [`resolve`] finds the variable behind each name, and records it in [`scopes`].
//! 3. [`lower`] writes the AE. It comes last because the AE of an item depends on the items after
//!    it: which names a branch must hand on, and which functions are recursive.

mod division;
pub(crate) mod editor;
mod emit;
mod explain;
pub(crate) mod foreign;
mod fresh;
mod groups;
mod kind;
pub(crate) mod lower;
pub(crate) mod modules;
pub(crate) mod operators;
pub(crate) mod parse;
mod recover;
pub(crate) mod resolve;
mod scanner;
pub(crate) mod scopes;
mod syntax;
mod table;
pub(crate) mod texts;
pub(crate) mod token;
mod warnings;
