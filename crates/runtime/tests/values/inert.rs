//! Free names, and their applications.

use langx_runtime::{Capture, Value, apply};

use crate::{attempt, call, list, number};

fn applied(rator: &Value, rand: Value) -> Value {
    apply(rator, rand, &mut Capture::default()).expect("an inert operator")
}

#[test]
fn they_print_as_an_ae_would() {
    let [f, a] = ["f", "a"].map(Value::inert);
    assert_eq!(applied(&f, applied(&f, a.clone())).to_string(), "f (f a)");
    assert_eq!(applied(&applied(&f, a.clone()), Value::number(-1.0)).to_string(), "f a (-1)");
    assert_eq!(
        applied(&f, Value::product(vec![a.clone(), Value::text("s")])).to_string(),
        "f (a, \"s\")"
    );
    assert_eq!(list([applied(&Value::inert("<+>"), a), number(1)]).to_string(), "[(<+>) a; 1]");
}

#[test]
fn computing_with_one_names_it() {
    let (x, one) = (|| Value::inert("x"), || number(1));
    let pair = |item| Value::product(vec![one(), item]);
    let unary = ["if", "1st", "t", "null", "len", "type", "succ", "+", "keys", "words"];
    let binary = ["+", "<", "=", "@", "take", "constructlist", "min", "cast", "find"];
    let faults = (unary.map(|name| attempt(name, [x()])).into_iter())
        .chain(binary.map(|name| attempt(name, [one(), x()])))
        .chain([attempt("=", [pair(x()), pair(one())]), attempt("sort", [list([x(), one()])])]);
    for fault in faults.map(Result::unwrap_err) {
        assert!(fault.is_about_inert() && fault.to_string().contains("`x`"), "{fault}");
    }
    assert!(!attempt("+", [one(), Value::NULLIST]).unwrap_err().is_about_inert());
}

#[test]
fn any_depth_is_printed_and_freed() {
    let f = Value::inert("f");
    let deep = (0..100_000).fold(applied(&f, f.clone()), |inner, _| applied(&f, inner));
    assert_eq!(call("len", [call("show", [deep])]).as_number(), Some(400_003.0));
}
