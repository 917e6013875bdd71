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
