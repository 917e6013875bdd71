//! An AE in prefix notation, whose variables have no names yet.

use langx_ae::{Role, Symbol, Tree};

/// An index into [`Draft::wishes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Variable(pub(super) u32);

#[derive(Clone, Copy, Debug)]
pub(super) enum Token {
    /// An operator and an operand follow.
    Apply,
    /// A pattern and a body follow.
    Lambda(Role),
    /// So many patterns follow.
    List(u32),
    /// A pattern that is one name.
    Bind(Variable),
    Use(Variable),
    /// The AE that follows may refer to its own value by this variable.
    Knot(Variable),
    /// A constant, a function of the prelude, or a free name.
    Global(Symbol),
    Number(f64),
    Text(Symbol),
}

impl Token {
    /// How many AEs or patterns follow as its parts.
    pub(super) fn arity(self) -> usize {
        match self {
            Token::Apply | Token::Lambda(_) => 2,
            Token::List(length) => length as usize,
            Token::Knot(_) => 1,
            _ => 0,
        }
    }
}

#[derive(Default)]
pub(super) struct Draft {
    /// Has only the symbols, until the draft is spelt.
    pub(super) tree: Tree,
    pub(super) tokens: Vec<Token>,
    /// By variable: the name that it gets unless that would capture something.
    pub(super) wishes: Vec<Symbol>,
}

impl Draft {
    pub(super) fn variable(&mut self, wish: &str) -> Variable {
        self.wishes.push(self.tree.intern(wish));
        Variable(self.wishes.len() as u32 - 1)
    }

    pub(super) fn global(&mut self, name: &str) -> Token {
        Token::Global(self.tree.intern(name))
    }
}
