//! Checks each row of the manual's table of costs, by counting the words that an operation
//! allocates and the times that it follows a pointer.

use std::cell::Cell;

use crate::{Capture, Value, apply};

thread_local! {
    static WORK: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn tally(work: usize) {
    WORK.set(WORK.get() + work);
}

const SIZES: [usize; 2] = [1 << 9, 1 << 13];

fn call<const N: usize>(name: &str, operands: [Value; N]) -> Value {
    let (host, mut operands) = (&mut Capture::default(), Vec::from(operands));
    let argument = if N == 1 { operands.remove(0) } else { Value::product(operands) };
    apply(&Value::named(name, host).expect(name), argument, host).expect(name)
}

fn num(n: usize) -> Value {
    Value::number(n as f64)
}

fn single(item: Value) -> Value {
    call("list", [Value::product(vec![item])])
}

/// A sequence of `n` items, and one of one item.
type Maker = fn(usize) -> [Value; 2];

/// Lists and strings: made at once, and made from the front, which gives them another form.
const SEQUENCES: [Maker; 5] = [
    |n| [call("range", [num(0), num(n)]), single(num(0))],
    |n| from_the_front(n, single(num(0))),
    |n| [Value::text(&"x".repeat(n)), Value::text("x")],
    |n| [Value::text(&format!("é{}", "x".repeat(n - 1))), Value::text("é")],
    |n| from_the_front(n, Value::text("é")),
];

fn from_the_front(n: usize, one: Value) -> [Value; 2] {
    [(1..n).fold(one.clone(), |rest, _| call("@", [one.clone(), rest])), one]
}

fn dictionary(n: usize) -> [Value; 2] {
    let put = |so_far, key| call("put", [so_far, num(2 * key), num(0)]);
    [(0..n).fold(call("dict", [Value::NULLIST]), put), num(0)]
}

/// Takes the whole, its maker's second value, its size, and a count of the calls so far.
type Operation = fn(Value, Value, usize, usize) -> Value;

/// Asserts that the work of `times(n)` calls, over `n`, less than triples when `n` grows sixteenfold.
/// Each call gets the same whole, or, if `chained`, the last result while that is held elsewhere too.
#[track_caller]
fn assert_nearly_linear(
    make: Maker,
    times: fn(usize) -> usize,
    chained: bool,
    operation: Operation,
) {
    let [small, large] = SIZES.map(|n| {
        let [mut whole, one] = make(n);
        let before = WORK.get();
        for step in 0..times(n) {
            let result = operation(whole.clone(), one.clone(), n, step);
            if chained {
                whole = result;
            }
        }
        (WORK.get() - before) as f64 / n as f64
    });
    assert!(large < 3.0 * small, "{small} for each item, then {large}, on {:?}", make(9)[0]);
}

#[track_caller]
fn cheap(makers: &[Maker], operation: Operation) {
    makers.iter().for_each(|&make| assert_nearly_linear(make, |n| n / 8, false, operation));
}

#[track_caller]
fn cheap_in_a_chain(makers: &[Maker], operation: Operation) {
    makers.iter().for_each(|&make| assert_nearly_linear(make, |n| n / 8, true, operation));
}

#[track_caller]
fn linear(makers: &[Maker], operation: Operation) {
    makers.iter().for_each(|&make| assert_nearly_linear(make, |_| 1, false, operation));
}

#[test]
fn looking_at_a_sequence_is_cheap() {
    cheap(&SEQUENCES, |l, _, _, _| call("len", [l]));
    cheap(&SEQUENCES, |l, _, _, _| call("head", [l]));
    cheap(&SEQUENCES, |l, _, n, i| call("index", [l, num(if i % 2 == 0 { i } else { n - i })]));
    cheap(&SEQUENCES, |l, _, _, i| {
        let rest = call("drop", [num(i), l]);
        call("find", [call("head", [rest.clone()]), rest])
    });
}

#[test]
fn slicing_is_cheap() {
    cheap(&SEQUENCES, |l, _, _, i| call("take", [num(3), call("drop", [num(8 * i), l])]));
    cheap(&SEQUENCES, |l, _, n, i| call("slice", [num(i), num(n - i), l]));
    cheap_in_a_chain(&SEQUENCES, |l, _, _, _| call("tail", [l]));
    cheap_in_a_chain(&SEQUENCES, |l, _, n, i| call("take", [num(n - i - 1), l]));
    cheap(&SEQUENCES[2..], |s, _, _, i| call("trim", [call("drop", [num(i), s])]));
}

#[test]
fn joining_at_either_end_is_cheap() {
    for test in [cheap, cheap_in_a_chain] {
        test(&SEQUENCES, |l, one, _, _| call("@", [l, one]));
        test(&SEQUENCES, |l, one, _, _| call("@", [one, l]));
        test(&SEQUENCES, |l, one, _, _| call("@", [call("tail", [l]), one]));
        test(&SEQUENCES, |l, one, n, _| call("@", [call("take", [num(n - 1), l]), one]));
        test(&SEQUENCES, |l, one, n, _| {
            let longer = call("@", [one, l]);
            call("index", [longer.clone(), num(n / 2)]);
            longer
        });
        test(&SEQUENCES[2..], |s, _, _, i| {
            call("@", [call("drop", [num(7 * i), s.clone()]), call("take", [num(7 * i), s])])
        });
    }
}

#[test]
fn replacing_an_item_is_cheap() {
    for test in [cheap, cheap_in_a_chain] {
        test(&SEQUENCES[..2], |l, _, _, i| call("update", [l, num(8 * i), num(0)]));
    }
}

#[test]
fn one_key_is_cheap() {
    cheap(&[dictionary], |d, _, _, _| call("len", [d]));
    cheap(&[dictionary], |d, _, _, _| call("least", [d]));
    cheap(&[dictionary], |d, _, _, i| call("index", [d, num(16 * i)]));
    cheap(&[dictionary], |d, _, _, i| call("get", [d, num(7 * i), num(0)]));
    cheap(&[dictionary], |d, _, _, i| call("has", [d, num(7 * i)]));
    for test in [cheap, cheap_in_a_chain] {
        test(&[dictionary], |d, _, _, i| call("put", [d, num(7 * i), num(0)]));
        test(&[dictionary], |d, _, _, i| call("update", [d, num(7 * i), num(0)]));
        test(&[dictionary], |d, _, _, i| call("remove", [d, num(2 * i)]));
    }
}

#[test]
fn a_long_key_costs_its_length() {
    linear(&SEQUENCES[..2], |l, one, _, _| {
        let keys =
            std::iter::successors(Some(l), |key| Some(call("@", [key.clone(), one.clone()])));
        keys.take(4).fold(call("dict", [Value::NULLIST]), |d, key| call("put", [d, key, num(0)]))
    });
}

#[test]
fn the_rest_is_linear_or_nearly() {
    let (lists, strings) = SEQUENCES.split_at(2);
    linear(&SEQUENCES, |l, _, _, _| call("reverse", [l]));
    linear(&SEQUENCES, |l, _, _, _| call("show", [Value::product(vec![l])]));
    linear(&SEQUENCES, |l, _, _, _| {
        call("=", [l.clone(), call("reverse", [call("reverse", [l])])])
    });
    linear(lists, |l, _, _, _| call("@", [l.clone(), l]));
    linear(lists, |l, _, _, _| call("sort", [call("reverse", [l])]));
    linear(lists, |l, _, n, _| call("find", [num(n), l]));
    linear(lists, |_, one, n, _| call("repeat", [num(n), one]));
    linear(lists, |_, _, n, _| call("range", [num(0), num(n)]));
    linear(strings, |s, _, _, _| call("find", [Value::text("absent"), s]));
    linear(strings, |s, one, _, _| call("join", [one.clone(), call("split", [one, s])]));
    linear(strings, |s, one, _, _| call("words", [call("replace", [one, Value::text(" a"), s])]));
    linear(strings, |s, _, _, _| call("lower", [call("upper", [s])]));
    linear(strings, |s, _, n, _| {
        call("pad_left", [num(3 * n), call("pad_right", [num(2 * n), s])])
    });
    linear(&[dictionary], |d, _, _, _| call("=", [call("keys", [d.clone()]), call("values", [d])]));
    linear(&[dictionary], |d, _, _, _| call("=", [call("dict", [call("items", [d.clone()])]), d]));
}
