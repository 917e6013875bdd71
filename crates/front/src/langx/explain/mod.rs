//! Syntax errors in the words of Lang-X. Nothing here decides what is a program: the table has
//! already got stuck, and this says why.

mod after_operand;
mod brackets;
mod expected;
pub(super) mod foreign;

use langx_ae::{Diagnostic, Source, Span};

use super::parse::Term;
use super::parse::kind::Kind::{self, *};
use super::parse::kind::{ATOM, LARGER};
use super::syntax::Syntax;
use super::token::is_sign;
use crate::lexis;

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
    if let Some(hint) = foreign::for_operator(site.signs_around()) {
        error.hints = vec![hint.into()];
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

/// Whether only spaces come before `span` on its line.
pub(super) fn starts_line(source: &Source, span: Span) -> bool {
    let before = &source.text()[..source.range(span).start];
    before.chars().rev().find(|&c| c == '\n' || !c.is_whitespace()).is_none_or(|c| c == '\n')
}

/// Where the reduction is stuck.
struct Site<'s> {
    /// The terms from the innermost open block up to and with `left`.
    before: &'s [Term],
    left: Term,
    /// The token that cannot come here, and its place.
    found: Kind,
    at: Span,
    source: &'s Source,
    syntax: &'s Syntax,
}

impl<'s> Site<'s> {
    fn text(&self, span: Span) -> &'s str {
        &self.source.text()[self.source.range(span)]
    }

    /// The word that `term` starts with, which may be empty.
    fn first_word(&self, term: &Term) -> &'s str {
        let text = self.text(term.value.span);
        &text[..lexis::name_length(text, |_| false)]
    }

    fn found_text(&self) -> &'s str {
        self.text(self.at)
    }

    /// The token that was found, for a message.
    fn found(&self) -> String {
        match self.found {
            Eof => "the end of the file".into(),
            Text => "a string".into(),
            _ => lexis::quote(self.found_text()),
        }
    }

    /// "expected WANTED, found …", under the token that was found.
    fn expected(&self, wanted: &str) -> Diagnostic {
        Diagnostic::new(format!("expected {wanted}, found {}", self.found()), self.at)
    }

    /// The few operator characters that touch the token found, as its author saw them: `+=`.
    fn signs_around(&self) -> &'s str {
        let (text, range) = (self.source.text(), self.source.range(self.at));
        let run = |chars: &mut dyn Iterator<Item = char>| {
            chars.take(3).take_while(|&c| is_sign(c)).map(char::len_utf8).sum::<usize>()
        };
        let start = range.start - run(&mut text[..range.start].chars().rev());
        let signs = &text[start..range.start + run(&mut text[range.start..].chars())];
        // A lone `|` is an arm's, unless it follows an operand.
        if signs == "|" { "" } else { signs }
    }

    /// The place of the first character of `term`: its opening bracket.
    fn opener(&self, term: &Term) -> Span {
        lexis::span_at(term.value.span.start, 1)
    }
}
