//! The pane that shows the program, as its source or as its AE, with the current place marked.

use std::ops::Range;

use langx_account::Outline;
use langx_account::text::fit;
use langx_ae::{Ae, Source};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::breakpoint::Stop;
use crate::description::Place;

/// The program's AE, laid out for one width.
pub(super) struct LaidOut {
    pub(super) columns: usize,
    text: String,
    line_starts: Vec<usize>,
    /// By AE.
    ranges: Vec<Range<usize>>,
}

/// A text with one range marked.
pub(super) enum Code<'a> {
    Source(Place<'a>, &'a [Stop]),
    Ae(&'a LaidOut, Ae),
}

impl LaidOut {
    pub(super) fn new(outline: &Outline<'_>, columns: usize) -> Self {
        let layout = outline.layout(columns.saturating_sub(4).max(20));
        let starts = layout.text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(starts).collect();
        let mut ranges = vec![0..0; outline.program.tree.all().len()];
        layout.ranges.into_iter().for_each(|(ae, range)| ranges[ae.index()] = range);
        LaidOut { columns, text: layout.text, line_starts, ranges }
    }

    pub(super) fn line_count(&self) -> usize {
        self.line_starts.len()
    }
}

impl Code<'_> {
    /// The line on which the mark starts, from 0.
    pub(super) fn current(&self) -> usize {
        match self {
            Code::Source(place, _) => place.line - 1,
            Code::Ae(laid, _) => {
                laid.line_starts.partition_point(|&at| at <= self.mark().start) - 1
            }
        }
    }

    pub(super) fn line_count(&self) -> usize {
        match self {
            Code::Source(place, _) => line_count(place.source),
            Code::Ae(laid, _) => laid.line_count(),
        }
    }

    /// Line `index`, from 0.
    pub(super) fn line(
        &self,
        index: usize,
        columns: usize,
        theme: Theme,
        marked: Style,
    ) -> Line<'static> {
        let mut spans = Vec::new();
        let (text, range) = match self {
            Code::Source(Place { source, .. }, stops) => {
                let line = langx_account::Line::of(source, index + 1);
                let dot = if stops.contains(&Stop::Line(line)) { "●" } else { " " };
                let digits = self.line_count().to_string().len();
                spans.push(Span::styled(dot, theme.error));
                spans.push(Span::styled(format!("{:>digits$}", line.number), theme.faint));
                (source.text(), source.line_range(line.number).unwrap_or_default())
            }
            Code::Ae(LaidOut { text, line_starts, .. }, _) => {
                let end = line_starts.get(index + 1).map_or(text.len(), |next| next - 1);
                (text.as_str(), line_starts.get(index).map_or(0..0, |&start| start..end))
            }
        };
        spans.push(Span::styled(if index == self.current() { "▸ " } else { "  " }, theme.heading));
        let mut room = columns.saturating_sub(spans.iter().map(Span::width).sum());
        let (line, mark) = (&text[range.clone()], self.mark());
        let inside = |at: usize| at.clamp(range.start, range.end) - range.start;
        let indent = line.len() - line.trim_start().len();
        let (start, end) = (inside(mark.start).max(indent), inside(mark.end).max(indent));
        let before = if start < end {
            leading_to(&line[..start], room * 2 / 3)
        } else {
            line[..start].into()
        };
        for (part, style) in
            [(&*before, Style::new()), (&line[start..end], marked), (&line[end..], Style::new())]
        {
            let part =
                fit(&part[..part.floor_char_boundary(4 * room + 4)].replace('\t', "    "), room);
            room = room.saturating_sub(part.width());
            spans.push(Span::styled(part, style));
        }
        spans.into()
    }

    fn mark(&self) -> Range<usize> {
        match self {
            Code::Source(place, _) => place.source.range(place.span),
            Code::Ae(laid, ae) => laid.ranges[ae.index()].clone(),
        }
    }
}

pub(super) fn line_count(source: &Source) -> usize {
    let end = source.span().end.saturating_sub(1);
    source.line_of(langx_ae::Span { start: end, end })
}

/// The end of `text`, so that what follows it on a long line stays in sight.
pub(super) fn leading_to(text: &str, columns: usize) -> String {
    let mut taken = 0;
    let cut = text.char_indices().rfind(|&(at, c)| {
        taken += if c == '\t' { 4 } else { text[at..at + c.len_utf8()].width().max(1) };
        taken > columns
    });
    cut.map_or(text.into(), |(at, c)| format!("…{}", &text[at + c.len_utf8()..]))
}
