//! The names that are bound at one point of an AE.

use langx_ae::{BoundVariable, Bv, Role, Span, Symbol, Tree};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct Binder {
    pub name: Symbol,
    pub span: Span,
    /// That of its λ-expression.
    pub role: Option<Role>,
}

#[derive(Default)]
pub(super) struct Bound {
    /// Innermost last.
    pub binders: Vec<Binder>,
    times: FxHashMap<Symbol, u32>,
    /// The places of the names whose right-hand sides hold this point.
    pub defining: FxHashMap<Symbol, Vec<Span>>,
}

impl Bound {
    pub(super) fn push(&mut self, binder: Binder) {
        self.binders.push(binder);
        *self.times.entry(binder.name).or_default() += 1;
    }

    pub(super) fn truncate(&mut self, length: usize) {
        for binder in self.binders.drain(length..) {
            self.times.entry(binder.name).and_modify(|times| *times -= 1);
        }
    }

    pub(super) fn contains(&self, name: Symbol) -> bool {
        self.times.get(&name).is_some_and(|&times| times > 0)
    }
}

/// The names in `bv` with their places, left to right.
pub(super) fn names(tree: &Tree, bv: Bv) -> Vec<(Symbol, Span)> {
    let (mut names, mut pending) = (Vec::new(), vec![bv]);
    while let Some(bv) = pending.pop() {
        match tree.bound_variable(bv) {
            BoundVariable::Name(name) => names.push((*name, tree.bv_span(bv))),
            BoundVariable::List(items) => pending.extend(items.iter().rev()),
        }
    }
    names
}
