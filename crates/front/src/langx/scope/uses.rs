//! What a name means where it is used.

use langx_ae::{Span, Symbol};

use super::walk::Resolver;
use super::{Origin, Var};
use crate::langx::syntax::Id;
use crate::prelude;

impl Resolver<'_> {
    /// A use of a name, perhaps as the right part of `parent`.
    pub(super) fn name(&mut self, id: Id, name: Symbol, parent: Option<Id>) {
        self.reached = self.reached.max(id);
        match self.find(name) {
            Some(var) if matches!(self.scopes.variable(var).origin, Origin::Partial { .. }) => {
                self.partial(id, name, var);
            }
            Some(var) => {
                self.scopes.meanings.set(id, var);
                self.touch(var);
            }
            None if self.free_names || self.given.contains(&name) => {
                let var = self.outside(name);
                self.scopes.meanings.set(id, var);
            }
            None => self.unknown(id, name, parent),
        }
    }

    /// The nearest earlier binding, else a later function of an enclosing run, else the library's.
    pub(super) fn find(&mut self, name: Symbol) -> Option<Var> {
        let own =
            self.scopes.bindings.find(name).or_else(|| self.ahead.get(&name)?.last().copied());
        own.or_else(|| self.scopes.library.get(&name).copied())
            .or_else(|| prelude::defines(self.tree.text(name)).then(|| self.outside(name)))
    }

    /// A variable for a name of the library, or a free one.
    fn outside(&mut self, name: Symbol) -> Var {
        let var = self.scopes.add(name, Span::default(), Origin::Library);
        self.scopes.library.insert(name, var);
        var
    }

    /// Notes a use of `var`, and so of every variable that it merges.
    pub(super) fn touch(&mut self, var: Var) {
        let (mut next, mut pending) = (Some(var), Vec::new());
        while let Some(var) = next {
            let variable = self.scopes.variable_mut(var);
            let was_used = std::mem::replace(&mut variable.is_used, true);
            match &variable.origin {
                Origin::InRun { run, place } => {
                    if let Some(mentions) = self.runs[*run as usize].mentions.last_mut() {
                        mentions.push(*place as usize);
                    }
                }
                Origin::Merged(merge) if !was_used => {
                    pending.extend(merge.bound.iter().map(|&(_, var)| var).chain(merge.before));
                }
                _ => {}
            }
            next = pending.pop();
        }
    }
}
