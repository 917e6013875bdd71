//! Places in the user's source.

use langx_ae::{Ae, Source, Span};

use super::Outline;
use crate::text::fit;

/// The most columns for a file's name.
const FILE_NAME: usize = 18;

/// Where an AE was written.
#[derive(Clone, Copy)]
pub(crate) struct Place<'p> {
    pub(crate) source: &'p Source,
    pub(crate) span: Span,
    /// The line on which it starts, from 1.
    pub(crate) line: usize,
}

impl<'p> Outline<'p> {
    pub(crate) fn place(&self, ae: Ae) -> Option<Place<'p>> {
        let span = self.program.tree.span(ae);
        let source = self.program.sources.find(span)?;
        Some(Place { source, span, line: source.line_of(span) })
    }
}

impl Place<'_> {
    pub(crate) fn column(self) -> usize {
        self.source.location(self.span).column
    }

    /// `file:line:column`, without the file's folders.
    pub(crate) fn brief(self) -> String {
        let name = self.source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        format!("{}:{}:{}", fit(name, FILE_NAME), self.line, self.column())
    }
}
