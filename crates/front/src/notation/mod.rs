//! Landin's notation: a further rule table on the same reducer.
//!
//! The [`lexer`] cuts the text into tokens, and [`roles`] settles the few whose kind depends on the
//! rest. They [`reduce`] by the [`table`], whose rules build the AE at once. [`explain`] turns a
//! stuck pair into an error, [`scope`] checks the names, and [`hints`] knows what someone who
//! copies from the paper, or comes from another language, may have meant.

pub(crate) mod editor;
mod explain;
mod hints;
mod lexer;
mod pairing;
mod read;
mod reduce;
mod roles;
mod scope;
mod table;
mod token;

pub(crate) use read::{Earlier, Parsed, Setting, entry, parse};
