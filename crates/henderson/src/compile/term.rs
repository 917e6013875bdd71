//! An AE with its sugar found and its names resolved.

use std::ops::Range;

use langx_ae::{Ae, Builtin, Constant};

use crate::datum::Datum;

/// One of [`Terms::all`]. The parts of a term are always older than it is.
pub(super) type Id = usize;

pub(super) enum Term {
    /// The program's variable number `variable`, which is item `j` of frame `i` here.
    Variable {
        variable: usize,
        i: usize,
        j: usize,
    },
    Number(f64),
    /// A string or `()`.
    Datum(Datum),
    /// A name of the initial environment, as an operand.
    Named(Datum, Option<Builtin>),
    /// `arity` is how many arguments it takes one by one; a nested pattern has no such number.
    Lambda {
        arity: Option<usize>,
        variables: Range<usize>,
        body: Id,
    },
    /// The operand `rand` is the one argument, or else is written as the list of them.
    Call {
        function: Id,
        arguments: Vec<Id>,
        rand: Ae,
    },
    /// `let rec`, where `generator` is the operand of `Y` and `scope` binds the names for `body`.
    Letrec {
        variables: Range<usize>,
        functions: Vec<Id>,
        body: Id,
        generator: Ae,
        scope: Ae,
    },
    /// `named` is the operator, as an operand.
    Infix {
        operator: Constant,
        named: Datum,
        left: Id,
        right: Id,
    },
    Basic {
        function: Builtin,
        named: Datum,
        operand: Id,
    },
    /// `head : tail`, where `named` is `prefix`.
    Prefix {
        named: Datum,
        head: Id,
        tail: Id,
    },
    /// `test` applies `named`, which is `if`, to the condition.
    Conditional {
        named: Datum,
        test: Ae,
        condition: Id,
        arms: [Id; 2],
    },
}

#[derive(Default)]
pub(super) struct Terms {
    pub(super) all: Vec<(Term, Ae)>,
    pub(super) root: Id,
    /// By definition: the slot of its first name and its term, if the root needs it.
    pub(super) definitions: Vec<Option<(usize, Id)>>,
    /// How many variables there are.
    pub(super) variables: usize,
    /// By slot: the names of the initial environment.
    pub(super) names: Vec<String>,
}

impl Terms {
    pub(super) fn term(&self, id: Id) -> &Term {
        &self.all[id].0
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Id, &Term)> {
        self.all.iter().map(|(term, _)| term).enumerate()
    }
}

impl Term {
    pub(super) fn parts(&self) -> Vec<Id> {
        match self {
            Term::Variable { .. } | Term::Number(_) | Term::Datum(_) | Term::Named(..) => vec![],
            Term::Lambda { body: only, .. } | Term::Basic { operand: only, .. } => vec![*only],
            Term::Call { function: last, arguments: others, .. }
            | Term::Letrec { body: last, functions: others, .. } => [others, &[*last][..]].concat(),
            Term::Infix { left, right, .. } => vec![*left, *right],
            Term::Prefix { head, tail, .. } => vec![*head, *tail],
            Term::Conditional { condition, arms: [a, b], .. } => vec![*condition, *a, *b],
        }
    }
}
