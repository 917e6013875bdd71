//! AEs, Lisp and object code, as a defined machine takes them.

use crate::{beside, fails, on, on_own, output};

/// Gives its program back, with the tags of AEs renamed so that they show.
const MIRROR: &str = "registers A B\nstart(p) = (p, 0)\nresult(p, _) = show(p)
show(Num(n)) = n\nshow(Var(x)) = x\nshow(Lam(x, b)) = L(x, show(b))
show(App(f, a)) = A(show(f), show(a))\nshow(Op(o, a, b)) = O(o, show(a), show(b))
show(If(p, a, b)) = I(show(p), show(a), show(b))\nshow(Let(x, m, b)) = D(x, show(m), show(b))
show(Rec(f, x, m, b)) = R(f, x, show(m), show(b))";

#[test]
fn an_ae_arrives_as_the_manual_says() {
    for (program, term) in [
        ("(λx. x) true", "A(L(x, x), 1)"),
        ("x where x = false", "D(x, 0, x)"),
        ("-(succ (pred 2)) % 3", "O(%, O(-, 0, O(+, O(-, 2, 1), 1)), 3)"),
        ("let rec f x y = f in 1 && 2", "R(f, x, L(y, f), I(1, 2, 0))"),
        ("λsucc true. succ true", "L(succ, L(true, A(succ, true)))"),
        ("(λsucc. 0) (succ 1)", "A(L(succ, 0), O(+, 1, 1))"),
    ] {
        assert_eq!(output(on_own(MIRROR, &["run"], "p.ae", program)), term);
    }
}

#[test]
fn lisp_is_read_as_courses_write_it() {
    for (program, value) in [
        ("'(a . (b c . d))", "(a b c . d)"),
        ("(cons #t '[#f, () nil]) ; no more", "(T F NIL NIL)"),
        ("(Let ((Xs ''a)) (CAR xS))", "QUOTE"),
        ("(eq 'abc 'ABC)", "T"),
        ("(* -1.5 +2)", "-3"),
        ("(letrec (f) ((lambda () f)) f)", "((LD (2 . 1) RTN) (((LD (2 . 1) RTN) ...)))"),
    ] {
        assert_eq!(output(beside(&[("p.lisp", program)], &["run", "p.lisp"])), value);
    }
    let files = [("p.lks", "(LAMBDA (X Y) (CONS Y X))\n&\n\u{1a}")];
    assert_eq!(output(beside(&files, &["run", "p.lks", "--", "(b c)", "a"])), "(a b c)");
}

#[test]
fn mistakes_in_lisp_are_shown_at_their_places() {
    for (program, place, words) in [
        ("(+ 1\n  (* 2 3)", "1:1", "never closed"),
        ("(+ 1 2))", "1:8", "closes nothing"),
        ("(let [(x 1)) x)", "1:12", "expected `]`"),
        ("(car ')", "1:7", "a quote needs"),
        ("'(a . b c)", "1:9", "only one item"),
        ("(define x 1)\n(+ x 1)", "2:1", "one s-expression"),
        ("; nothing", "1:1", "no program"),
    ] {
        fails(on("kogge", &["run"], "p.lisp", program), 3, &[&format!("p.lisp:{place}"), words]);
    }
}

#[test]
fn object_code_is_read_as_notes_print_it() {
    let listed = |engine, code| output(on(engine, &["code"], "p.secd", code));
    for code in [
        "CLOSURE(ACCESS(1); RETURN); CONST(-2); APPLY",
        "closure (access 1, return)\nconst (-2) // a comment\napply",
        "Closure [Access 1; Return] :: Const -2 :: Apply :: []",
        "(CLOSURE(ACCESS(1) : RETURN), CONST(-2), APPLY)",
        "CLOSURE(ACCESS(1).RETURN).CONST(-2).APPLY",
    ] {
        assert_eq!(listed("modern", code), "[CLOSURE([ACCESS(1), RETURN]), CONST(-2), APPLY]");
    }
    for code in
        ["If(Const 1, Const 2; Let)", "IF [CONST 1] [CONST 2, LET]", "if (const 1) (const 2; let)"]
    {
        assert_eq!(listed("modern", code), "[IF([CONST(1)], [CONST(2), LET])]");
    }
    assert_eq!(listed("modern", "CONST((1 : 2)) CONST (A, b)"), "[CONST((1 : 2)), CONST((A, b))]");
    assert_eq!(listed("ces", "CONST 1 : CONST 2 : ADD"), "[Const(1), Const(2), Add]");
    assert_eq!(
        listed("named", "closure x (lookup x; 1; prim <=)"),
        "[CLOSURE(x, [LOOKUP(x), 1, PRIM(<=)])]"
    );
    assert_eq!(listed("kogge", "ldf (ld (1.2) ldc 1.5 rtn)"), "(ldf (ld (1 . 2) ldc 1.5 rtn))");
}

#[test]
fn mistakes_in_object_code_are_shown_at_their_places() {
    for (code, place, words) in [
        ("CONST(1); APLY", "1:11", "did you mean `APPLY`?"),
        ("CLOSURE(ACCESS 1; retrun)", "1:19", "did you mean `RETURN`?"),
        ("CONST; APPLY", "1:1", "needs 1 operand"),
        ("IF(CONST 1)", "1:1", "needs 2 operands"),
        ("CLOSURE(RETURN", "1:8", "never closed"),
        ("CONST 1 # one", "1:9", "`//`"),
        ("", "1:1", "no code"),
    ] {
        fails(on("modern", &["run"], "p.secd", code), 3, &[&format!("p.secd:{place}"), words]);
    }
}

#[test]
fn long_code_has_a_line_for_each_instruction() {
    let program = "(λx. if x then x + 1 else x * 2) 3";
    let listings = ["modern", "kogge"].map(|engine| output(on(engine, &["code"], "p.ae", program)));
    insta::assert_snapshot!(listings.join("\n"));
}

#[test]
fn instructions_that_are_operands_read_back() {
    let machine = "extends left-first\ncode(p) = [p]\nstart(c) = ([], [], c, [])";
    let code = output(on_own(machine, &["code"], "p.ae", "(λx. x) 1"));
    assert_eq!(code, "[App(Lam(x, Var(x)), Num(1))]");
    assert_eq!(output(on_own(machine, &["run"], "p.secd", &code)), "1");
}

#[test]
fn code_that_is_a_tree_reads_back() {
    let machine = "registers C S\ncode(Num(n)) = Lit(n)\ncode(Op(_, a, b)) = Sum(code(a), code(b))
start(c) = ([c], [])\nresult([], [v]) = v\nrule lit (Lit(n) : c, s) → (c, n : s)
rule sum (Sum(a, b) : c, s) → (a : b : Add : c, s)\nrule add (Add : c, a : b : s) → (c, a + b : s)";
    let code = output(on_own(machine, &["code"], "p.ae", "1 + 2"));
    assert_eq!(code, "Sum(Lit(1), Lit(2))");
    assert_eq!(output(on_own(machine, &["run"], "p.secd", &code)), "3");
}
