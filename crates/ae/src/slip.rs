//! Lets a front end, which knows how a program is spelt, explain an error that a machine found.

use crate::{Ae, Program, Span};

/// What a failing combination met, as much as a hint about spelling needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slip {
    /// Its operator was not a function.
    Operator(Culprit),
    /// Its operand, or the first item of that, was of no use to a basic function.
    Operand(Culprit),
    /// Its operand was not a list, where a λ-expression binds one.
    NotAList(Culprit),
}

/// The sort of value at fault in a [`Slip`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Culprit {
    /// A number.
    Number,
    /// `()`.
    Nullist,
    /// Something that can be indexed.
    Sequence,
    /// A function.
    Function,
    /// Anything else.
    Other,
}

/// Gives hints about a slip at a combination.
pub type Adviser = fn(&Program, Ae, Slip) -> Vec<String>;

/// Finds the operator in the text of a combination, where the AE has no place for it.
pub type Locator = fn(&Program, Ae) -> Option<Span>;
