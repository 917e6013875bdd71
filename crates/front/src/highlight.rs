//! What an editor can tell about a text from its tokens alone.

use std::ops::Range;

use crate::langx::token::{KEYWORDS, Token, lexer};
use crate::{Language, TokenClass, lexis, notation};

/// The tokens of a text in order, as ranges of bytes. The gaps are spaces.
pub fn highlight_in(language: Language, text: &str) -> Vec<(Range<usize>, TokenClass)> {
    match language {
        Language::LangX => highlight(text),
        Language::Landin => notation::glance::highlight(text),
    }
}

/// The same for Lang-X.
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
