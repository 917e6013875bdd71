//! Source texts, and places in them.

use std::cell::OnceCell;
use std::sync::Arc;

use unicode_normalization::char::compose;

use crate::{Adviser, Locator};

/// A range of bytes in one of a program's [`Sources`]. Offsets run on from one source to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The smallest span that covers both.
    #[inline]
    #[must_use]
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// Who wrote a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The program, or a file that it imports.
    User,
    /// The prelude: errors never point into it and views fold it away.
    Prelude,
}

/// A line and a column in characters, both from 1. A letter and its accent are one character,
/// however they were saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// One text, whose lines all end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    /// Shared, since a parser keeps a copy of the source while imports add others.
    text: Arc<str>,
    origin: Origin,
    start: u32,
    line_starts: Vec<u32>,
    /// The offsets of the bytes that start no new column, so that a long line need not be read.
    continuations: OnceCell<Vec<u32>>,
}

impl Source {
    /// The name that messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Who wrote it.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() as u32 }
    }

    /// The part of [`text`](Self::text) that `span` covers, cut to this source.
    pub fn range(&self, span: Span) -> std::ops::Range<usize> {
        let local = |at: u32| self.text.floor_char_boundary(at.saturating_sub(self.start) as usize);
        local(span.start)..local(span.end.max(span.start))
    }

    /// The line on which `span` starts, from 1.
    pub fn line_of(&self, span: Span) -> usize {
        let at = self.range(span).start;
        self.line_starts.partition_point(|&start| start as usize <= at)
    }

    /// Where `span` starts.
    pub fn location(&self, span: Span) -> Location {
        let line = self.line_of(span);
        let continuations = self.continuations.get_or_init(|| continuations(&self.text));
        let columns = |at: u32| at as usize - continuations.partition_point(|&byte| byte < at);
        let column = columns(self.range(span).start as u32) - columns(self.line_starts[line - 1]);
        Location { line, column: column + 1 }
    }

    /// The part of [`text`](Self::text) that is line `line` (from 1), without its ending.
    pub fn line_range(&self, line: usize) -> Option<std::ops::Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)? as usize;
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        Some(start..end)
    }
}

fn continuations(text: &str) -> Vec<u32> {
    let (mut offsets, mut letter) = (Vec::new(), '\n');
    for (at, c) in text.char_indices() {
        let composed = if c.is_ascii() { None } else { compose(letter, c) };
        offsets.extend(at as u32 + u32::from(composed.is_none())..(at + c.len_utf8()) as u32);
        letter = composed.unwrap_or(c);
    }
    offsets
}

/// Every text that a program was read from.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    all: Vec<Source>,
    /// Explains run-time errors in terms of how these texts are spelt.
    pub adviser: Option<Adviser>,
    pub(crate) locator: Option<Locator>,
    free_names: bool,
}

impl Sources {
    /// Adds a text, turning CRLF and CR into `\n`. Lex the result's text, not the one given.
    ///
    /// Spans are 32 bits wide, so the caller keeps the total under 4 GiB.
    pub fn add(&mut self, name: &str, text: &str, origin: Origin) -> &Source {
        let text: Arc<str> = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            text.into()
        };
        let ends = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(ends).collect();
        // The gap keeps an empty span at the end of one source out of the next.
        let start = self.all.last().map_or(0, |last| last.span().end + 1);
        self.all.push(Source {
            name: name.into(),
            text,
            origin,
            start,
            line_starts,
            continuations: OnceCell::new(),
        });
        &self.all[self.all.len() - 1]
    }

    /// The source in which `span` starts.
    pub fn find(&self, span: Span) -> Option<&Source> {
        let after = self.all.partition_point(|source| source.start <= span.start);
        self.all.get(after.checked_sub(1)?)
    }

    /// The text that `span` covers.
    pub fn text(&self, span: Span) -> &str {
        self.find(span).map_or("", |source| &source.text[source.range(span)])
    }

    /// Whether `span` lies in the prelude.
    pub fn in_prelude(&self, span: Span) -> bool {
        self.find(span).is_some_and(|source| source.origin == Origin::Prelude)
    }

    /// Makes each name that nothing binds an inert constant, where it would be an error.
    pub fn allow_free_names(&mut self) {
        self.free_names = true;
    }

    /// Whether a machine is to take a name that nothing binds for an inert constant.
    pub fn free_names_allowed(&self) -> bool {
        self.free_names
    }

    /// Lends [`Program::pinpoint`](crate::Program::pinpoint) a front end's knowledge of spelling.
    pub fn set_locator(&mut self, locator: Locator) {
        self.locator = Some(locator);
    }

    /// The sources in the order they were added.
    pub fn iter(&self) -> impl Iterator<Item = &Source> {
        self.all.iter()
    }
}
