//! The corners of the library, through the command. Every machine shares it, so the answers are
//! written out.

#[path = "../support/mod.rs"]
mod support;

use support::{langx, langx_in, project};

const ENGINES: [&str; 4] = ["compiled", "landin", "short", "henderson"];

const GIVES: &[(&str, &str)] = &[
    ("(range (1.2, 2.2), range (0.36, 1.36), len (range (0.1, 10.1)), range (0, 1e-300))", "([1.2], [0.36], 10, [0])"),
    ("let top = pow (2, 53) + 4; all (fun (x) { x < top }, range (top - 6, top))", "1"),
    (
        "fun no (_) { 0 } map (show, (type (filter (no, [[1]])), type (filter (no, \"a\")), filter (no, (1, \"a\"))))",
        "[\"List (List Num)\"; \"List String\"; \"[]\"]",
    ),
    (
        "let l = tail [1]; map (type, [take (0, [1]); drop (9, [1]); slice (1, 0, [1]); sort l; reverse l; sort_by (abs, l); repeat (0, 1)])",
        "[List Num; List Num; List Num; List Num; List Num; List Num; List Num]",
    ),
    (
        "let l = (1, \"a\") : List Any; let m = l; let m.1 = []; fun id (x) { x }
         all (fun (it) { type it == List Any }, [[2] @ l; m; map (id, l); filter (fun (_) { 0 }, l); zip (l, l); tail l; reverse l; sort_by (show, l)])",
        "1",
    ),
    (
        "let l = [1] : List Any; (type (l : List Num), type (l : List), type (([[1]] : List (List Any)).0), l == [1], 1 : Any)",
        "(List Num, List Any, List Any, 1, 1)",
    ),
    (
        "let d = dict ((1, \"a\"), (2, 2)); (d, type (values d), type (items d), type (keys d), has (d, \"1\"))",
        "(dict [(1, \"a\"); (2, 2)], List Any, List Any, List Num, 0)",
    ),
    ("let d = dict [(\"a\", dict [])]; let d.\"a\".1 = [2]; let d.\"a\".1.0 = 3; d", "dict [(\"a\", dict [(1, [3])])]"),
    ("(dict [(1, 2)] == dict [(1, 3)], dict [] == [], put (remove (dict [(1, 1)], 1), \"a\", 1))", "(0, 0, dict [(\"a\", 1)])"),
    ("keys (dict [(0 / 0, 0); (0, 0); (-0, 0); (-1 / 0, 0); (0 / 0, 0)])", "[-inf; 0; nan]"),
    (
        "map (fixed, [(0, 0.5); (0, 2.5); (0, -9.5); (2, 0.125); (2, 1.005); (1, 99.96); (2, 1 / 0); (0, 1e21)])",
        "[\"1\"; \"3\"; \"-10\"; \"0.13\"; \"1.00\"; \"100.0\"; \"inf\"; \"1000000000000000000000\"]",
    ),
    ("map (show, [0; -0; 7; 10; 99999; 100000; -1; 0.5]) == words \"0 0 7 10 99999 100000 -1 0.5\"", "1"),
    ("(round 0.49999999999999994, round (-0.4), ceil (-0.5))", "(0, 0, 0)"),
    (
        "(find (\"\", \"a\"), find ((1, 2), [(1, 1); (1, 2)]), slice (-1, 2, \"abc\"), slice (2, 1, \"abc\"), replace (\"\", \"-\", \"ab\"))",
        "(0, 1, \"ab\", \"\", \"-a-b-\")",
    ),
    ("(lower \"ΟΔΟΣ\", words \"a\\u{a0}b\", trim \"\\u{3000}\", chr 128512, ord (chr 0))", "(\"οδος\", [\"a\"; \"b\"], \"\", \"😀\", 0)"),
    ("(any (fun (x) { write x; x }, [0; 2; 3]), all (fun (x) { write x; x }, [4; 0; 5]))", "0240(1, 0)"),
    ("(map (put, [(dict [], 1, 2)]), type get, get)", "([dict [(1, 2)]], Closure, <fun>)"),
];

/// A program, and words that its error must hold.
const REFUSED: &[(&str, &[&str])] = &[
    ("put (dict [(1, 1)], \"a\", 1)", &["keys", "agree"]),
    ("has (dict [], (1, abs))", &["key", "function"]),
    ("put (dict [], (\"a long beginning\", abs), 1)", &["key", "function"]),
    ("let d = dict []; let d.1.2 = 3;", &["no key `1`"]),
    ("get (dict [], 1)", &["three", "get (d, k, otherwise)"]),
    ("get (1, dict [], 1)", &["Dict first"]),
    ("has ([1], 1)", &["find (x, l)"]),
    ("dict [1]", &["pairs"]),
    ("least (dict [])", &["empty"]),
    ("head (dict [(0, 1)])", &["Dict"]),
    ("map (abs, dict [(0, 1)])", &["items d"]),
    ("sort ((1, \"a\") : List Any)", &["cannot order"]),
    ("ord \"ab\"", &["one character"]),
    ("chr 55296", &["code point"]),
    ("fixed (3.14, 2)", &["fixed (decimals, x)"]),
    ("pad_left (\"a\", 3)", &["pad_left (width, s)"]),
    ("pad_left (3, 1)", &["show x"]),
    ("round (2.5, 1)", &["fixed"]),
    ("max [1; 2]", &["fold (max, head l, l)"]),
    ("max (1, 2, 3)", &["max (a, max (b, c))"]),
    ("print (dict [(\"a\", 1)]).\"a\"", &["a call comes before"]),
    ("number (read_line ())", &["input has ended"]),
    ("[0] * 3", &["repeat (n, x)"]),
    ("\"b\" - \"a\"", &["ord c"]),
    ("dict [] @ dict []", &["items d @ items e"]),
    ("range 5", &["range (0, 5)"]),
    ("if (\"\") { 1 }", &["len s > 0"]),
    ("1 : [2]", &["[x] @ l"]),
    ("[1..5]", &["range"]),
    ("let s = \"ab\"; let s.0 = \"c\";", &["take (i, s)"]),
];

#[test]
fn corners_give_what_the_manual_says() {
    for engine in ENGINES {
        for (program, wanted) in GIVES {
            let ran = langx(&["eval", "--engine", engine, program]);
            assert_eq!((&*ran.err, ran.out.trim_end()), ("", *wanted), "{engine}: {program}");
        }
    }
}

#[test]
fn mistakes_are_explained() {
    for engine in ["compiled", "landin"] {
        for (program, words) in REFUSED {
            let ran = langx(&["eval", "--engine", engine, program]);
            let said = ran.err.replace(program, "");
            assert!(ran.code == 1 && words.iter().all(|word| said.contains(word)), "{}", ran.err);
        }
    }
}

#[test]
fn printing_a_shared_value_stops_at_the_limits() {
    let twice = "fun twice (n, x) { if (n == 0) { x }{ twice (n - 1, (x, x)) } }";
    for engine in ENGINES {
        for (option, limit, named) in
            [("--max-steps", "20000", "steps"), ("--max-memory", "256K", "memory")]
        {
            for last in ["print (twice (40, 1)); 0", "twice (40, 1)"] {
                let ran =
                    langx(&["eval", "--engine", engine, option, limit, &format!("{twice} {last}")]);
                assert!(ran.code == 4 && ran.err.contains(named), "{engine}: {}", ran.err);
            }
        }
    }
}

#[test]
fn a_far_item_of_a_circular_list_is_found_at_once() {
    let ran = langx(&["eval", "--lang", "ae", "4000000000th (0 : Y λL. 1 : 2 : 3 : L)"]);
    assert_eq!((&*ran.err, &*ran.out), ("", "3\n"));
}

#[test]
fn the_guessing_game_ends_with_its_input() {
    let ran = langx_in(&project("examples"), &["guessing_game.lx"], b"Ada\r\n1");
    assert!(ran.code == 0 && ran.out.contains("Higher.\nYour guess? \nIt was "), "{ran:?}");
}

/// The rest of the manual's table of costs is checked inside the runtime.
#[test]
fn the_prelude_takes_steps_in_proportion_to_the_list() {
    let calls = "map (abs, l); filter (abs, l); fold (max, 0, l); sum l; zip (l, l); \
                 sort_by (abs, l); any (fun (_) { 0 }, l); all (abs, l); 0";
    let [small, large] = [100, 1600].map(|n| {
        let ran = langx(&["eval", "--stats", &format!("let l = range (1, 1 + {n}); {calls}")]);
        let steps = ran.err.lines().find_map(|line| line.strip_prefix("steps: "));
        steps.and_then(|steps| steps.parse::<u32>().ok()).expect(&ran.err)
    });
    assert!(large <= 16 * small, "{small}, then {large}");
}

#[test]
fn a_trace_through_the_prelude_is_as_released() {
    let program =
        "let l = filter (abs, map (fun (x) { x }, [0; 1])); (fold (max, 0, l), sum l, zip (l, l))";
    assert_eq!(langx(&["trace", "-e", program]).out, include_str!("released.trace"));
}
