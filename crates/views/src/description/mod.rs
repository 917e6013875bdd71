//! The one description of the machine's states that every view draws.
//!
//! An [`Outline`] prepares a program, a [`Run`] steps through it, and a [`Description`] puts the
//! run's current step into words. Lists are described lazily and from the head, and a closure only
//! names its environment, so a view pays for what it draws however large the state is. All text
//! that comes from here is on one line and free of control characters.

mod cells;
mod outline;
mod output;
mod place;
mod run;
mod sentence;
mod step;
mod values;

use langx_landin::{Call, Control, Environment, Level};
use langx_runtime::{Failure, Value};
use unicode_width::UnicodeWidthStr;

pub(crate) use self::outline::{Line, Outline, Part};
pub(crate) use self::place::Place;
pub(crate) use self::run::{Checkpoint, Run};
pub(crate) use self::step::meaning;
pub(crate) use self::values::{chain, label};
use crate::Detail;
use crate::text::fit;

/// The most items of C that are joined into one.
const LONGEST_FOLD: usize = 4;

/// Stands for the items of C while a prelude function is at work.
const PRELUDE: &str = "<prelude code>";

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
    pub(crate) is_minor: bool,
    /// The environments that the text refers to.
    pub(crate) environments: Vec<Environment>,
}

/// A state on the dump.
pub(crate) struct Saved<'a> {
    /// Its place on the dump, from 1 for the oldest.
    pub(crate) depth: usize,
    pub(crate) level: Level<'a>,
    /// What it is waiting for.
    pub(crate) call: Call,
    /// How many of the prelude's states it stands for, if the detail folds them.
    pub(crate) folded: Option<usize>,
    pub(crate) is_new: bool,
}

/// How a run ends.
pub(crate) type Ending = Result<Value, Failure>;

impl<'a> Description<'a> {
    /// S from the head.
    pub(crate) fn stack(self, columns: usize) -> impl Iterator<Item = Item> {
        let new = self.run.changes(self.detail).stack;
        self.stack_of(&self.run.state().current(), new, columns)
    }

    /// C from the head, less its first `skip` items.
    pub(crate) fn control(self, skip: usize, columns: usize) -> impl Iterator<Item = Item> {
        let new = self.run.changes(self.detail).control;
        self.control_of(&self.run.state().current(), new, skip, columns)
    }

    /// E.
    pub(crate) fn environment(self) -> &'a Environment {
        self.run.state().current().environment()
    }

    /// D from the newest state. Short of full detail, the states that a prelude function saves for
    /// its own purposes are folded into the newest of them.
    pub(crate) fn dump(self) -> impl Iterator<Item = Saved<'a>> {
        let (run, outline) = (self.run, self.run.outline);
        let (state, new) = (run.state(), run.changes(self.detail).dump);
        let saved = move |depth: usize| {
            let (level, call) = (state.level(depth.checked_sub(1)?), state.level(depth).call()?);
            let is_internal = outline.in_prelude(call.site) && outline.in_prelude(call.lambda);
            let entered = run.prelude_entered_below(depth);
            let folded = entered.filter(|_| is_internal && self.detail < Detail::Full);
            let (folded, is_new) = (folded.map(|at| depth - at), depth + new > state.dump_depth());
            Some(Saved { depth, level, call, folded, is_new })
        };
        std::iter::successors(saved(state.dump_depth()), move |newer| {
            saved(newer.depth - newer.folded.unwrap_or(1))
        })
    }

    /// A saved state as `(S, E, C)`, on a line of at most `columns`.
    pub(crate) fn saved(self, saved: &Saved<'a>, columns: usize) -> String {
        let (level, environment) = (&saved.level, label(saved.level.environment()));
        let room = columns.saturating_sub("(, , )".len() + environment.len()).max(2);
        let control = |room| joined(self.control_of(level, 0, 0, room), room);
        let left = room.saturating_sub(control(room).width()).max(room / 2);
        let stack = joined(self.stack_of(level, 0, left), left);
        let control = control(room.saturating_sub(stack.width()));
        fit(&format!("({stack}, {environment}, {control})"), columns)
    }

    /// Whether this detail hides what is in `environment`, as it does for the prelude's.
    pub(crate) fn folds(self, environment: &Environment) -> bool {
        let program = self.run.outline.program;
        let in_prelude = |bv| program.sources.in_prelude(program.tree.bv_span(bv));
        self.detail < Detail::Full && environment.bv().is_some_and(in_prelude)
    }

    pub(crate) fn place(self) -> Option<Place<'a>> {
        self.run.outline.place(self.run.place())
    }

    /// S of any level, whose first `new` items are new.
    pub(crate) fn stack_of(
        self,
        level: &Level<'a>,
        new: usize,
        columns: usize,
    ) -> impl Iterator<Item = Item> + use<'a> {
        level.stack().enumerate().map(move |(index, value)| {
            let shown = self.run.outline.value(value, columns);
            let (text, environments) = (shown.text, shown.environments);
            Item { text, is_new: index < new, is_minor: false, environments }
        })
    }

    /// C of any level. Short of full detail, a few minor items in a row become one.
    pub(crate) fn control_of(
        self,
        level: &Level<'a>,
        new: usize,
        skip: usize,
        columns: usize,
    ) -> impl Iterator<Item = Item> + use<'a> {
        let outline = self.run.outline;
        let mut items = level.control().copied().enumerate().skip(skip).peekable();
        std::iter::from_fn(move || {
            let (index, first) = items.next()?;
            let (is_new, is_minor) = (index < new, self.is_minor(first));
            if is_minor && outline.in_prelude(first.ae()) {
                items.by_ref().for_each(drop);
                let text = fit(PRELUDE, columns);
                return Some(Item { text, is_new, is_minor, environments: Vec::new() });
            }
            let mut text = outline.control(first, columns);
            for _ in 1..LONGEST_FOLD {
                let joins = |&(index, item): &_| self.is_minor(item) && (index < new) == is_new;
                let Some((_, item)) = items.next_if(|next| is_minor && joins(next)) else { break };
                text =
                    fit(&format!("{text}{SEPARATOR}{}", outline.control(item, columns)), columns);
            }
            Some(Item { text, is_new, is_minor, environments: Vec::new() })
        })
    }

    fn is_minor(self, item: Control) -> bool {
        let (outline, ae) = (self.run.outline, item.ae());
        let builds_list = match item {
            Control::Ap(_) => matches!(outline.part(ae), Part::Carrier | Part::List),
            _ => outline.part(ae) == Part::Glue,
        };
        self.detail < Detail::Full && (builds_list || outline.in_prelude(ae))
    }
}

/// Stands between the items of a list that is written on one line.
pub(crate) const SEPARATOR: &str = " · ";

/// Stands for a list of no items. `()` would look like a list whose one item is `()`.
pub(crate) const NOTHING: &str = "—";

/// As many of `items` as fit on a line of `columns`.
fn joined(items: impl Iterator<Item = Item>, columns: usize) -> String {
    let mut line = String::new();
    for item in items {
        line.push_str(if line.is_empty() { "" } else { SEPARATOR });
        line.push_str(&item.text);
        if line.chars().count() > columns {
            break;
        }
    }
    fit(if line.is_empty() { NOTHING } else { &line }, columns)
}
