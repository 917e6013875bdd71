//! What an editor can tell about Lang-X from its tokens alone.

use std::ops::Range;

use crate::langx::token::{KEYWORDS, Token, lexer};
use crate::lexis;

/// How to colour a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    /// `let`, `fun`, `if`, …
    Keyword,
    /// Any other name.
    Name,
    /// A number.
    Number,
    /// A string, closed or not.
    String,
    /// A character of an operator.
    Operator,
    /// A bracket, `,`, `;` or `.`.
    Punctuation,
    /// A comment.
    Comment,
    /// Text that is no token.
    Error,
}

/// The tokens of a Lang-X text in order, as ranges of bytes. The gaps are spaces.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let class = |token, word| match token {
        Ok(Token::Word) if KEYWORDS.contains(&word) => TokenClass::Keyword,
        Ok(Token::Word) => TokenClass::Name,
        Ok(Token::Number | Token::Fraction) => TokenClass::Number,
        Ok(Token::Text) => TokenClass::String,
        Ok(Token::Sign) => TokenClass::Operator,
        Ok(Token::Comment) => TokenClass::Comment,
        Ok(Token::Stray) | Err(()) => TokenClass::Error,
        Ok(_) => TokenClass::Punctuation,
    };
    let preamble = Some((0..lexis::preamble_length(text), TokenClass::Comment));
    let tokens =
        lexer(text).spanned().map(|(token, range)| (range.clone(), class(token, &text[range])));
    preamble.into_iter().filter(|(range, _)| !range.is_empty()).chain(tokens).collect()
}

/// Whether a bracket or a `switch` is still open at the end of a Lang-X text. A text with a
/// mismatched bracket or an unclosed string is complete: no further line could mend it.
pub fn is_incomplete(text: &str) -> bool {
    let mut closers = Vec::new();
    for (range, class) in highlight(text) {
        match &text[range] {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            "switch" => closers.push("end"),
            closer @ (")" | "]" | "}" | "end") if closers.pop() != Some(closer) => return false,
            string if class == TokenClass::String && !string[1..].ends_with('"') => return false,
            _ => {}
        }
    }
    !closers.is_empty()
}
