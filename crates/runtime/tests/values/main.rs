//! Strings, dictionaries, order and limits, through `apply`, against the standard library.

mod dictionaries;
mod inert;
mod interrupts;
mod leaks;
mod limits;
mod order;
mod strings;

use langx_runtime::{Capture, Fault, Value, apply};
use proptest::test_runner::{Config, RngSeed};

/// Applies the function `name` to one operand, or to the product of several.
fn attempt<const N: usize>(name: &str, operands: [Value; N]) -> Result<Value, Fault> {
    let (host, mut operands) = (&mut Capture::default(), Vec::from(operands));
    let argument = if N == 1 { operands.remove(0) } else { Value::product(operands) };
    apply(&Value::named(name, host).expect(name), argument, host)
}

#[track_caller]
fn call<const N: usize>(name: &str, operands: [Value; N]) -> Value {
    attempt(name, operands).expect(name)
}

fn number(n: usize) -> Value {
    Value::number(n as f64)
}

fn list(items: impl IntoIterator<Item = Value>) -> Value {
    call("list", [Value::product(items.into_iter().collect())])
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1964), failure_persistence: None, ..Config::default() }
}
