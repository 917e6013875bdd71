//! Turns a stuck pair into an error in the notation's own words.

use langx_ae::{Constant, Diagnostic, Span};

use super::hints::{self, CONDITIONAL, DEFINING, FUNCTION};
use super::pairing::missing_in;
use super::table::{AeTerm, ENDERS, HAVE_NAME};
use super::token::Kind::{self, *};
use super::token::{Text, Token, Word};
use crate::lexis::quote;

/// Two terms that can never combine.
pub(super) struct Stuck<'a> {
    /// The string, up to and with the left one.
    pub terms: &'a [AeTerm],
    pub right: Kind,
    pub tokens: &'a [Token],
    /// The token whose arrival showed it. It is never the first.
    pub index: usize,
    pub text: Text<'a>,
}

/// What it takes to read on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Problem {
    NoOperand,
    /// What a λ or a definition binds is broken.
    Heading,
    /// The left term lacks its last part.
    Unfinished,
    /// The token has no business here.
    Stray,
}

const WANT_OPERAND: &[Kind] = &[
    Start,
    Open,
    Items,
    If,
    Asking,
    Operation,
    Spared,
    Negation,
    Abstraction,
    Choice,
    LastChoice,
    Definition,
    LetDefinition,
    Scope,
    Block,
];
const WANT_NAME: &[Kind] = &[Lambda, Qualified, Letting, PatternOpen];

const ONLY_NAMES: &str =
    "only names can be bound; tell cases apart in the body, as in `f(n) = if n = 0 then … else …`";
const AND_DEFINES: &str = "`and` joins definitions; for two conditions write `p && q` or `p ∧ q`";

impl Stuck<'_> {
    pub(super) fn problem(&self) -> Problem {
        match self.left().kind {
            left if WANT_OPERAND.contains(&left) && ENDERS.contains(&self.right) => {
                Problem::NoOperand
            }
            left if WANT_NAME.contains(&left) || HAVE_NAME.contains(&left) => Problem::Heading,
            If | Asking | LetDefinition | Block
                if ENDERS.contains(&self.token().kind) && self.token().word != Word::Unpaired =>
            {
                Problem::Unfinished
            }
            _ => Problem::Stray,
        }
    }

    /// Whether the token is in the way only because an earlier error took its partner.
    pub(super) fn is_leftover(&self) -> bool {
        let kind = self.token().kind;
        self.problem() == Problem::Stray && !kind.is_keyword() && kind != Dot
    }

    pub(super) fn explain(&self) -> Diagnostic {
        match self.problem() {
            Problem::NoOperand => self.missing_operand(),
            Problem::Heading => {
                match hints::s_expression(self.tokens, self.introducer(), self.text) {
                    Some(hint) => Diagnostic { hints: vec![hint], ..self.broken_heading() },
                    None => self.broken_heading(),
                }
            }
            Problem::Unfinished => self.unfinished(),
            Problem::Stray => self.stray(),
        }
    }

    fn missing_operand(&self) -> Diagnostic {
        let error = self.expected("an expression");
        let next = self.tokens.get(self.index + 1).map_or(End, |next| next.kind);
        match (self.left().kind, self.token().kind, self.token().word) {
            (Start, End, _) => {
                self.here("there is no expression to evaluate").hint("try `{λx. x}[3]`")
            }
            (left, Infix, Word::Operator(operator))
                if (next == Open || next == Operand && left != Operation)
                    && operator != Constant::Prefix =>
            {
                let sign = self.text.at(self.token().span);
                error.hint(format!(
                    "write `a {sign} b`; to put an operator first, bracket it: `({sign})(a, b)`"
                ))
            }
            (Start, Where, _) => error.hint(DEFINING),
            _ => error,
        }
    }

    fn broken_heading(&self) -> Diagnostic {
        let (left, token) = (self.left().kind, self.token());
        let error = self.expected(match left {
            PatternItem => "`,` or a closing bracket",
            Binder => "`.`",
            Heading | LetHeading => "`=`",
            _ => "a name",
        });
        let word = self.text.at(token.span);
        error.hint(match (left, token.kind, token.word) {
            (_, kind, _) if kind.is_keyword() && WANT_NAME.contains(&left) => {
                return self.expected("a name").hint(format!("`{word}` is a keyword; `{word}'` would be a name"));
            }
            (Binder, PatternComma, _) => {
                "write `λx y. body` to take one argument after another, or `λ(x, y). body` for a list"
            }
            (Binder | Heading | LetHeading | PatternItem, _, Word::Operator(Constant::Prefix)) => {
                "only a type may follow a `:` here, as in `λf:Nat->Nat. body`"
            }
            (Binder, ..) if self.tokens[self.index - 1].kind == Type => {
                "a type comes after the `:`, and a `.` before the body: `λx:Nat. body`; with no type, `λx. body`"
            }
            (Binder, ..) => FUNCTION,
            (Heading | LetHeading, PatternComma, _) => {
                "a list of names needs brackets, as in `(a, b) = (1, 2)`"
            }
            (Qualified | Letting, ..) if self.tokens[self.index - 1].kind == And => AND_DEFINES,
            (_, _, Word::Number(_) | Word::Text(_)) => ONLY_NAMES,
            (Lambda, ..) => FUNCTION,
            (PatternOpen | PatternItem, ..) => "a list of names is written `(a, b)`",
            _ if self.tokens[self.introducer()].kind == And => AND_DEFINES,
            _ => "a definition is written `x = …` or `f x = …`",
        })
    }

    fn unfinished(&self) -> Diagnostic {
        let start = self.left().value.span.start;
        let word = &self.tokens[self.tokens.partition_point(|token| token.span.end <= start)];
        match self.left().kind {
            LetDefinition => missing_in(word, self.token(), self.text),
            Block => self.expected("`end`").note(word.span, "this `let` is still open"),
            If => self.expected("`then`").hint(CONDITIONAL),
            _ => self
                .expected("`else`")
                .note(Span { start, end: start + 2 }, "this `if` has no second arm")
                .hint("a conditional has a value either way, so it needs both arms"),
        }
    }

    fn stray(&self) -> Diagnostic {
        let found = self.text.found(self.token());
        match self.token().kind {
            Then => self.here("this `then` has no `if`").hint(CONDITIONAL),
            Else | Otherwise => {
                self.here(format!("this {found} has no `if … then`")).hint(CONDITIONAL)
            }
            And => self.here("this `and` has no `where` or `let`").hint(AND_DEFINES),
            In | BlockIn => self.here("this `in` has no `let`").hint(DEFINING),
            LetEnd => self
                .here("this `end` has no `let … in`")
                .hint("only a `let` may have an `end`, and none needs one"),
            Rec => self
                .here("`rec` must come straight after `let`, `where` or `and`")
                .hint("write `let rec f n = … in f 3`, or use `Y λf. λn. …`"),
            Dot => self
                .here("this `.` has no `λ`")
                .hint(FUNCTION)
                .hint("the items of a list are `1st L`, `2nd L`, …"),
            _ => self.here(format!("unexpected {found}")),
        }
    }

    /// The index of the word that began the heading being read.
    fn introducer(&self) -> usize {
        let begins = |token: &Token| token.kind == Lambda || token.kind.introduces();
        self.tokens[..self.index].iter().rposition(begins).unwrap_or_default()
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let after = match &self.tokens[..self.index] {
            [_, .., previous] if !previous.is_supplied() => {
                format!(" after {}", quote(self.text.at(previous.span)))
            }
            _ => String::new(),
        };
        let found = self.tokens[self.index..].iter().find(|token| !token.is_supplied());
        let found = self.text.found(found.unwrap_or(self.token()));
        self.here(format!("expected {wanted}{after}, found {found}"))
            .label(format!("expected {wanted}"))
    }

    fn here(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.token().span)
    }

    fn left(&self) -> &AeTerm {
        &self.terms[self.terms.len() - 1]
    }

    fn token(&self) -> &Token {
        &self.tokens[self.index]
    }
}
