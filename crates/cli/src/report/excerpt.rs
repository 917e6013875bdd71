//! The part of a source that a message shows.

use std::borrow::Cow;
use std::ops::Range;

use langx_ae::{Source, Span, is_active};

/// A longer span is shown by its first line.
const MAX_LINES: usize = 4;
/// A line of more bytes than this is cut down to the part around the place.
const MAX_LINE: usize = 160;
const BEFORE: usize = 40;
const AFTER: usize = 70;
const CUT: &str = "...";

/// A few short lines around a span, safe to send to a terminal.
pub(super) struct Excerpt<'a> {
    source: &'a Source,
    shown: Range<usize>,
    cut_before: bool,
    cut_after: bool,
}

impl<'a> Excerpt<'a> {
    pub(super) fn around(source: &'a Source, span: Span) -> Self {
        let (text, place) = (source.text(), source.range(span));
        let line = source.line_of(span);
        let first = source.line_range(line).unwrap_or_default();
        let mut shown = first.clone();
        if first.len() > MAX_LINE {
            shown.start =
                text.floor_char_boundary(place.start.saturating_sub(BEFORE).max(first.start));
            shown.end = text.floor_char_boundary((place.start + AFTER).min(first.end));
            return Excerpt {
                source,
                cut_before: shown.start > first.start,
                cut_after: shown.end < first.end,
                shown,
            };
        }
        let lines = (line..line + MAX_LINES).map_while(|line| source.line_range(line));
        let last =
            lines.take_while(|line| line.len() <= MAX_LINE).find(|line| line.end + 1 >= place.end);
        shown.end = last.unwrap_or(first).end;
        Excerpt { source, shown, cut_before: false, cut_after: false }
    }

    pub(super) fn text(&self) -> String {
        let after = if self.cut_after { CUT } else { "" };
        // With no line at all, an empty text would have nowhere to put its mark.
        format!("{}{after}\n", self.up_to(self.shown.end))
    }

    /// Whether all of `span` is in view.
    pub(super) fn shows(&self, span: Span) -> bool {
        let start = self.source.span().start as usize;
        start + self.shown.start <= span.start as usize
            && span.end as usize <= start + self.shown.end
    }

    /// The part of [`text`](Self::text) to mark for `span`.
    pub(super) fn mark(&self, span: Span) -> Range<usize> {
        let place = self.source.range(span);
        let offset = |at: usize| self.up_to(at.clamp(self.shown.start, self.shown.end)).len();
        offset(place.start)..offset(place.end)
    }

    fn up_to(&self, end: usize) -> String {
        let before = if self.cut_before { CUT } else { "" };
        format!("{before}{}", harmless(&self.source.text()[self.shown.start..end]))
    }
}

/// Replaces the characters that a terminal would obey with ones that it shows, one for one, so that
/// marks stay under their places.
pub(crate) fn harmless(text: &str) -> Cow<'_, str> {
    let stand_in = |c: char| match c {
        '\n' | '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if is_active(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    if text.chars().all(|c| stand_in(c) == c) {
        text.into()
    } else {
        text.chars().map(stand_in).collect()
    }
}
