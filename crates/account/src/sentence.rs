//! Prose with code in it.

use std::fmt::{self, Display};
use std::ops::Range;

use crate::{Piece, Shown};

/// Stands on both sides of a label until the sentence is made.
const LABEL: char = '\u{2}';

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
pub struct Sentence {
    marked: String,
    labels: Vec<Range<usize>>,
}

/// `text`, marked as code for a [`Sentence`]. It has been through [`fit`](crate::text::fit).
pub fn code(text: impl Display) -> String {
    format!("{0}{text}{0}", Sentence::MARK)
}

impl Shown {
    /// The text as part of a [`Sentence`], which will know where its labels are.
    pub fn said(&self) -> String {
        let pieces = self.pieces().map(|(piece, text)| match piece {
            Piece::Label(_) => format!("{LABEL}{text}{LABEL}"),
            _ => text.into(),
        });
        pieces.collect()
    }
}

impl Sentence {
    /// Stands on both sides of code. Unlike a backquote, it cannot come from a program's own text.
    pub const MARK: char = '\u{1}';

    /// Its parts in order, each with whether it is code.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, bool)> {
        self.marked.split(Self::MARK).zip([false, true].into_iter().cycle())
    }

    /// Where the labels of environments stand in [the marked text](Self::into_marked).
    pub fn labels(&self) -> &[Range<usize>] {
        &self.labels
    }

    /// The text with its marks.
    pub fn into_marked(self) -> String {
        self.marked
    }
}

impl From<String> for Sentence {
    fn from(text: String) -> Self {
        let mut sentence = Sentence::default();
        for (part, is_label) in text.split(LABEL).zip([false, true].into_iter().cycle()) {
            let start = sentence.marked.len();
            sentence.marked += part;
            sentence.labels.extend(is_label.then_some(start..start + part.len()));
        }
        sentence
    }
}

impl Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().try_for_each(|(piece, _)| f.write_str(piece))
    }
}
