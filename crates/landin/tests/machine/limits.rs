//! Runs that are long, deep or endless.

use langx_landin::Variant;
use langx_runtime::{Cause, Limits};

use crate::{evaluate, parse, shown};

#[test]
fn a_run_of_exactly_the_limit_succeeds() {
    let program = parse("{λx. x}[3]");
    let within = |steps| {
        evaluate(&program, Limits { max_steps: Some(steps), ..Limits::default() }, Variant::Landin)
    };
    assert_eq!(shown(&within(6)), "3");
    assert_eq!(shown(&within(5)), "stopped at the limit of 5 steps");
}

#[test]
fn endless_recursion_meets_the_memory_limit() {
    let limits = Limits { max_memory: 1 << 20, ..Limits::default() };
    let outcome = evaluate(&parse("{λx. x x}[λx. x x]"), limits, Variant::Landin);
    assert!(matches!(outcome.result.unwrap_err().fault().cause(), Cause::MemoryLimit));
}

#[test]
fn an_endless_tail_call_needs_no_memory() {
    let limits = Limits { max_steps: Some(100_000), max_memory: 1 << 14 };
    let outcome = evaluate(&parse("{λx. x x}[λx. x x]"), limits, Variant::TailRecursive);
    assert!(matches!(outcome.result.unwrap_err().fault().cause(), Cause::StepLimit));
}

#[test]
fn a_long_environment_is_read_and_freed() {
    let text = format!("{{λx. {}λz. x}}[7]", "λy. ".repeat(50_000)) + &" 0".repeat(50_001);
    assert_eq!(shown(&evaluate(&parse(&text), Limits::default(), Variant::Landin)), "7");
}

#[test]
fn a_long_chain_of_closures_is_freed() {
    let text = "f(20000, 0) where rec f(n, k) = if n = 0 then k else f(n - 1, λx. k)";
    assert_eq!(shown(&evaluate(&parse(text), Limits::default(), Variant::TailRecursive)), "<fun>");
}

#[test]
fn local_recursive_functions_are_freed() {
    let limits = Limits { max_steps: None, max_memory: 1 << 16 };
    let one = "rec f(k) = if k = 0 then n else f(k - 1)";
    let group = "rec (f, g) = (λk. if k = 0 then n else g k, λk. f(k - 1))";
    for local in [one, group] {
        let text =
            format!("go 2000 where rec go(n) = if n = 0 then 0 else go({{f 1 where {local}}} - 1)");
        assert_eq!(shown(&evaluate(&parse(&text), limits, Variant::TailRecursive)), "0");
    }
}

#[test]
fn recursive_functions_in_use_are_kept() {
    // What holds each function: its cell, the closure, or a closure made inside it.
    let function = "f(k) = if k = 0 then n else f(k - 1)";
    for make in [
        format!("f where rec {function}"),
        format!("1st(Y λ(f, g). ({}, λk. f k))", function.replace("f(k) =", "λk.")),
        "g 0 where rec g(j)(k) = if k = 0 then n else g j (k - 1)".into(),
    ] {
        let text = format!(
            "{{λ(make, total). total(make 200)}} \
             [Y λmake. λn. if n = 0 then () else {{{make}}} : make(n - 1), \
              Y λtotal. λL. if null L then 0 else h L 2 + total(t L)]"
        );
        assert_eq!(shown(&evaluate(&parse(&text), Limits::default(), Variant::Landin)), "20100");
    }
}
