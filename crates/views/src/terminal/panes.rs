//! The lines of each register, and of the output. Each pane makes only the lines that it is asked for.

use std::collections::VecDeque;

use langx_account::text::{counted, harmless, pad, wrap};
use langx_account::{Cell, Environment, Holds, Shape, Shown, Value};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use crate::description::{Description, Item, Place, chain, label};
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
    /// Whether the whole state would show more of it.
    pub(super) is_cut: bool,
}

impl From<Line<'static>> for Entry {
    fn from(line: Line<'static>) -> Self {
        Entry { line, ..Entry::default() }
    }
}

impl<'a> Panes<'a> {
    /// At least `count` lines of `register`, if it has so many. The environment's go on to explain
    /// the labels in `named`.
    pub(super) fn register(
        self,
        register: usize,
        named: &[Environment],
        count: usize,
    ) -> Vec<Entry> {
        let machine = self.description.machine();
        let own = match machine.registers[register].holds {
            Holds::States => self.dump().take(count).collect(),
            Holds::Frames => Vec::new(),
            _ => self.items(register).take(count).collect(),
        };
        if Some(register) != machine.environment {
            return own;
        }
        let referred = own.iter().flat_map(|it| &it.refers).chain(named).cloned().collect();
        let seen = FxHashSet::from_iter([0]);
        let mut frames = Frames { panes: self, entries: own, count, seen, referred };
        if machine.registers[register].holds == Holds::Frames {
            frames.list_chain(self.description.new_in(register) > 0);
        }
        frames.list_referred();
        frames.entries
    }

    fn items(self, register: usize) -> impl Iterator<Item = Entry> {
        let (description, columns) = (self.description, self.room(0));
        let mut values = description.run.account().items(register);
        let is_code = Some(register) == description.machine().control;
        description.items(register, columns).flat_map(move |Item { shown, is_new, is_minor }| {
            // Only code is folded, so any other item is one value.
            let value = if is_code { None } else { values.next() };
            let shown = value.and_then(|it| self.placed(&it, &shown, columns)).unwrap_or(shown);
            let style = if is_minor { self.theme.faint } else { self.style(is_new) };
            self.entries(is_new, Vec::new(), &shown, style)
        })
    }

    fn dump(self) -> impl Iterator<Item = Entry> {
        let Panes { description, theme, .. } = self;
        let digits = description.depth().to_string().len();
        let (room, one_line) = (self.room(digits + 1), self.line_room(digits + 1));
        description.dump().flat_map(move |saved| {
            let depth = vec![Span::styled(format!("{:>digits$} ", saved.depth), theme.faint)];
            if let Some(count) = saved.folded {
                let text = format!("inside the prelude: {}", counted(count as u64, "state"));
                return self.entries(saved.is_new, depth, &text.into(), theme.faint);
            }
            let awaited =
                format!(" for {}", description.run.outline.awaited(saved.call, one_line / 2));
            let least = awaited.width().min(one_line / 3);
            let state = description.saved(&saved, room - least);
            let mut line = state.line();
            line.environments = state.environments;
            let mut entries = self.entries(saved.is_new, depth, &line, self.style(saved.is_new));
            if let Some(Entry { line, is_cut, .. }) = entries.last_mut()
                && let left = self.columns.saturating_sub(line.width())
                && left >= least
            {
                let awaited = Shown::from(awaited).fit(left);
                *is_cut |= awaited.is_cut;
                let gap = pad("", left - awaited.text.width());
                line.push_span(Span::styled(gap + &awaited.text, theme.faint));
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

    /// `value` with the place of its code, if it is a closure that has no name and `shown` cuts it.
    /// That tells it from others.
    fn placed(self, value: &Value, shown: &Shown, columns: usize) -> Option<Shown> {
        let outline = self.description.run.outline;
        let Shape::Closure { lambda, .. } = value.shape() else { return None };
        let is_vague = shown.is_cut && outline.function_name(lambda).is_none();
        let place =
            Place::of(outline, lambda).filter(|_| is_vague && !outline.in_prelude(lambda))?;
        let place = format!(" at {}:{}", place.line, place.column());
        let room = columns.saturating_sub(place.len()).max(columns / 2);
        Some(value.show(outline, room).and(place).fit(columns))
    }

    /// `shown` after `heading`, on the lines that it needs.
    fn entries(
        self,
        is_new: bool,
        heading: Vec<Span<'static>>,
        shown: &Shown,
        style: Style,
    ) -> Vec<Entry> {
        let indent: usize = heading.iter().map(Span::width).sum();
        let (whole, room) = (&*shown.text, self.line_room(indent));
        let first = if whole.width() <= room { whole } else { wrap_items(whole, room)[0] };
        let rest = Some(whole[first.len()..].trim_start()).filter(|it| !it.is_empty());
        let part = |part: &str| Span::styled(part.to_owned(), style);
        let first = [vec![self.mark(is_new)], heading, vec![part(first)]].concat();
        let rest = rest.into_iter().flat_map(|rest| wrap_items(rest, room.saturating_sub(2)));
        let rest = rest.map(|it| vec![pad("", MARK + indent + 2).into(), part(it)]);
        let entry = |spans| Entry {
            line: Line::from(spans),
            refers: shown.environments.clone(),
            explains: None,
            is_cut: shown.is_cut,
        };
        std::iter::once(first).chain(rest).map(entry).collect()
    }

    fn mark(self, is_new: bool) -> Span<'static> {
        Span::styled(if is_new { "» " } else { "  " }, self.style(is_new))
    }

    fn style(self, is_new: bool) -> Style {
        if is_new { self.theme.new } else { Style::new() }
    }

    /// The columns for an item whose lines are indented by `indent`.
    fn room(self, indent: usize) -> usize {
        self.line_room(indent) + (self.lines - 1) * self.line_room(indent).saturating_sub(SLACK)
    }

    fn line_room(self, indent: usize) -> usize {
        self.columns.saturating_sub(MARK + indent).max(1)
    }
}

/// The lines that spell out environments, each of them once.
struct Frames<'a> {
    panes: Panes<'a>,
    entries: Vec<Entry>,
    /// How many lines are wanted.
    count: usize,
    seen: FxHashSet<u64>,
    referred: VecDeque<Environment>,
}

impl Frames<'_> {
    /// The current environment, and those behind it.
    fn list_chain(&mut self, mut is_new: bool) {
        let Panes { description, theme, .. } = self.panes;
        for environment in chain(description.environment()).take(self.count) {
            self.list(&environment, std::mem::take(&mut is_new));
            if description.folds(&environment) {
                break;
            }
        }
        let (heading, text) = (Span::styled("E0  ", theme.label), "the initial environment");
        self.entries.extend(self.panes.entries(is_new, vec![heading], &text.into(), theme.faint));
    }

    /// Those that the screen refers to, and whatever these refer to in turn.
    fn list_referred(&mut self) {
        let own = self.entries.len();
        while let Some(environment) = self.referred.pop_front() {
            self.list(&environment, false);
        }
        if self.entries.len() > own {
            let heading = match self.panes.description.machine().has_calls() {
                true => "  in closures and on the dump:",
                false => "  what the labels stand for:",
            };
            self.entries.insert(own, Line::styled(heading, self.panes.theme.faint).into());
        }
    }

    /// Just after a cell is filled, a name for it counts as new.
    fn list(&mut self, environment: &Environment, is_new: bool) {
        if self.entries.len() >= self.count || !self.seen.insert(environment.number()) {
            return;
        }
        let (panes, first) = (self.panes, self.entries.len());
        let Panes { description, theme, .. } = panes;
        let (run, is_folded) = (description.run, description.folds(environment));
        let is_tie = run.last().is_some_and(|step| step.cell == Some(Cell::Filled));
        let stack = description.machine().stack.filter(|_| is_tie);
        let tied = stack.and_then(|stack| run.account().items(stack).next()?.identity());
        let parent = environment.parent().filter(|_| !is_folded);
        let arrow =
            if is_folded { "  ".into() } else { format!("→{}  ", label(parent.as_ref())) };
        let mut heading =
            vec![Span::styled(environment.label(), theme.label), Span::styled(arrow, theme.faint)];
        let indent: usize = heading.iter().map(Span::width).sum();
        let bindings = environment.bindings(run.outline);
        if is_folded || bindings.len() == 0 {
            let text = if is_folded { "inside the prelude" } else { "an empty frame" };
            self.entries.extend(panes.entries(is_new, heading.clone(), &text.into(), theme.faint));
        }
        for binding in bindings.take(if is_folded { 0 } else { self.count - first }) {
            let name = if binding.name.is_empty() { binding.name } else { binding.name + " = " };
            let room = panes.room(indent).saturating_sub(name.width()).max(1);
            let shown = binding.value.show(run.outline, room);
            let shown =
                Shown::from(name).and(panes.placed(&binding.value, &shown, room).unwrap_or(shown));
            let is_new = is_new || tied.is_some() && tied == binding.value.identity();
            let heading = std::mem::replace(&mut heading, vec![pad("", indent).into()]);
            self.entries.extend(panes.entries(is_new, heading, &shown, panes.style(is_new)));
            self.referred.extend(shown.environments);
        }
        self.entries[first].explains = Some(environment.number());
        self.referred.extend(parent);
    }
}
