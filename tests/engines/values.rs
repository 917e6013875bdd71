//! The corners of the primitives. All the machines share them, so the answers are written out.

use crate::ENGINES;
use crate::support::langx;

const LANG_X: &[(&str, &str)] = &[
    ("(7 % -2, -7 % 2, 6 % 4, 1e18 % 7, 5.5 % -2, 1 % 0, 9 % 1)", "(-1, 1, 2, 1, -0.5, nan, 0)"),
    ("(floor 2.5, floor (-0.5), floor 1e300, floor (0 / 0))", "(2, -1, 1e300, nan)"),
    (
        "(1e21 - 131072, 1e-6, 123456789012, -1e-7)",
        "(999999999999999900000, 0.000001, 123456789012, -1e-7)",
    ),
    ("let n = 0 / 0; (n == n, n != n, n < 1, n >= 1, [n] == [n], !n)", "(0, 1, 0, 0, 0, 0)"),
    (
        "(type (tail [[2], []]), type [([], 1), ([\"a\"], 2)])",
        "(List (List Num), List (Product (List String, Num)))",
    ),
    (
        "(type (tail ([[2]] @ [[]])), type ([] @ []), type (type Num))",
        "(List (List Num), List, Type (Type Num))",
    ),
    (
        "(((1, 2), (3, 4)) : List (List Num), [1] : List, [1, 2] : Product (Num, Num))",
        "([[1; 2]; [3; 4]], [1], (1, 2))",
    ),
    (
        "let x = (1, \"a\") : List Num; (x, type x, (x : Product (Num, String)).1)",
        "((1, \"a\"), List Num, \"a\")",
    ),
    (
        "(type [abs, fun (x) { x }], abs, _prim_len, abs == 1)",
        "(List Closure, <fun>, <primitive>, 0)",
    ),
    (
        "let s = \"añb€\"; (s.3, s.1, s.2, s.0, len (tail s), reverse s, take (2, s))",
        "(\"€\", \"ñ\", \"b\", \"a\", 3, \"€bña\", \"añ\")",
    ),
    ("let s = show 12; let t = s @ \"x\"; (s, t, t @ t)", "(\"12\", \"12x\", \"12x12x\")"),
    (
        "(split (\"\", \"añ\"), split (\",\", \"\"), join (\"-\", []))",
        "([\"a\"; \"ñ\"], [\"\"], \"\")",
    ),
    (
        "(sort [(2, \"a\"), (1, \"b\"), (1, \"a\")], sort [0 / 0, 1, -1])",
        "([(1, \"a\"); (1, \"b\"); (2, \"a\")], [-1; 1; nan])",
    ),
    (
        "(take (1.5, [1, 2]), drop (-1, [1]), range (0.5, 2), range (2, 0))",
        "([1], [1], [0.5; 1.5], [])",
    ),
    (
        "fun two (n, p) { if (n) { two (n - 1, (p, p)) } else { p } } two (200, 1) == two (200, 1)",
        "1",
    ),
];

const LANDIN: &[(&str, &str)] = &[
    ("Y λL. 1 : 2 : L", "(1, 2, ...)"),
    ("5th (Y λL. 1 : 2 : L)", "1"),
    ("(Y λL. (1, L)) = (Y λM. (1, (1, M)))", "1"),
    ("(Y λL. 1 : L) = (Y λM. 1 : 2 : M)", "0"),
    ("Y λ(a, b). ((1, b), (2, a))", "((1, (2, ...)), (2, (1, ...)))"),
    ("{λk. k (λf. λn. if n = 0 then 1 else n * f(n - 1)) 5}[Y]", "120"),
];

const REFUSED: &[(&str, &str)] = &[
    ("len (Y λL. 1 : L)", "circular"),
    ("type (Y λL. (1, L))", "circular"),
    ("type (Y λK. unitlist (1 : K))", "circular"),
    ("type (h (Y λK. unitlist (1 : K)))", "circular"),
    ("Y λx. x", "before it has a value"),
    ("Y λ(f, g). f", "before it has a value"),
    ("Y λ(f, g). (1, 2, 3)", "has 3"),
    ("sort (list (h, t))", "cannot order"),
];

#[test]
fn answers() {
    for (lang, table) in [("lx", LANG_X), ("ae", LANDIN)] {
        for ((program, wanted), engine) in table.iter().flat_map(|row| ENGINES.map(|it| (row, it)))
        {
            let ran = langx(&["eval", "--lang", lang, "--engine", engine, program]);
            assert_eq!((ran.out.trim_end(), &*ran.err), (*wanted, ""), "{program} on {engine}");
        }
    }
}

#[test]
fn refusals() {
    for ((program, words), engine) in REFUSED.iter().flat_map(|row| ENGINES.map(|it| (row, it))) {
        let ran = langx(&["eval", "--lang", "ae", "--engine", engine, program]);
        assert!(ran.code == 1 && ran.err.contains(words), "{program} on {engine}: {ran:?}");
    }
}
