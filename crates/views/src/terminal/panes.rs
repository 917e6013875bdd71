//! The lines of S, E, C, D and the output. Each pane makes only the lines that it is asked for.

use std::collections::VecDeque;

use langx_account::{Cell, Environment};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::description::{Description, Item, chain, label};
use langx_account::text::{counted, fit, harmless, pad, wrap};

/// The columns for the mark on a new line.
const MARK: usize = 2;

/// How many items of S, and states of D, the environment pane explains the labels of.
const EXPLAINED: usize = 16;

/// Draws one step.
#[derive(Clone, Copy)]
pub(super) struct Panes<'a> {
    pub(super) description: Description<'a>,
    pub(super) theme: Theme,
    pub(super) columns: usize,
}

impl<'a> Panes<'a> {
    pub(super) fn stack(self, skip: usize) -> impl Iterator<Item = Line<'static>> {
        self.description.stack(self.room()).skip(skip).map(move |item| self.item(item))
    }

    pub(super) fn control(self, skip: usize) -> impl Iterator<Item = Line<'static>> {
        self.description.control(skip, self.room()).map(move |item| self.item(item))
    }

    pub(super) fn dump(self, skip: usize) -> impl Iterator<Item = Line<'static>> {
        let Panes { description, theme, .. } = self;
        let digits = description.depth().to_string().len();
        let room = self.room().saturating_sub(digits + 1);
        description.dump().skip(skip).map(move |saved| {
            let depth = Span::styled(format!("{:>digits$} ", saved.depth), theme.faint);
            let mut line = Line::from(vec![self.mark(saved.is_new), depth]);
            if let Some(count) = saved.folded {
                let text = format!("inside the prelude: {}", counted(count as u64, "state"));
                line.push_span(Span::styled(text, theme.faint));
                return line;
            }
            let awaited = format!(" for {}", description.run.outline.awaited(saved.call, room / 3));
            let state = description.saved(&saved, room - awaited.width().min(room / 2)).line();
            let awaited = fit(&awaited, room.saturating_sub(state.width()));
            let state = pad(&state, room.saturating_sub(awaited.width()));
            line.push_span(Span::styled(state, self.style(saved.is_new)));
            line.push_span(Span::styled(awaited, theme.faint));
            line
        })
    }

    /// E, then the other environments that the state refers to. Each is shown once.
    pub(super) fn environments(self, count: usize) -> Vec<Line<'static>> {
        let Panes { description, theme, .. } = self;
        let stack = description.stack(self.room()).take(EXPLAINED);
        let mut listing = Listing {
            lines: Vec::new(),
            count,
            seen: FxHashSet::default(),
            referred: stack.flat_map(|item| item.environments).collect(),
        };
        let changes = description.run.changes(description.detail);
        self.list(&mut listing, description.environment(), changes.environment);
        listing.lines.push(Line::from(vec![
            self.mark(changes.environment && chain(description.environment()).next().is_none()),
            Span::styled("E0", theme.label),
            Span::styled("  the initial environment", theme.faint),
        ]));
        let saved = description.dump().take(EXPLAINED);
        listing.referred.extend(saved.filter_map(|saved| saved.environment));
        let own = listing.lines.len();
        while let Some(environment) = listing.referred.pop_front() {
            if !description.folds(&environment) {
                self.list(&mut listing, Some(environment), false);
            }
        }
        if listing.lines.len() > own {
            listing.lines.insert(own, Line::styled("  in closures and on the dump:", theme.faint));
        }
        listing.lines
    }

    /// Lists `first` and its ancestors. After `Y2`, a name for the filled cell counts as new.
    fn list(self, listing: &mut Listing, first: Option<Environment>, mut is_new: bool) {
        let Panes { description, theme, .. } = self;
        let outline = description.run.outline;
        let is_tie = description.run.last().is_some_and(|step| step.cell == Some(Cell::Filled));
        let tied = description.run.current().stack.next().filter(|_| is_tie);
        for environment in chain(first) {
            if listing.lines.len() >= listing.count || !listing.seen.insert(environment.number()) {
                return;
            }
            let parent = format!("→{}  ", label(environment.parent().as_ref()));
            let mut heading =
                [Span::styled(environment.label(), theme.label), Span::styled(parent, theme.faint)];
            let indent: usize = heading.iter().map(Span::width).sum();
            if description.folds(&environment) {
                let text = Span::styled("inside the prelude", theme.faint);
                listing.lines.push([&[self.mark(is_new)], &heading[..], &[text]].concat().into());
                return;
            }
            for binding in environment.bindings(outline).take(listing.count - listing.lines.len()) {
                let room = self.room().saturating_sub(indent + binding.name.width() + " = ".len());
                let shown = binding.value.show(outline, room);
                let is_new = is_new
                    || tied.as_ref().is_some_and(|it| it.identity() == binding.value.identity());
                let text =
                    Span::styled(format!("{} = {}", binding.name, shown.text), self.style(is_new));
                listing.lines.push([&[self.mark(is_new)], &heading[..], &[text]].concat().into());
                listing.referred.extend(shown.environments);
                heading = [Span::raw(" ".repeat(indent)), Span::default()];
            }
            is_new = false;
        }
    }

    /// The last few thousand characters of the output, wrapped.
    pub(super) fn output(self) -> Vec<Line<'static>> {
        let output = self.description.run.output();
        let (recent, mut lines, mut at) = (output.recent(), Vec::new(), 0);
        for line in recent.split_terminator('\n') {
            let is_new = at + output.latest().len() >= recent.len();
            at += line.len() + 1;
            for part in wrap(&harmless(&line.replace('\t', "    ")), self.room()) {
                let text = Span::styled(part.to_owned(), self.style(is_new));
                lines.push(Line::from(vec![self.mark(is_new), text]));
            }
        }
        lines
    }

    fn item(self, item: Item) -> Line<'static> {
        let style = if item.is_minor { self.theme.faint } else { self.style(item.is_new) };
        Line::from(vec![self.mark(item.is_new), Span::styled(item.text, style)])
    }

    fn mark(self, is_new: bool) -> Span<'static> {
        Span::styled(if is_new { "» " } else { "  " }, self.style(is_new))
    }

    fn style(self, is_new: bool) -> Style {
        if is_new { self.theme.new } else { Style::new() }
    }

    fn room(self) -> usize {
        self.columns.saturating_sub(MARK)
    }
}

/// The environment pane while it is being filled.
struct Listing {
    lines: Vec<Line<'static>>,
    /// How many lines are wanted.
    count: usize,
    seen: FxHashSet<u64>,
    referred: VecDeque<Environment>,
}
