//! Nothing deep uses the host's stack, and nothing large escapes the limits.

use crate::support::Ran;
use crate::{on_file, output, value};

const DEEP: usize = 40_000;

fn nested(open: &str, middle: &str, close: &str) -> String {
    format!("{}{middle}{}", open.repeat(DEEP), close.repeat(DEEP))
}

/// Code that gives `x` after doing `x = step` so many times, where `step` loads x as `LD (0 . 1)`.
fn repeating(times: usize, step: &str) -> String {
    format!(
        "DUM NIL LDF (LD (0 . 0) LDC 0 EQ SEL (LD (0 . 1) JOIN)
           (NIL {step} CONS LD (0 . 0) LDC 1 SUB CONS LD (1 . 0) AP JOIN) RTN) CONS
         LDF (LDC ({times} x) LD (0 . 0) AP RTN) RAP STOP"
    )
}

#[test]
fn deep_data() {
    let heads = nested("(", "x", ")");
    assert!(value(&format!("LDC {heads} STOP"), &[]) == heads);
    assert!(value(&repeating(DEEP, "NIL LD (0 . 1) CONS"), &[]) == heads);
    let tails = value(&format!("LDC {} STOP", nested("(a . ", "b", ")")), &[]);
    assert!(tails == format!("({}. b)", "a ".repeat(DEEP)));
}

#[test]
fn deep_code() {
    let code = format!("({} STOP)", nested("NIL LDF (", "LDC 7", " RTN) AP"));
    assert_eq!(value(&code, &[]), "7");
    assert!(output(on_file(&["code"], "test.secd", &code, &[])).len() < 300 * DEEP);
    assert_eq!(on_file(&["trace", "--max-steps", "9"], "test.secd", &code, &[]).code, 4);
    assert_eq!(on_file(&["run"], "test.secd", &"(".repeat(DEEP), &[]).code, 3);
}

#[test]
fn deep_aes() {
    let run =
        |name, text: &str| output(on_file(&["run", "--engine", "henderson"], name, text, &[]));
    assert_eq!(run("test.ae", &nested("(λx. ", "x", ") 7")), "7");
    // Each closure holds an environment, which holds a product, which holds a closure.
    let chain = "fun wrap (n, p) { if (n == 0) { p } else { wrap (n - 1, (n, fun () { p })) } }
                 print ((wrap (40000, ())).0);";
    assert_eq!(run("test.lx", chain), "1");
}

#[test]
fn far_frames() {
    let items =
        |count| (1..=count).map(|n| format!("let x{n} = x{} + f {n};", n / 2)).collect::<String>();
    let (inner, outer) = (items(100), items(300));
    let program = format!(
        "let x0 = 1; fun f (n) {{ n * x0 }} let x0 = {{ {inner} x100 }}; fun g (x0) {{ {inner} x99 }} {outer} print (g 1, x300, g x7);"
    );
    let run = |engine| output(on_file(&["run", "--engine", engine], "test.lx", &program, &[]));
    assert_eq!(run("henderson"), run("landin"));
}

#[track_caller]
fn stops_at(limit: &str, ran: Ran) {
    assert!(ran.code == 4 && ran.err.contains(limit), "{}", ran.err);
}

#[test]
fn runaways_meet_the_limits() {
    let endless = "DUM NIL LDF (NIL LD (1 . 0) AP RTN) CONS LDF (NIL LD (0 . 0) AP RTN) RAP STOP";
    // 2⁶⁰ items, in sixty pairs.
    let shared = repeating(60, "LD (0 . 1) LD (0 . 1) CONS");
    for code in [endless, &shared] {
        stops_at("5000 steps", on_file(&["run", "--max-steps", "5000"], "test.secd", code, &[]));
        stops_at("1 MiB", on_file(&["run", "--max-memory", "1M"], "test.secd", code, &[]));
    }
    let steps = |most| on_file(&["run", "--max-steps", most], "test.secd", "LDC (a b) STOP", &[]);
    assert_eq!((steps("2").code, steps("1").code), (0, 4));
}

#[test]
fn a_call_that_ends_a_function_keeps_no_frames() {
    let program = "fun go (i, s) { if (i == 0) { s } else { let a = i * 2; go (i - 1, s + a) } }
                   print (go (10000, 0));";
    let words = ["run", "--engine", "henderson", "--max-memory", "4M"];
    assert_eq!(output(on_file(&words, "test.lx", program, &[])), "100010000");
}

#[test]
fn the_loops_of_local_functions_are_freed() {
    let program = "fun tree (n) {
        fun even (k) { if (k == 0) { 1 } else { odd (k - 1) } }
        fun odd (k) { if (k == 0) { 0 } else { even (k - 1) } }
        let kept = (even, odd);
        fun inner (k) { if (k == 0) { kept.0 2 } else { inner (k - 1) } }
        if (n == 0) { inner 1 } else { tree (n - 1) + tree (n - 1) }
    }
    print (tree 13);";
    let words = ["run", "--engine", "henderson", "--max-memory", "256K"];
    assert_eq!(output(on_file(&words, "test.lx", program, &[])), "8192");
}
