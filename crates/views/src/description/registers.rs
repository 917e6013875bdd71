//! The registers in words.

use langx_account::{Anatomy, Call, Environment, Holds, List, Shown, Value};
use unicode_width::UnicodeWidthStr;

use super::{Place, Run};
use crate::Detail;

/// The most items of code that are joined into one.
const LONGEST_FOLD: usize = 4;

/// Stands for the items of the control while a prelude function is at work.
const PRELUDE: &str = "<prelude code>";

/// Stands between the items of a list that is written on one line.
pub(crate) const SEPARATOR: &str = " · ";

/// Stands for a list of no items. `()` would look like a list whose one item is `()`.
pub(crate) const NOTHING: &str = "—";

/// A run's current step, at some detail.
#[derive(Clone, Copy)]
pub(crate) struct Description<'a> {
    pub(crate) run: &'a Run<'a>,
    pub(crate) detail: Detail,
}

/// An item of a register.
pub(crate) struct Item {
    pub(crate) shown: Shown,
    /// Whether it has come since the previous step shown.
    pub(crate) is_new: bool,
    /// Whether it only builds a list or belongs to the prelude, and this detail folds those.
    #[cfg_attr(not(feature = "terminal"), expect(dead_code))]
    pub(crate) is_minor: bool,
}

/// A state on the dump.
pub(crate) struct SavedState {
    /// Its place on the dump, from 1 for the oldest.
    pub(crate) depth: usize,
    /// None if only the control was saved.
    pub(crate) environment: Option<Environment>,
    /// What it is waiting for, unless only the control was saved.
    pub(crate) call: Option<Call>,
    /// How many of the prelude's states it stands for, if the detail folds them.
    pub(crate) folded: Option<usize>,
    pub(crate) is_new: bool,
}

/// A saved state on one line.
pub(crate) struct SavedText {
    /// By register; none for one that was not saved.
    pub(crate) parts: Vec<Option<Shown>>,
    /// The environments that they refer to, its own first.
    pub(crate) environments: Vec<Environment>,
    columns: usize,
}

impl SavedText {
    /// `(S, E, C)` or `(C)`.
    pub(crate) fn line(&self) -> Shown {
        let parts = Shown::join(self.parts.iter().flatten().cloned(), ", ");
        Shown::from("(").and(parts).and(")").fit(self.columns)
    }
}

impl Run<'_> {
    /// This step in words. A machine with no minor steps is always at full detail, or at calls.
    pub(crate) fn describe(&self, detail: Detail) -> Description<'_> {
        let is_full = detail == Detail::Compact && !self.outline.machine.has_minor_steps;
        Description { run: self, detail: if is_full { Detail::Full } else { detail } }
    }
}

impl<'a> Description<'a> {
    pub(crate) fn machine(self) -> &'a Anatomy {
        &self.run.outline.machine
    }

    /// How many items at the head of `register` have come since the previous step shown.
    pub(crate) fn new_in(self, register: usize) -> usize {
        self.run.changes(self.detail).new[register] as usize
    }

    /// The items of `register` from its head, in at most `columns` each.
    pub(crate) fn items(self, register: usize, columns: usize) -> impl Iterator<Item = Item> {
        self.in_words(self.run.account().items(register), self.new_in(register), columns)
    }

    pub(crate) fn environment(self) -> Option<Environment> {
        self.run.account().environment()
    }

    /// The length of the dump.
    pub(crate) fn depth(self) -> usize {
        self.run.account().depth()
    }

    /// All of `register` on a line of at most `columns`, in the machine's notation if it has one.
    pub(crate) fn printed(self, register: usize, columns: usize) -> Shown {
        let as_in_a_table = || match self.machine().registers[register].holds {
            Holds::Frames => self.environment().map(Shown::label).unwrap_or_default(),
            Holds::States => joined(self.dump().map(|it| self.saved(&it, columns).line()), columns),
            _ => joined(self.items(register, columns).map(|item| item.shown), columns),
        };
        self.run.account().printed(register, columns).unwrap_or_else(as_in_a_table)
    }

    /// The saved states, from the newest. Short of full detail, those that a prelude function
    /// saves for its own purposes are folded into the newest of them.
    pub(crate) fn dump(self) -> impl Iterator<Item = SavedState> {
        let (run, outline) = (self.run, self.run.outline);
        let new = self.machine().dump.map_or(0, |dump| self.new_in(dump));
        let saved = move |depth: usize| {
            let saved = run.account().saved(depth.checked_sub(1)?)?;
            let (environment, call) = (saved.environment, saved.call);
            let is_internal =
                call.is_some_and(|it| outline.in_prelude(it.site) && outline.in_prelude(it.lambda));
            let entered = run.prelude_entered_below(depth);
            let folded = entered.filter(|_| is_internal && self.is_folding());
            let (folded, is_new) = (folded.map(|at| depth - at), depth + new > self.depth());
            Some(SavedState { depth, environment, call, folded, is_new })
        };
        std::iter::successors(saved(self.depth()), move |newer| {
            saved(newer.depth - newer.folded.unwrap_or(1))
        })
    }

    /// The items that `saved` has of `register`, if it has that one.
    pub(crate) fn saved_items(
        self,
        saved: &SavedState,
        register: usize,
    ) -> Option<List<'a, Value>> {
        self.run.account().saved(saved.depth - 1)?.items.get_mut(register)?.take()
    }

    /// A saved state, for a line of at most `columns`. The control has what the others leave, but
    /// they leave it half if it needs that.
    pub(crate) fn saved(self, saved: &SavedState, columns: usize) -> SavedText {
        let Anatomy { registers, control, environment, .. } = self.machine();
        let list = |register: usize, room: usize| {
            let items = self.in_words(self.saved_items(saved, register)?, 0, room);
            Some(joined(items.map(|item| item.shown), room))
        };
        let label = saved.environment.clone().map(Shown::label);
        let lists = (0..registers.len()).filter(|&it| self.saved_items(saved, it).is_some());
        let mut lists: Vec<usize> = lists.collect();
        lists.sort_by_key(|&it| Some(it) == *control);
        let taken = 2 * lists.len() + label.as_ref().map_or(0, |label| 2 + label.text.len());
        let mut room = columns.saturating_sub(taken).max(lists.len());

        let mut parts = vec![None; registers.len()];
        let mut environments = Vec::from_iter(saved.environment.clone());
        for register in lists {
            let code = control.filter(|&it| it != register).and_then(|it| list(it, room));
            let left = room.saturating_sub(code.map_or(0, |it| it.text.width())).max(room / 2);
            let part = list(register, left).unwrap_or_default();
            room = room.saturating_sub(part.text.width());
            environments.extend_from_slice(&part.environments);
            parts[register] = Some(part);
        }
        if let Some(register) = *environment {
            parts[register] = label;
        }
        SavedText { parts, environments, columns }
    }

    /// Whether this detail hides what is in `environment`, as it does for the prelude's.
    pub(crate) fn folds(self, environment: &Environment) -> bool {
        self.is_folding() && environment.in_prelude(self.run.outline)
    }

    /// Whether parts of the state are folded. An uncut one has none, whatever steps are shown.
    fn is_folding(self) -> bool {
        self.detail < Detail::Full && !self.run.outline.is_uncut()
    }

    pub(crate) fn place(self) -> Option<Place<'a>> {
        Place::of(self.run.outline, self.run.place())
    }

    /// `list`, whose first `new` items are new. Short of full detail, a few minor items in a row
    /// become one.
    pub(crate) fn in_words(
        self,
        list: List<'a, Value>,
        new: usize,
        columns: usize,
    ) -> impl Iterator<Item = Item> + use<'a> {
        let outline = self.run.outline;
        let mut items = Some(list.enumerate().peekable());
        std::iter::from_fn(move || {
            let (index, first) = items.as_mut()?.next()?;
            let (is_new, is_minor) = (index < new, self.is_minor(&first));
            if is_minor && self.is_preludes(&first) {
                items = None;
                return Some(Item { shown: Shown::from(PRELUDE).fit(columns), is_new, is_minor });
            }
            let mut shown = first.show(outline, columns);
            for _ in 1..LONGEST_FOLD {
                let joins =
                    |(index, item): &_| is_minor && self.is_minor(item) && (*index < new) == is_new;
                let Some((_, item)) = items.as_mut()?.next_if(joins) else { break };
                shown = shown.and(SEPARATOR).and(item.show(outline, columns)).fit(columns);
            }
            Some(Item { shown, is_new, is_minor })
        })
    }

    /// Whether this detail folds `item`.
    pub(crate) fn is_minor(self, item: &Value) -> bool {
        self.is_folding() && (item.is_minor_code(self.run.outline) || self.is_preludes(item))
    }

    fn is_preludes(self, item: &Value) -> bool {
        item.code_of().is_some_and(|ae| self.run.outline.in_prelude(ae))
    }
}

/// As many of `items` as fit on a line of `columns`.
fn joined(items: impl Iterator<Item = Shown>, columns: usize) -> Shown {
    let (mut line, mut length) = (Shown::default(), 0);
    for item in items {
        let start = line.text.len();
        line = line.and(if start == 0 { "" } else { SEPARATOR }).and(item);
        length += line.text[start..].chars().count();
        if length > columns {
            break;
        }
    }
    if line.text.is_empty() { line.and(NOTHING) } else { line }.fit(columns)
}
