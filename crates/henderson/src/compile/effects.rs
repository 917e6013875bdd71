//! Where it would show that the table evaluates operands from left to right, and an AE the other way.

use langx_ae::{Builtin, Constant};
use rustc_hash::FxHashMap;

use super::expression::{Expression, Expressions, Id};
use super::flow::{Flow, Source};
use crate::datum::Datum;

pub(super) struct Effects {
    /// By expression: whether evaluating it may read or write.
    may_do_io: Vec<bool>,
    /// By expression: whether it is sure to give a value, in silence.
    cannot_fail: Vec<bool>,
}

impl Effects {
    pub(super) fn of(expressions: &Expressions, flow: &Flow<'_>) -> Effects {
        Effects {
            may_do_io: find_io(expressions, flow),
            cannot_fail: find_infallible(expressions, flow),
        }
    }

    /// Whether input or output could tell which of the two ran first.
    pub(super) fn order_shows(&self, left: Id, right: Id) -> bool {
        let shows = |one: Id, other: Id| self.may_do_io[one] && !self.cannot_fail[other];
        shows(left, right) || shows(right, left)
    }
}

/// Climbs from each use of input or output, and from the body of a function to its calls.
fn find_io(expressions: &Expressions, flow: &Flow<'_>) -> Vec<bool> {
    let does_io = |function: Builtin| function.reads() || function.writes();
    let (mut may_do_io, mut parents) =
        (vec![false; expressions.all.len()], vec![None; expressions.all.len()]);
    let mut calls: FxHashMap<Option<Id>, Vec<Id>> = FxHashMap::default();
    let (mut pending, mut unknown_may_do_io) = (Vec::new(), false);
    for (id, expression) in expressions.iter() {
        expression.parts().into_iter().for_each(|part| parents[part] = Some(id));
        match *expression {
            Expression::Basic { function, .. } if does_io(function) => pending.push(id),
            Expression::Named(_, Some(function)) => unknown_may_do_io |= does_io(function),
            Expression::Call { function, .. } => {
                for source in flow.sources(function).iter().filter(|&&it| it != Source::Number) {
                    let callee = if let Source::Lambda(it) = *source { Some(it) } else { None };
                    calls.entry(callee).or_default().push(id);
                }
            }
            _ => {}
        }
    }
    let mut calls_of = |callee| calls.remove(&callee).unwrap_or_default();
    if unknown_may_do_io {
        pending.extend(calls_of(None));
    }
    while let Some(id) = pending.pop() {
        let is_news = !std::mem::replace(&mut may_do_io[id], true);
        let Some(parent) = parents[id].filter(|_| is_news) else { continue };
        if let Expression::Lambda { .. } = expressions.expression(parent) {
            pending.extend(calls_of(Some(parent)));
            if flow.has_escaped(parent) {
                pending.extend(calls_of(None));
            }
        } else {
            pending.push(parent);
        }
    }
    may_do_io
}

/// Oldest first, so a call is safe only if its function was finished before it: none is recursive.
fn find_infallible(expressions: &Expressions, flow: &Flow<'_>) -> Vec<bool> {
    let mut cannot_fail = vec![false; expressions.all.len()];
    let is_number = |id: Id| flow.sources(id).iter().all(|&it| it == Source::Number);
    for (id, expression) in expressions.iter() {
        let returns = |source: &Source| match *source {
            Source::Lambda(lambda) => {
                expressions.expression(lambda).parts().iter().all(|&body| cannot_fail[body])
            }
            Source::Number | Source::Unknown => false,
        };
        let itself = match *expression {
            Expression::Lambda { .. } => {
                cannot_fail[id] = true;
                continue;
            }
            Expression::Infix { operator, left, right, .. } => {
                operator != Constant::Append && is_number(left) && is_number(right)
            }
            Expression::Basic { operand, .. } => is_number(id) && is_number(operand),
            Expression::Conditional { condition, .. } => is_number(condition),
            Expression::Prefix { tail, .. } => is_list(expressions.expression(tail)),
            Expression::Call { function, ref arguments, .. } => {
                flow.takes(function, arguments.len()) && flow.sources(function).iter().all(returns)
            }
            _ => true,
        };
        cannot_fail[id] = itself && expression.parts().into_iter().all(|part| cannot_fail[part]);
    }
    cannot_fail
}

fn is_list(expression: &Expression) -> bool {
    match expression {
        Expression::Datum(Datum::Value(value)) => value.is_nullist(),
        other => matches!(other, Expression::Prefix { .. }),
    }
}
