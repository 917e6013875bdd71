//! Finds an operator in the text again. Its AE has the span of the whole expression.

use langx_ae::{Ae, Constant, Program, Span};

use super::token::{Token, lexer};
use crate::lexis::span_at;

/// The operator of `ae`, if that was written between two operands: the last run of signs outside
/// brackets before the second. An index goes with its dot.
pub(crate) fn operator(program: &Program, ae: Ae) -> Option<Span> {
    let (tree, whole) = (&program.tree, program.tree.span(ae));
    let (constant, [left, right]) = tree.sugar(|_| false).operation(ae)?;
    let is_written = constant.is_infix() || matches!(constant, Constant::Index | Constant::Cast);
    if !is_written || tree.span(left).start > tree.span(right).start {
        return None;
    }
    let text = program.sources.text(Span { end: tree.span(right).start, ..whole });
    let (mut found, mut depth) = (None::<Span>, 0);
    for (token, range) in lexer(text).spanned() {
        let span = span_at(whole.start + range.start as u32, range.len());
        match (token, &text[range]) {
            (_, "(" | "[" | "{" | "switch") => depth += 1,
            (_, ")" | "]" | "}" | "end") => depth -= 1,
            (Ok(Token::Sign | Token::Dot), _) if depth == 0 => {
                found = Some(
                    found.filter(|run| run.end == span.start).map_or(span, |run| run.to(span)),
                );
            }
            _ => {}
        }
    }
    let is_index = constant == Constant::Index;
    // The dot of `1.0.2` is read as part of a number here.
    let dot = is_index.then(|| span_at(tree.span(right).start.saturating_sub(1), 1));
    let found = dot.filter(|&dot| program.sources.text(dot) == ".").or(found)?;
    Some(if is_index { Span { end: whole.end, ..found } } else { found })
}
