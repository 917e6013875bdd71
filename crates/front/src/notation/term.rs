//! The terms of Landin's notation: their kinds, priorities and values.

use langx_ae::{Ae, Bv, Constant, Span, Symbol};
use langx_reducer::{Priority, kinds};

use super::build::Builder;
use super::definitions::Clause;
use crate::derivation::Spanned;

kinds! {
    pub(super) enum Kind {
        // Tokens.
        Start "start", End "end",
        Operand "operand", Infix "operator", Minus "-",
        Open "(", Close ")", Comma ",",
        Lambda "λ", Dot ".",
        If "if", Then "then", Else "else",
        Where "where", And "and", Rec "rec", Defines "=",
        // Tokens of a bound variable part.
        Pattern "bv", PatternOpen "bv(", PatternClose "bv)", PatternComma "bv,",
        // An operand whose end has been seen. It has the priority of what ended it.
        Whole "whole",
        // A whole operand with the token that ended it.
        Items "x,", Closed "x)", Condition "x then", Consequent "x else", Anded "x and",
        Ended "x end",
        // Waiting for one more operand.
        Operation "x op", Negation "-x", Abstraction "λbv.", Choice "if x then x else",
        Definition "x where bv =",
        // Waiting for something else.
        Asking "if x then", Binder "λbv", Qualified "x where", Heading "x where bv",
        PatternItem "bv(bv",
        Program "program",
    }
}

/// Priorities, loosest first. A term that waits for an operand takes it when its own priority is
/// at least that of the token after the operand.
pub(super) mod priority {
    use super::Priority;

    /// Brackets, `if`, `then`, `else` and the two ends of the text.
    pub(crate) const BRACKET: Priority = Priority::of(0);
    pub(crate) const COMMA: Priority = Priority::of(1);
    /// Below `and` and `where`, so both belong to the nearest definition.
    pub(crate) const DEFINITION: Priority = Priority::of(2);
    pub(crate) const AND: Priority = Priority::of(3);
    /// A λ-body takes in a `where` and stops at an `and`.
    pub(crate) const BODY: Priority = Priority::of(4);
    /// Also that of the arm after `else`, so a `where` qualifies the whole conditional.
    pub(crate) const WHERE: Priority = Priority::of(5);
    pub(crate) const NEGATION: Priority = Priority::of(12);
}

fn infix_priority(operator: Constant) -> Priority {
    use Constant::*;
    match operator {
        Power => Priority::of(13).and_a_half(),
        Multiply | Divide | Remainder => Priority::of(11),
        Add | Subtract | Append => Priority::of(10),
        Prefix => Priority::of(9).and_a_half(),
        And => Priority::of(7),
        Or => Priority::of(6),
        _ => Priority::of(8),
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub word: Word,
}

/// What a token says beyond its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Word {
    Nothing,
    Name(Symbol),
    Number(f64),
    Text(Symbol),
    /// `:` is [`Constant::Prefix`].
    Operator(Constant),
    /// The closing one of the pair, for either.
    Bracket(char),
}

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
        left: Ae,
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

impl Spanned for Value {
    fn span(&self) -> Span {
        self.span
    }
}

impl Token {
    pub(super) fn term(&self, builder: &mut Builder<'_>) -> Term {
        use Kind::*;
        let Token { kind, span, word } = *self;
        let meaning = match word {
            Word::Name(name) if kind == Pattern => {
                Meaning::Pattern(builder.tree.bind_name(name, span))
            }
            Word::Name(name) if kind == Operand => Meaning::Ae(builder.tree.name(name, span)),
            Word::Number(number) => Meaning::Ae(builder.tree.number(number, span)),
            Word::Text(text) => Meaning::Ae(builder.tree.string(text, span)),
            Word::Operator(operator) => Meaning::Operator(operator),
            Word::Nothing | Word::Name(_) | Word::Bracket(_) => Meaning::Nothing,
        };
        let priority = match (kind, word) {
            (Infix | Minus, Word::Operator(operator)) => infix_priority(operator),
            (Start | End | Open | Close | If | Then | Else, _) => priority::BRACKET,
            (Comma, _) => priority::COMMA.and_a_half(),
            (And, _) => priority::AND,
            (Where, _) => priority::WHERE,
            _ => Priority::INFINITY,
        };
        Term::new(kind, priority, Value { span, meaning })
    }
}
