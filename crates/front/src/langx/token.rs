//! The tokens of Lang-X.

use logos::{Lexer, Logos};

use crate::lexis;

pub(crate) const KEYWORDS: [&str; 9] =
    ["let", "fun", "if", "else", "switch", "end", "infixl", "infixr", "import"];

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{200b}\u{2060}\u{feff}]+")]
pub(crate) enum Token {
    #[regex(r"//[^\n]*", allow_greedy = true)]
    Comment,
    #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")]
    Number,
    /// `.5`: a number or an index, as the rules decide.
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?")]
    Fraction,
    #[token("\"", |lexer| lexer.bump(lexis::string_length(lexer.remainder())))]
    Text,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBrack,
    #[token("]")]
    RBrack,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    /// A name or a keyword. It stands in for whatever no other pattern matches, and `classify`
    /// sorts that out, which keeps Unicode's tables out of the automaton.
    #[regex(r"[^\n]", classify, priority = 0)]
    Word,
    /// One character of an operator: how far the operator reaches depends on those in scope.
    #[regex(r"[-+*/%<>=]")]
    Sign,
    Stray,
}

fn classify(lexer: &mut Lexer<'_, Token>) -> Token {
    if lexer.slice().starts_with(lexis::starts_name) {
        lexer.bump(lexis::name_length(lexer.remainder(), |_| false));
        Token::Word
    } else if lexer.slice().starts_with(is_sign) {
        Token::Sign
    } else {
        Token::Stray
    }
}

/// Whether an operator may hold `c`: ASCII's signs, and Unicode's arrows and mathematical
/// operators.
pub(crate) fn is_sign(c: char) -> bool {
    matches!(
        c,
        '+' | '-' | '*' | '/' | '%' | '<' | '>' | '=' | '!' | '&' | '|' | '@' | '^' | '~' | '?'
            | '$' | ':' | '\\' | '×' | '·' | '±' | '¬' | '←'..='⋿' | '⨀'..='⫿'
    )
}

/// A lexer for the whole of `text`, past any `#!` line.
pub(crate) fn lexer(text: &str) -> Lexer<'_, Token> {
    let mut lexer = Token::lexer(text);
    lexer.bump(lexis::preamble_length(text));
    lexer
}
