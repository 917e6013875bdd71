//! The algorithm.

use crate::rule::Action;
use crate::{Kind, Observer, Priority, Rule, Step, Table, Term};

/// A string of terms that is reduced as it is read.
///
/// Between calls the string is irreducible, so the state is up to date when the caller turns its
/// next token into a term. That is how a rule can change the meaning of the text after it.
pub struct Reduction<'t, K, V, S> {
    table: &'t Table<K, V, S>,
    terms: Vec<Term<K, V>>,
    stuck: Option<usize>,
}

impl<'t, K: Kind, V, S> Reduction<'t, K, V, S> {
    /// The empty string.
    pub fn new(table: &'t Table<K, V, S>) -> Self {
        Reduction { table, terms: Vec::new(), stuck: None }
    }

    /// Adds `term` on the right and applies β until nothing changes.
    #[inline]
    pub fn read(&mut self, term: Term<K, V>, state: &mut S, observer: &mut impl Observer<K, V>) {
        observer.read(&term);
        let term = if observer.is_watching() { Some(term) } else { self.absorb(term, state) };
        if let Some(term) = term {
            self.terms.push(term);
            self.reduce_from(self.terms.len() - 1, state, observer);
        }
    }

    /// The commonest steps, taken with the last term in hand and not in the string: it swallows
    /// its left neighbours, then comes to rest. Gives it back if any other sort of rule applies.
    #[inline]
    fn absorb(&mut self, mut right: Term<K, V>, state: &mut S) -> Option<Term<K, V>> {
        let table = self.table;
        while let Some(left) = self.terms.last() {
            let pair =
                table.pair(left.kind, right.kind).filter(|_| left.priority >= right.priority);
            let Some(rule) = pair else {
                if table.single(right.kind).is_some() || table.is_stuck(left.kind, right.kind) {
                    break;
                }
                self.terms.push(right);
                return None;
            };
            let (Action::Both(f), Some(kind)) = (&rule.action, rule.kind(left.kind, right.kind))
            else {
                break;
            };
            let priority = (rule.rho)(left.priority, right.priority);
            right = Term { kind, priority, value: f(self.terms.pop()?.value, right.value, state) };
        }
        Some(right)
    }

    /// Ends the input as the paper's stateless β does: whenever nothing else applies, the last
    /// term takes the priority `last`, in a step named `last`. A language with a term for the end
    /// of the input has no need of this.
    pub fn finish(&mut self, last: Priority, state: &mut S, observer: &mut impl Observer<K, V>) {
        while let Some(term) = self.terms.last_mut().filter(|term| term.priority != last) {
            term.priority = last;
            let (position, terms) = (self.terms.len() - 1, &self.terms);
            observer.reduced(Step { rule: "last", position, removed: 1, inserted: 1, terms });
            self.reduce_from(position, state, observer);
        }
    }

    /// The string. A well-written program ends as one term.
    pub fn terms(&self) -> &[Term<K, V>] {
        &self.terms
    }

    /// The index of the left term of the first pair that [is stuck](Table::is_stuck). Once there
    /// is one, no further input can make the string well-written.
    pub fn stuck(&self) -> Option<usize> {
        self.stuck
    }

    /// Keeps only the first `len` terms, so that reading can go on after an error.
    pub fn truncate(&mut self, len: usize) {
        self.terms.truncate(len);
        self.stuck = self.stuck.filter(|left| left + 1 < len);
    }

    /// Nothing to the left of `at` can be reduced, so the leftmost reduction is of the pair that
    /// ends at `at`, or else of that term alone, or else further right.
    fn reduce_from(&mut self, mut at: usize, state: &mut S, observer: &mut impl Observer<K, V>) {
        let table = self.table;
        while let Some(right) = self.terms.get(at) {
            let left = at.checked_sub(1).map(|before| &self.terms[before]);
            let pair = left
                .filter(|left| left.priority >= right.priority)
                .and_then(|left| table.pair(left.kind, right.kind));
            if let Some(rule) = pair.or_else(|| table.single(right.kind)) {
                at = self.apply(rule, at, state, observer);
                continue;
            }
            if self.stuck.is_none()
                && left.is_some_and(|left| table.is_stuck(left.kind, right.kind))
            {
                self.stuck = Some(at - 1);
            }
            at += 1;
        }
    }

    /// Applies a rule whose right term is at `at`, and gives the position of its result. Only
    /// terms that a rule has put back lie beyond `at`, so the edits move next to nothing.
    fn apply(
        &mut self,
        rule: &Rule<K, V, S>,
        at: usize,
        state: &mut S,
        observer: &mut impl Observer<K, V>,
    ) -> usize {
        let first = if matches!(rule.action, Action::Alone(_)) { at } else { at - 1 };
        let (left, right) = (&self.terms[first], &self.terms[at]);
        let priority = (rule.rho)(left.priority, right.priority);
        let kind = rule.kind(left.kind, right.kind);
        let (position, removed, value) = match rule.action {
            Action::Both(f) => {
                let (right, left) = (self.take(at), self.take(first));
                (first, 2, f(left.value, right.value, state))
            }
            Action::Left(f) => (first, 1, f(self.take(first).value, state)),
            Action::Alone(f) | Action::Right(f) => (at, 1, f(self.take(at).value, state)),
        };
        if let Some(kind) = kind {
            self.terms.insert(position, Term { kind, priority, value });
        }
        let inserted = usize::from(kind.is_some());
        observer.reduced(Step { rule: rule.name, position, removed, inserted, terms: &self.terms });
        position
    }

    /// `Vec::remove`, without its call to move memory in the usual case.
    #[inline]
    fn take(&mut self, at: usize) -> Term<K, V> {
        if at + 2 >= self.terms.len() { self.terms.swap_remove(at) } else { self.terms.remove(at) }
    }
}
