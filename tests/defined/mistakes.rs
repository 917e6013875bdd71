//! Mistakes in a definition.

use crate::support::Ran;
use crate::{ADDER, beside, fails};

fn check(definition: &str) -> Ran {
    beside(&[("m.machine", definition)], &["check", "m.machine"])
}

/// Each of these, as line 10, is an error at that column with those words.
#[test]
fn a_mistaken_statement_is_shown_with_a_hint() {
    for (statement, column, words) in [
        ("rule pop (POP : c, _ : s → (c, s)", 10, &["`(` is never closed"][..]),
        ("rule pop (POP : c, s] → (c, s)", 21, &["expected `)`"]),
        ("rule pop (POP : c, s)) → (c, s)", 22, &["closes nothing"]),
        ("rule pop (POP : c, s) = (c, s)", 23, &["expected `→`"]),
        ("rule pop (POP : c, s) => (c, s)", 23, &["`→`"]),
        ("rule pop (POP : c, s) ⇒ (c, s)", 23, &["`->`"]),
        ("rule pop (POP : c, s) →", 24, &["expected a term", "margin"]),
        ("rule pop (POP : c, s) if True → (c, s)", 23, &["clauses come after"]),
        ("rule pop POP : c, s → (c, s)", 17, &["brackets"]),
        ("rule (POP : c, s) → (c, s)", 6, &["the name of the rule"]),
        ("rule pop it (POP : c, s) → (c, s)", 10, &["one word"]),
        ("pop (POP : c, s) → (c, s)", 18, &["rule NAME"]),
        ("rules pop (POP : c, s) → (c, s)", 1, &["did you mean `rule`?"]),
        ("rule pop (POP n : c, s) → (c, s)", 15, &["`CONST(n)`"]),
        ("rule pop (POP . c, s) → (c, s)", 15, &["`:` puts an item on a list"]),
        ("rule pop (POP : c, <k, e> : s) → (c, s)", 20, &["`{a, b}`"]),
        ("rule pop (POP : c, s) → (c, if s then 1 else 2)", 29, &["`if` starts a clause"]),
        ("rule pop (POP : c, s) → (c, s) then s = 1", 39, &["`:=`"]),
        ("rule pop (POP : c, s) → (c, s) says \"pop", 37, &["never closed"]),
        ("rule pop (POP : c, s) → (c, s) says s", 37, &["in quotes"]),
        ("rule pop (POP : c, s) → (c, s) says \"pop {v}\"", 37, &["`v` is not bound"]),
        ("rule pop (POP : c, stack) → (c, stakc)", 33, &["did you mean `stack`?"]),
        ("rule pop (POP : c, s) → (c, _)", 29, &["`_` matches anything"]),
        ("rule pop (POP : c, s) → (c, lokup(1, s))", 29, &["no function", "`lookup`"]),
        ("rule pop (POP : c, s) → (c, nth(s))", 29, &["takes 2 arguments"]),
        ("rule pop (POP : c, s) → (c, operate(1, 2))", 29, &["takes 3", "operate(o, a, b)"]),
        ("rule pop (pop(n) : c, s) → (c, n)", 11, &["cannot compute", "capital"]),
        ("rule pop (POP : c, n + 1) → (c, n)", 20, &["cannot compute", "`where`"]),
        ("rule pop (POP : c, s, d) → (c, s)", 10, &["2 registers", "has 3"]),
        ("rule pop (POP : c, s) → c : s", 25, &["2 registers", "(code, stack)"]),
        ("where x = 1", 1, &["margin"]),
        ("code(Var(x), names) = []", 1, &["takes 1 argument"]),
        ("result(c) = c", 1, &["Code Stack"]),
        ("start(0) = (0, 0, 0)", 12, &["2 registers"]),
        ("Twice(x) = x", 1, &["small letter"]),
        ("f(x) = x then x := 1", 10, &["only a rule"]),
        ("dump K", 6, &["no register `K`"]),
        ("registers C S", 1, &["only one `registers`"]),
        ("notation scheme", 1, &["notation lisp"]),
        ("extends modren", 9, &["did you mean `modern`?"]),
        ("extends \"modern\"", 9, &["no quotes"]),
        ("extends \"gone.machine\"", 9, &["cannot extend `gone.machine`"]),
    ] {
        let (ran, place) =
            (check(&format!("{ADDER}{statement}\n")), format!("m.machine:10:{column}\n"));
        assert!(ran.err.contains(&place), "{statement}\n{}", ran.err);
        assert_eq!(ran.err.matches("error:").count(), 1, "{}", ran.err);
        fails(ran, 3, words);
    }
}

#[test]
fn every_mistaken_statement_is_reported_at_once() {
    fails(
        check(&format!("{ADDER}f(x) = (x\ng(x) = x x\n")),
        3,
        &["m.machine:10:", "m.machine:11:"],
    );
    fails(
        check(&format!("{ADDER}f(x) = y\nf(x, y) = x\n")),
        3,
        &["`y` is not", "takes 1 argument"],
    );
}

#[test]
fn a_machine_needs_registers_a_start_and_a_result() {
    fails(check(""), 3, &["m.machine:1:1", "no registers"]);
    fails(check("registers C"), 3, &["two to eight"]);
    fails(check("registers A B C D E F G H I"), 3, &["two to eight"]);
    fails(check("registers S S"), 3, &["different names"]);
    fails(
        check("registers S E C D"),
        3,
        &["start(c) = ([], [], c, [])", "result(v : _, _, [], _) = v"],
    );
}

#[test]
fn files_may_not_extend_each_other() {
    let files =
        [("a.machine", "extends \"b.machine\""), ("b.machine", "\nextends \"./a.machine\"")];
    fails(beside(&files, &["check", "a.machine"]), 3, &["b.machine:2:9", "extends itself"]);
}

#[test]
fn a_hidden_rule_is_a_warning() {
    let warnings = |more: &str| {
        let ran = check(&format!("{ADDER}{more}"));
        assert_eq!(ran.code, 0, "{}", ran.err);
        ran.err.matches("can never apply").count()
    };
    assert_eq!(warnings("rule zero ([PUSH(0)], s) → ([], s)"), 1);
    assert_eq!(
        warnings("rule a (A : c, s) → (c, v) where v = cell(s)\nrule b (A : c, []) → (c, [])"),
        1
    );
    assert_eq!(warnings("f(x, x) = 1\nf(y, y) = 2"), 1);
    assert_eq!(warnings("f(x, x) = 1\nf(x, y) = 2"), 0);
    assert_eq!(warnings("rule short (PLUS : c, [a]) → (c, [a])"), 0);
    assert_eq!(warnings("rule a (A : c, s) → (c, s) if s = []\nrule b (A : c, s) → (c, s)"), 0);
    assert_eq!(
        warnings("rule a (A : c, s) → (c, v) where v = nth(0, s)\nrule b (A : c, s) → (c, s)"),
        0
    );
    let overriding = check("extends modern\nrule LET (LET : c, e, s) → (c, e, s)");
    assert!(!overriding.err.contains("warning"), "{}", overriding.err);
}

#[test]
fn an_instruction_without_a_rule_is_a_warning() {
    let with = |equations: &str| check(&format!("{ADDER}{equations}"));
    fails(
        with("code(Var(x)) = [PLUSS]"),
        0,
        &["warning", "m.machine:10:17", "did you mean `PLUS`?"],
    );
    fails(with("code(Var(x)) = [PUSH(x, 1)]"), 0, &["warning", "with 1 operand"]);
    fails(with("code(Op(o, a, b)) = code(a) ++ [name(o)]\nname(\"*\") = TIMES"), 0, &["`TIMES`"]);
    assert!(!with("code(Var(x)) = [PUSH(Unknown)]").err.contains("warning"));
}
