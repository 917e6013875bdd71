//! `.secd` files: how they are read, run and printed.

use std::fs::read_to_string;

use crate::support::project;
use crate::{on_file, output, squeezed, value};

fn example(name: &str) -> String {
    read_to_string(project("examples/henderson").join(name)).expect(name)
}

#[test]
fn the_compiler_compiles_itself() {
    let (code, source) = (example("compiler.secd"), example("compiler.lisp"));
    assert_eq!(value(&code, &[&source]), squeezed(&code));
}

#[test]
fn what_the_compiler_makes_runs() {
    let source = "(LETREC fib (fib LAMBDA (n) (IF (LEQ n (QUOTE 1)) n
        (LET (ADD a b) (a fib (SUB n (QUOTE 1))) (b fib (SUB n (QUOTE 2)))))))";
    assert_eq!(value(&value(&example("compiler.secd"), &[source]), &["15"]), "610");
}

#[test]
fn values() {
    for (code, wanted) in [
        ("STOP", "NIL"),
        ("(2 (a . (B . (nil 0.1))) 21)&\n\u{1a}", "(a B NIL 0 . 1)"),
        ("LDC -7 LDC 2 REM LDC 7 LDC -2 DIV CONS STOP", "(-3 . -1)"),
        ("LDC 9007199254740992 LDC +1 ADD STOP", "9007199254740993"),
        ("LDC -9223372036854775808 LDC -1 REM STOP", "0"),
        ("LDC (a) LDC (a) EQ LDC a LDC A EQ CONS LDC () NIL EQ CONS STOP", "(T F . F)"),
        ("LDC (a) ATOM NIL ATOM CONS STOP", "(T . F)"),
        ("LDC 1 SEL (LDC yes JOIN) (LDC no JOIN) STOP", "no"),
        ("LDC T SEL (LDC yes STOP) () STOP", "yes"),
        ("LDF (ld (0 . 0) nil Cons RTN) STOP", "((1 (0 . 0) 2 NIL 13 5))"),
        ("DUM NIL LDF (RTN) CONS LDF (LD (0 . 0) RTN) RAP STOP", "((5) (...))"),
        ("DUM LDF (RTN) STOP", "((5) Ω)"),
        ("LDC (1) LDF (LD (0 . 0) LD (0 . 0) CONS RTN) AP LDC (x) CONS STOP", "((x) 1 . 1)"),
        // Code is data: a closure made by hand, and code made by hand.
        ("LDC (2) LDC ((40)) LDC (LD (1 . 0) ld (0 . 0) 15 RTN) CONS AP STOP", "42"),
        ("NIL NIL LDC (5) LDC x CONS LDC 2 CONS CONS AP STOP", "x"),
    ] {
        assert_eq!(value(code, &[]), wanted, "{code}");
    }
    assert_eq!(value("STOP", &["a", "(b . 2) -3", "", "nil ; none"]), "(a (b . 2) -3 NIL)");
}

#[test]
fn a_listing_has_mnemonics_and_runs_the_same() {
    let numbers = "(3 (1 (0.1) 20 8 (2 (1 2) 9) (2 NIL 9) 5) 4 21)";
    let listing = output(on_file(&["code"], "test.secd", numbers, &[]));
    let wanted = "(LDF (LD (0 . 1) LEQ SEL (LDC (1 2) JOIN) (LDC NIL JOIN) RTN) AP STOP)";
    assert_eq!(squeezed(&listing), wanted);
    let listing = output(on_file(&["code"], "test.secd", &example("factorial.secd"), &[]));
    assert_eq!(value(&listing, &[]), "2432902008176640000");
}

fn transcript(exit: i32, texts: &[&str]) -> String {
    let error = |text: &&str| {
        let (code, args) = text.split_once(" -- ").map_or((*text, vec![]), |it| (it.0, vec![it.1]));
        let ran = on_file(&["run"], "test.secd", code, &args);
        assert_eq!((ran.code, &*ran.out), (exit, ""), "{text}: {}", ran.err);
        format!("=== {text}\n{}\n", ran.err)
    };
    texts.iter().map(error).collect()
}

#[test]
fn slips_of_spelling() {
    insta::assert_snapshot!(transcript(
        3,
        &[
            "; nothing",
            "(LDC 1 STOP",
            "(LDC 1 STOP))",
            "LDC 1.5 STOP",
            "(LDC 1.5 STOP)",
            "(LDC (. 1) STOP)",
            "(LDC (1 .) STOP)",
            "(LDC 1 . STOP)",
            "(LDC 1 LDC 2 MPY STOP)",
            "(LDC 1 25 STOP)",
            "(LDC 1 PRIM print STOP)",
            "((LDC 1) (STOP))",
            "(LDF (LD (0 1) RTN) SEL (frob JOIN) (LDC) STOP)",
            "(LDF LDC 1 RTN)",
            "(LDC 99999999999999999999 STOP)",
            "STOP -- (a b",
        ]
    ));
}

#[test]
fn stuck_states() {
    insta::assert_snapshot!(transcript(
        1,
        &[
            "(LDC 1 LDC 2 ADD)",
            "(LDF (LDC 1) AP STOP)",
            "(LDC 1 ADD STOP)",
            "(LDF (LDC 1 ADD RTN) AP STOP)",
            "(LDC a CDR STOP)",
            "(LDC 1 LDC 0 DIV STOP)",
            "(LDC 4294967296 LDC 4294967296 MUL STOP)",
            "(LDF (LD (0 . 1) RTN) AP STOP) -- x",
            "(LDC 1 LDF (LD (0 . 0) RTN) AP STOP)",
            "(DUM LD (0 . 0) STOP)",
            "(LDF (LDC 1 RTN) NIL AP STOP)",
            "(LDF (LDC 1 RTN) RAP STOP)",
            "(LDF (LDC T SEL (LDC 1 RTN) (LDC 2 RTN)) AP STOP)",
            "(LDF (LDC 1 JOIN) AP STOP)",
            "(LDC ((LDC 1 APPLY RTN)) AP STOP)",
        ]
    ));
}
