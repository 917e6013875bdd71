//! Landin's notation: a further rule table on the same reducer.
//!
//! The [`lexer`] cuts the text into tokens, and [`roles`] settles the few whose kind depends on
//! the rest. The [`table`] reduces them, and its rules [`build`] the AE. [`explain`] turns a stuck
//! pair into an error, [`scope`] checks the names, and [`slips`] knows what someone who copies
//! from the paper, or comes from another language, may have meant.

mod bound;
mod build;
mod builder;
mod definitions;
mod entry;
mod explain;
pub(crate) mod glance;
pub(crate) mod index;
mod keywords;
mod lets;
mod letters;
mod lexeme;
mod lexer;
mod mates;
mod patterns;
mod read;
mod reduce;
mod roles;
mod scope;
mod slips;
mod table;
mod term;
mod text;
mod token;
mod types;
mod unknown;

pub(crate) use entry::entry;
pub(crate) use read::{Earlier, Parsed, Setting, parse};
