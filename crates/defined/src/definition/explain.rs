//! Why a statement cannot be read, in words for its author.

use langx_ae::{Diagnostic, Source, Span, did_you_mean};
use langx_front::lexis::{self, quote};
use langx_reducer::Term;

use super::lexer::{HEADINGS, word_length};
use super::table::Kind::{self, *};
use super::table::Part;

const RULE: &str = "a rule is written `rule NAME (s, e, c, d) → (s, e, c, d)`";
const EQUATION: &str = "an equation is written `f(x, y) = …`";
const MARGIN: &str = "a statement starts at the margin, and only indented lines continue it";

/// Why the term at `at` and the next can never combine.
pub(super) fn stuck(terms: &[Term<Kind, Part>], at: usize, source: &Source) -> Diagnostic {
    let text = |span| &source.text()[source.range(span)];
    // A whole expression that is followed by the wrong token is the fault of what waits for it.
    let at = at - usize::from(terms[at].kind == Whole);
    let (left, right) = (&terms[at], &terms[at + 1]);
    // The token just read is what showed that something is wrong.
    let last = &terms[terms.len() - 1];
    let token = last.value.words.last().map_or(last.value.span, |word| word.span);
    let found =
        if last.kind == End { "the end of the statement".into() } else { quote(text(token)) };
    let expected =
        |what: &str| Diagnostic::new(format!("expected {what}, but found {found}"), token);
    let is_on_a_new_line =
        source.line_of(token) > source.line_of(Span { start: left.value.span.end, ..token });

    let opening = text(terms[0].value.span.to(token));
    let opening = &opening[..word_length(opening)];
    if terms[0].kind == Start && matches!(left.kind, Start | Callee) && at <= 1 {
        if let Some(meant) = did_you_mean(opening, HEADINGS.into_iter().chain(["rule"])) {
            let span = lexis::span_at(terms[0].value.span.start, opening.len());
            let error =
                Diagnostic::new(format!("no statement starts with {}", quote(opening)), span);
            return error.hint(format!("did you mean `{meant}`?"));
        } else if matches!(right.kind, If | Where | Then | Says | Arrow | Infix | Defines) {
            return expected("a statement").hint(MARGIN);
        }
    }
    match (left.kind, last.kind) {
        (Rule, _) => expected("the name of the rule").hint(RULE),
        (Heading, _) => expected("a word"),
        (_, If) if right.kind == If => expected("a term").hint(
            "`if` starts a clause, after the right side: write a rule or an equation for each case",
        ),
        (Open | Round, End | Matched | Defined | Assigned | If | Where | Then | Says) => {
            let bracket = &left.value.words[0];
            let message = format!("this `{}` is never closed", bracket.text);
            let error = Diagnostic::new(message, bracket.span).note(token, "it is still open here");
            error.hint(if last.kind == End { MARGIN } else { "close it where its term ends" })
        }
        (Operand | Callee, _) if is_on_a_new_line => expected("an operator or a clause").hint(MARGIN),
        (Operand | Callee, _) => expected("a comma or an operator").hint(
            "operands go in brackets, as in `CONST(n)` and `f(x, y)`, and `:` puts an item on a list",
        ),
        (_, Infix) if text(token) == "<" => expected("a term").hint("a closure is written `⟨a, b⟩` or `{a, b}`"),
        (_, End) if right.kind == End => expected("a term").hint(MARGIN),
        _ if right.value.phrases.is_empty() => expected("a term"),
        (_, Closed) => Diagnostic::new(format!("this {found} closes nothing"), token),
        (_, Item) => expected("one term").hint("a state or a tuple needs its brackets: `(a, b)`"),
        (Named | Start, If | Where | Then | Says) => {
            expected(if left.kind == Named { "`→`" } else { "`=`" }).hint("clauses come after the right side")
        }
        (Named, _) => expected("`→`").hint(RULE),
        (Start, Matched) => expected("`=`").hint(RULE).hint(EQUATION),
        (Start, _) => expected("`=`").hint(EQUATION),
        (Binding, _) => expected("`=`").hint("write `where pattern = expression`"),
        (Writing, _) => expected("`:=`").hint("write `then cell := expression`"),
        _ => expected("a clause or the end of the statement").hint(MARGIN),
    }
}

/// Explains the character at the start of `rest`, which begins no token.
pub(super) fn stray(rest: &str, span: Span) -> Diagnostic {
    let error = lexis::stray(rest, span.start).error;
    let hint = match rest.chars().next() {
        Some('.' | '·' | ';' | '|') => {
            "`:` puts an item on a list, and a comma separates the parts of a term"
        }
        Some('@') => "`++` joins two lists",
        Some('%') => "the remainder is `operate(\"%\", a, b)`",
        Some('⇒' | '↦' | '⟹' | '⟼') => "the arrow of a rule is `→` or `->`",
        Some('\\') => "a λ-expression is the term `Lam(x, b)`",
        Some('\'') => "a symbol is a word with a capital, or anything in double quotes",
        _ => return error,
    };
    Diagnostic { hints: vec![hint.into()], ..error }
}
