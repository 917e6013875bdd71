//! Deep terms, long runs and large definitions.

use std::fmt::Write;

use crate::{evaluate, on, on_own, output};

const DEEP: usize = 50_000;

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(DEEP), close.repeat(DEEP))
}

#[test]
fn deep_terms_are_made_compared_printed_and_freed() {
    let nest = "nest(0) = Z\nnest(n) = S([nest(n - 1)])\ntwin(0) = 0\ntwin(n) = (t, t) where t = twin(n - 1)";
    let expression =
        format!("(nest({DEEP}) = nest({DEEP}), is_number(twin({DEEP})), nest({DEEP}))");
    assert!(
        output(evaluate(&expression, nest, &[]))
            == format!("(True, False, {})", nested("S([", "Z", "])"))
    );
}

#[test]
fn deep_programs_run_and_list() {
    let sum = format!("0{}", " + 1".repeat(DEEP));
    for engine in ["modern", "cek"] {
        assert_eq!(output(on(engine, &["run"], "p.ae", &sum)), DEEP.to_string());
    }
    let lambdas = nested("λx. ", "x", "");
    assert!(output(on("cek", &["run"], "p.ae", &lambdas)) == format!("⟨{lambdas}, []⟩"));
    let code = output(on("modern", &["code"], "p.ae", &lambdas));
    assert_eq!(output(on("modern", &["run"], "p.secd", &code)).matches("RETURN").count(), DEEP);
    let list = nested("(", "a", ")");
    assert!(output(on("kogge", &["run"], "p.lisp", &format!("'{list}"))) == list);
}

#[test]
fn a_definition_may_be_deep() {
    let f = format!("f({}) = x", nested("[", "x", "]"));
    assert_eq!(output(evaluate(&format!("f({})", nested("[", "1", "]")), &f, &[])), "1");
}

/// Under a limit on steps, work that grew with the square of the program would be refused.
#[test]
fn joining_code_takes_linear_work() {
    let (sum, steps) = (format!("0{}", " + 1".repeat(5000)), "10001");
    assert_eq!(output(on("modern", &["run", "--max-steps", steps], "p.ae", &sum)), "5000");
}

#[test]
fn the_right_one_is_found_among_a_thousand_rules() {
    let mut machine = "registers C N\nstart(_) = ([Go], 0)\nresult(_, 500) = Done\n".to_string();
    for rule in 0..1000 {
        writeln!(machine, "f(Go{rule}(_)) = 0\nrule r{rule} (I{rule} : c, n) → (c, n)").unwrap();
    }
    machine += "f(Go) = 1\nrule go (Go : c, n) → (Go : c, n + f(Go))";
    assert_eq!(output(on_own(&machine, &["run"], "p.ae", "0")), "Done");
}

#[test]
fn a_loop_that_ties_a_knot_each_time_round_keeps_none() {
    let program = "let rec go n = if n = 0 then 7 else let rec f x = f in go (n - 1) in go 20000";
    assert_eq!(output(on("cek", &["run", "--max-memory", "300K"], "p.ae", program)), "7");
}

#[test]
fn knots_that_are_still_needed_survive() {
    let program = "let rec go n = if n = 0 then 0 else \
                   let rec f x = if x then f 0 else n in go (n - 1) + f 1 in go 3000";
    for engine in ["cek", "modern", "kogge"] {
        assert_eq!(output(on(engine, &["run"], "p.ae", program)), "4501500");
    }
}
