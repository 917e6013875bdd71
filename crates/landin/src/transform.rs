//! `Transform`, to be read beside the paper's.
//!
//! The paper builds a new state; this overwrites the old one. `L.t()` makes `L` into `t L`, and
//! `L.prefix(x)` makes it into `x : L`. Each rule's comment gives the state that results.

use std::mem::replace;

use langx_ae::{Constant, Form};
use langx_runtime::{Fault, Host, Value, apply};

use crate::environment::{assoc, constructclosure};
use crate::initial::Initial;
use crate::state::Saved;
use crate::{Call, Closure, Control, Rule, State, Variant};

/// Takes one step and names it. There is none to take when C and D are both empty. A fault leaves
/// the state as it was.
#[inline]
pub(crate) fn transform(
    state: &mut State,
    initial: &Initial<'_>,
    host: &mut dyn Host,
) -> Result<Option<Rule>, Fault> {
    let tree = &initial.program.tree;
    let State { s, e, c, d, .. } = state;
    Ok(Some(match c.h().copied() {
        // (1) C is null: [hS : S', E', C', D'], where D is (S', E', C', D').
        None => {
            let Some(saved) = d.pop() else { return Ok(None) };
            s.resume(saved.s); // hS is all that S holds by now.
            *e = saved.e;
            c.resume(saved.c);
            Rule::Return
        }
        Some(Control::Ae(x)) => match tree.form(x) {
            // (2a) X is an identifier: [location E X E : S, E, tC, D].
            Form::Identifier(identifier) => {
                s.prefix(initial.location(e, x, identifier)?);
                c.t();
                Rule::Identifier
            }
            // (2b) X is a λ-expression: [constructclosure((E, bvX), unitlist(bodyX)) : S, E, tC, D].
            Form::Lambda { bv, body } => {
                s.prefix(constructclosure(e, x, bv, body));
                c.t();
                Rule::Lambda
            }
            // (2d) X is a combination: [S, E, randX : ratorX : ap : tC, D].
            Form::Combination { rator, rand } => {
                c.t().prefix(Control::Ap(x)).prefix(Control::Ae(rator)).prefix(Control::Ae(rand));
                Rule::Combination
            }
        },
        Some(Control::Ap(site)) => {
            let (first, second) = (s.nth(1).clone().resolved()?, s.nth(2).clone());
            // (2c1) hS is a closure of E', J and C':
            //       [(), derive(assoc(J, 2nd S)) E', C', (t(tS), E, tC, D)].
            if let Some(closure) = first.as_closure::<Closure>() {
                let pairs = assoc(tree, closure.bv, &second)?;
                let derived = closure.environment().derive(pairs, state.environments.as_mut());
                let (e, call) = (replace(e, derived), Call { site, lambda: closure.lambda() });
                s.t().t();
                c.t();
                // The variant keeps D when tC is null: t(tS) is null too, and E would go unused.
                if initial.variant == Variant::TailRecursive && c.is_null() {
                    state.note_tail_call(initial.program, call);
                } else {
                    d.push(Saved { s: s.set_aside(), e, c: c.set_aside(), call });
                }
                state.c.prefix(Control::Ae(closure.body));
                Rule::ApplyClosure
            }
            // (Y1) hS is Y, 2nd S is F, and z is a fresh cell:
            //      [F : z : z : t(tS), E, ap : tie : tC, D].
            else if first.as_basic() == Some(Constant::Y) {
                let z = Value::knot();
                s.t().t().prefix(z.clone()).prefix(z).prefix(second);
                c.t().prefix(Control::Tie(site)).prefix(Control::Ap(site));
                Rule::TakeCell
            }
            // (2c2) hS is a basic function: [(1st S)(2nd S) : t(tS), E, tC, D].
            else {
                let result = apply(&first, second, host)?;
                s.t().t().prefix(result);
                c.t();
                Rule::ApplyBasic
            }
        }
        // (Y2) hS is F's result and 2nd S is z, into which it is copied: [tS, E, tC, D].
        Some(Control::Tie(_)) => {
            let z = s.nth(2);
            z.tie(s.nth(1).clone(), tree).inspect_err(|_| z.untie())?;
            s.t();
            c.t();
            Rule::TieKnot
        }
    }))
}
