//! Reading back values that are shared, circular, deep, or not functions at all.

use langx_front::{Input, Language, NoImports, read};
use langx_landin::{Readback, Variant};
use langx_runtime::{Cause, Limits};

use crate::{evaluate, parse, read_back, shown};

fn written(text: &str, how: Readback) -> String {
    read_back(&parse(text), how, Limits::default()).unwrap().to_string()
}

fn value(text: &str) -> String {
    shown(&evaluate(&parse(text), Limits::default(), Variant::Landin))
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn data_reads_back_as_itself() {
    for text in [
        r#"(0 - 1.5, 1 / 0, 0 - 1 / 0, 0 / 0, "a\n", (), unitlist 1, list(1, 2), t(list(unitlist 1)))"#,
        r#"(cast((1, "a"), List Any), cast(10, List Num), Product(Num, List Num), Type Num)"#,
        r#"(dict(list((1, "a"), (2, "b"))), put(dict(list(unitlist(1, 2))), 2, "b"), 2nd, succ, prefix 1)"#,
    ] {
        for how in [Readback::Term, Readback::Normal] {
            let term = written(text, how);
            assert_eq!(value(&term), value(text), "{term}");
            assert_eq!(value(&format!("type({term})")), value(&format!("type({text})")), "{term}");
        }
    }
}

#[test]
fn zero_keeps_its_sign() {
    let term = written("let z = 0 * -1 in λy. 1 / z", Readback::Term);
    assert_eq!(value(&format!("({term}) 0")), "-inf");
}

#[test]
fn a_constant_is_not_captured() {
    let term = written("(λf. λh. f (h, 2)) h", Readback::Term);
    assert_eq!(value(&format!("({term}) 7")), "7", "{term}");
    let term =
        written("let rec f x = if x = 0 then 5 else f 0 in (λg. λY. g Y) f", Readback::Normal);
    assert_eq!(value(&format!("({term}) 7")), "5", "{term}");
}

#[test]
fn knots_become_rec() {
    let factorial = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact";
    let parity = "let rec even n = if n = 0 then 1 else odd (n - 1) \
                  and odd n = if n = 0 then 0 else even (n - 1) in (odd, even)";
    for how in [Readback::Term, Readback::Normal] {
        assert_eq!(words(&written(factorial, how)), factorial);
        let term = written(parity, how);
        assert_eq!(value(&format!("(1st p 7, 2nd p 7) where p = ({term})")), "(1, 0)", "{term}");
        let term = written("Y λL. 1 : 2 : L", how);
        assert_eq!(value(&format!("h(t(t(t({term}))))")), "2", "{term}");
    }
}

#[test]
fn what_cannot_be_reduced_stands() {
    assert_eq!(written("(λn x. x + n * n) 3", Readback::Normal), "λx. x + 9");
    assert_eq!(written("λx. print ((λy. y) x)", Readback::Normal), "λx. print x");
    assert_eq!(written("λ(a, b). (λf. f b) show", Readback::Normal), "λ(a, b). show b");
}

#[test]
fn what_may_have_an_effect_gets_a_let_only_where_it_needs_one() {
    for (text, normal) in [
        ("λx. let l = read_line () in (l, l)", "λx. let l = read_line () in (l, l)"),
        ("λx. (λy. 1) (error x)", "λx. let _ = error x in 1"),
        ("λx. (λy z. y) (x + 1)", "λx. let y = x + 1 in λz. y"),
        ("λf. let b = f 1 in let a = f 2 in a - b", "λf. f 2 - f 1"),
        ("λf. let a = f 1 in let b = f 2 in a - b", "λf. let a = f 1 in a - f 2"),
        ("λf. let rec a = f (λx. a) in a", "λf. Y (λa. f (λx. a))"),
        ("λf x. (λy. y y) (f x)", "λf. λx. f x (f x)"),
    ] {
        assert_eq!(words(&written(text, Readback::Normal)), normal);
    }
}

#[test]
fn sharing_stays_linear() {
    let doubled =
        "let rec d n f = if n = 0 then f else d (n - 1) (λx. if x then f x else f x) in d 60 succ";
    let term = written(doubled, Readback::Term);
    assert!(term.len() < 6000, "{} bytes", term.len());
    assert_eq!(value(&format!("({term}) 0")), "1");
    let within = |limits| read_back(&parse(doubled), Readback::Normal, limits).unwrap_err();
    let steps = within(Limits { max_steps: Some(20_000), ..Limits::default() });
    assert!(matches!(steps.fault().cause(), Cause::StepLimit));
    let memory = within(Limits { max_steps: None, max_memory: 1 << 20 });
    assert!(matches!(memory.fault().cause(), Cause::MemoryLimit));
}

#[test]
fn depth_does_not_use_the_stack() {
    let chain = "let rec d n k = if n = 0 then k else d (n - 1) (λx. k) in d 20000 0";
    for how in [Readback::Term, Readback::Normal] {
        let term = read_back(&parse(chain), how, Limits::default()).unwrap();
        assert_eq!(term.tree.all().len(), 20_001);
    }
}

#[test]
fn the_prelude_keeps_its_names() {
    let text = "let twice = map; fun (l) { twice (abs, l) }";
    let program = read(Language::LangX, Input::new("t.lx", text), &mut NoImports).unwrap();
    for how in [Readback::Term, Readback::Normal] {
        let term = read_back(&program, how, Limits::default()).unwrap();
        assert_eq!(term.to_string(), "λl. map (abs, l)");
    }
}
