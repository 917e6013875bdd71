//! Dictionaries against `BTreeMap`, under random operations on old and new versions alike.

use std::collections::BTreeMap;

use langx_runtime::{Value, memory};
use proptest::prelude::*;

use crate::{call, number, seeded};

/// Keys in the order of their numbers: ones that their codes settle, and ones that tie.
const SPELLINGS: [fn(usize) -> Value; 4] = [
    number,
    |n| Value::text(&format!("number {n:06}")),
    |n| Value::text(&format!("a long beginning {n:06}")),
    |n| Value::product(vec![number(n / 50), Value::text(&format!("key {:016}", n % 50))]),
];

#[derive(Clone)]
struct Version {
    dictionary: Value,
    model: BTreeMap<usize, usize>,
}

fn empty() -> Value {
    call("dict", [Value::NULLIST])
}

impl Version {
    fn change(self, key: fn(usize) -> Value, kind: u8, start: usize, times: usize) -> Version {
        let Version { mut dictionary, mut model } = self;
        for step in 0..times {
            let n = match kind {
                0 | 3 => start + step,
                1 => start + times - step,
                2 | 4 => (start + step * step * 31) % 3000,
                _ => model.first_key_value().map_or(0, |(&least, _)| least),
            };
            // A look-up leaves a guess at where the key is, which a change may have spoilt.
            call("has", [dictionary.clone(), key(n - n % 2)]);
            dictionary = if kind < 3 {
                model.insert(n, step);
                call(if kind == 1 { "update" } else { "put" }, [dictionary, key(n), number(step)])
            } else {
                model.remove(&n);
                call("remove", [dictionary, key(n)])
            };
        }
        Version { dictionary, model }
    }

    fn check(&self, key: fn(usize) -> Value, probe: usize) {
        let Version { dictionary, model } = self;
        let pair = |(&n, &value)| Value::product(vec![key(n), number(value)]).to_string();
        let pairs: Vec<_> = model.iter().map(pair).collect();
        assert_eq!(dictionary.to_string(), format!("dict [{}]", pairs.join("; ")));
        assert_eq!(call("len", [dictionary.clone()]).as_number(), Some(model.len() as f64));
        if let Some(first) = pairs.first() {
            assert_eq!(&call("least", [dictionary.clone()]).to_string(), first);
        }
        for n in (probe % 61..3000).step_by(61) {
            let found = call("get", [dictionary.clone(), key(n), Value::NULLIST]);
            assert_eq!(found.as_number(), model.get(&n).map(|&value| value as f64));
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn dictionaries_behave_as_maps(
        spelling in 0..SPELLINGS.len(),
        steps in prop::collection::vec((0..6u8, 0..2000usize, 0..1500usize), 14),
    ) {
        let key = SPELLINGS[spelling];
        let mut versions = vec![Version { dictionary: empty(), model: BTreeMap::new() }];
        for (kind, start, times) in steps {
            let at = versions.len() - 1 - (start % 5 / 4).min(versions.len() - 1);
            let old = if times % 2 == 0 { versions.remove(at) } else { versions[at].clone() };
            versions.push(old.change(key, kind, start, times));
            versions[versions.len() - 1].check(key, start);
        }
        for Version { dictionary, model } in &versions {
            let again = call("dict", [call("items", [dictionary.clone()])]);
            assert_eq!(call("=", [again.clone(), dictionary.clone()]).as_number(), Some(1.0));
            Version { dictionary: again, model: model.clone() }.check(key, 0);
        }
    }
}

#[test]
fn one_that_nothing_else_holds_is_changed_in_place() {
    let full = (0..2000).fold(empty(), |so_far, n| call("put", [so_far, number(n), number(n)]));
    let identity = full.identity();
    assert_eq!(call("put", [full, number(7), number(0)]).identity(), identity);
}

#[test]
fn any_depth_is_counted_compared_printed_and_freed() {
    let nested = || (0..50_000).fold(empty(), |inner, _| call("put", [empty(), number(0), inner]));
    let before = memory::used();
    let deep = nested();
    assert!(memory::used() > before + 50_000 * 100);
    assert_eq!(call("=", [deep.clone(), nested()]).as_number(), Some(1.0));
    assert_eq!(deep.to_string().len(), "dict []".len() + 50_000 * "dict [(0, )]".len());
    drop(deep);
    assert_eq!(memory::used(), before);
}
