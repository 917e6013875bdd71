//! The part of a source that a message shows.

use std::borrow::Cow;
use std::ops::Range;

use langx_ae::{Source, Span, is_active};

/// Of a long span, the renderer draws no more than these lines, and `...` between them.
const FIRST_LINES: usize = 5;
const LAST_LINES: usize = 2;
/// A line of more bytes than this is cut down to the part around the place.
const MAX_LINE: usize = 160;
const BEFORE: usize = 40;
const AFTER: usize = 70;
const CUT: &str = "...";

/// The lines of a span, each of them short and safe to send to a terminal.
pub(super) struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    /// Each part of the source that is in view, and where it starts in `text`.
    pieces: Vec<(Range<usize>, usize)>,
}

impl<'a> Excerpt<'a> {
    pub(super) fn around(source: &'a Source, span: Span) -> Self {
        let place = source.range(span);
        let last_byte = span.end.saturating_sub(1).max(span.start);
        let (first, last) =
            (source.line_of(span), source.line_of(Span { start: last_byte, ..span }));
        let mut excerpt = Excerpt { source, text: String::new(), pieces: Vec::new() };
        for number in first..=last {
            let line = source.line_range(number).unwrap_or_default();
            match number {
                _ if number == first => excerpt.push(line, place.start),
                _ if number == last => excerpt.push(line, place.end),
                _ if number < first + FIRST_LINES || number + LAST_LINES > last => {
                    excerpt.push(line.clone(), line.start);
                }
                _ => excerpt.text.push_str(CUT),
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    /// Adds `line`, or as much of it as lies near `focus`.
    fn push(&mut self, line: Range<usize>, focus: usize) {
        let (all, mut shown) = (self.source.text(), line.clone());
        if line.len() > MAX_LINE {
            shown.start = all.floor_char_boundary(focus.saturating_sub(BEFORE).max(line.start));
            shown.end = all.floor_char_boundary((focus + AFTER).min(line.end));
        }
        self.text.push_str(if shown.start > line.start { CUT } else { "" });
        self.pieces.push((shown.clone(), self.text.len()));
        self.text.push_str(&harmless(&all[shown.clone()]));
        self.text.push_str(if shown.end < line.end { CUT } else { "" });
    }

    pub(super) fn text(&self) -> String {
        self.text.clone()
    }

    /// Whether both ends of `span` are in view.
    pub(super) fn shows(&self, span: Span) -> bool {
        let start = self.source.span().start as usize;
        let in_view = |at: u32| {
            self.pieces
                .iter()
                .any(|(it, _)| (start + it.start..=start + it.end).contains(&(at as usize)))
        };
        in_view(span.start) && in_view(span.end)
    }

    /// The part of [`text`](Self::text) to mark for `span`.
    pub(super) fn mark(&self, span: Span) -> Range<usize> {
        let place = self.source.range(span);
        self.offset(place.start)..self.offset(place.end)
    }

    /// A place that was cut away lies after the dots, so that a mark runs on under them.
    fn offset(&self, at: usize) -> usize {
        let before = self.pieces.iter().rfind(|(piece, _)| piece.start <= at);
        let Some((piece, start)) = before else { return 0 };
        let end = start + harmless(&self.source.text()[piece.start..at.min(piece.end)]).len();
        end + if at > piece.end && self.text[end..].starts_with(CUT) { CUT.len() } else { 0 }
    }
}

/// Replaces the characters that a terminal would obey with ones that it shows, one for one, so that
/// marks stay under their places.
pub fn harmless(text: &str) -> Cow<'_, str> {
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
