//! Free names, with which the paper's examples run as they stand.

use crate::support::{Ran, langx};

fn free(lang: &str, text: &str) -> Ran {
    langx(&["eval", "--free", "--lang", lang, text])
}

#[test]
fn the_papers_examples_need_no_values() {
    for (text, value) in [
        ("{λx. x}[a]", "a"),
        ("{λ(f, g).f(g(a))}[λz.(z, z), λz.k z]", "(k a, k a)"),
        ("2nd(2nd(L, x: (m, n), N))", "m"),
        ("if(true)(a, b)", "a"),
        ("3rd(2nd(2nd(YλL.(a, L, (b, c)))))", "(b, c)"),
        ("thrice square x where thrice(f)(x) = f(f(f(x)))", "square (square (square x))"),
        ("g a where rec f x = F(b, x) and g x = G(f x, x)", "G (F (b, a), a)"),
        ("constructlist(x, unitlist y)", "(x, y)"),
        ("(x, y) where x = y and y = b", "(y, b)"),
        ("Σ'(3, 4)", "Σ' (3, 4)"),
    ] {
        let ran = free("ae", text);
        assert_eq!((ran.code, ran.out.trim_end(), &*ran.err), (0, value, ""), "{text}");
    }
}

#[test]
fn a_free_name_that_looks_like_a_slip_gets_one_warning() {
    for (text, hint) in [
        ("(λxy. x y) 1", "`λx y.`"),
        ("hL where L = (1, 2)", "`h L`"),
        ("let f n = f n in f a", "`let rec`"),
        ("(lambda (x) x)", "`λx. x`"),
    ] {
        let ran = free("ae", text);
        assert_eq!((ran.code, ran.err.matches("warning:").count()), (0, 1), "{ran:?}");
        assert!(ran.err.contains(hint), "{ran:?}");
    }
}

#[test]
fn a_free_name_of_lang_x_is_never_one_of_landins_constants() {
    assert_eq!(free("lx", "fun twice (f, x) { f (f x) } twice (g, a)").out, "g (g a)\n");
    assert_eq!(free("lx", "h (1, 2)").out, "h' (1, 2)\n");
}
