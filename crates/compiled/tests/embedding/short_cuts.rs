//! The compiler's and the handlers' short cuts at their edges, against Landin's machine.

use langx_front::Language;
use langx_runtime::{Capture, Limits, Outcome};

use crate::read;

/// Being recursive, `hide` is never inlined, so the compiler knows nothing of what it gives.
#[track_caller]
fn assert_agrees(text: &str) {
    let program = read(
        Language::LangX,
        &format!("fun hide (x) {{ if (0) {{ hide x }} else {{ x }} }} {text}"),
    );
    let ending = |Outcome { result, .. }| {
        result
            .map(|value| value.to_string())
            .map_err(|failure| (failure.to_string(), failure.place()))
    };
    let wanted = ending(langx_landin::run(&program, &mut Capture::default(), Limits::default()));
    for max_steps in [None, Some(u64::MAX)] {
        let limits = Limits { max_steps, ..Limits::default() };
        assert_eq!(
            ending(langx_compiled::run(&program, &mut Capture::default(), limits)),
            wanted,
            "{text}"
        );
    }
}

#[test]
fn remainders_and_quotients() {
    let numbers =
        "[0, -0, 1, 6, 7, -1, -6, 2.5, -0.5, 4503599627370497, 9007199254740994, 3e18, -3e18,
                    9223372036854775808, -9223372036854775808, 1e300, 5e-324, 1 / 0, 0 / 0]";
    for divisor in
        ["1", "2", "3", "8", "0", "0.25", "2147483648", "1e18", "(-2)", "(hide 3)", "(hide (-4))"]
    {
        let tests = ["", "== 0", "!= 0", "== 1", "!= 1", "> 0", "<= 0"]
            .map(|test| format!("(if (x % {divisor} {test}) {{ 1 }} else {{ 0 }})"));
        let tests = tests.join(", ");
        assert_agrees(&format!(
            "map (fun (x) {{ (x % {divisor}, 1 / (x % {divisor}), x / {divisor}, {tests}) }}, {numbers})"
        ));
    }
}

#[test]
fn strings_of_every_length_compare() {
    assert_agrees(
        r#"let all = ["", "a", "ab", "é", "abcde", "abcdef", "abcdeg", "b", "a\u{0}"];
           map (fun (s) { map (fun (t) { (s < t, s >= t, s == t, s == "ab", s <= "abcdef", "b" > t) }, all) }, all)"#,
    );
}

#[test]
fn a_lent_item_is_missed_by_nothing() {
    for body in [
        "let old = p; let p.0 = p.0 @ [3]; (old, p)",
        "let f = fun (x) { p }; let p.0 = p.0 @ [3]; (f 0, p)",
        "let p.0 = p.0 @ p.0; p",
        "let p.0 = p.0 @ p.1; p",
        "let p.1 = p.0 @ [3]; p",
        "let x = p.0; let p.0 = x @ [3]; (x, p, type p)",
        "let i = hide 1; let p.i = hide (p.i); (p, type p)",
        "let p.0 = p.0 @ (if (hide 1) { p.0 } else { [] }); p",
        "let p.0 = p.0 @ \"x\"; p",
        "let p.7 = p.7 @ [3]; p",
        "put (p, 0, get (p, 0, []) @ [3])",
        "put (p, 9, get (p, 9, []) @ [3])",
    ] {
        for holder in
            ["([x], [2])", "[[x], [2]]", "dict [(0, [x]), (1, [2])]", "repeat (70, [x])", "\"ab\""]
        {
            assert_agrees(&format!("fun f (x) {{ let p = {holder}; {body} }} hide f 1"));
        }
    }
}

#[test]
fn an_update_in_place_checks_what_the_general_one_does() {
    for item in ["0", "\"a\"", "(0, 0)", "[0]", "[]", "abs"] {
        for list in [
            "[x, x]",
            "[show x, \"b\"]",
            "[(x, x), (x, 2)]",
            "[[x, 1], [x, 2]]",
            "(x, 2) : List Any",
        ] {
            for change in
                ["let l.i = y; l", "let l.i.i = y; l", "let l.(i + 1) = y; l", "l @ [y]", "l.i.i"]
            {
                assert_agrees(&format!(
                    "fun f (x, i, y) {{ let l = {list}; {change} }} hide f (5, 1, {item})"
                ));
            }
        }
    }
}

#[test]
fn an_inlined_loop_sees_the_top_level() {
    assert_agrees(
        "let l = hide [1, 2]; let m = map (fun (x) { x + len l }, l); fun g (i) { l.i } (m, hide g 1)",
    );
    assert_agrees(
        "fun counter (n) { fun down (k) { if (k) { down (k - 1) } else { n } } down }
         let seven = counter (hide 7); fun g (k) { seven k } (seven 2, hide g 3)",
    );
    assert_agrees(
        "fun twice (f, l) { map (f, map (f, l)) } (twice (succ, hide [1]), twice (head, hide [[1]]))",
    );
}
