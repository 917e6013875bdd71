//! The sorts of token that an editor tells apart.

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
    /// An operator, or in Lang-X one character of it.
    Operator,
    /// A bracket, `,`, `;` or `.`.
    Punctuation,
    /// A comment.
    Comment,
    /// Text that is no token.
    Error,
}
