//! The compiler keeps to its table, and leaves it only where it must.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::{on_file, output, squeezed, value};

fn listing(ae: &str) -> String {
    output(on_file(&["code", "--engine", "henderson"], "test.ae", ae, &[]))
}

fn run(engine: &str, ae: &str) -> (i32, String) {
    let ran = on_file(&["run", "--engine", engine], "test.ae", ae, &[]);
    (ran.code, ran.out)
}

#[track_caller]
fn compiles_to(ae: &str, code: &str) {
    assert_eq!(squeezed(&listing(ae)), format!("({code} STOP)"), "{ae}");
    assert_eq!(run("henderson", ae), run("landin", ae), "{ae}");
}

#[test]
fn a_group_fills_one_frame() {
    compiles_to(
        "g where rec f x = g and g x = f",
        "DUM LDC NIL LDF (LD (1 . 0) RTN) CONS LDF (LD (1 . 1) RTN) CONS LDF (LD (0 . 1) RTN) RAP",
    );
    compiles_to("Y λf. λx. f", "DUM LDC NIL LDF (LD (1 . 0) RTN) CONS LDF (LD (0 . 0) RTN) RAP");
}

#[test]
fn arguments_go_one_by_one_where_the_function_takes_them_so() {
    compiles_to(
        "(λf. f (1, 2)) (λ(a, b). b)",
        "LDC NIL LDF (LD (0 . 1) RTN) CONS LDF (LDC NIL LDC 2 CONS LDC 1 CONS LD (0 . 0) AP RTN) AP",
    );
    compiles_to(
        "(λp. p) (1, 2)",
        "LDC NIL LDV () LDC 2 CONS LDC 1 CONS CONS LDF (LD (0 . 0) RTN) AP",
    );
    compiles_to("(λ(a, b). a) 5", "LDC 5 LDF (LD (0 . 0) RTN) APPLY");
    compiles_to("(λ(). 1) ()", "LDC NIL LDF (LDC 1 RTN) AP");
}

#[test]
fn a_function_may_pass_on_functions_of_any_arity() {
    let fitting = "let id = λx. x in id (λ(a, b). a + b) (id (λx. x) 1, 2)";
    let misfit = "let id = λx. x in id (λ(a, b). a) (id (λx. x) 1, 2) + id (λp. 5) (1, 2)";
    for (ae, departs) in [(fitting, false), (misfit, true)] {
        assert_eq!(listing(ae).contains("; ours"), departs, "{ae}");
        assert_eq!(run("henderson", ae), run("landin", ae), "{ae}");
    }
}

#[test]
fn beyond_the_table() {
    compiles_to("-4 = 0.5", "LDC -4 LDV 0.5 EQ SEL (LDC 1 JOIN) (LDC 0 JOIN)");
    compiles_to(
        "if 1 < 2 then \"a\" else pi",
        "LDC 1 LDC 2 PRIM < PRIM if SEL (LDV \"a\" JOIN) (LDV pi JOIN)",
    );
    compiles_to("h (t (1, 2))", "LDV () LDC 2 CONS LDC 1 CONS CDR CAR");
    compiles_to("1 : 2", "LDC 2 LDC 1 PRIM prefix APPLY");
    compiles_to("Y λL. 1 : L", "LDF (LD (0 . 0) LDC 1 CONS RTN) LDV Y APPLY");
    assert!(listing("sqrt 4").contains("; ours"));
}

#[test]
fn operands_run_from_the_right_only_where_output_would_show_it() {
    let definitions =
        "where say x = (x where _ = print x) and rec count n = if n = 0 then 0 else count (n - 1)";
    for (operands, departs) in [
        ("say 1 - say 2", true),
        ("say 1 - count 2", true),
        ("h () - say 2", true),
        ("say 1 - 2 * 3", false),
        ("(λx. x + 1) 1 - say 2", false),
        ("say (count 1 - count 2)", false),
    ] {
        let ae = format!("{operands} {definitions}");
        assert_eq!(listing(&ae).contains("LDV -"), departs, "{ae}");
        assert_eq!(run("henderson", &ae), run("landin", &ae), "{ae}");
    }
}

/// `n` is a hole for a number, `u` for a function of one, and `b` for a function of two.
fn term(sort: char, depth: usize, random: &mut TestRng) -> String {
    let templates: &[&str] = match (sort, depth) {
        ('n', 0) => &["X", "Z", "2", "-1"],
        ('u', 0) => &["F"],
        (_, 0) => &["G"],
        ('n', _) => &[
            "n + n",
            "n - n",
            "n = n",
            "u n",
            "b (n, n)",
            "IF n <= n THEN n ELSE n",
            "(λ(F, G). n) (u, b)",
            "(λR. R (2, n)) (Y λR. λ(K, X). IF K = 0 THEN X ELSE R (K - 1, n))",
        ],
        ('u', _) => &["λX. n", "(λF. λZ. F (F Z)) u", "(λG. λX. G (X, n)) b"],
        _ => &["λ(X, Z). n", "IF n = n THEN b ELSE b"],
    };
    let template = templates[random.next_u32() as usize % templates.len()];
    let fill = |c: char| if "nub".contains(c) { term(c, depth - 1, random) } else { c.into() };
    format!("({})", template.chars().map(fill).collect::<String>())
}

#[test]
fn terms_of_the_table_compile_to_object_code_that_runs_the_same() {
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"henderson-1980..");
    for _ in 0..40 {
        let body = term('n', 4, &mut random).replace("IF", "if").replace("THEN", "then");
        let ae = format!(
            "(λ(X, Z, F, G). {}) (3, 5, λx. x * 2, λ(a, b). a - b)",
            body.replace("ELSE", "else")
        );
        assert_eq!(run("landin", &ae), (0, value(&listing(&ae), &[]) + "\n"), "{ae}");
    }
}
