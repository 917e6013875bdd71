//! Lists against `Vec`, under random operations on old and new versions alike.

use langx_ae::Constant;
use langx_runtime::{Capture, Value, apply, memory, quick};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn call(function: Constant, mut operands: Vec<Value>) -> Value {
    let host = &mut Capture::default();
    let argument = if operands.len() == 1 { operands.remove(0) } else { Value::product(operands) };
    apply(&Value::constant(function, host), argument, host).expect("a valid operation")
}

fn number(n: usize) -> Value {
    Value::number(n as f64)
}

fn single(n: usize) -> Value {
    quick::list(vec![number(n)]).expect("a list")
}

#[derive(Clone)]
struct Version {
    list: Value,
    model: Vec<usize>,
}

impl Version {
    /// Makes one kind of change, which `amount` steers.
    fn change(self, kind: u8, amount: usize, other: Option<Version>) -> Version {
        let Version { mut list, mut model } = self;
        let (len, times) = (model.len(), amount % if amount.is_multiple_of(9) { 1500 } else { 40 });
        match kind {
            0 => {
                for item in 0..times {
                    list = call(Constant::Append, vec![single(item), list]);
                }
                model.splice(..0, (0..times).rev());
            }
            1 => {
                for item in 0..times {
                    let admitted = quick::admit(&list, &number(item)).expect("a number fits");
                    list = quick::snoc(admitted, list, number(item));
                }
                model.extend(0..times);
            }
            2 => {
                list =
                    model.drain(..times.min(len)).fold(list, |l, _| call(Constant::Tail, vec![l]))
            }
            3 if len > 0 => {
                list = call(Constant::Update, vec![list, number(amount % len), number(amount)]);
                model[amount % len] = amount;
            }
            4 if len > 0 => {
                let item = call(Constant::Index, vec![list.clone(), number(amount % len)]);
                assert_eq!(item.as_number(), Some(model[amount % len] as f64));
            }
            5 if let Some(other) = other.filter(|_| len < 3000) => {
                list = call(Constant::Append, vec![list, other.list]);
                model.extend(other.model);
            }
            6 => {
                list = call(Constant::Drop, vec![number(times), list]);
                model.drain(..times.min(len));
            }
            7 => {
                let kept = if amount.is_multiple_of(2) { len.saturating_sub(times) } else { times };
                list = call(Constant::Take, vec![number(kept), list]);
                model.truncate(kept);
            }
            8 if len > 0 => {
                for at in (0..times).map(|step| step * amount % len) {
                    list = call(Constant::Update, vec![list, number(at), number(amount + at)]);
                    model[at] = amount + at;
                }
            }
            9 => {
                let mut old = Vec::new();
                for item in 0..times {
                    old.push(list.clone());
                    list = call(Constant::Append, vec![list, single(item)]);
                    list = call(Constant::Tail, vec![list]);
                }
                model.extend(0..times);
                model.drain(..times);
            }
            _ => {
                list = call(Constant::Reverse, vec![list]);
                model.reverse();
            }
        }
        Version { list, model }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1964),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_version_keeps_its_items(
        changes in prop::collection::vec((0..11u8, 0..100_000usize, 0..100usize, any::<bool>()), 1..60),
    ) {
        let before = memory::used();
        let mut versions = vec![Version { list: single(7), model: vec![7] }];
        for (kind, amount, which, keep_old) in changes {
            let at = which % versions.len();
            let other = (kind == 5).then(|| versions[amount % versions.len()].clone());
            let old = if keep_old { versions[at].clone() } else { versions.remove(at) };
            versions.push(old.change(kind, amount, other));
        }
        for Version { list, model } in versions {
            let items: Vec<usize> = list.parts().filter_map(|item| Some(item.as_number()? as usize)).collect();
            prop_assert_eq!(call(Constant::Len, vec![list]).as_number(), Some(model.len() as f64));
            prop_assert_eq!(items, model);
        }
        prop_assert_eq!(memory::used(), before);
    }
}
