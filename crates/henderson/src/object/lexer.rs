//! The tokens of object code.

use std::ops::Range;

use langx_front::TokenClass;

use crate::instruction::Op;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Open,
    Close,
    Dot,
    Number,
    Symbol,
    /// From `;` to the end of the line, or the `&` that ends an old LispKit file.
    Comment,
}

/// Files from DOS end in Ctrl-Z.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}')
}

/// Whether `text` has only spaces and comments.
fn is_blank(text: &str) -> bool {
    let mut rest = text.trim_start_matches(is_space);
    while rest.starts_with(';') {
        rest = rest.trim_start_matches(|c| c != '\n').trim_start_matches(is_space);
    }
    rest.is_empty()
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let until = |ends: fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (token, length) = match rest.chars().next()? {
            '(' => (Token::Open, 1),
            ')' => (Token::Close, 1),
            '.' => (Token::Dot, 1),
            ';' => (Token::Comment, until(|c| c == '\n')),
            '&' if is_blank(&rest[1..]) => (Token::Comment, 1),
            _ => {
                let (word, after) = rest.split_at(until(|c| is_space(c) || "().;".contains(c)));
                let word = word.strip_suffix('&').filter(|_| is_blank(after)).unwrap_or(word);
                let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
                let is_number = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
                (if is_number { Token::Number } else { Token::Symbol }, word.len())
            }
        };
        let start = text.len() - rest.len();
        rest = &rest[length..];
        Some((token, start..start + length))
    })
}

/// The tokens of object code in order, as ranges of bytes. The gaps are spaces.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let class = |token, word: &str| match token {
        Token::Open | Token::Close | Token::Dot => TokenClass::Punctuation,
        Token::Number => TokenClass::Number,
        Token::Symbol if Op::named(word).is_some_and(|op| !op.is_extension()) => {
            TokenClass::Keyword
        }
        Token::Symbol => TokenClass::Name,
        Token::Comment => TokenClass::Comment,
    };
    tokens(text).map(|(token, range)| (range.clone(), class(token, &text[range]))).collect()
}
