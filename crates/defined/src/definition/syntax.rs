//! A definition as it is written. Patterns and expressions have one syntax.

use std::ops::Index;

use langx_ae::Span;

/// A [`Phrase`] in a [`Syntax`].
pub(super) type Id = usize;

pub(super) enum Phrase {
    Number(f64),
    /// A variable, `_`, or a function of no arguments.
    Name(String),
    Symbol(String),
    /// A symbol too, or a message.
    Quoted(String),
    Call(String, Vec<Id>),
    Tagged(String, Vec<Id>),
    List(Vec<Id>),
    Tuple(Vec<Id>),
    Closure(Vec<Id>),
    Infix(&'static str, Id, Id),
}

/// The phrases of a definition side by side, so that no depth needs recursion to be freed.
#[derive(Default)]
pub(super) struct Syntax {
    phrases: Vec<(Phrase, Span)>,
}

impl Syntax {
    pub(super) fn add(&mut self, phrase: Phrase, span: Span) -> Id {
        self.phrases.push((phrase, span));
        self.phrases.len() - 1
    }

    /// The name and the patterns on the left of an equation.
    pub(super) fn head(&self, left: Id) -> Option<(&str, &[Id])> {
        match &self[left] {
            Phrase::Name(name) => Some((name, &[])),
            Phrase::Call(name, patterns) => Some((name, patterns)),
            _ => None,
        }
    }

    pub(super) fn span(&self, id: Id) -> Span {
        self.phrases[id].1
    }
}

impl Index<Id> for Syntax {
    type Output = Phrase;

    fn index(&self, id: Id) -> &Phrase {
        &self.phrases[id].0
    }
}

/// The statements of one file.
#[derive(Default)]
pub(super) struct File {
    pub(super) headings: Vec<Heading>,
    pub(super) statements: Vec<Statement>,
}

impl File {
    pub(super) fn equations(&self) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(|statement| statement.rule.is_none())
    }

    /// What follows a heading, if the file has it.
    pub(super) fn words(&self, keyword: &str) -> Option<&[Word]> {
        Some(&self.headings.iter().find(|heading| heading.keyword.text == keyword)?.words)
    }
}

/// `registers S E C D`, and its like.
pub(super) struct Heading {
    pub(super) keyword: Word,
    pub(super) words: Vec<Word>,
}

#[derive(Clone, Default)]
pub(super) struct Word {
    pub(super) text: String,
    pub(super) is_quoted: bool,
    pub(super) span: Span,
}

/// `rule name left → right clauses`, or `left = right clauses`.
pub(super) struct Statement {
    pub(super) rule: Option<Word>,
    pub(super) left: Id,
    pub(super) right: Id,
    pub(super) clauses: Vec<(Clause, Span)>,
    pub(super) span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum Clause {
    If(Id),
    Where { pattern: Id, value: Id },
    Then { cell: Id, value: Id },
    Says(Id),
}
