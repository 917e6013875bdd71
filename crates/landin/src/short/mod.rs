//! The short machine: Landin's as a lecturer draws it, with operators, lists and conditionals
//! taken whole.
//!
//! Such sugar is never split by rule 2d, so the `ap` that belongs to it is free to stand for its
//! own item of C: `⊕`, `list n` or `choose(a, b)`.

mod sugar;

use langx_runtime::{Fault, Host, Value, apply};

pub(crate) use self::sugar::{Sugared, Sugars};
use crate::initial::Initial;
use crate::rule::Move;
use crate::transform::transform;
use crate::{Control, State};

/// The six rules that go before Landin's. A fault leaves the state as it was.
#[inline]
pub(crate) fn short(
    state: &mut State,
    initial: &Initial<'_>,
    sugars: &Sugars,
    host: &mut dyn Host,
) -> Result<Option<Move>, Fault> {
    let State { s, c, .. } = state;
    Ok(Some(match c.h().and_then(|&head| Some((head, sugars.of(head.ae())?))) {
        // (2op) a ⊕ b: [S, E, b : a : ⊕ : tC, D].
        Some((Control::Ae(x), &Sugared::Infix { left, right, .. })) => {
            c.t().prefix(Control::Ap(x)).prefix(Control::Ae(left)).prefix(Control::Ae(right));
            Move::SplitInfix
        }
        // (op) ⊕: [(1st S ⊕ 2nd S) : t(tS), E, tC, D].
        Some((Control::Ap(_), &Sugared::Infix { operator, .. })) => {
            let operands = Value::product(vec![s.nth(1).clone(), s.nth(2).clone()]);
            let result = apply(&Value::constant(operator, host), operands, host)?;
            s.t().t().prefix(result);
            c.t();
            Move::Operate
        }
        // (2list) (a, b, …): [S, E, … : b : a : list n : tC, D].
        Some((Control::Ae(x), Sugared::List(items))) => {
            c.t().prefix(Control::Ap(x));
            items.iter().for_each(|&item| _ = c.prefix(Control::Ae(item)));
            Move::SplitList
        }
        // (list) list n: [(1st S, 2nd S, …) : the rest of S, E, tC, D].
        Some((Control::Ap(_), Sugared::List(items))) => {
            let list = Value::product(items.iter().filter_map(|_| s.stack.pop()).collect());
            s.prefix(list);
            c.t();
            Move::Gather
        }
        // (2if) if p then a else b: [S, E, p : choose(a, b) : tC, D].
        Some((Control::Ae(_), &Sugared::Conditional { test, condition })) => {
            c.t().prefix(Control::Ap(test)).prefix(Control::Ae(condition));
            Move::SplitConditional
        }
        // (if) choose(a, b): [tS, E, (if hS then a else b) : tC, D].
        Some((Control::Ap(_), &Sugared::Choose([a, b]))) => {
            let branch = if holds(s.nth(1), host)? { a } else { b };
            s.t();
            c.t().prefix(Control::Ae(branch));
            Move::Choose
        }
        _ => return Ok(transform(state, initial, host)?.map(Move::Landin)),
    }))
}

/// Asks Landin's own `if`, so that the two machines refuse the same tests in the same words.
fn holds(test: &Value, host: &mut dyn Host) -> Result<bool, Fault> {
    use langx_ae::Constant::{If, Nth};
    let selector = apply(&Value::constant(If, host), test.clone(), host)?;
    Ok(selector.as_basic() == Some(Nth(std::num::NonZeroU32::MIN)))
}
