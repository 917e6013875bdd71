//! The values of the terms of Landin's notation.

use langx_ae::{Ae, Bv, Constant, Span};

use super::token::Kind;
use crate::derivation::Spanned;

pub(super) type Term = langx_reducer::Term<Kind, Value>;

#[derive(Debug)]
pub(super) struct Value {
    pub span: Span,
    pub meaning: Meaning,
}

/// An AE with the span of its text, which unlike its own takes in brackets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Written {
    pub ae: Ae,
    pub span: Span,
}

/// The piece of AE that a term stands for.
#[derive(Debug)]
pub(super) enum Meaning {
    Nothing,
    Ae(Ae),
    Operator(Constant),
    /// An operand, with the token after it.
    Before(Written),
    Operation {
        left: Written,
        operator: Constant,
        at: Span,
    },
    Items(Vec<Written>),
    Choice {
        condition: Written,
        consequent: Written,
    },
    Pattern(Bv),
    Patterns(Vec<Bv>),
    Clause(Box<Clause>),
}

/// `main where …` or `let …`, as far as it has been read.
#[derive(Debug, Default)]
pub(super) struct Clause {
    /// What comes before `where`.
    pub main: Option<Ae>,
    /// From the word `where` or `let` to the end of the last definition.
    pub span: Span,
    pub definitions: Vec<(Bv, Written)>,
    /// `rec` covers the definition with this index and all those after it.
    pub circular_from: Option<usize>,
    /// What the definition now being read defines, then its parameters.
    pub heading: Vec<Bv>,
}

impl Spanned for Value {
    fn span(&self) -> Span {
        self.span
    }
}
