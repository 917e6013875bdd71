//! An AE with its sugar found and its names resolved.

use std::ops::Range;

use langx_account::secd::Needed;
use langx_ae::{Ae, Builtin, Constant};

use crate::datum::Datum;

/// One of [`Expressions::all`]. The parts of an expression are always older than it is.
pub(super) type Id = usize;

pub(super) enum Expression {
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
pub(super) struct Expressions {
    pub(super) all: Vec<(Expression, Ae)>,
    pub(super) root: Id,
    pub(super) definitions: Vec<Needed<Id>>,
    /// How many variables there are.
    pub(super) variables: usize,
    /// By slot: the names of the initial environment.
    pub(super) names: Vec<String>,
}

impl Expressions {
    pub(super) fn expression(&self, id: Id) -> &Expression {
        &self.all[id].0
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Id, &Expression)> {
        self.all.iter().map(|(expression, _)| expression).enumerate()
    }
}

impl Expression {
    pub(super) fn parts(&self) -> Vec<Id> {
        match self {
            Expression::Variable { .. }
            | Expression::Number(_)
            | Expression::Datum(_)
            | Expression::Named(..) => vec![],
            Expression::Lambda { body: only, .. } | Expression::Basic { operand: only, .. } => {
                vec![*only]
            }
            Expression::Call { function: last, arguments: others, .. }
            | Expression::Letrec { body: last, functions: others, .. } => {
                [others, &[*last][..]].concat()
            }
            Expression::Infix { left, right, .. } => vec![*left, *right],
            Expression::Prefix { head, tail, .. } => vec![*head, *tail],
            Expression::Conditional { condition, arms: [a, b], .. } => vec![*condition, *a, *b],
        }
    }
}
