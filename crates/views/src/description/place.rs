//! Places in the user's source.

use langx_account::Outline;
use langx_account::text::fit;
use langx_ae::{Ae, Source, Span};

/// The most columns for a file's name. Even an uncut one must leave its line room for a sentence.
const FILE_NAME: usize = 18;
const UNCUT_FILE_NAME: usize = 40;

/// Where an AE was written.
#[derive(Clone, Copy)]
pub(crate) struct Place<'p> {
    pub(crate) source: &'p Source,
    pub(crate) span: Span,
    /// The line on which it starts, from 1.
    pub(crate) line: usize,
    name_columns: usize,
}

impl<'p> Place<'p> {
    pub(crate) fn of(outline: &Outline<'p>, ae: Ae) -> Option<Self> {
        let span = outline.program.tree.span(ae);
        let source = outline.program.sources.find(span)?;
        let name_columns = outline.room(FILE_NAME).min(UNCUT_FILE_NAME);
        Some(Place { source, span, line: source.line_of(span), name_columns })
    }

    pub(crate) fn column(self) -> usize {
        self.source.location(self.span).column
    }

    /// `file:line:column`, without the file's folders.
    pub(crate) fn brief(self) -> String {
        let name = self.source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        format!("{}:{}:{}", fit(name, self.name_columns), self.line, self.column())
    }
}
