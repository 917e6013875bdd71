//! Types, as in `λf:Nat->Nat. b` and `let f (x : int) : int = …`. They are not checked, so all that
//! matters is where one ends.

use langx_ae::{Constant, Symbol};

use super::token::{Kind, Token, Word};

/// The index just past the type whose `:` is at `colon`, if a whole type follows it. None of
/// `keywords` is part of a type.
///
/// Where `arrow_may_end` the heading, as in `fn x : int => x`, the type takes in arrows only if a
/// dot or a `=>` comes after them.
pub(super) fn end_of_type(
    tokens: &[Token],
    colon: usize,
    arrow_may_end: bool,
    keywords: &[Symbol],
) -> Option<usize> {
    if tokens[colon].word != Word::Operator(Constant::Prefix) {
        return None;
    }
    let (mut end, mut depth, mut is_whole) = (colon + 1, 0, false);
    let (mut first_arrow, mut first_maplet) = (None, None);
    loop {
        let Token { kind, word, .. } = tokens[end];
        is_whole = match (kind, word) {
            (Kind::Operand, Word::Name(name)) if !keywords.contains(&name) => true,
            (Kind::TypeVariable, _) => true,
            (Kind::Open, _) => false,
            (Kind::Close, _) if depth > 0 && (is_whole || tokens[end - 1].kind == Kind::Open) => {
                true
            }
            _ if !is_whole => break,
            (Kind::Arrow, _) if depth == 0 => {
                let first = if word == Word::Maplet { &mut first_maplet } else { &mut first_arrow };
                first.get_or_insert(end);
                false
            }
            (Kind::Arrow, _) | (_, Word::Operator(Constant::Multiply | Constant::Add)) => false,
            (Kind::Comma, _) | (_, Word::Operator(Constant::Prefix)) if depth > 0 => false,
            _ => break,
        };
        depth += kind.depth();
        end += 1;
    }
    let arrow = first_maplet.or(first_arrow);
    if arrow_may_end && tokens[end].kind != Kind::Dot && arrow.is_some() {
        return arrow;
    }
    // In `λx:Nat y:Nat. b`, the `y` is no part of the first type.
    let takes_a_name = tokens[end].word == Word::Operator(Constant::Prefix)
        && tokens[end - 1].name().is_some()
        && matches!(tokens[end - 2].kind, Kind::Operand | Kind::Close);
    (is_whole && depth == 0).then_some(end - usize::from(takes_a_name))
}
