//! The choices of whoever asks for an AE to be written.

/// How much of Landin's notation to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// With `where`, `rec`, `if … then … else`, commas and infix operators.
    #[default]
    Text,
    /// Identifiers, λ-expressions and combinations only.
    Core,
}

/// How [`Printer::write`](super::Printer::write) writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// With sugar or without.
    pub notation: Notation,
    /// The columns to fill. Only a name or string that is itself too wide goes past them.
    pub width: usize,
    /// Writes `\`, `&` and `|` for `λ`, `∧` and `∨`, and escapes the rest of Unicode in strings.
    pub ascii: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style { notation: Notation::Text, width: 80, ascii: false }
    }
}
