//! The patterns that cut a text in the notation apart.

use langx_ae::Constant;
use logos::Logos;

use crate::lexis;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s\u{200b}\u{2060}\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
pub(super) enum Lexeme {
    #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?")]
    Fraction,
    #[token("\"", |lexer| lexer.bump(lexis::string_length(lexer.remainder())))]
    String,
    #[regex(r"[λ𝜆\\]")]
    Lambda,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("(", |_| ')')]
    #[token("[", |_| ']')]
    #[token("{", |_| '}')]
    Open(char),
    #[regex(r"[)\]}]", |lexer| lexer.slice().chars().next())]
    Close(char),
    #[regex(r"[-+*/%^@:=<>&|∧∨↑−×·∗⋅≤≥≠]|!=|<=|>=", |lexer| operator(lexer.slice()))]
    #[token("==", |_| Constant::Equal)]
    Operator(Constant),
    #[token("&&", |_| Constant::And)]
    #[token("||", |_| Constant::Or)]
    Sparing(Constant),
    /// Another language's spelling of an operator.
    #[token(":=", |_| Constant::Equal)]
    #[regex(r"<>|/=", |_| Constant::NotEqual)]
    #[token("**", |_| Constant::Power)]
    #[token("::", |_| Constant::Prefix)]
    Foreign(Constant),
    #[regex(r"→|->")]
    Arrow,
    #[regex(r"=>|⇒|↦")]
    Maplet,
    #[regex(r"#|/\*")]
    ForeignComment,
    /// The start of a name, or of no token at all.
    #[regex(r"[^\s]", priority = 0)]
    Other,
}

pub(super) fn operator(sign: &str) -> Option<Constant> {
    match sign {
        ":" => Some(Constant::Prefix),
        "↑" => Some(Constant::Power),
        "&" => Some(Constant::And),
        "|" => Some(Constant::Or),
        _ => Constant::from_name(sign.parse().ok().and_then(lexis::pasted_sign).unwrap_or(sign)),
    }
}
