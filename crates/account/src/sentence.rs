//! Prose with code in it.

use std::fmt::{self, Display};

/// A sentence in which [`code`] has set some parts apart. It displays as plain text.
///
/// ```
/// use langx_account::{Sentence, code};
///
/// let sentence = Sentence::from(format!("look up {} in E1", code("x")));
/// assert_eq!(sentence.to_string(), "look up x in E1");
/// assert_eq!(sentence.pieces().nth(1), Some(("x", true)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence(String);

/// `text`, marked as code for a [`Sentence`]. It has been through [`fit`](crate::text::fit).
pub fn code(text: impl Display) -> String {
    format!("{0}{text}{0}", Sentence::MARK)
}

impl Sentence {
    /// Stands on both sides of code. Unlike a backquote, it cannot come from a program's own text.
    pub const MARK: char = '\u{1}';

    /// Its parts in order, each with whether it is code.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, bool)> {
        self.0.split(Self::MARK).zip([false, true].into_iter().cycle())
    }

    /// The text with its marks.
    pub fn into_marked(self) -> String {
        self.0
    }
}

impl From<String> for Sentence {
    fn from(marked: String) -> Self {
        Sentence(marked)
    }
}

impl Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().try_for_each(|(piece, _)| f.write_str(piece))
    }
}
