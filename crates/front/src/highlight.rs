//! What an editor can tell about Lang-X from its tokens alone.

use std::ops::Range;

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
pub fn highlight(_text: &str) -> Vec<(Range<usize>, TokenClass)> {
    Vec::new()
}

/// Whether a bracket or a `switch` is still open at the end of a Lang-X text.
pub fn is_incomplete(_text: &str) -> bool {
    false
}
