//! Memory in use stays within a constant of what is live, whatever is done at either end.

use langx_runtime::{Limits, Value, memory};

use crate::{call, list, number};

/// An item that weighs far more than its place in a list.
fn heavy() -> Value {
    call("range", [number(0), number(50)])
}

fn len(whole: &Value) -> usize {
    call("len", [whole.clone()]).as_number().expect("a length") as usize
}

/// What a list or a string of `n` items costs when it is made afresh.
fn fresh_cost(make: fn(usize) -> Value, n: usize) -> usize {
    let before = memory::used();
    let _fresh = make(n);
    memory::used() - before
}

const KINDS: [fn(usize) -> Value; 2] =
    [|n| list((0..n).map(|_| heavy())), |n| Value::text(&"λ".repeat(10 * n))];

/// Each takes the whole and a short piece, and adds the piece at one end.
const GROWTHS: [fn(Value, Value) -> Value; 2] =
    [|whole, piece| call("@", [piece, whole]), |whole, piece| call("@", [whole, piece])];

/// Each takes the whole and how much of it to keep.
const CUTS: [fn(Value, usize) -> Value; 4] = [
    |whole, kept| call("take", [number(kept), whole]),
    |whole, kept| call("drop", [number(len(&whole) - kept), whole]),
    |whole, kept| (kept..len(&whole)).fold(whole, |rest, _| call("tail", [rest])),
    |whole, kept| call("slice", [number(1), number(1 + kept), whole]),
];

/// As the compiled machine does it, `operation` has the only reference to `whole`, unless the old
/// version `is_held` meanwhile, as on Landin's.
fn change(whole: Value, is_held: bool, operation: impl FnOnce(Value) -> Value) -> Value {
    let _old = is_held.then(|| whole.clone());
    operation(whole)
}

#[test]
fn what_leaves_by_one_end_is_freed() {
    for (kind, make) in KINDS.into_iter().enumerate() {
        for (size, piece) in [(3, 1), (100, 1), (100, 3), (300, 40)] {
            let most = 4 * fresh_cost(make, size + piece) + 20_000;
            for way in 0..2 * GROWTHS.len() * CUTS.len() {
                let (is_held, grow, cut) = (way % 2 == 1, GROWTHS[way / 2 % 2], CUTS[way / 4]);
                let before = memory::used();
                let mut whole = make(size);
                let kept = len(&whole);
                for round in 0..2000 / piece {
                    whole = change(whole, is_held, |whole| grow(whole, make(piece)));
                    whole = change(whole, is_held, |whole| cut(whole, kept));
                    if kind == 0 && round % 7 == 0 {
                        let at = number(round % size);
                        whole =
                            change(whole, is_held, |whole| call("update", [whole, at, heavy()]));
                    }
                    let used = memory::used() - before;
                    assert!(used < most, "{used} bytes: kind {kind}, size {size}, way {way}");
                }
            }
        }
    }
}

#[test]
fn a_list_that_only_shrinks_lets_go() {
    let cuts: [fn(Value) -> Value; 2] =
        [|l| call("tail", [l]), |l| call("take", [number(len(&l) - 1), l])];
    for (cut, is_held) in cuts.into_iter().flat_map(|cut| [(cut, false), (cut, true)]) {
        let before = memory::used();
        let flat = KINDS[0](3000);
        let changed = change(KINDS[0](3000), true, |l| call("update", [l, number(0), heavy()]));
        let rests =
            [flat, changed].map(|l| (100..3000).fold(l, |rest, _| change(rest, is_held, cut)));
        assert!(memory::used() - before < 4 * fresh_cost(KINDS[0], 100), "{}", len(&rests[0]));
    }
}

#[test]
fn small_parts_of_many_wholes_fit_in_memory() {
    Limits { max_steps: None, max_memory: 4 << 20 }.start();
    let wholes: [fn() -> Value; 2] =
        [|| call("range", [number(0), number(40_000)]), || Value::text(&"a".repeat(320_000))];
    for (whole, cut) in wholes.into_iter().flat_map(|it| [0, 1, 3].map(|at| (it, CUTS[at]))) {
        let parts = (0..60).map(|_| change(whole(), true, |whole| cut(whole, 1000)));
        let _parts: Vec<Value> = parts.collect();
        assert!(memory::used() < 3 << 20, "{} bytes", memory::used());
    }
}

#[test]
fn a_dictionary_lets_go_of_what_is_removed_at_either_end() {
    for (is_held, sign) in [(false, 1.0), (true, 1.0), (false, -1.0), (true, -1.0)] {
        let (before, key) = (memory::used(), |n: usize| Value::number(sign * n as f64));
        let mut whole = call("dict", [list([])]);
        for round in 100..3000 {
            whole = change(whole, is_held, |whole| call("put", [whole, key(round), heavy()]));
            whole = change(whole, is_held, |whole| call("remove", [whole, key(round - 100)]));
        }
        assert!(memory::used() - before < 2 * fresh_cost(KINDS[0], 100));
    }
}
