//! `if` and `switch` as items, whose branches are not scopes.

use langx_ae::{Diagnostic, Symbol};
use rustc_hash::FxHashMap;

use super::walk::Resolver;
use super::{Merge, Origin, Var};
use crate::langx::syntax::Id;

/// Each branch hands on each name that any of its siblings binds, so the AE can grow as the square
/// of the text. It may grow by this many names, and one more for each node of the syntax.
pub(super) const MAX_HANDED_ON: usize = 2_000_000;

impl Resolver<'_> {
    /// Walks each branch, then binds anew every name that some branch has bound.
    pub(super) fn choice_item(&mut self, choice: Id) {
        let arms = self.syntax.arms(choice);
        let mut names = Vec::new();
        let mut bound: FxHashMap<Symbol, Vec<(usize, Var)>> = FxHashMap::default();
        let last = [Id::HOLE, arms.otherwise];
        for (branch, &[guard, block]) in arms.guarded.iter().chain([&last]).enumerate() {
            self.expression(guard);
            let mark = self.scopes.bindings.mark();
            self.items(block);
            for (name, var) in self.scopes.bindings.take(mark) {
                let sources = bound.entry(name).or_default();
                if sources.is_empty() {
                    names.push(name);
                }
                sources.push((branch, var));
            }
        }

        // Dropping the names that never come up again keeps deep nests of `if` linear.
        if let Some(last) = &self.last_mentions {
            let mentions =
                || self.syntax.names_from(self.file.index()).map(|(id, name)| (name, id)).collect();
            names.retain(|name| {
                last.get_or_init(mentions).get(name).is_some_and(|&id| id > self.reached)
            });
        }
        if !self.can_afford(names.len() * (arms.guarded.len() + 1), choice) {
            self.faults.doubtful.extend(names.drain(..));
        }
        let merged = names.into_iter().map(|name| {
            let sources = bound.remove(&name).unwrap_or_default();
            let var = self.merge(name, sources, choice);
            self.scopes.bindings.bind(name, var);
            var
        });
        let merged: Vec<Var> = merged.collect();
        if !merged.is_empty() {
            self.scopes.merges.insert(choice, merged);
        }
    }

    /// Takes `cost` from the allowance, and reports the first choice that it does not cover.
    fn can_afford(&mut self, cost: usize, choice: Id) -> bool {
        let Some(allowance) = self.allowance else { return false };
        self.allowance = allowance.checked_sub(cost);
        if self.allowance.is_none() {
            let message = "branches bind too many names that are used after them";
            let error = Diagnostic::new(message, self.syntax.span(choice))
                .label(format!("names times branches passes the limit of {MAX_HANDED_ON} here"))
                .hint("keep the values in one list, and bind that again instead");
            self.faults.errors.push(error);
        }
        self.allowance.is_some()
    }

    fn merge(&mut self, name: Symbol, bound: Vec<(usize, Var)>, choice: Id) -> Var {
        let on_every_path = bound.len() > self.syntax.arms(choice).guarded.len();
        let before = if on_every_path { None } else { self.find(name) };
        let mut sources = bound.iter().map(|&(_, var)| self.scopes.variable(var));
        let span = sources.clone().next().map(|first| first.span).unwrap_or_default();
        let gap = |variable: &super::Variable| match variable.origin {
            Origin::Partial { choice } => Some(choice),
            _ => None,
        };
        let gap = match before {
            None if !on_every_path => Some(self.syntax.span(choice)),
            _ => sources.find_map(gap).or_else(|| gap(self.scopes.variable(before?))),
        };
        let origin = match gap {
            Some(choice) => Origin::Partial { choice },
            None => Origin::Merged(Box::new(Merge { bound, before })),
        };
        self.scopes.add(name, span, origin)
    }
}
