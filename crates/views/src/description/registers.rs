//! S, E, C and D in words.

use langx_account::text::fit;
use langx_account::{Call, Code, Environment};
use unicode_width::UnicodeWidthStr;

use super::{Place, Run};
use crate::Detail;

/// The most items of C that are joined into one.
const LONGEST_FOLD: usize = 4;

/// Stands for the items of C while a prelude function is at work.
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

/// An item of S or C.
pub(crate) struct Item {
    pub(crate) text: String,
    /// Whether it has come since the previous step shown.
    pub(crate) is_new: bool,
    /// Whether it only builds a list or belongs to the prelude, and this detail folds those.
    #[cfg_attr(not(feature = "terminal"), expect(dead_code))]
    pub(crate) is_minor: bool,
    /// The environments that the text refers to.
    pub(crate) environments: Vec<Environment>,
}

/// A state on the dump.
pub(crate) struct Saved {
    /// Its place on the dump, from 1 for the oldest.
    pub(crate) depth: usize,
    /// None if only C was saved.
    pub(crate) environment: Option<Environment>,
    /// What it is waiting for, unless only C was saved.
    pub(crate) call: Option<Call>,
    /// How many of the prelude's states it stands for, if the detail folds them.
    pub(crate) folded: Option<usize>,
    pub(crate) is_new: bool,
}

/// A saved state on one line.
pub(crate) struct SavedText {
    /// S, E and C, or C alone.
    pub(crate) parts: Vec<String>,
    /// The environments that they refer to, its own first.
    pub(crate) environments: Vec<Environment>,
    columns: usize,
}

impl SavedText {
    /// `(S, E, C)` or `(C)`.
    pub(crate) fn line(&self) -> String {
        fit(&format!("({})", self.parts.join(", ")), self.columns)
    }
}

impl Run<'_> {
    /// This step in words. A machine that folds nothing is always at full detail, or at calls.
    pub(crate) fn describe(&self, detail: Detail) -> Description<'_> {
        let is_full = detail == Detail::Compact && !self.about.folds;
        Description { run: self, detail: if is_full { Detail::Full } else { detail } }
    }
}

impl<'a> Description<'a> {
    /// S from the head.
    pub(crate) fn stack(self, columns: usize) -> impl Iterator<Item = Item> {
        self.stack_of(self.depth(), self.run.changes(self.detail).stack, columns)
    }

    /// C from the head.
    pub(crate) fn control(self, columns: usize) -> impl Iterator<Item = Item> {
        self.control_of(self.depth(), self.run.changes(self.detail).control, columns)
    }

    /// E.
    pub(crate) fn environment(self) -> Option<Environment> {
        self.run.current().environment
    }

    /// How many states D holds.
    pub(crate) fn depth(self) -> usize {
        self.run.machine().dump_depth()
    }

    /// D from the newest state. Short of full detail, the states that a prelude function saves for
    /// its own purposes are folded into the newest of them.
    pub(crate) fn dump(self) -> impl Iterator<Item = Saved> {
        let (run, outline) = (self.run, self.run.outline);
        let (machine, new) = (run.machine(), run.changes(self.detail).dump);
        let saved = move |depth: usize| {
            let level = depth.checked_sub(1)?;
            let (environment, call) = (machine.level(level).environment, machine.awaited(level));
            let is_internal =
                call.is_some_and(|it| outline.in_prelude(it.site) && outline.in_prelude(it.lambda));
            let entered = run.prelude_entered_below(depth);
            let folded = entered.filter(|_| is_internal && self.is_folding());
            let (folded, is_new) = (folded.map(|at| depth - at), depth + new > self.depth());
            Some(Saved { depth, environment, call, folded, is_new })
        };
        std::iter::successors(saved(self.depth()), move |newer| {
            saved(newer.depth - newer.folded.unwrap_or(1))
        })
    }

    /// A saved state, for a line of at most `columns`.
    pub(crate) fn saved(self, saved: &Saved, columns: usize) -> SavedText {
        let (level, mut environments) =
            (saved.depth - 1, Vec::from_iter(saved.environment.clone()));
        let control = |room| joined(self.control_of(level, 0, room), room);
        let Some(environment) = saved.environment.as_ref().map(|it| it.label()) else {
            let parts = vec![control(columns.saturating_sub(2).max(1))];
            return SavedText { parts, environments, columns };
        };
        let room = columns.saturating_sub("(, , )".len() + environment.len()).max(2);
        let left = room.saturating_sub(control(room).width()).max(room / 2);
        let items = self.stack_of(level, 0, left);
        let stack =
            joined(items.inspect(|it| environments.extend_from_slice(&it.environments)), left);
        let control = control(room.saturating_sub(stack.width()));
        SavedText { parts: vec![stack, environment, control], environments, columns }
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

    /// S of the level with `depth` states beneath it, whose first `new` items are new.
    pub(crate) fn stack_of(
        self,
        depth: usize,
        new: usize,
        columns: usize,
    ) -> impl Iterator<Item = Item> + use<'a> {
        self.run.machine().level(depth).stack.enumerate().map(move |(index, value)| {
            let shown = value.show(self.run.outline, columns);
            let (text, environments) = (shown.text, shown.environments);
            Item { text, is_new: index < new, is_minor: false, environments }
        })
    }

    /// C of any level. Short of full detail, a few minor items in a row become one.
    pub(crate) fn control_of(
        self,
        depth: usize,
        new: usize,
        columns: usize,
    ) -> impl Iterator<Item = Item> + use<'a> {
        let outline = self.run.outline;
        let mut items = Some(self.run.machine().level(depth).control.enumerate().peekable());
        std::iter::from_fn(move || {
            let (index, first) = items.as_mut()?.next()?;
            let (is_new, is_minor) = (index < new, self.is_minor(&first));
            if is_minor && outline.in_prelude(first.ae()) {
                items = None;
                let text = fit(PRELUDE, columns);
                return Some(Item { text, is_new, is_minor, environments: Vec::new() });
            }
            let mut text = first.text(outline, columns);
            for _ in 1..LONGEST_FOLD {
                let joins =
                    |(index, item): &_| is_minor && self.is_minor(item) && (*index < new) == is_new;
                let Some((_, item)) = items.as_mut()?.next_if(joins) else { break };
                text = fit(&format!("{text}{SEPARATOR}{}", item.text(outline, columns)), columns);
            }
            Some(Item { text, is_new, is_minor, environments: Vec::new() })
        })
    }

    /// Whether this detail folds `item`.
    pub(crate) fn is_minor(self, item: &Code) -> bool {
        let outline = self.run.outline;
        self.is_folding() && (item.is_minor(outline) || outline.in_prelude(item.ae()))
    }
}

/// As many of `items` as fit on a line of `columns`.
fn joined(items: impl Iterator<Item = Item>, columns: usize) -> String {
    let (mut line, mut length) = (String::new(), 0);
    for item in items {
        let start = line.len();
        line.push_str(if line.is_empty() { "" } else { SEPARATOR });
        line.push_str(&item.text);
        length += line[start..].chars().count();
        if length > columns {
            break;
        }
    }
    fit(if line.is_empty() { NOTHING } else { &line }, columns)
}
