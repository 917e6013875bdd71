//! The instructions that compute, on the data of object code.

use langx_runtime::Fault;

use crate::datum::{Datum, cons};
use crate::instruction::Op;
use crate::stuck;

/// `CAR`, `CDR` or `ATOM`.
#[inline]
pub(crate) fn unary(op: Op, a: Datum) -> Result<Datum, Fault> {
    match (op, a.as_pair()) {
        (Op::Car, Some(pair)) => Ok(pair.car()),
        (Op::Cdr, Some(pair)) => Ok(pair.cdr.clone()),
        (Op::Atom, pair) => Ok(Datum::Truth(pair.is_none())),
        _ => Err(stuck::no_pair(op, &a)),
    }
}

/// `b op a`, where `a` was on top of `b`.
#[inline]
pub(crate) fn binary(op: Op, b: Datum, a: Datum) -> Result<Datum, Fault> {
    match (op, &b, &a) {
        (Op::Cons, ..) => Ok(cons(a, b)),
        (Op::Eq, ..) => Ok(Datum::Truth(are_equal_atoms(&b, &a))),
        (Op::Leq, Datum::Number(b), Datum::Number(a)) => Ok(Datum::Truth(b <= a)),
        (Op::Div | Op::Rem, &Datum::Number(b), Datum::Number(0)) => Err(stuck::by_zero(op, b)),
        (_, &Datum::Number(b), &Datum::Number(a)) => {
            let result = match op {
                Op::Add => b.checked_add(a),
                Op::Sub => b.checked_sub(a),
                Op::Mul => b.checked_mul(a),
                Op::Div => b.checked_div(a),
                _ => Some(b.wrapping_rem(a)),
            };
            result.map(Datum::Number).ok_or_else(|| stuck::overflow(op, b, a))
        }
        _ => Err(stuck::no_numbers(op, &b, &a)),
    }
}

fn are_equal_atoms(b: &Datum, a: &Datum) -> bool {
    match (b, a) {
        (Datum::Nil, Datum::Nil) | (Datum::Dummy, Datum::Dummy) => true,
        (Datum::Truth(b), Datum::Truth(a)) => b == a,
        (Datum::Number(b), Datum::Number(a)) => b == a,
        (Datum::Symbol(b), Datum::Symbol(a)) => b == a,
        _ => false,
    }
}
