//! Checks that every name means something, and finds the variables that would capture sugar.

use langx_ae::{Ae, Bv, Constant, Diagnostic, Form, Identifier, Role, Span, Symbol, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bound::{Binder, Bound, names};
use super::builder::Builder;
use super::token::{Token, Word};
use super::unknown::Unknowns;
use crate::lexis::quote;
use crate::prelude::{self, Needs};

/// The names, such as `prefix` or `Y`, that the text binds around sugar that stands for them.
#[derive(Default)]
pub(super) struct Captured {
    pub names: FxHashSet<Symbol>,
    /// Where the text itself names a constant, which keeps its name.
    constants: FxHashSet<Span>,
}

impl Captured {
    /// Gives those variables primes, and says what each became.
    pub(super) fn rename(
        &self,
        tokens: &mut [Token],
        tree: &mut Tree,
    ) -> FxHashMap<Symbol, Symbol> {
        let mut primed = FxHashMap::default();
        for token in tokens {
            if let Word::Name(name) = token.word
                && self.names.contains(&name)
                && !self.constants.contains(&token.span)
            {
                token.word = Word::Name(*primed.entry(name).or_insert_with(|| fresh(name, tree)));
            }
        }
        primed
    }
}

pub(super) fn fresh(name: Symbol, tree: &mut Tree) -> Symbol {
    let mut text = tree.text(name).to_owned();
    while tree.symbol(&text).is_some() {
        text.push('\'');
    }
    tree.intern(&text)
}

enum Task {
    Visit(Ae),
    Unbind(usize),
    /// The right-hand side of a definition is done.
    Defined(Bv),
}

struct Walk<'a> {
    tree: &'a Tree,
    bound: Bound,
    tasks: Vec<Task>,
    errors: Vec<Diagnostic>,
}

/// Walks `root` under the names `defined`, and tells `unknowns` of each name that means nothing.
pub(super) fn check(
    root: Ae,
    defined: &[Symbol],
    builder: &mut Builder<'_>,
    needs: &mut Needs,
    unknowns: &mut Unknowns<'_>,
) -> Captured {
    let (tree, mut captured) = (&*builder.tree, Captured::default());
    let (bound, errors) = Default::default();
    let mut walk = Walk { tree, bound, tasks: vec![Task::Visit(root)], errors };
    for &name in defined {
        walk.bound.push(Binder { name, span: Span::default(), role: None });
    }
    while let Some(task) = walk.tasks.pop() {
        let Some((name, ae)) = walk.perform(task) else { continue };
        let (text, span) = (tree.text(name), tree.span(ae));
        if walk.bound.contains(name) {
            if builder.is_hidden(ae) {
                captured.names.insert(name);
            }
        } else if tree.constant_named(name).is_some() {
            if text.starts_with(char::is_alphabetic) && !builder.is_hidden(ae) {
                captured.constants.insert(span);
                unknowns.note_constant(text, span, &walk.bound, tree);
            }
        } else if !needs.note(text) && !prelude::defines(text) {
            unknowns.note(name, span, &walk.bound, tree);
        }
    }
    // `rec` binds its names twice.
    walk.errors.sort_by_key(|error| error.span);
    walk.errors.dedup();
    builder.errors.append(&mut walk.errors);
    captured
}

/// Whether some sugar stands for the constant `name` without naming it.
pub(super) fn is_behind_sugar(name: Symbol, tree: &Tree) -> bool {
    use Constant::*;
    matches!(tree.constant_named(name), Some(Prefix | Nullist | If | Y | Negate))
}

impl Walk<'_> {
    /// Gives the name, if the task was to visit one.
    fn perform(&mut self, task: Task) -> Option<(Symbol, Ae)> {
        let tasks = &mut self.tasks;
        match task {
            Task::Visit(ae) => match self.tree.form(ae) {
                Form::Identifier(Identifier::Name(name)) => return Some((name, ae)),
                Form::Identifier(_) => {}
                Form::Lambda { bv, body } => {
                    tasks.extend([Task::Unbind(self.bound.binders.len()), Task::Visit(body)]);
                    self.bind(bv, self.tree.role(ae));
                }
                Form::Combination { rator, rand } => match self.tree.form(rator) {
                    Form::Lambda { bv, .. } if self.tree.role(rator) == Some(Role::Binding) => {
                        for (name, span) in names(self.tree, bv) {
                            self.bound.defining.entry(name).or_default().push(span);
                        }
                        tasks.extend([Task::Visit(rator), Task::Defined(bv), Task::Visit(rand)]);
                    }
                    _ => tasks.extend([Task::Visit(rand), Task::Visit(rator)]),
                },
            },
            Task::Unbind(length) => self.bound.truncate(length),
            Task::Defined(bv) => {
                for (name, _) in names(self.tree, bv) {
                    self.bound.defining.get_mut(&name).and_then(Vec::pop);
                }
            }
        }
        None
    }

    fn bind(&mut self, bv: Bv, role: Option<Role>) {
        let mut seen = FxHashMap::default();
        for (name, span) in names(self.tree, bv) {
            self.bound.push(Binder { name, span, role });
            let text = self.tree.text(name);
            if let Some(first) = seen.insert(name, span).filter(|_| text != "_") {
                let error =
                    Diagnostic::new(format!("{} is bound twice at once", quote(text)), span);
                self.errors.push(error.note(first, "first bound here").hint("rename one of them"));
            }
        }
    }
}
