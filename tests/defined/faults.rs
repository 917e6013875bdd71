//! Runs that have no value.

use crate::{ADDER, evaluate, fails, on, on_own, output};

#[test]
fn a_program_that_has_no_term_is_rejected_at_its_place() {
    for (program, place, what) in [
        ("1 + \"a\"", "1:5", "strings"),
        ("(λp. p) (1, 2)", "1:", "products"),
        ("λ(a, b). a", "1:2", "several names"),
        ("1 + sqrt 4", "1:5", "`sqrt`"),
        ("λl. map l", "1:5", "`map`"),
        ("2 ^ 3", "1:", "`^`"),
        ("let rec x = 1 in x", "1:", "no function"),
    ] {
        fails(on("cek", &["run"], "p.ae", program), 3, &[&format!("p.ae:{place}"), what, "landin"]);
    }
}

#[test]
fn what_the_compiler_cannot_take_is_rejected_at_its_place() {
    let ran = on_own(ADDER, &["run"], "p.ae", "1 +\n  2 * 3");
    fails(ran, 3, &["p.ae:2:3", "`code(2 * 3)`", "m.machine:"]);
    fails(
        on("lispkit", &["run"], "p.lks", "(LAMBDA (X)\n  (ADD X 1))"),
        3,
        &["p.lks:2:10", "(QUOTE 1)"],
    );
    fails(on("modern", &["run", "--free"], "p.ae", "λx. y"), 3, &["p.ae:1:5"]);
    fails(on("modern", &["run"], "p.lisp", "(+ 1 2)"), 3, &["Lisp", "kogge"]);
}

#[test]
fn a_stuck_state_is_shown_with_the_nearest_rule_and_what_did_not_match() {
    let ran = on_own(ADDER, &["run"], "p.secd", "PUSH 1; PLUS");
    fails(
        ran,
        1,
        &["p.secd:1:9", "Code = [PLUS], Stack = [1]", "`plus`", "m.machine:9:26", "`[]` does not"],
    );
    let ran = on_own(ADDER, &["run"], "p.secd", "PUSH 1; PUSH 2");
    fails(ran, 1, &["the nearest is `result`", "m.machine:7:12"]);
    fails(on("cek", &["run"], "p.ae", "1 2"), 1, &["`call`", "`1` does not match"]);
    fails(on("kogge", &["run"], "p.lisp", "(+ 1 (car 2))"), 1, &["p.lisp:1:7", "`unary(car, 2)`"]);
    fails(on("kogge", &["run"], "p.lisp", "(+ 1 'a)"), 1, &["two numbers", "`a`"]);
    fails(
        on("kogge", &["run"], "p.secd", "LDC 1 LDFF (RTN)"),
        1,
        &["p.secd:1:7", "did you mean `LDF`?"],
    );
}

#[test]
fn a_right_side_that_fails_is_shown_in_the_program_and_in_the_rule() {
    let ran = on_own(ADDER, &["run"], "p.secd", "PUSH 1; PUSH A\nPLUS");
    fails(ran, 1, &["p.secd:2:1", "`plus`", "`+` needs two numbers", "m.machine:9:39"]);
    fails(
        on("modern", &["run"], "p.secd", "ACCESS 3"),
        1,
        &["p.secd:1:1", "`nth(2, [])`", "modern.machine"],
    );
    for (rule, words) in [
        ("(c, s) then s := 1", "needs a cell"),
        ("(c, 1 ++ s)", "needs a list"),
        ("(c, ([1] ++ 2) ++ s)", "needs a list"),
        ("(c, quotient(1, 0))", "divide by 0"),
        ("nth(0, [c])", "no tuple of 2"),
        ("error(\"halted with {s}\")", "halted with []"),
    ] {
        let ran = on_own(&format!("{ADDER}rule go (GO : c, s) → {rule}"), &["run"], "p.secd", "GO");
        fails(ran, 1, &["p.secd:1:1", "m.machine:10:", words]);
    }
}

#[test]
fn endless_equations_meet_the_limits() {
    for equations in ["f(n) = f(n)", "f(n) = 1 + f(n)", "f(n) = 1 if f(n)", "f(n) = f(n ++ n)"] {
        fails(evaluate("f([1])", equations, &["--max-steps", "100"]), 4, &["limit of 100 steps"]);
    }
    for equations in ["f(n) = 1 + f(n)", "f(n) = f(n : n)", "f(n) = f(n ++ n)", "f(n) = f(cell(n))"]
    {
        fails(evaluate("f([1])", equations, &["--max-memory", "4M"]), 4, &["memory limit"]);
    }
    let compiler = format!("{ADDER}code(p) = code(p)");
    fails(on_own(&compiler, &["run", "--max-steps", "100"], "p.ae", "λx. x"), 4, &["limit"]);
}

#[test]
fn a_run_of_exactly_the_limit_succeeds() {
    let limited = |steps| on("modern", &["run", "--max-steps", steps], "p.ae", "(λx. x - 1) 7");
    assert_eq!(output(limited("7")), "6");
    fails(limited("6"), 4, &["limit of 6 steps"]);
}

#[test]
fn circular_terms_never_hang() {
    let tied = |knots: &str, result: &str| {
        let machine = format!(
            "registers C S\nstart(_) = (Go, 0)\nresult(Done(a, b), _) = {result}\n\
             rule tie (Go, _) → (Done(a, b), 0) where a = cell(0) where b = cell(0) {knots}"
        );
        on_own(&machine, &["run", "--max-steps", "100"], "p.ae", "0")
    };
    let rings = "then a := 1 : a then b := 1 : b";
    assert_eq!(output(tied(rings, "[a = a, a]")), "[True, (1 : ...)]");
    fails(tied(rings, "a = b"), 4, &["limit"]);
    fails(tied(rings, "has(2, a)"), 4, &["limit"]);
    fails(tied(rings, "a ++ b"), 1, &["needs a list"]);
    assert_eq!(output(tied("then a := b then b := a", "[a, is_number(a)]")), "[..., False]");
    fails(tied("then a := a", "nth(0, a)"), 1, &["`nth(0, ...)`"]);
}

#[test]
fn a_value_that_repeats_its_halves_meets_the_limits() {
    let doubling = "f(0, x) = x\nf(n, x) = f(n - 1, (x, x))";
    fails(evaluate("f(60, 0)", doubling, &["--max-steps", "100"]), 4, &["limit"]);
    fails(evaluate("f(60, 0) = f(60, 0)", doubling, &["--max-steps", "100"]), 4, &["limit"]);
    fails(evaluate("f(60, 0)", doubling, &["--max-memory", "1M"]), 4, &["limit"]);
}
