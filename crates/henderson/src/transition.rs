//! The machine's table, one arm to a line.
//!
//! The table builds a new state; this overwrites the old one. Each arm gives the new C, and `c`
//! is the code after the instruction and its operands.

use std::mem::{replace, take};

use langx_account::Call;
use langx_ae::Ae;
use langx_runtime::{Fault, Host};

use crate::basic::Applied;
use crate::datum::{Datum, Note, noted};
use crate::dump::Caller;
use crate::instruction::{Op, decode};
use crate::machine::Initial;
use crate::state::State;
use crate::{basic, stuck};

/// Takes one step and names it. A fault leaves the state as it was.
#[inline]
pub(crate) fn transition(
    state: &mut State,
    initial: &Initial<'_>,
    host: &mut dyn Host,
) -> Result<Op, Fault> {
    let here = state.place();
    let State { s, e, c: code, d, environments, .. } = state;
    let known = decode(code).filter(|&(op, ..)| initial.data.allows(op));
    let (op, [x, y], c) = known.ok_or_else(|| stuck::no_instruction(code, d))?;
    let c = c.clone();
    let mut extend = |frame, e, lambda: Ae| {
        *environments = environments.map(|made| made.saturating_add(1));
        let number = environments.unwrap_or(0);
        noted(frame, e, Note::Frame { number, lambda, by_dum: op == Op::Dum })
    };
    *code = match op {
        // s  e  (LD (i . j) . c)  d  →  (item j of frame i of e . s)  e  c  d
        Op::Ld => {
            let x = x.get();
            s.push(initial.locate(&x, e).ok_or_else(|| stuck::no_variable(&x, e))?);
            c
        }
        // s  e  (LDC x . c)  d  →  (x . s)  e  c  d
        Op::Ldc => {
            s.push(x.get());
            c
        }
        // s  e  (LDF c' . c)  d  →  ((c' . e) . s)  e  c  d
        Op::Ldf => {
            s.push(noted(x.get(), e.clone(), Note::Closure(here)));
            c
        }
        // ((c' . e') v . s)  e  (AP . c)  d  →  NIL  (v . e')  c'  (s e c . d)
        Op::Ap => {
            let [f, v] = s.top(op)?;
            let (c1, e1, lambda) =
                closure(&f, here).ok_or_else(|| initial.data.no_closure(op, &f, &v, host))?;
            let (s, e) = (take(s.pop(2)), replace(e, extend(v, e1, lambda)));
            d.push(Some(Caller { s, e, call: Call::new(here, lambda) }), c);
            c1
        }
        // (x . s')  e'  (RTN . c')  (s e c . d)  →  (x . s)  e  c  d
        Op::Rtn => {
            let saved = d.head().and_then(|saved| Some((saved.caller.as_ref()?, saved.c.clone())));
            let (caller, c) = saved.ok_or_else(|| stuck::wrong_dump(op, d))?;
            let [x] = s.top(op)?;
            (*s, *e) = (caller.s.clone(), caller.e.clone());
            s.push(x);
            d.pop();
            c
        }
        // s  e  (DUM . c)  d  →  s  (Ω . e)  c  d
        Op::Dum => {
            *e = extend(Datum::Dummy, take(e), here);
            c
        }
        // ((c' . e') v . s)  (Ω . e)  (RAP . c)  d  →  NIL  e' with v for Ω  c'  (s e c . d)
        Op::Rap => {
            let [f, v] = s.top(op)?;
            let (c1, e1, lambda) =
                closure(&f, here).ok_or_else(|| initial.data.no_closure(op, &f, &v, host))?;
            let open = |e: &Datum| e.as_pair().filter(|pair| pair.is_open()).cloned();
            let outer = open(e).ok_or_else(|| stuck::no_dummy("E", e))?.cdr.clone();
            let dummy =
                open(&e1).ok_or_else(|| stuck::no_dummy("the closure's environment", &e1))?;
            dummy.overwrite(v);
            initial.loops.watch(&dummy);
            *e = e1;
            d.push(Some(Caller { s: take(s.pop(2)), e: outer, call: Call::new(here, lambda) }), c);
            c1
        }
        // (x . s)  e  (SEL ct cf . c)  d  →  s  e  ct if x is T, else cf  (c . d)
        Op::Sel => {
            let ([test], ct, cf) = (s.top(op)?, x, y);
            s.pop(1);
            d.push(None, c);
            if let Datum::Truth(true) = test { ct.get() } else { cf.get() }
        }
        // s  e  (JOIN . c')  (c . d)  →  s  e  c  d
        Op::Join => {
            let saved = d.head().filter(|saved| saved.caller.is_none());
            let c = saved.ok_or_else(|| stuck::wrong_dump(op, d))?.c.clone();
            d.pop();
            c
        }
        // (a . s)  e  (op . c)  d  →  (op a . s)  e  c  d
        Op::Car | Op::Cdr | Op::Atom => {
            let [a] = s.top(op)?;
            let result = initial.data.unary(op, a, host)?;
            s.replace(1, result);
            c
        }
        // (a b . s)  e  (op . c)  d  →  (b op a . s)  e  c  d, where CONS gives (a . b)
        Op::Cons | Op::Eq | Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem | Op::Leq => {
            let [a, b] = s.top(op)?;
            let result = initial.data.binary(op, b, a, host)?;
            s.replace(2, result);
            c
        }
        // (x . s)  e  (STOP . c)  d: x is the value.
        Op::Stop => {
            s.top::<1>(op)?;
            state.halted = true;
            c
        }

        // The rest are ours.
        // s  e  (LDV x . c)  d  →  (the value of x . s)  e  c  d
        Op::Ldv => {
            s.push(initial.value(x.get()));
            c
        }
        // (a . s)  e  (PRIM f . c)  d  →  (f a . s)  e  c  d; an operator takes two, as ADD does.
        Op::Prim => {
            let (count, result) = basic::primitive(initial.value(x.get()), s, host)?;
            s.replace(count, result);
            c
        }
        Op::Apply => match basic::apply_any(s.top(op)?, here, &initial.program.tree, host)? {
            // ((c' . e') a . s): as AP, where v holds the parts of a that the λ-expression names.
            Applied::Enter { c1, e1, v, lambda } => {
                let (s, e) = (take(s.pop(2)), replace(e, extend(v, e1, lambda)));
                d.push(Some(Caller { s, e, call: Call::new(here, lambda) }), c);
                c1
            }
            // (Y f . s)  e  (APPLY . c)  d  →  (f z z . s)  e  (APPLY TIE . c)  d, for a fresh cell z
            Applied::Fix { f, z } => {
                s.pop(2).push(z.clone()).push(z).push(f);
                [Op::Apply, Op::Tie]
                    .iter()
                    .rfold(c, |c, op| noted(op.number(), c, Note::Code(here)))
            }
            // (f a . s)  e  (APPLY . c)  d  →  (f a . s)  e  c  d, for a basic function f
            Applied::Result(result) => {
                s.replace(2, result);
                c
            }
        },
        // (x z . s)  e  (TIE . c)  d  →  (z . s)  e  c  d, with x copied into z
        Op::Tie => {
            let [x, z] = s.top(op)?;
            basic::tie(z, x, &initial.program.tree)?;
            s.pop(1);
            c
        }
    };
    state.last_place = here;
    Ok(op)
}

/// The `c'` and `e'` of `(c' . e')`, with the place of the function. A program may build one with
/// `CONS`, and its code too, in which case the place is `here`.
#[inline]
pub(crate) fn closure(f: &Datum, here: Ae) -> Option<(Datum, Datum, Ae)> {
    let pair = f.as_pair()?;
    let code = pair.car();
    let lambda = match (pair.note, code.as_pair()?.note) {
        (Note::Closure(lambda), _) | (_, Note::Code(lambda)) => lambda,
        _ => here,
    };
    Some((code, pair.cdr.clone(), lambda))
}
