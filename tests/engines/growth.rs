//! What stays small, and what may grow large. Memory is held down by `--max-memory`, not by timing.

use crate::ENGINES;
use crate::support::{Ran, langx};

/// A debug build is too slow for the full sizes, and a tenth of them shows the same.
const MANY: u32 = if cfg!(debug_assertions) { 500_000 } else { 5_000_000 };

#[track_caller]
fn assert_gives(options: &[&str], program: &str, wanted: &str) {
    let ran = langx(&[&["eval"], options, &[program]].concat());
    assert_eq!((ran.code, &*ran.err, ran.out.trim_end()), (0, "", wanted));
}

const TINY: &[&str] = &["--max-memory", "256K"];

#[test]
fn tail_calls_take_no_memory() {
    for functions in [
        "fun f (n) { if (n == 0) { 1 } else { f (n - 1) } }",
        "fun f (n) { switch | n == 0 -> { 1 } | 1 -> { let m = n - 1; { f m } } end }",
        "fun f (n) { if (n == 0) { 1 } else { g (n, 1) } } fun g (n, by) { f (n - by) }",
        "fun f (n) { n == 0 || f (n - 1) }",
        "fun go (k, n) { if (n == 0) { 1 } else { k (k, n - 1) } } fun f (n) { go (go, n) }",
        "fun go (p) { if (p.1 == 0) { 1 } else { p.0 (p.0, p.1 - 1) } } fun f (n) { go (go, n) }",
    ] {
        assert_gives(TINY, &format!("{functions} f {MANY}"), "1");
    }
}

#[test]
fn nested_calls_go_deep() {
    let program = format!("fun f (n) {{ if (n == 0) {{ 0 }} else {{ 1 + f (n - 1) }} }} f {MANY}");
    assert_gives(&[], &program, &MANY.to_string());
    let building = "fun f (n) { if (n == 0) { [] } else { [(n, n)] @ f (n - 1) } }";
    assert_gives(&[], &format!("{building} len (f {MANY})"), &MANY.to_string());
}

#[test]
fn local_recursive_closures_are_freed() {
    let program = format!(
        "fun run (n, last) {{
            fun even (k) {{ if (k == 0) {{ n }} else {{ odd (k - 1) }} }}
            fun odd (k) {{ even (k - 1) }}
            if (n == 0) {{ last 2 }} else {{ run (n - 1, even) }}
        }}
        run ({MANY}, abs)"
    );
    assert_gives(TINY, &program, "1");
}

#[test]
fn knots_of_the_general_y_are_freed() {
    for knot in ["Y λL. (n, L)", "Y (λf. {λg. g}[λk. (n, f)]) 0", "Y λL. n : L"] {
        let program = format!(
            "f({}, 0) where rec f(n, last) = if n = 0 then last else f(n - 1, h({knot}))",
            MANY / 5
        );
        assert_gives(&["--lang", "ae", "--max-memory", "4M"], &program, "1");
    }
}

#[test]
fn a_queue_lets_go_of_what_has_passed_through() {
    let program = format!(
        "fun turn (n, q) {{ if (n == 0) {{ sum q }} else {{ turn (n - 1, tail q @ [head q]) }} }}
         turn ({MANY}, range (0, 100))"
    );
    assert_gives(TINY, &program, "4950");
}

#[test]
fn old_and_new_lists_share_their_items() {
    // Copies would need 16 GB.
    for change in ["[i] @ l", "l @ [i]", "tail l", "{ let l.(i * 7) = 0; l }", "tail l @ [i]"] {
        let program = format!(
            "let l = reverse (range (0, 200000));
             let all = map (fun (i) {{ {change} }}, range (0, 10000));
             (len all, sum (map (fun (m) {{ m.150000 > 0 }}, all)), l.7)"
        );
        assert_gives(&["--max-memory", "64M"], &program, "(10000, 10000, 199992)");
    }
}

#[test]
fn a_deep_value_is_compared_printed_and_freed() {
    let depth = MANY as usize / 5;
    for (wrap, open, close) in [("[v]", "[", "]"), ("(0, v)", "(0, ", ")")] {
        let program = format!(
            "fun nest (n, v) {{ if (n == 0) {{ v }} else {{ nest (n - 1, {wrap}) }} }}
             {{ let a = nest ({depth}, 1); print (a == nest ({depth}, 1), len [a, a]); print a; }} 0"
        );
        let wanted = format!("(1, 2)\n{}1{}\n0", open.repeat(depth), close.repeat(depth));
        for engine in ENGINES {
            assert_gives(&["--engine", engine], &program, &wanted);
        }
    }
    let closures = format!(
        "fun nest (n, f) {{ if (n == 0) {{ f }} else {{ nest (n - 1, fun (x) {{ f x }}) }} }}
         1 + {{ nest ({depth}, abs) (-1) }}"
    );
    for engine in ENGINES {
        assert_gives(&["--engine", engine], &closures, "2");
    }
}

#[test]
fn functions_nested_deep_reach_every_variable() {
    let names: Vec<String> = (0..3000).map(|i| format!("x{i}")).collect();
    let opening: String = names.iter().map(|name| format!("fun ({name}) {{ ")).collect();
    let (sum, closing) = (names.join(" + "), "}".repeat(names.len()));
    let program = format!("({opening}{sum}{closing}){}", " 1".repeat(names.len()));
    assert_gives(&["--max-memory", "2M"], &program, "3000");
}

#[test]
fn endless_growth_stops_at_its_place() {
    for growth in [
        "fun f (n) { 1 + f n } f 0",
        "fun f (l) { f ([1] @ l) } f []",
        "fun f (l) { f (l @ l) } f [1]",
        "fun f (s) { f (s @ s) } f \"ab\"",
        "fun f (g) { f (fun (x) { g x }) } f abs",
        "range (0, 1e15)",
        "fun f (n, p) { if (n == 0) { show p } else { f (n - 1, (p, p)) } } f (99, 0)",
    ] {
        for engine in ENGINES {
            let program = format!("print 1;\n{growth}");
            let Ran { code, out, err } =
                langx(&["eval", "--engine", engine, "--max-memory", "8M", &program]);
            assert_eq!((code, &*out), (4, "1\n"), "{growth} on {engine}: {err}");
            assert!(err.contains("memory limit of 8 MiB") && err.contains("<text>:2:"), "{err}");
        }
    }
}

#[test]
fn a_run_of_exactly_the_limit_finishes() {
    let program = "fun f (n) { if (n < 2) { n } else { f (n - 1) + f (n - 2) } } f 9";
    for engine in ENGINES {
        let stats = langx(&["eval", "--engine", engine, "--stats", program]).err;
        let steps = stats.lines().find_map(|line| line.strip_prefix("steps: ")).expect("a count");
        let one_fewer = (steps.parse::<u64>().expect("a number") - 1).to_string();
        assert_gives(&["--engine", engine, "--max-steps", steps], program, "34");
        assert_eq!(
            langx(&["eval", "--engine", engine, "--max-steps", &one_fewer, program]).code,
            4
        );
    }
}

/// Without optimisation this takes minutes, so it belongs to the release build of these tests.
#[cfg(not(debug_assertions))]
#[test]
fn the_table_of_types_fills_up() {
    let ran = langx(&["eval", "--max-memory", "8G", "fun f (l) { f [l] } f []"]);
    assert!(ran.code == 4 && ran.err.contains("16777215 different types"), "{ran:?}");
}
