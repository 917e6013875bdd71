//! Turns a stuck pair into an error in the notation's own words.

use langx_ae::{Constant, Diagnostic, Source, Span};

use super::slips::{CONDITIONAL, DEFINING, FUNCTION};
use super::table::ENDERS;
use super::term::Kind::{self, *};
use super::term::{Term, Token, Word};
use crate::lexis::quote;

/// Two terms that can never combine.
pub(super) struct Stuck<'a> {
    pub left: &'a Term,
    pub right: &'a Term,
    pub tokens: &'a [Token],
    /// The token whose arrival showed it. It is never the first.
    pub index: usize,
    pub source: &'a Source,
}

const WANT_OPERAND: &[Kind] =
    &[Start, Open, Items, If, Asking, Operation, Negation, Abstraction, Choice, Definition];

const ONLY_NAMES: &str =
    "only names can be bound; tell cases apart in the body, as in `f(n) = if n = 0 then … else …`";
const AND_DEFINES: &str = "`and` joins definitions; for two conditions write `p ∧ q` or `p & q`";

impl Stuck<'_> {
    pub(super) fn lacks_operand(&self) -> bool {
        WANT_OPERAND.contains(&self.left.kind) && ENDERS.contains(&self.right.kind)
    }

    pub(super) fn explain(&self) -> Diagnostic {
        match (self.left.kind, self.right.kind) {
            (Start, End) => self.here("there is no expression to evaluate").hint("try `{λx. x}[3]`"),
            _ if self.lacks_operand() => self.missing_operand(),
            (Lambda | Qualified | PatternOpen, _) => self.missing_name(),
            (PatternItem, _) => self.expected("`,` or a closing bracket"),
            (Binder, Pattern | PatternComma | PatternOpen) => self.expected("`.`").hint(
                "a λ has one bound variable part: write `λx. λy. body`, or `λ(x, y). body` for a list",
            ),
            (Binder, _) => self.expected("`.`").hint(FUNCTION),
            (Heading, PatternComma) => self
                .expected("`=`")
                .hint("a list of names needs brackets, as in `where (a, b) = (1, 2)`"),
            (Heading, _) => self.unfinished_heading(),
            (Asking, _) => {
                let asked = self.left.value.span;
                self.expected("`else`")
                    .note(Span { end: asked.start + 2, ..asked }, "this `if` has no second arm")
                    .hint("a conditional has a value either way, so it needs both arms")
            }
            (_, Condition) => self.here("this `then` has no `if`").hint(CONDITIONAL),
            (_, Consequent) => self.here("this `else` has no `if … then`").hint(CONDITIONAL),
            (_, Anded) => self
                .here("this `and` has no `where`")
                .hint(AND_DEFINES),
            (_, Rec) => self
                .here("`rec` must come straight after `where` or `and`")
                .hint("write `f 3 where rec f(n) = …`, or use `Y λf. λn. …`"),
            (_, Dot) => self
                .here("this `.` has no `λ`")
                .hint(FUNCTION)
                .hint("the items of a list are `1st L`, `2nd L`, …"),
            _ => self.here(format!("unexpected {}", self.found())),
        }
    }

    fn missing_operand(&self) -> Diagnostic {
        let error = self.expected("an expression");
        let next = self.tokens.get(self.index + 1).map(|next| next.kind);
        match (self.token().kind, self.token().word) {
            (Infix, Word::Operator(operator))
                if next == Some(Open) && operator != Constant::Prefix =>
            {
                let sign = self.text(self.token());
                error.hint(format!("to put an operator first, bracket it: `({sign})(a, b)`"))
            }
            (Where, _) if self.left.kind == Start => error.hint(DEFINING),
            _ => error,
        }
    }

    fn missing_name(&self) -> Diagnostic {
        let error = self.expected("a name");
        match (self.token().kind, self.token().word) {
            (Where | And | Rec | Then | Else, _) => {
                let word = self.text(self.token());
                error.hint(format!("`{word}` is a keyword; `{word}'` would be a name"))
            }
            _ if self.tokens[self.index - 1].kind == And => error.hint(AND_DEFINES),
            (_, Word::Number(_) | Word::Text(_)) => error.hint(ONLY_NAMES),
            _ if self.left.kind == Lambda => error.hint(FUNCTION),
            _ => error,
        }
    }

    fn unfinished_heading(&self) -> Diagnostic {
        let error = self.expected("`=`");
        let began =
            self.tokens[..self.index].iter().rfind(|token| matches!(token.kind, Where | And));
        match self.token().word {
            Word::Number(_) | Word::Text(_) => error.hint(ONLY_NAMES),
            _ if began.is_some_and(|word| word.kind == And) => error.hint(AND_DEFINES),
            _ => error.hint("a definition is written `x = …` or `f(x) = …`"),
        }
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        let after = match &self.tokens[..self.index] {
            [_, .., previous] => format!(" after {}", quote(self.text(previous))),
            _ => String::new(),
        };
        self.here(format!("expected {wanted}{after}, found {}", self.found()))
            .label(format!("expected {wanted}"))
    }

    fn here(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message, self.token().span)
    }

    fn found(&self) -> String {
        match self.token().kind {
            End => "the end of the text".into(),
            _ => quote(self.text(self.token())),
        }
    }

    fn token(&self) -> &Token {
        &self.tokens[self.index]
    }

    fn text(&self, token: &Token) -> &str {
        &self.source.text()[self.source.range(token.span)]
    }
}
