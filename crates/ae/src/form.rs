//! The three forms of AE.

use crate::Symbol;

/// One AE in a [`Tree`](crate::Tree). The parts of an AE are always older than it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ae(pub(crate) u32);

impl Ae {
    /// A small number, dense within its tree, for indexing side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The bound variable part of a λ-expression in a [`Tree`](crate::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bv(pub(crate) u32);

/// Landin's structure definition of an AE.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// A name, a number or a string.
    Identifier(Identifier),
    /// `λbv. body`
    Lambda {
        /// The bound variable part.
        bv: Bv,
        /// The λ-body.
        body: Ae,
    },
    /// `rator rand`
    Combination {
        /// The operator.
        rator: Ae,
        /// The operand.
        rand: Ae,
    },
}

/// Numbers and strings count as identifiers, whose values no λ can change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Identifier {
    /// Means the nearest enclosing binding, else a definition, else a
    /// [`Constant`](crate::Constant).
    Name(Symbol),
    /// Never negative and never NaN: `-1` is a combination.
    Number(f64),
    /// A string, with its escapes already read.
    Text(Symbol),
}

/// What a λ-expression binds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoundVariable {
    /// Takes any value. Where one list repeats a name (only `_` may), the last one counts.
    Name(Symbol),
    /// Takes a list of exactly this length, which may be zero.
    List(Box<[Bv]>),
}

/// What a λ-expression stood for in the source. Like a span, it only improves messages and views.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A function, under the name its author gave it.
    Function(Symbol),
    /// A function with no name.
    Anonymous,
    /// The λ behind `let`, `;`, `where` or `rec`.
    Binding,
    /// One arm of a conditional.
    Branch,
}

impl Role {
    /// Whether applying the λ-expression is what its author would think of as a call.
    pub fn is_function(self) -> bool {
        matches!(self, Role::Function(_) | Role::Anonymous)
    }
}
