//! Expressions that end with the wrong token, and brackets that do not match.

use langx_ae::{Diagnostic, Span};

use super::foreign::SWITCH;
use super::site::{Site, starts_line};
use crate::langx::parse::Term;
use crate::langx::parse::kind::Kind::*;
use crate::langx::parse::kind::LIST;
use crate::langx::token::{Token, lexer};
use crate::lexis;

/// An expression ended with a token that does not suit the term before it.
pub(super) fn wrong_ending(site: &Site<'_>) -> Diagnostic {
    let left = &site.left;
    match (left.kind, site.found) {
        (SwitchBar, _) => site.expected("`->` after the guard").hint(SWITCH),
        (_, Arrow) => site
            .expected("an operator")
            .hint("`->` only follows a guard in a `switch`; a function is `fun (x) { … }`"),
        (SemicolonList, Comma) | (CommaList, Semicolon) if !ends_item(site) => {
            Diagnostic::new("this list mixes `,` and `;`", site.at)
                .hint("separate all of its items the same way: `[1; 2; 3]` or `[1, 2, 3]`")
        }
        (LParen | Product, FunName) if !starts_line(site.source, site.at) => site
            .expected("`)`")
            .hint("a function with a name needs brackets to be an argument; or drop the name"),
        (LParen | Product | LBrack | SemicolonList | CommaList, RParen | RBrack) => {
            let (open, close) = brackets(site, left);
            site.expected(&format!("`{close}`"))
                .note(site.opener(left), format!("to close this `{open}`"))
        }
        (LParen | Product, Semicolon) if !ends_item(site) => never_closed(site, left)
            .hint("`,` separates the items of a product; a sequence of items goes in `{ }`"),
        (LParen | Product | LBrack | SemicolonList | CommaList, _) => never_closed(site, left),
        (_, Comma) => site.expected("`;`").hint("a product goes in brackets: `(a, b)`"),
        _ => unmatched(site),
    }
}

/// Whether the token found is a `;` with the look of ending an item: the next bracket near it
/// is not a closing one.
fn ends_item(site: &Site<'_>) -> bool {
    let rest = &site.source.text()[site.source.range(site.at).end..];
    let mut near = rest.chars().take(400).filter(|c| "()[]".contains(*c));
    site.found == Semicolon && !matches!(near.next(), Some(')' | ']'))
}

fn brackets<'s>(site: &Site<'s>, term: &Term) -> (&'s str, char) {
    match site.text(site.opener(term)) {
        open @ "(" => (open, ')'),
        open @ "[" => (open, ']'),
        open => (open, '}'),
    }
}

pub(super) fn never_closed(site: &Site<'_>, term: &Term) -> Diagnostic {
    let (open, close) = brackets(site, term);
    let error = Diagnostic::new(format!("this `{open}` is never closed"), site.opener(term))
        .label("opened here")
        .note(site.at, format!("expected `{close}` before {}", site.found()));
    match misaligned_block(site, term) {
        Some(inner) => {
            error.note(inner, "by its indentation, this `{` may be the one that lacks its `}`")
        }
        None => error,
    }
}

/// The first `{` after the one that opens `block` whose `}` starts a line further left than its own.
fn misaligned_block(site: &Site<'_>, block: &Term) -> Option<Span> {
    if block.kind != Items {
        return None;
    }
    let (source, start) = (site.source, block.value.span.start + 1);
    let text = site.text(Span { start, ..block.value.span });
    let indent = |span: Span| {
        let line = source.line_range(source.line_of(span)).unwrap_or_default();
        source.text()[line].chars().take(200).take_while(|c| c.is_whitespace()).count()
    };
    let mut open = Vec::new();
    for (token, range) in lexer(text).spanned() {
        let span = lexis::span_at(start + range.start as u32, 1);
        match token {
            Ok(Token::LBrace) => open.push(span),
            Ok(Token::RBrace) => {
                let opener = open.pop()?;
                if starts_line(source, span) && indent(span) < indent(opener) {
                    return Some(opener);
                }
            }
            _ => {}
        }
    }
    None
}

/// A closing bracket with no opening one in its block.
pub(super) fn unmatched(site: &Site<'_>) -> Diagnostic {
    let found = site.found();
    let is_open =
        |term: &&Term| matches!(term.kind, Items | LParen | Product) || LIST.contains(&term.kind);
    let error = Diagnostic::new(format!("this {found} closes nothing"), site.at);
    match site.before.iter().rfind(is_open) {
        Some(term) => {
            let (open, close) = brackets(site, term);
            error.note(
                site.opener(term),
                format!("the last bracket still open is this `{open}`, which needs `{close}`"),
            )
        }
        None => error.hint("remove it, or add the bracket that opens it"),
    }
}
