//! The text being read, by span.

use langx_ae::Span;

use super::token::{Kind, Token};
use crate::lexis::quote;

#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub whole: &'a str,
    /// Its offset among the sources.
    pub start: u32,
}

impl<'a> Text<'a> {
    pub(super) fn at(self, span: Span) -> &'a str {
        let local = |offset: u32| offset.saturating_sub(self.start) as usize;
        self.whole.get(local(span.start)..local(span.end)).unwrap_or_default()
    }

    pub(super) fn before(self, span: Span) -> &'a str {
        self.at(Span { start: self.start, end: span.start })
    }

    /// How many spaces come before `span`, if nothing else does on its line.
    pub(super) fn indent(self, span: Span) -> Option<usize> {
        let before = self.before(span);
        let rest = before.trim_end_matches([' ', '\t']);
        (rest.is_empty() || rest.ends_with('\n')).then(|| before.len() - rest.len())
    }

    /// What a message calls `token`.
    pub(super) fn found(self, token: &Token) -> String {
        match token.kind {
            Kind::End => "the end of the text".into(),
            _ => quote(self.at(token.span)),
        }
    }
}
