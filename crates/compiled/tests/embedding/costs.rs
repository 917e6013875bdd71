//! How the work of each operation on lists grows. Work is counted as bytes asked of the system:
//! every long copy asks, and a test that keeps each result makes the short ones ask too.

use langx_front::Language;

use crate::allocator::on_a_new_thread;
use crate::value_of;

const SMALL: usize = 400;
const TIMES: usize = 8;

/// Lists of `n` numbers in each of the forms that one can take.
const LISTS: [&str; 3] = [
    "range (0, n)",
    "fold (fun (l, i) { [i] @ l }, [], range (0, n))",
    "{ let all = range (0, n); let some = all; let some.1 = 0; take (len all, some) }",
];

/// `program` makes about `n` operations on lists of about `n` items.
#[track_caller]
fn assert_nearly_linear(program: &str) {
    let work = |n: usize| {
        let text = format!("let n = {n} + len args; {program}");
        on_a_new_thread(move || drop(value_of(Language::LangX, &text))).allocated
    };
    // Quadratic work would grow 64 times. A trie one level deeper grows by a half.
    let (small, large) = (work(SMALL), work(SMALL * TIMES));
    assert!(large < small * TIMES * 2, "{small} bytes, then {large}, for {program}");
}

#[test]
fn a_list_that_is_still_needed_is_not_copied() {
    for list in LISTS {
        for operation in [
            "(len l, l.i, l.(n - 1 - i))",
            "tail l",
            "take (i, l)",
            "take (n - 1, l)",
            "drop (i, l)",
            "take (3, drop (i, l))",
            "slice (floor (i / 2), i, l)",
            "[i; i] @ l",
            "([i] @ l).(n - 1)",
            "l @ [i; i]",
            "take (i, l) @ [i]",
            "{ let l.i = 0; l }",
            "{ let m = drop (i, l); let m.0 = 0; m }",
        ] {
            assert_nearly_linear(&format!(
                "let l = {list}; map (fun (i) {{ {operation} }}, range (0, n))"
            ));
        }
    }
}

const CHANGES: [&str; 7] = [
    "l @ [i]",
    "l @ [i; i]",
    "{ let m = [i] @ l; m.(n - 1); m }",
    "take (len l - 1, l)",
    "take (len l - 1, l) @ [i]",
    "tail l @ [i]",
    "{ let l.i = l.i + 1; l }",
];

#[test]
fn a_run_of_changes_is_linear_whether_or_not_its_history_is_kept() {
    for change in CHANGES {
        assert_nearly_linear(&format!(
            "fold (fun (l, i) {{ {change} }}, range (0, n), range (0, n))"
        ));
        for kept in ["1", "i % 100 == 0"] {
            assert_nearly_linear(&format!(
                "fold (fun ((l, old), i) {{ ({change}, if ({kept}) {{ [l] @ old }} else {{ old }}) }},
                       (range (0, n), []), range (0, n))"
            ));
        }
    }
}

#[test]
fn a_part_is_changed_in_place() {
    for (start, change) in [
        ("([], 0)", "let p.0 = p.0 @ [i]; p"),
        ("(\"\", 0)", "let p.0 = p.0 @ \"x\"; p"),
        ("[[]; []]", "let p.(len args) = p.(len args) @ [i]; p"),
        ("([], 0)", "(p.0 @ [i], p.1)"),
        ("dict []", "put (p, 1, get (p, 1, []) @ [i])"),
        ("dict [(1, \"\")]", "let p.1 = p.1 @ \"x\"; p"),
    ] {
        assert_nearly_linear(&format!("fold (fun (p, i) {{ {change} }}, {start}, range (0, n))"));
    }
}

#[test]
fn a_function_finds_the_variable_of_each_of_thousands_around_it() {
    let depth = 3000;
    let outside: String = (0..depth).map(|at| format!("fun (x{at}) {{ ")).collect();
    let names: String = (0..depth).map(|at| format!("x{at}; ")).collect();
    let text = format!(
        "let f = {outside}[{names}]{}; let all = range (0, {depth});
         fold (fun (g, i) {{ g i }}, f, all) == all",
        "}".repeat(depth)
    );
    assert_eq!(value_of(Language::LangX, &text).as_number(), Some(1.0));
}
