//! A basic function that takes long asks the host as it goes.

use std::cell::Cell;
use std::io;

use langx_runtime::{Cause, Host, Value, apply};

use crate::{call, list, number};

/// Is interrupted once it has been asked so many times.
struct Impatient(Cell<usize>);

impl Host for Impatient {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn interrupted(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) == 0
    }
}

#[track_caller]
fn assert_stops(patience: usize, name: &str, operands: &[&Value]) {
    let host = &mut Impatient(Cell::new(patience));
    let argument = match operands {
        &[only] => only.clone(),
        _ => Value::product(operands.iter().copied().cloned().collect()),
    };
    let result = apply(&Value::named(name, host).expect(name), argument, host);
    assert!(result.is_err_and(|fault| matches!(fault.cause(), Cause::Interrupted)), "{name}");
}

#[test]
fn one_that_visits_each_item_stops_half_way() {
    let many = number(40_000);
    let numbers = call("range", [number(0), many.clone()]);
    let [first, second] = [1, 2].map(|last| call("@", [numbers.clone(), list([number(last)])]));
    let pairs = list((0..40_000).map(|n| Value::product(vec![number(n), number(n)])));
    let (text, spaces) = (Value::text(&"ab ".repeat(500_000)), Value::text(&" ".repeat(40_000)));
    let (words, dictionary) = (call("words", [text.clone()]), call("dict", [pairs.clone()]));
    let keyed = call("dict", [list([Value::product(vec![first.clone(), number(0)])])]);
    let (a, lists) = (Value::text("a"), call("type", [list([numbers.clone()])]));
    for (name, operands) in [
        ("=", &[&first, &second][..]),
        ("find", &[&first, &list([second.clone()])]),
        ("find", &[&many, &numbers]),
        ("sort", &[&list([second.clone(), first.clone()])]),
        ("sort", &[&pairs]),
        ("cast", &[&pairs, &lists]),
        ("has", &[&keyed, &second]),
        ("index", &[&keyed, &second]),
        ("update", &[&keyed, &second, &many]),
        ("remove", &[&keyed, &second]),
        ("dict", &[&pairs]),
        ("items", &[&dictionary]),
        ("reverse", &[&numbers]),
        ("repeat", &[&number(20_000_000), &many]),
        ("range", &[&many, &number(20_000_000)]),
        ("show", &[&numbers]),
        ("print", &[&words]),
        ("reverse", &[&text]),
        ("upper", &[&text]),
        ("lower", &[&text]),
        ("trim", &[&spaces]),
        ("words", &[&text]),
        ("split", &[&a, &text]),
        ("join", &[&a, &words]),
        ("replace", &[&a, &a, &text]),
    ] {
        assert_stops(5, name, operands);
    }
}

#[test]
fn one_that_runs_at_the_speed_of_memory_asks_once() {
    let [left, right] = ["a", "b"].map(|last| Value::text(&("1".repeat(1 << 20) + last)));
    let (many, product) = (number(1 << 20), Value::product(vec![number(0); 10_000]));
    let numbers = call("range", [number(0), number(10_000)]);
    for (name, operands) in [
        ("=", &[&left, &right][..]),
        ("<", &[&left, &right]),
        ("max", &[&left, &right]),
        ("find", &[&Value::text("c"), &left]),
        ("split", &[&Value::text("c"), &left]),
        ("number", &[&left]),
        ("pad_left", &[&many, &Value::text("")]),
        ("repeat", &[&many, &many]),
        ("sort", &[&numbers]),
        ("@", &[&numbers, &numbers]),
        ("list", &[&product]),
        ("index", &[&product, &number(9999)]),
    ] {
        assert_stops(0, name, operands);
    }
}
