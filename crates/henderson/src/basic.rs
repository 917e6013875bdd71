//! The instructions that compute, on the values of an AE. The runtime does the work, so results
//! and errors are those of the other machines.

use std::num::NonZeroU32;

use langx_ae::{Ae, Constant, Form, Tree};
use langx_runtime::memory::Charge;
use langx_runtime::{Fault, Host, Value, apply};

use crate::datum::{Datum, Note, PAIR_BYTES, cons, list};
use crate::instruction::Op;
use crate::state::Stack;
use crate::transition::closure;

/// A closure inside one of the runtime's values.
struct Closure {
    pair: Datum,
    _charge: Charge,
}

impl From<Value> for Datum {
    fn from(value: Value) -> Datum {
        value.as_closure::<Closure>().map(|it| it.pair.clone()).unwrap_or(Datum::Value(value))
    }
}

/// Compiled code keeps lists of arguments and truth values to itself, so all else is a closure.
impl From<Datum> for Value {
    fn from(datum: Datum) -> Value {
        match datum {
            Datum::Value(value) => value,
            pair => Value::closure(Closure { pair, _charge: Charge::new(PAIR_BYTES / 2) }),
        }
    }
}

/// `CAR` and `CDR` are `h` and `t`.
pub(crate) fn unary(op: Op, a: Datum, host: &mut dyn Host) -> Result<Datum, Fault> {
    let part = if op == Op::Car { Constant::H } else { Constant::T };
    apply(&Value::constant(part, host), a.into(), host).map(Datum::from)
}

/// The instruction that the compiler's table gives each of these operators.
pub(crate) const OPERATORS: [(Constant, Op); 5] = [
    (Constant::Add, Op::Add),
    (Constant::Subtract, Op::Sub),
    (Constant::Multiply, Op::Mul),
    (Constant::Equal, Op::Eq),
    (Constant::LessOrEqual, Op::Leq),
];

/// `b op a`, where `a` was on top of `b`.
#[inline]
pub(crate) fn binary(op: Op, b: Datum, a: Datum, host: &mut dyn Host) -> Result<Datum, Fault> {
    let result = match OPERATORS.iter().find(|(_, known)| *known == op) {
        Some(&(operator, _)) => operate(&Value::constant(operator, host), b, a, host)?,
        None if is_argument_list(&b) => return Ok(cons(a, b)),
        None => {
            let prefixing = apply(&Value::constant(Constant::Prefix, host), a.into(), host)?;
            apply(&prefixing, b.into(), host)?
        }
    };
    Ok(match op {
        Op::Eq | Op::Leq => Datum::Truth(result.as_number() != Some(0.0)),
        _ => Datum::Value(result),
    })
}

#[inline]
fn is_argument_list(datum: &Datum) -> bool {
    !matches!(datum, Datum::Value(_)) && !matches!(datum.note(), Note::Closure(_))
}

#[inline]
fn operate(operator: &Value, b: Datum, a: Datum, host: &mut dyn Host) -> Result<Value, Fault> {
    apply(operator, Value::product(vec![b.into(), a.into()]), host)
}

/// How many items `PRIM f` takes from S, and its result.
pub(crate) fn primitive(f: Datum, s: &Stack, host: &mut dyn Host) -> Result<(usize, Datum), Fault> {
    let f = Value::from(f);
    if f.as_basic().is_some_and(Constant::is_infix) {
        let [a, b] = s.top(Op::Prim)?;
        return Ok((2, operate(&f, b, a, host)?.into()));
    }
    let [a] = s.top(Op::Prim)?;
    let result = apply(&f, a.into(), host)?;
    // `if` chooses the first or the second of two arms, which `SEL` knows as T and F.
    Ok(match f.as_basic() {
        Some(Constant::If) => {
            (1, Datum::Truth(result.as_basic() == Some(Constant::Nth(NonZeroU32::MIN))))
        }
        _ => (1, result.into()),
    })
}

/// What `APPLY` is to do.
pub(crate) enum Applied {
    /// Enter the closure `(c1 . e1)` with the frame `v`.
    Enter {
        c1: Datum,
        e1: Datum,
        v: Datum,
        lambda: Ae,
    },
    /// Apply `f` to the empty cell `z`, for `Y`.
    Fix {
        f: Datum,
        z: Datum,
    },
    Result(Datum),
}

pub(crate) fn apply_any(
    [f, a]: [Datum; 2],
    here: Ae,
    tree: &Tree,
    host: &mut dyn Host,
) -> Result<Applied, Fault> {
    let f = if let Datum::Value(value) = f { value.resolved()?.into() } else { f };
    if let Some((c1, e1, lambda)) = closure(&f, here)
        && let Form::Lambda { bv, .. } = tree.form(lambda)
    {
        let mut parts = Vec::new();
        Value::from(a).assoc(tree, bv, |_, part| parts.push(part.into()))?;
        return Ok(Applied::Enter { c1, e1, v: list(parts.into_iter()), lambda });
    }
    let f = Value::from(f);
    if f.as_basic() == Some(Constant::Y) {
        return Ok(Applied::Fix { f: a, z: Datum::Value(Value::knot()) });
    }
    Ok(Applied::Result(apply(&f, a.into(), host)?.into()))
}

pub(crate) fn tie(z: Datum, x: Datum, tree: &Tree) -> Result<(), Fault> {
    let z = Value::from(z);
    z.tie(x.into(), tree).inspect_err(|_| z.untie())
}

/// Why `f`, which is no function, cannot be applied to the list of arguments `v`.
pub(crate) fn not_a_function(f: &Datum, v: &Datum, host: &mut dyn Host) -> Option<Fault> {
    let operand = match <[Value; 1]>::try_from(v.items().map(Value::from).collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(several) => Value::product(several),
    };
    apply(&f.clone().into(), operand, host).err()
}
