//! A trace that stops at its limit says whether the run is going round.

use crate::support::langx;

fn is_going_round(engine: &str, text: &str) -> bool {
    let ran = langx(&["trace", "--engine", engine, "--max-steps=600", "--lang=ae", "-e", text]);
    assert_eq!(ran.code, 4, "{ran:?}");
    assert_ne!(ran.err.contains("going round"), ran.err.contains("raise the limit"), "{ran:?}");
    assert_eq!(ran.err.contains("going round"), ran.out.contains("going"), "{ran:?}");
    ran.err.contains("going round")
}

#[test]
fn a_call_that_comes_back_unchanged_is_going_round() {
    for engine in ["landin", "short", "henderson"] {
        for text in [
            "(λx. x x) (λx. x x)",
            "let rec f (a, b) = f (b, a) in f (1, 2)",
            "let rec f g = let u = g 0 in f (λx. x) in f (λy. y)",
        ] {
            assert!(is_going_round(engine, text), "{text} on {engine}");
        }
    }
}

#[test]
fn a_run_that_would_end_is_not() {
    for engine in ["landin", "short", "henderson"] {
        for text in [
            "let rec f n = if n = 999 then 0 else f (n + 1) in f 0",
            "let g x = x in let rec f n = if n = 0 then 0 else g 1 + g 1 + f (n - 1) in f 999",
            "let rec f g = if g 0 = 99 then 0 else f (λx. g x + 1) in f (λx. x)",
        ] {
            assert!(!is_going_round(engine, text), "{text} on {engine}");
        }
    }
}
