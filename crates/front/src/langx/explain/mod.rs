//! Syntax errors in the words of Lang-X. Nothing here decides what is a program: the table has
//! already got stuck, and this says why.

mod after_operand;
mod brackets;
mod expected;
pub(crate) mod foreign;
mod forms;
mod site;

use langx_ae::{Diagnostic, Source, Span};

use super::parse::Term;
use super::parse::kind::Kind::*;
use super::parse::kind::{ATOM, LARGER};
use super::syntax::Syntax;
use crate::lexis;
use site::Site;

pub(super) use site::starts_line;

/// Explains why `terms[left]` and the term after it can never combine. The first of `terms` is
/// the block that they lie in.
pub(super) fn stuck(terms: &[Term], left: usize, source: &Source, syntax: &Syntax) -> Diagnostic {
    let right = terms[left + 1];
    let last = |kind, length: u32| {
        (kind, Span { start: right.value.span.end - length, ..right.value.span })
    };
    let (found, at) = match right.kind {
        AtSemicolon => last(Semicolon, 1),
        AtComma => last(Comma, 1),
        AtRParen => last(RParen, 1),
        AtRBrack => last(RBrack, 1),
        AtArrow if source.text()[source.range(right.value.span)].ends_with('→') => last(Arrow, 3),
        AtArrow => last(Arrow, 2),
        Ended => terms.get(left + 2).map_or(last(Eof, 0), |next| (next.kind, next.value.span)),
        Items => (LBrace, right.value.span),
        kind => (kind, right.value.span),
    };
    let ends_expression = found != right.kind && found != LBrace;
    let site = Site { before: &terms[..=left], left: terms[left], found, at, source, syntax };
    if let Some(error) = foreign_statement(&site) {
        return error;
    }
    let mut error = if ends_expression {
        brackets::wrong_ending(&site)
    } else if ATOM.contains(&site.left.kind) || LARGER.contains(&site.left.kind) {
        after_operand::explain(&site)
    } else {
        expected::explain(&site)
    };
    let for_operator = || foreign::for_operator(site.signs_around()).map(String::from);
    if let Some(hint) = forms::hint(&site).or_else(for_operator) {
        error.hints = vec![hint];
    }
    error
}

/// An item that starts with a keyword of another language has that wrong before anything else.
fn foreign_statement(site: &Site<'_>) -> Option<Diagnostic> {
    let first = site.before.get(1)?;
    let word = site.first_word(first);
    let is_variable = site.found == Equals && site.text(site.left.value.span) == word;
    let hint =
        foreign::for_word(word).filter(|_| foreign::STATEMENTS.contains(&word) && !is_variable)?;
    let message = match word {
        "else" => "this `else` follows no first branch of an `if`".into(),
        _ => format!("`{word}` is not a keyword of Lang-X"),
    };
    Some(Diagnostic::new(message, lexis::span_at(first.value.span.start, word.len())).hint(hint))
}

pub(super) fn unknown_operator(operator: &str, span: Span) -> Diagnostic {
    let shown = lexis::excerpt(operator);
    let declare = || {
        format!("declare it first, as in `infixl 1 {shown} = f;`; it lasts until its block ends")
    };
    Diagnostic::new(format!("unknown operator `{shown}`"), span)
        .hint(foreign::for_operator(operator).map_or_else(declare, String::from))
}
