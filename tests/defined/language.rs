//! What the statements, terms and functions of a definition mean.

use crate::support::{langx, project};
use crate::{ADDER, beside, evaluate, fails, on_own, output};

#[track_caller]
fn value(expression: &str, statements: &str) -> String {
    output(evaluate(expression, statements, &[]))
}

#[test]
fn terms_print_as_they_are_written() {
    for term in
        ["-1.5", "Ω", "Clos(A, [])", "[1, [2], (3, 4)]", "(1 : 2 : 3)", "[(1 : 2)]", "⟨A, B⟩"]
    {
        assert_eq!(value(term, ""), term);
    }
    assert_eq!(value(r#"{"ap", "+" :: []}"#, ""), "⟨ap, [+]⟩");
}

#[test]
fn terms_of_the_shapes_of_aes_print_as_aes() {
    for (term, text) in [
        (
            r#"App(App(Lam(X, Var(X)), Num(-1)), App(Var(F), Value(2)))"#,
            "(λX. X) (-1) (F Value(2))",
        ),
        (r#"Op("*", Op("+", Num(1), Num(2)), Op("*", Num(3), Num(4)))"#, "(1 + 2) * (3 * 4)"),
        (
            r#"Op("-", Op("-", Num(1), Num(2)), If(Num(1), Num(2), Num(3)))"#,
            "1 - 2 - (if 1 then 2 else 3)",
        ),
        ("Rec(F, X, Var(X), Let(Y, Num(1), Var(Y)))", "let rec F X = X in let Y = 1 in Y"),
        (
            "[Var(0), Lam(Var(0)), Num(A), Op(A, 1, 2)]",
            "[Var(0), Lam(Var(0)), Num(A), Op(A, 1, 2)]",
        ),
    ] {
        assert_eq!(value(term, ""), text);
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_eq!(value("1 + 2 * 3 - 4 / 2 - 1 : [5] ++ 6 : []", ""), "[4, 5, 6]");
    assert_eq!(
        value("[1 + 1 : [] = [2], 1 < 2 = True, (1, 2) = ⟨1, 2⟩]", ""),
        "[True, True, False]"
    );
    assert_eq!(
        value(r#"[operate("%", -7, 3), operate("<", 1, 2), quotient(-7, 2)]"#, ""),
        "[2, 1, -3]"
    );
}

#[test]
fn a_variable_that_has_a_value_matches_only_an_equal_term() {
    let same = "same(x, x) = Yes\nsame(x, y) = Too where [x] = y\nsame(_, _) = No";
    assert_eq!(value("[same([A(1)], [A(1)]), same(1, [1]), same(1, [2])]", same), "[Yes, Too, No]");
}

#[test]
fn a_call_without_a_value_makes_a_clause_not_hold() {
    let f = "f(x) = v where v = g(x)\nf(x) = Big if x > 9\nf(_) = Other\ng(x) = nth(x, [A])";
    assert_eq!(value("[f(0), f(1), f(10), f(B)]", f), "[A, Other, Big, Other]");
}

#[test]
fn a_failure_on_the_right_is_not_retried_and_an_error_is_never_caught() {
    fails(evaluate("f(1)", "f(x) = nth(x, [])\nf(_) = 0", &[]), 1, &["`nth(1, [])`"]);
    fails(evaluate("f(1)", "f(x) = 1 if error(\"no {x}\")\nf(_) = 0", &[]), 1, &["no 1"]);
}

#[test]
fn cells_are_seen_through_but_held_by_variables() {
    let machine = "registers C S\nstart(_) = (Go, cell(1))
rule write (Go, r) → (Done(r, r + 1), r) then r := 5 then r := r + 1 : r
result(Done(n : _, two), r) = (n, two, r, is_number(r))";
    assert_eq!(output(on_own(machine, &["run"], "p.ae", "0")), "(6, 2, (6 : ...), False)");
}

#[test]
fn each_use_of_a_function_that_makes_a_cell_makes_another() {
    let machine = "registers C S\nfresh = cell(0)\nstart(_) = (fresh, fresh)
rule write (r, s) → (Done(r), s) if r = 0 then r := 1\nresult(Done(a), b) = (a, b)";
    assert_eq!(output(on_own(machine, &["run"], "p.ae", "0")), "(1, 0)");
}

#[test]
fn a_state_may_be_matched_or_made_whole() {
    let machine = "registers A B\nstart(_) = flip((1, 0))\nflip((a, b)) = (b, a)
rule flip state → flip(state)\nresult(1, b) = b";
    assert_eq!(output(on_own(machine, &["run"], "p.ae", "0")), "0");
}

#[test]
fn a_state_may_be_in_angle_brackets() {
    let machine =
        "registers A B\nstart(_) = ⟨1, 2⟩\nrule add ⟨1, b⟩ → {0, b + 1}\nresult(0, b) = b";
    assert_eq!(output(on_own(machine, &["run"], "p.ae", "0")), "3");
}

#[test]
fn a_child_comes_before_its_parents_even_in_their_calls() {
    let files = [
        ("course/base.machine", ADDER),
        ("course/mid.machine", "extends \"base.machine\"\ncode(Num(0)) = [PUSH(100)]"),
        (
            "top.machine",
            "extends \"course/mid.machine\"\nrule plus (PLUS : c, 2 : a : s) → (c, a : s)",
        ),
    ];
    assert_eq!(output(beside(&files, &["eval", "--engine", "top.machine", "0 + 1 + 2"])), "101");
}

#[test]
fn a_definition_may_reuse_the_names_of_the_prelude_and_of_headings() {
    let own = "key(x) = Key(x)\nprime(n) = n + 1\nnames = [A]\ncontrol(x) = x";
    assert_eq!(
        value("[key(1), operator(ADD), prime(1), control(names)]", own),
        "[Key(1), +, 2, [A]]"
    );
}

#[test]
fn a_definition_is_read_in_any_encoding_with_any_line_ending() {
    let text = format!("\u{feff}{}", ADDER.replace('\n', " // a comment\r\n"));
    let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = crate::support::folder(&[("m.machine", &utf16)]);
    let ran =
        crate::support::langx_in(folder.path(), &["eval", "--engine", "m.machine", "1 + 2"], b"");
    assert_eq!(output(ran), "3");
}

#[test]
fn a_definition_of_version_1_still_runs() {
    let machine = "tests/defined/stored/version-1.machine";
    let ran = langx(&[
        "eval",
        "--engine",
        machine,
        "let rec f x = x + 1 in f answer",
        "--",
        "A",
        "[1, 2]",
    ]);
    assert_eq!(ran.err, "");
    assert_eq!(
        output(ran),
        "Report(43, [A, [1, 2]], X', -3, 3.5, True, (1 : 2), \
         [True, False, False, True, True, False, True, 7, B])"
    );
}

#[test]
fn the_manual_quotes_its_example_and_no_example_has_a_warning() {
    let read = |path| std::fs::read_to_string(project(path)).unwrap();
    assert!(read("docs/machines.md").contains(&read("examples/machines/tail-calls.machine")));
    for example in std::fs::read_dir(project("examples/machines")).unwrap() {
        let ran = langx(&["check", example.unwrap().path().to_str().unwrap()]);
        assert!(ran.code == 0 && !ran.err.contains("warning"), "{}", ran.err);
    }
}
