//! The lines of E, and of every other environment that the screen refers to. Each is shown once.

use std::collections::VecDeque;

use langx_account::text::pad;
use langx_account::{Cell, Environment};
use ratatui::text::{Line, Span};
use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::panes::{Entry, Panes};
use crate::description::{chain, label};

struct Listing<'a> {
    panes: Panes<'a>,
    entries: Vec<Entry>,
    /// How many lines are wanted.
    count: usize,
    seen: FxHashSet<u64>,
    referred: VecDeque<Environment>,
}

impl Panes<'_> {
    /// At least `count` lines, if there are so many: E and those behind it, then `referred`, and
    /// then whatever these refer to in turn.
    pub(super) fn environments(self, referred: &[Environment], count: usize) -> Vec<Entry> {
        let Panes { description, theme, .. } = self;
        let (seen, referred) = (FxHashSet::from_iter([0]), referred.iter().cloned().collect());
        let mut listing = Listing { panes: self, entries: Vec::new(), count, seen, referred };
        let mut is_new = description.run.changes(description.detail).environment;
        for environment in chain(description.environment()).take(count) {
            listing.list(&environment, std::mem::take(&mut is_new));
            if description.folds(&environment) {
                break;
            }
        }
        let (heading, text) = (Span::styled("E0  ", theme.label), "the initial environment");
        listing.entries.extend(self.entries(
            is_new,
            vec![heading],
            Span::styled(text, theme.faint),
            &[],
        ));
        let own = listing.entries.len();
        while let Some(environment) = listing.referred.pop_front() {
            listing.list(&environment, false);
        }
        if listing.entries.len() > own {
            let heading = Line::styled("  in closures and on the dump:", theme.faint);
            listing.entries.insert(own, heading.into());
        }
        listing.entries
    }
}

impl Listing<'_> {
    /// Just after a cell is filled, a name for it counts as new.
    fn list(&mut self, environment: &Environment, is_new: bool) {
        if self.entries.len() >= self.count || !self.seen.insert(environment.number()) {
            return;
        }
        let (panes, first) = (self.panes, self.entries.len());
        let Panes { description, theme, .. } = panes;
        let (run, is_folded) = (description.run, description.folds(environment));
        let is_tie = run.last().is_some_and(|step| step.cell == Some(Cell::Filled));
        let tied = run.current().stack.next().filter(|_| is_tie).and_then(|it| it.identity());
        let parent = environment.parent().filter(|_| !is_folded);
        let arrow =
            if is_folded { "  ".into() } else { format!("→{}  ", label(parent.as_ref())) };
        let mut heading =
            vec![Span::styled(environment.label(), theme.label), Span::styled(arrow, theme.faint)];
        let indent: usize = heading.iter().map(Span::width).sum();
        let bindings = environment.bindings(run.outline);
        if is_folded || bindings.len() == 0 {
            let text = if is_folded { "inside the prelude" } else { "an empty frame" };
            self.entries.extend(panes.entries(
                is_new,
                heading.clone(),
                Span::styled(text, theme.faint),
                &[],
            ));
        }
        for binding in bindings.take(if is_folded { 0 } else { self.count - first }) {
            let room = panes.room(indent).saturating_sub(binding.name.width() + " = ".len());
            let shown = panes.value(&binding.value, room.max(1));
            let is_new = is_new || tied.is_some() && tied == binding.value.identity();
            let text =
                Span::styled(format!("{} = {}", binding.name, shown.text), panes.style(is_new));
            let heading = std::mem::replace(&mut heading, vec![pad("", indent).into()]);
            self.entries.extend(panes.entries(is_new, heading, text, &shown.environments));
            self.referred.extend(shown.environments);
        }
        self.entries[first].explains = Some(environment.number());
        self.referred.extend(parent);
    }
}
