//! Checks that every name means something, and finds the variables that would capture sugar.

use langx_ae::{
    Ae, BoundVariable, Bv, Constant, Diagnostic, Form, Identifier, Role, Span, Symbol, Tree,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::build::Builder;
use super::slips;
use super::term::{Token, Word};
use super::unknown::undefined;
use crate::lexis::quote;
use crate::prelude::Needs;
use crate::suggest::Speller;

/// The names, such as `prefix` or `Y`, that the text binds around sugar that stands for them.
#[derive(Default)]
pub(super) struct Captured {
    names: FxHashSet<Symbol>,
    /// Where the text itself names a constant, which keeps its name.
    constants: FxHashSet<Span>,
}

impl Captured {
    pub(super) fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Gives those variables primes.
    pub(super) fn rename(&self, tokens: &mut [Token], tree: &mut Tree) {
        let mut primed = FxHashMap::default();
        for token in tokens {
            if let Word::Name(name) = token.word
                && self.names.contains(&name)
                && !self.constants.contains(&token.span)
            {
                token.word = Word::Name(*primed.entry(name).or_insert_with(|| fresh(name, tree)));
            }
        }
    }
}

fn fresh(name: Symbol, tree: &mut Tree) -> Symbol {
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

pub(super) struct Checker<'a> {
    pub tree: &'a Tree,
    pub tokens: &'a [Token],
    /// The names in scope, innermost last, and how many times each is there.
    pub scope: Vec<Symbol>,
    bound: FxHashMap<Symbol, u32>,
    /// The places of the names whose right-hand sides are being checked.
    pub defining: FxHashMap<Symbol, Vec<Span>>,
    /// The first place that binds each name, once an error has asked.
    pub binders: Option<FxHashMap<Symbol, Span>>,
    unknown: FxHashSet<Symbol>,
    pub speller: Speller,
    errors: Vec<Diagnostic>,
}

/// Adds its errors to those of `builder`.
pub(super) fn check(
    root: Ae,
    tokens: &[Token],
    builder: &mut Builder<'_>,
    needs: &mut Needs,
) -> Captured {
    let tree = &*builder.tree;
    let (scope, bound, defining, binders, unknown, speller, errors) = Default::default();
    let mut checker =
        Checker { tree, tokens, scope, bound, defining, binders, unknown, speller, errors };
    let (mut captured, mut tasks) = (Captured::default(), vec![Task::Visit(root)]);
    let mut foreign = Vec::new();
    while let Some(task) = tasks.pop() {
        let Some((name, ae)) = checker.perform(task, &mut tasks) else { continue };
        let (text, span) = (tree.text(name), tree.span(ae));
        if checker.is_bound(name) {
            if builder.is_hidden(ae) {
                captured.names.insert(name);
            }
        } else if Constant::from_name(text).is_some() {
            if text.starts_with(char::is_alphabetic) && !builder.is_hidden(ae) {
                captured.constants.insert(span);
            }
        } else if !needs.note(text) && checker.unknown.insert(name) {
            match slips::foreign_word(text) {
                Some(hint) => foreign.push(undefined(text, span).hint(hint)),
                None => {
                    let error = checker.explain_unknown(name, span);
                    checker.errors.push(error);
                }
            }
        }
    }
    // After `let`, the names that it was meant to define are no news.
    let mut errors = if foreign.is_empty() { checker.errors } else { foreign };
    // `rec` binds its names twice.
    errors.sort_by_key(|error| error.span);
    errors.dedup();
    builder.errors.append(&mut errors);
    captured
}

impl Checker<'_> {
    /// Gives the name, if the task was to visit one.
    fn perform(&mut self, task: Task, tasks: &mut Vec<Task>) -> Option<(Symbol, Ae)> {
        match task {
            Task::Visit(ae) => match self.tree.form(ae) {
                Form::Identifier(Identifier::Name(name)) => return Some((name, ae)),
                Form::Identifier(_) => {}
                Form::Lambda { bv, body } => {
                    tasks.extend([Task::Unbind(self.scope.len()), Task::Visit(body)]);
                    self.bind(bv);
                }
                Form::Combination { rator, rand } => match self.tree.form(rator) {
                    Form::Lambda { bv, .. } if self.tree.role(rator) == Some(Role::Binding) => {
                        for (name, span) in self.names(bv) {
                            self.defining.entry(name).or_default().push(span);
                        }
                        tasks.extend([Task::Visit(rator), Task::Defined(bv), Task::Visit(rand)]);
                    }
                    _ => tasks.extend([Task::Visit(rand), Task::Visit(rator)]),
                },
            },
            Task::Unbind(length) => {
                for name in self.scope.drain(length..) {
                    self.bound.entry(name).and_modify(|times| *times -= 1);
                }
            }
            Task::Defined(bv) => {
                for (name, _) in self.names(bv) {
                    self.defining.get_mut(&name).and_then(Vec::pop);
                }
            }
        }
        None
    }

    fn bind(&mut self, bv: Bv) {
        let mut seen = FxHashMap::default();
        for (name, span) in self.names(bv) {
            self.scope.push(name);
            *self.bound.entry(name).or_default() += 1;
            let text = self.tree.text(name);
            if let Some(first) = seen.insert(name, span).filter(|_| text != "_") {
                let error =
                    Diagnostic::new(format!("{} is bound twice at once", quote(text)), span);
                self.errors.push(error.note(first, "first bound here").hint("rename one of them"));
            }
        }
    }

    fn names(&self, bv: Bv) -> Vec<(Symbol, Span)> {
        let (mut names, mut pending) = (Vec::new(), vec![bv]);
        while let Some(bv) = pending.pop() {
            match self.tree.bound_variable(bv) {
                BoundVariable::Name(name) => names.push((*name, self.tree.bv_span(bv))),
                BoundVariable::List(items) => pending.extend(items.iter().rev()),
            }
        }
        names
    }

    pub(super) fn is_bound(&self, name: Symbol) -> bool {
        self.bound.get(&name).is_some_and(|&times| times > 0)
    }
}
