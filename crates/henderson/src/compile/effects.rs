//! Where it would show that the table evaluates operands from left to right, and an AE the other way.

use langx_ae::{Builtin, Constant};
use rustc_hash::FxHashMap;

use super::flow::{Flow, Source};
use super::term::{Id, Term, Terms};
use crate::datum::Datum;

pub(super) struct Effects {
    /// By term: whether evaluating it may read or write.
    is_loud: Vec<bool>,
    /// By term: whether it is sure to give a value, in silence.
    is_safe: Vec<bool>,
}

impl Effects {
    pub(super) fn of(terms: &Terms, flow: &Flow<'_>) -> Effects {
        Effects { is_loud: find_loud(terms, flow), is_safe: find_safe(terms, flow) }
    }

    /// Whether input or output could tell which of the two ran first.
    pub(super) fn order_shows(&self, left: Id, right: Id) -> bool {
        let shows = |one: Id, other: Id| self.is_loud[one] && !self.is_safe[other];
        shows(left, right) || shows(right, left)
    }
}

/// Climbs from each use of input or output, and from the body of a function to its calls.
fn find_loud(terms: &Terms, flow: &Flow<'_>) -> Vec<bool> {
    let does_io = |function: Builtin| function.reads() || function.writes();
    let (mut is_loud, mut parents) = (vec![false; terms.all.len()], vec![None; terms.all.len()]);
    let mut calls: FxHashMap<Option<Id>, Vec<Id>> = FxHashMap::default();
    let (mut pending, mut unknown_is_loud) = (Vec::new(), false);
    for (id, term) in terms.iter() {
        term.parts().into_iter().for_each(|part| parents[part] = Some(id));
        match *term {
            Term::Basic { function, .. } if does_io(function) => pending.push(id),
            Term::Named(_, Some(function)) => unknown_is_loud |= does_io(function),
            Term::Call { function, .. } => {
                for source in flow.sources(function).iter().filter(|&&it| it != Source::Number) {
                    let callee = if let Source::Lambda(it) = *source { Some(it) } else { None };
                    calls.entry(callee).or_default().push(id);
                }
            }
            _ => {}
        }
    }
    let mut calls_of = |callee| calls.remove(&callee).unwrap_or_default();
    if unknown_is_loud {
        pending.extend(calls_of(None));
    }
    while let Some(id) = pending.pop() {
        let is_news = !std::mem::replace(&mut is_loud[id], true);
        let Some(parent) = parents[id].filter(|_| is_news) else { continue };
        if let Term::Lambda { .. } = terms.term(parent) {
            pending.extend(calls_of(Some(parent)));
            if flow.has_escaped(parent) {
                pending.extend(calls_of(None));
            }
        } else {
            pending.push(parent);
        }
    }
    is_loud
}

/// Oldest first, so a call is safe only if its function was finished before it: none is recursive.
fn find_safe(terms: &Terms, flow: &Flow<'_>) -> Vec<bool> {
    let mut is_safe = vec![false; terms.all.len()];
    let is_number = |id: Id| flow.sources(id).iter().all(|&it| it == Source::Number);
    for (id, term) in terms.iter() {
        let returns = |source: &Source| match *source {
            Source::Lambda(lambda) => terms.term(lambda).parts().iter().all(|&body| is_safe[body]),
            Source::Number | Source::Unknown => false,
        };
        let itself = match *term {
            Term::Lambda { .. } => {
                is_safe[id] = true;
                continue;
            }
            Term::Infix { operator, left, right, .. } => {
                operator != Constant::Append && is_number(left) && is_number(right)
            }
            Term::Basic { operand, .. } => is_number(id) && is_number(operand),
            Term::Conditional { condition, .. } => is_number(condition),
            Term::Prefix { tail, .. } => is_list(terms.term(tail)),
            Term::Call { function, ref arguments, .. } => {
                flow.takes(function, arguments.len()) && flow.sources(function).iter().all(returns)
            }
            _ => true,
        };
        is_safe[id] = itself && term.parts().into_iter().all(|part| is_safe[part]);
    }
    is_safe
}

fn is_list(term: &Term) -> bool {
    match term {
        Term::Datum(Datum::Value(value)) => value.is_nullist(),
        other => matches!(other, Term::Prefix { .. }),
    }
}
