//! Text that knows what its pieces are.

use std::fmt;
use std::ops::Range;

use crate::Environment;
use crate::text::{cut, harmless};

/// Something of a machine's, as text. It is built by pushing, and is one harmless line once it has
/// been [fitted](Self::fit).
///
/// ```
/// use langx_account::Shown;
///
/// let mut pair = Shown::from("(1, ");
/// pair.push(Shown::from("\"a, E1⟩\")"));
/// assert_eq!(pair.clone().without_labels("?").text, "(1, \"a, E1⟩\")");
/// assert!(pair.fit(5).is_cut);
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Shown {
    /// The text.
    pub text: String,
    /// The environments that it refers to.
    pub environments: Vec<Environment>,
    /// Whether it shows an empty cell, and so will change.
    pub is_open: bool,
    /// Whether it leaves out something that more columns would show.
    pub is_cut: bool,
    /// The pieces that are not plain, in order and apart.
    marks: Vec<(Range<usize>, Piece)>,
}

/// What a piece of a [`Shown`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Piece {
    /// Brackets, and all that the user wrote: it means nothing to a view, whatever it looks like.
    Plain,
    /// The label of the environment with this number.
    Label(u64),
    /// The code of a closure.
    Code,
}

impl Shown {
    /// `text`, which [is cut](Self::is_cut) or not.
    pub fn excerpt(text: impl Into<String>, is_cut: bool) -> Self {
        Shown { text: text.into(), is_cut, ..Shown::default() }
    }

    /// Stands for all that is left out.
    pub fn ellipsis() -> Self {
        Shown::excerpt("…", true)
    }

    /// The label of `environment`.
    pub fn label(environment: Environment) -> Self {
        let label = Shown::from(environment.label()).marked(Piece::Label(environment.number()));
        Shown { environments: vec![environment], ..label }
    }

    /// `name⟨code, E1⟩`, where the name may be empty.
    pub fn closure(name: &str, code: Shown, environment: Shown) -> Self {
        let code = if code.marks.is_empty() { code.marked(Piece::Code) } else { code };
        Shown::from(format!("{name}⟨")).and(code).and(", ").and(environment).and("⟩")
    }

    /// `items`, with `separator` between them.
    pub fn join(items: impl IntoIterator<Item = Shown>, separator: &str) -> Self {
        items.into_iter().reduce(|all, item| all.and(separator).and(item)).unwrap_or_default()
    }

    /// Adds `more` at the end.
    pub fn push(&mut self, more: impl Into<Shown>) {
        let (more, start) = (more.into(), self.text.len());
        let moved = |(at, piece): (Range<usize>, Piece)| (start + at.start..start + at.end, piece);
        self.marks.extend(more.marks.into_iter().map(moved));
        self.text += &more.text;
        self.environments.extend(more.environments);
        self.is_open |= more.is_open;
        self.is_cut |= more.is_cut;
    }

    /// The same, with `more` at the end.
    #[must_use]
    pub fn and(mut self, more: impl Into<Shown>) -> Self {
        self.push(more);
        self
    }

    /// The same, on one harmless line of at most `columns`.
    #[must_use]
    pub fn fit(mut self, columns: usize) -> Self {
        let (line, kept) = cut(&self.text, columns);
        // Making a character harmless may lengthen it, which moves the marks after it.
        let (mut old, mut new) = (0, 0);
        for at in self.marks.iter_mut().flat_map(|(at, _)| [&mut at.start, &mut at.end]) {
            new += self.text.get(old..*at).map_or(0, |between| harmless(between).len());
            old = std::mem::replace(at, new.min(kept.unwrap_or(line.len())));
        }
        self.marks.retain(|(at, _)| !at.is_empty());
        Shown { text: line, is_cut: self.is_cut || kept.is_some(), ..self }
    }

    /// The whole text in order, each piece with what it is.
    pub fn pieces(&self) -> impl Iterator<Item = (Piece, &str)> {
        let (end, mut done) = (self.text.len(), 0);
        let marks = self.marks.iter().cloned().chain([(end..end, Piece::Plain)]);
        let ranges = marks.flat_map(move |(at, piece)| {
            [(Piece::Plain, std::mem::replace(&mut done, at.end)..at.start), (piece, at)]
        });
        ranges
            .filter_map(|(piece, at)| Some((piece, self.text.get(at)?)))
            .filter(|it| !it.1.is_empty())
    }

    /// The same, with `stand_in` for the label of each environment.
    #[must_use]
    pub fn without_labels(self, stand_in: &str) -> Self {
        let pieces = self.pieces().map(|(piece, text)| match piece {
            Piece::Label(_) => stand_in,
            _ => text,
        });
        Shown::excerpt(pieces.collect::<String>(), self.is_cut)
    }

    pub(crate) fn marked(self, piece: Piece) -> Self {
        Shown { marks: vec![(0..self.text.len(), piece)], ..self }
    }

    /// Keeps only the first `length` bytes, and ends in `…`.
    pub(crate) fn cut_at(&mut self, length: usize) {
        self.text.truncate(length);
        self.marks.iter_mut().for_each(|(at, _)| at.end = at.end.min(length));
        self.marks.retain(|(at, _)| !at.is_empty());
        self.push(Shown::ellipsis());
    }
}

impl From<String> for Shown {
    fn from(text: String) -> Self {
        Shown::excerpt(text, false)
    }
}

impl From<&str> for Shown {
    fn from(text: &str) -> Self {
        Shown::excerpt(text, false)
    }
}

impl fmt::Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.pieces()).finish()
    }
}
