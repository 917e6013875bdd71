//! Textbooks' `λxy.xyy`, where each letter is a name.

use langx_ae::Tree;
use unicode_normalization::char::is_combining_mark;

use super::lexer::name_of;
use super::text::Text;
use super::token::{Kind, Token, Word};
use crate::lexis;

/// Splits each word that has not turned out to be a keyword.
pub(super) fn split_names(tokens: Vec<Token>, text: Text<'_>, tree: &mut Tree) -> Vec<Token> {
    let mut split = Vec::with_capacity(tokens.len());
    for token in tokens {
        let word = text.at(token.span);
        let is_name = matches!(token.kind, Kind::Operand | Kind::Pattern) && token.name().is_some();
        if !is_name || !word.starts_with(lexis::starts_name) {
            split.push(token);
            continue;
        }
        let mut start = token.span.start;
        for letter in letters(word) {
            let span = lexis::span_at(start, letter.len());
            split.push(Token { span, word: Word::Name(tree.intern(&name_of(letter))), ..token });
            start = span.end;
        }
    }
    split
}

/// `x1`, `y'` and `z_2` of `x1y'z_2`.
pub(super) fn letters(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let starts_another = |&(at, c): &(usize, char)| match c {
            '_' => !word[at + 1..].starts_with(char::is_numeric),
            _ => c.is_alphabetic() && !is_combining_mark(c),
        };
        let end = word.char_indices().skip(1).find(starts_another).map_or(word.len(), |(at, _)| at);
        let letter;
        (letter, word) = word.split_at(end);
        (!letter.is_empty()).then_some(letter)
    })
}
