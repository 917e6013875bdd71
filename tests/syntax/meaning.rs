//! Corners of the syntax and of scope, each with the value it gives.

use crate::support::langx;

fn gives(cases: &[(&str, &str)]) {
    for (program, expected) in cases {
        let ran = langx(&["run", "--print", "-e", program]);
        assert_eq!((ran.out.trim_end(), ran.code), (*expected, 0), "{program}\n{}", ran.err);
    }
}

#[test]
fn spelling() {
    gives(&[
        ("let caf\u{e9} = 1;\u{a0}cafe\u{301}\u{2003}+\u{200b}1", "2"),
        ("let नमस्ते = 2; let λ = 3; नमस्ते×λ", "6"),
        ("switch | 1≠1 → { 1 } | 2≥−1 → { 2 } end", "2"),
        ("1 +// comment\n2", "3"),
        (
            "let m = [[1, 2], [3, 4]]; let i = 1; (m.1.0, m. 1.0, m.i.i, .5, 1.e1)",
            "(3, 3, 4, 0.5, 10)",
        ),
        ("if (1) { 1 }{ 2 } .5", "0.5"),
        ("let else = 1; if (else) { else } else { 2 } else + 1", "2"),
        ("([1;;2;], [1, 2,], [])", "([1; 2], [1; 2], [])"),
        ("(1--1, !-0, -!0, 1<-1)", "(2, 1, -1, 0)"),
        ("switch end", ""),
    ]);
}

#[test]
fn where_items_end() {
    gives(&[
        ("if (1) { 1 }{ 2 } - 3", "-3"),
        ("(if (1) { 1 }{ 2 } - 3)", "-2"),
        ("fun f (x) { x } (1, 2)", "(1, 2)"),
        ("fun (x) { x + 1 } 2", "3"),
        ("_prim_len [1] - 3", "-2"),
        ("_prim_tail [1, 2] _reg_out.0", "2"),
        ("_prim_len [1] (2, _reg_out)", "(2, 1)"),
        ("if (1) { _prim_len [1] }{ _prim_len [] } _reg_out", "1"),
        ("let f = fun down (n) { if (n) { down (n - 1) }{ 7 } }; f 3", "7"),
    ]);
}

#[test]
fn declared_operators() {
    gives(&[
        ("infixr 1 - = fun (a, b) { a - b }; (10 - 4 - 3, -1)", "(9, -1)"),
        ("infixr 1 :: = fun (x, l) { [x] @ l }; 1 :: 2 * 3 :: []", "[1; 6]"),
        ("infixl 9 ∘ = fun (f, g) { fun (x) { f (g x) } }; (sqrt∘abs) (-4)", "2"),
        ("infixl 1 ? = min; if (1) { infixl 1 ? = max; print (1 ? 2); } 1 ? 2", "2\n1"),
        ("infixl 1 ? = min; fun f () { 1 ? 2 } infixl 1 ? = max; (f (), 1 ? 2)", "(1, 2)"),
        ("infixl 0 /* = max; 1 /* 2", "2"),
    ]);
}

#[test]
fn scope() {
    gives(&[
        ("let _ = 5; 1; _", "5"),
        ("fun f () { g () };; fun g () { 1 } f ()", "1"),
        (
            "fun f () { fun h () { g () } h () } fun g () { 1 } fun g () { 2 } (f (), g ())",
            "(1, 2)",
        ),
        (
            "fun a (n) { if (n) { b (n - 1) }{ 0 } } fun b (n) { c n } fun b (n) { a n + 1 } fun c (n) { b n } a 2",
            "2",
        ),
        ("let g = 1; fun f () { (g, h ()) } fun g () { 2 } fun h () { g () } f ()", "(1, 2)"),
        ("if (0) { fun abs (x) { 0 } } abs (-1)", "1"),
        ("switch | 0 -> { let z = 1; } end let z = 2; z", "2"),
        ("let len = 1; let type = 2; let min = 3; zip ([len], map (abs, [type]))", "[(1, 2)]"),
    ]);
}

#[test]
fn a_prelude_function_names_the_call_that_it_wants() {
    let ran = langx(&["run", "-e", "print 1;\nmap ([1], abs)"]);
    assert_eq!(ran.code, 1);
    assert!(
        ran.err.contains("`map (function, list)` needs a list") && ran.err.contains(":2:1"),
        "{ran:?}"
    );
}
