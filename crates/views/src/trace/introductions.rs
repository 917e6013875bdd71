//! Sees to it that a trace spells out each environment once, when it first refers to it.

use langx_account::{Environment, Holds};
use rustc_hash::FxHashSet;

use super::Budget;
use crate::description::{Description, label};

/// The most names of one environment that are spelt out.
const NAMES: usize = 32;

/// The most environments that are watched for a cell to be filled.
const WATCHED: usize = 16;

/// An environment, spelt out.
pub(super) struct Introduction {
    pub(super) label: String,
    pub(super) parent: String,
    pub(super) bindings: Vec<Pair>,
    /// How many more names it has.
    pub(super) omitted: usize,
    /// Whether it was shown before, with a cell that has been filled since.
    pub(super) is_update: bool,
    /// Whether the detail folds it away.
    pub(super) is_folded: bool,
}

impl Introduction {
    pub(super) fn in_words(&self) -> String {
        let Introduction { label, parent, bindings, omitted, is_update, is_folded } = self;
        if *is_folded {
            return format!("{label} belongs to the prelude");
        }
        let pairs = bindings.iter().map(|Pair { name, value }| match name.is_empty() {
            true => value.clone(),
            false => format!("{name} = {value}"),
        });
        let more = (*omitted > 0).then(|| format!("{omitted} more"));
        let pairs = pairs.chain(more).collect::<Vec<_>>().join(" and ");
        let pairs = if pairs.is_empty() { "an empty frame" } else { &pairs };
        if *is_update {
            format!("{label} now has {pairs}")
        } else {
            format!("{label} is {parent} with {pairs}")
        }
    }
}

#[derive(serde::Serialize)]
pub(super) struct Pair {
    pub(super) name: String,
    pub(super) value: String,
}

#[derive(Default)]
pub(super) struct Introductions {
    known: FxHashSet<u64>,
    /// Those shown with an empty cell, and how many of their values had one.
    open: Vec<(Environment, usize)>,
}

impl Introductions {
    /// Spells out up to `most` of `referred`, and of those that they refer to in turn, oldest first.
    /// Any left over wait for the next reference to them.
    pub(super) fn introduce(
        &mut self,
        description: Description<'_>,
        mut referred: Vec<Environment>,
        columns: usize,
        most: usize,
    ) -> Vec<Introduction> {
        let mut made = Vec::new();
        if description.run.changes(description.detail).tied {
            for (environment, was_open) in std::mem::take(&mut self.open) {
                let (introduction, open) =
                    self.spell(description, &environment, columns, &mut referred);
                if open != was_open {
                    made.push((
                        environment.number(),
                        Introduction { is_update: true, ..introduction },
                    ));
                }
            }
        }
        let is_labelled =
            description.machine().registers.iter().any(|it| it.holds == Holds::Frames);
        referred.extend(description.environment().filter(|_| is_labelled));
        let current = description.environment().map_or(0, |it| it.number());
        let (most, mut budget) = (description.run.outline.room(most), Budget::default());
        while let Some(environment) = referred.pop().filter(|_| made.len() < most) {
            if description.folds(&environment) && environment.number() != current {
                continue;
            }
            if environment.number() > 0 && self.known.insert(environment.number()) {
                let (introduction, _) =
                    self.spell(description, &environment, columns, &mut referred);
                let values = introduction.bindings.iter().map(|pair| pair.value.len());
                let has_more_room = budget.spend(values.sum());
                made.push((environment.number(), introduction));
                if !has_more_room {
                    break;
                }
            }
        }
        made.sort_by_key(|(number, _)| *number);
        made.into_iter().map(|(_, introduction)| introduction).collect()
    }

    /// Also gives the number of values that hold an empty cell.
    fn spell(
        &mut self,
        description: Description<'_>,
        environment: &Environment,
        columns: usize,
        referred: &mut Vec<Environment>,
    ) -> (Introduction, usize) {
        let (outline, mut open) = (description.run.outline, usize::from(environment.is_open()));
        let (bindings, is_folded) = (environment.bindings(outline), description.folds(environment));
        let count = bindings.len();
        let (columns, names) = (outline.room(columns / count.clamp(1, 2)), outline.room(NAMES));
        let bindings = bindings.take(if is_folded { 0 } else { names }).map(|binding| {
            let shown = binding.value.show(outline, columns);
            open += usize::from(shown.is_open);
            referred.extend(shown.environments);
            Pair { name: binding.name, value: shown.text }
        });
        let introduction = Introduction {
            label: environment.label(),
            parent: label(environment.parent().as_ref()),
            bindings: bindings.collect(),
            omitted: count.saturating_sub(names),
            is_update: false,
            is_folded,
        };
        referred.extend(environment.parent());
        if open > 0 && self.open.len() < outline.room(WATCHED) {
            self.open.push((environment.clone(), open));
        }
        (introduction, open)
    }
}
