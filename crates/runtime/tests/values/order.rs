//! `sort` and the order of keys, against a plain comparison.

use langx_runtime::Value;
use proptest::prelude::*;

use crate::{call, list, number, seeded};

#[derive(Clone, Debug, PartialEq, PartialOrd)]
enum Model {
    Number(f64),
    Text(String),
    List(Vec<Model>),
    Product(Vec<Model>),
}

impl Model {
    fn value(&self) -> Value {
        match self {
            Model::Number(number) => Value::number(*number),
            Model::Text(text) => Value::text(text),
            Model::List(items) => list(items.iter().map(Model::value)),
            Model::Product(items) => Value::product(items.iter().map(Model::value).collect()),
        }
    }
}

fn numbers() -> impl Strategy<Value = Model> {
    let near = (-1..2, -70..70, -2..3).prop_map(|(sign, power, off): (i32, i32, i32)| {
        f64::from(sign) * 2f64.powi(power) + f64::from(off) / 2.0
    });
    let odd = prop::sample::select(vec![
        -0.0,
        1e-300,
        -1e-300,
        1.0 + f64::EPSILON,
        f64::MAX,
        f64::NEG_INFINITY,
    ]);
    prop_oneof![(-3..4).prop_map(f64::from), near, odd].prop_map(Model::Number)
}

fn texts() -> impl Strategy<Value = Model> {
    let letters =
        prop::sample::select(vec!['a', 'a', 'a', 'a', 'a', '\0', '\u{1}', 'é', '\u{10ffff}']);
    prop::collection::vec(letters, 0..19).prop_map(|text| Model::Text(String::from_iter(text)))
}

fn of_one_type() -> impl Strategy<Value = Vec<Model>> {
    use prop::collection::vec;
    let pair = |(a, b)| Model::Product(vec![a, b]);
    prop_oneof![
        vec(numbers(), 0..150),
        vec(texts(), 0..150),
        vec(any::<char>().prop_map(|c| Model::Text(c.into())), 0..20),
        vec((numbers(), numbers()).prop_map(pair), 0..150),
        vec((texts(), numbers()).prop_map(pair), 0..150),
        vec((vec(numbers(), 0..4).prop_map(Model::List), texts()).prop_map(pair), 0..150),
    ]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sorting_and_keys_agree_with_a_plain_comparison(mut models in of_one_type()) {
        let sorted = call("sort", [list(models.iter().map(Model::value))]);
        let pairs = models.iter().map(|model| Value::product(vec![model.value(), Value::NULLIST]));
        let keys = call("keys", [call("dict", [list(pairs)])]);
        models.sort_by(|a, b| a.partial_cmp(b).expect("no NaN"));
        assert_eq!(sorted.to_string(), Model::List(models.clone()).value().to_string());
        models.dedup();
        assert_eq!(keys.to_string(), Model::List(models).value().to_string());
    }
}

#[test]
fn a_sort_in_several_stages_is_a_sort() {
    let count = 1_100_000;
    let turned = [(count / 3, count), (0, count / 3)]
        .map(|(from, before)| call("range", [number(from), number(before)]));
    let sorted = call("sort", [call("@", turned)]);
    assert!(sorted.parts().map(|it| it.as_number()).eq((0..count).map(|n| Some(n as f64))));
}
