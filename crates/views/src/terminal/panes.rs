//! The lines of S, C, D and the output. Each pane makes only the lines that it is asked for.

use langx_account::text::{counted, fit, harmless, pad, wrap};
use langx_account::{Environment, Shape, Shown, Value};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::description::{Description, Place};
use crate::trace::wrap_items;

/// The columns for the mark on a new line.
const MARK: usize = 2;

/// What each line of an item after its first loses, to its indent and to breaking at a space.
const SLACK: usize = 5;

/// Draws one step.
#[derive(Clone, Copy)]
pub(super) struct Panes<'a> {
    pub(super) description: Description<'a>,
    pub(super) theme: Theme,
    pub(super) columns: usize,
    /// The lines that an item is cut to.
    pub(super) lines: usize,
}

/// A line of a register.
#[derive(Clone, Default)]
pub(super) struct Entry {
    pub(super) line: Line<'static>,
    /// The environments that it refers to.
    pub(super) refers: Vec<Environment>,
    /// The number of the environment that it spells out.
    pub(super) explains: Option<u64>,
}

impl From<Line<'static>> for Entry {
    fn from(line: Line<'static>) -> Self {
        Entry { line, ..Entry::default() }
    }
}

impl<'a> Panes<'a> {
    pub(super) fn stack(self) -> impl Iterator<Item = Entry> {
        let run = self.description.run;
        let new = run.changes(self.description.detail).stack;
        run.current().stack.enumerate().flat_map(move |(index, value)| {
            let Shown { text, environments, .. } = self.value(&value, self.room(0));
            self.entries(
                index < new,
                Vec::new(),
                Span::styled(text, self.style(index < new)),
                &environments,
            )
        })
    }

    pub(super) fn control(self) -> impl Iterator<Item = Entry> {
        self.description.control(self.room(0)).flat_map(move |item| {
            let style = if item.is_minor { self.theme.faint } else { self.style(item.is_new) };
            self.entries(item.is_new, Vec::new(), Span::styled(item.text, style), &[])
        })
    }

    pub(super) fn dump(self) -> impl Iterator<Item = Entry> {
        let Panes { description, theme, .. } = self;
        let digits = description.depth().to_string().len();
        let (room, one_line) = (self.room(digits + 1), self.line_room(digits + 1));
        description.dump().flat_map(move |saved| {
            let depth = vec![Span::styled(format!("{:>digits$} ", saved.depth), theme.faint)];
            if let Some(count) = saved.folded {
                let text = format!("inside the prelude: {}", counted(count as u64, "state"));
                return self.entries(saved.is_new, depth, Span::styled(text, theme.faint), &[]);
            }
            let awaited =
                format!(" for {}", description.run.outline.awaited(saved.call, one_line / 2));
            let least = awaited.width().min(one_line / 3);
            let state = description.saved(&saved, room - least);
            let text = Span::styled(state.line(), self.style(saved.is_new));
            let mut entries = self.entries(saved.is_new, depth, text, &state.environments);
            if let Some(Entry { line, .. }) = entries.last_mut()
                && let left = self.columns.saturating_sub(line.width())
                && left >= least
            {
                let awaited = fit(&awaited, left);
                line.push_span(Span::styled(
                    pad("", left - awaited.width()) + &awaited,
                    theme.faint,
                ));
            }
            entries
        })
    }

    /// The last few thousand characters of the output, wrapped.
    pub(super) fn output(self) -> Vec<Line<'static>> {
        let output = self.description.run.output();
        let (recent, mut lines, mut end) = (output.recent(), Vec::new(), 0);
        let old = recent.len().saturating_sub(output.answer().len() + output.latest().len());
        for line in recent.split_inclusive('\n') {
            end += line.len();
            let line = harmless(&line.trim_end_matches('\n').replace('\t', "    "));
            for part in wrap(&line, self.line_room(0)) {
                let text = Span::styled(part.to_owned(), self.style(end > old));
                lines.push(Line::from(vec![self.mark(end > old), text]));
            }
        }
        lines
    }

    /// A closure that has no name and is cut says where its code is, which tells it from others.
    pub(super) fn value(self, value: &Value, columns: usize) -> Shown {
        let outline = self.description.run.outline;
        let shown = value.show(outline, columns);
        if shown.text.starts_with('⟨')
            && shown.text.contains('…')
            && let Shape::Closure { lambda, .. } = value.shape()
            && let Some(place) = Place::of(outline, lambda).filter(|_| !outline.in_prelude(lambda))
        {
            let place = format!(" at {}:{}", place.line, place.column());
            let mut shown =
                value.show(outline, columns.saturating_sub(place.len()).max(columns / 2));
            shown.text = fit(&(shown.text + &place), columns);
            return shown;
        }
        shown
    }

    /// `text` after `heading`, on the lines that it needs.
    pub(super) fn entries(
        self,
        is_new: bool,
        heading: Vec<Span<'static>>,
        text: Span<'_>,
        refers: &[Environment],
    ) -> Vec<Entry> {
        let indent: usize = heading.iter().map(Span::width).sum();
        let (whole, room) = (&*text.content, self.line_room(indent));
        let first = if whole.width() <= room { whole } else { wrap_items(whole, room)[0] };
        let rest = Some(whole[first.len()..].trim_start()).filter(|it| !it.is_empty());
        let part = |part: &str| Span::styled(part.to_owned(), text.style);
        let first = [vec![self.mark(is_new)], heading, vec![part(first)]].concat();
        let rest = rest.into_iter().flat_map(|rest| wrap_items(rest, room.saturating_sub(2)));
        let rest = rest.map(|it| vec![pad("", MARK + indent + 2).into(), part(it)]);
        let entry =
            |spans| Entry { line: Line::from(spans), refers: refers.to_vec(), explains: None };
        std::iter::once(first).chain(rest).map(entry).collect()
    }

    fn mark(self, is_new: bool) -> Span<'static> {
        Span::styled(if is_new { "» " } else { "  " }, self.style(is_new))
    }

    pub(super) fn style(self, is_new: bool) -> Style {
        if is_new { self.theme.new } else { Style::new() }
    }

    /// The columns for an item whose lines are indented by `indent`.
    pub(super) fn room(self, indent: usize) -> usize {
        self.line_room(indent) + (self.lines - 1) * self.line_room(indent).saturating_sub(SLACK)
    }

    fn line_room(self, indent: usize) -> usize {
        self.columns.saturating_sub(MARK + indent).max(1)
    }
}
