//! What a text means, shown by a plainer text for the same AE.

use langx_ae::{Form, Notation, Role};

use crate::{parse, print, style};

fn assert_same(pairs: &[(&str, &str)]) {
    for (text, plainer) in pairs {
        let core = |text| print(&parse(text), style(Notation::Core, usize::MAX));
        assert_eq!(core(text), core(plainer), "{text}");
    }
}

#[test]
fn sugar_stands_for_the_three_forms() {
    assert_same(&[
        ("()", "nullist"),
        ("1, 2", "prefix 1 (prefix 2 nullist)"),
        ("(1,)", "prefix 1 nullist"),
        ("1 : t", "prefix 1 t"),
        ("1 + 2", "(+)(1, 2)"),
        ("-1", "negate 1"),
        ("if 1 then 2 else 3", "if 1 (λ(). 2, λ(). 3) ()"),
        ("x where x = 1", "{λx. x}[1]"),
        ("a where a = 1 and (b, c) = t", "{λ(a, (b, c)). a}[1, t]"),
        ("f where f(x)(y, z) = x", "{λf. f}[λx. λ(y, z). x]"),
        ("f where f x () = x", "{λf. f}[λx. λ(). x]"),
        ("f where rec f(n) = f n", "{λf. f}[Y λf. λn. f n]"),
        ("f where rec f = g and g = f", "{λ(f, g). f}[Y λ(f, g). (g, f)]"),
        ("f where rec f = g and rec g = f", "{λ(f, g). f}[Y λ(f, g). (g, f)]"),
        ("a where a = 1 and rec f = f", "{λ(a, f). a}[1, Y λf. f]"),
    ]);
}

#[test]
fn let_is_where_the_other_way_round() {
    assert_same(&[
        ("let x = 1 in x + 2", "x + 2 where x = 1"),
        ("let f x (y, z) = x and (a, b) = t in f", "f where f x (y, z) = x and (a, b) = t"),
        ("let rec f n = g n and g n = f n in f", "f where rec f n = g n and g n = f n"),
        ("letrec f = λn. f n in f", "f where rec f = λn. f n"),
        ("let a = 1 and rec f = f in a", "a where a = 1 and rec f = f"),
        ("let x = 1 = 2 in x", "x where x = (1 = 2)"),
        ("let p = 1, 2 in p", "p where p = (1, 2)"),
        ("let x = 1 in x, 2", "(let x = 1 in x), 2"),
        ("1 + let x = 2 in x * 3", "1 + (let x = 2 in (x * 3))"),
        ("h let x = t in x", "h (let x = t in x)"),
        (
            "let x = a where a = 1 in x + b where b = x",
            "let x = (a where a = 1) in (x + b where b = x)",
        ),
        ("let x = let y = 1 in y and z = 2 in z", "let x = (let y = 1 in y) and z = 2 in z"),
        ("if 1 then let x = 2 in x else 3", "if 1 then (let x = 2 in x) else 3"),
        ("let f = λx. if x then 1 else 2in f", "let f = (λx. if x then 1 else 2) in f"),
    ]);
}

#[test]
fn conditionals_have_shorter_spellings() {
    assert_same(&[
        ("h && t", "if h then t else 0"),
        ("h || t", "if h then 1 else t"),
        ("1 || 2 && 3 = 4 || 5", "(1 || (2 && (3 = 4))) || 5"),
        ("if 2 then 3 otherwise 4", "if 2 then 3 else if 1 then 4 else ()"),
    ]);
}

#[test]
fn a_lambda_has_the_spellings_of_any_course() {
    assert_same(&[
        ("λx y z. x", "λx. λy. λz. x"),
        ("λx (a, b) (). a", "λx. λ(a, b). λ(). a"),
        ("\\x y -> x", "λx y. x"),
        ("λx → .5", "λx. 0.5"),
        ("fun x (a, b) -> x", "λx (a, b). x"),
        ("fn x => fn y => x", "λx y. x"),
    ]);
}

#[test]
fn a_word_that_the_text_binds_is_a_name() {
    assert_same(&[
        ("λ(let, x, in). let x = 1 in x", "λ(let, x, in). (let x) = (1 in x)"),
        ("in + 1 where in = 2", "{λin. in + 1}[2]"),
        ("let fn x = x in fn 1", "fn 1 where fn x = x"),
        ("let fun = 1 in (fn x => x) fun", "(λx. x) fun where fun = 1"),
        ("let letrec = h in let x = letrec in x = 2", "{λletrec. {λx. x = 2}[letrec]}[h]"),
        ("fun in -> in", "λin. in"),
        ("λotherwise. if 1 then otherwise else 2", "λotherwise. if 1 then (otherwise) else 2"),
    ]);
}

#[test]
fn operators_bind_by_their_levels() {
    assert_same(&[
        ("1 ∨ 2 ∧ 3 = 4 : 5 + 6 * -7 ^ h 8", "1 ∨ (2 ∧ (3 = (4 : (5 + (6 * (-(7 ^ (h 8))))))))"),
        ("h 1 ^ 2 * 3 @ 4 : 5 < 6 ∧ 7 ∨ 8", "(((((((h 1) ^ 2) * 3) @ 4) : 5) < 6) ∧ 7) ∨ 8"),
        ("1 - 2 - 3", "(1 - 2) - 3"),
        ("1 ^ 2 ^ 3", "1 ^ (2 ^ 3)"),
        ("1 : 2 : t", "1 : (2 : t)"),
        ("2^-1*3", "(2 ^ (-1)) * 3"),
        ("-2 * 3", "(-2) * 3"),
        ("h -1", "h - 1"),
        ("h t null", "(h t) null"),
    ]);
}

#[test]
fn open_ended_forms_reach_as_far_as_they_can() {
    assert_same(&[
        ("λx. x + 1, 2", "(λx. (x + 1)), 2"),
        ("h 1 λx. x 2", "(h 1) (λx. (x 2))"),
        ("λx. a where a = x", "λx. (a where a = x)"),
        ("u where u = a where a = 4", "u where u = (a where a = 4)"),
        ("u where u = a where a = 4 and b = 5", "u where u = (a where a = 4 and b = 5)"),
        ("f where f = λx. x and g = 1", "f where f = (λx. x) and g = 1"),
        ("f where f(x) = a where a = x", "f where f = λx. (a where a = x)"),
        ("x where x = 1, 2", "(x where x = 1), 2"),
        ("x where x = 1 = 2", "x where x = (1 = 2)"),
        ("if x then 1 else 2 + 3 where x = 4", "(if x then 1 else (2 + 3)) where x = 4"),
        ("if 1 then if(2)(3, 4) else if", "if 1 then ((if) 2 (3, 4)) else (if)"),
        ("if if 1 then 2 else 3 then 4 else 5", "if (if 1 then 2 else 3) then 4 else 5"),
    ]);
}

#[test]
fn other_spellings_mean_the_same() {
    assert_same(&[
        ("\\x. x", "λx. x"),
        ("Y𝜆f.f", "Y λf. f"),
        ("λx.5", "λx. 5"),
        ("λx..5", "λx. 0.5"),
        ("λ[(x)]. {x}", "λx. x"),
        ("λf′. f'", "λf'. f'"),
        ("λe\u{301}. é", "λé. é"),
        ("1 − 2 × 3 · 4 ↑ 5 ≤ 6 ≥ 7 ≠ 8", "1 - 2 * 3 * 4 ^ 5 <= 6 >= 7 != 8"),
        ("1 & 2 | 3", "1 ∧ 2 ∨ 3"),
        ("[ × ] (:) (↑)", "(*) prefix (^)"),
        ("if 1then 2else 3", "if 1 then 2 else 3"),
        ("f where recursive f(n) = f n", "f where rec f(n) = f n"),
        ("recursive where recursive(n) = n", "{λrecursive. recursive}[λn. n]"),
        ("\u{feff}#!/usr/bin/env langx\r\n1 // one\r+\u{a0}2", "1 + 2"),
    ]);
}

#[test]
fn a_variable_never_captures_sugar() {
    assert_same(&[
        ("prefix (λprefix. (prefix, 1))", "prefix (λprefix'. (prefix', 1))"),
        ("λnullist. λnullist'. ()", "λnullist''. λnullist'. ()"),
        ("λY. f where rec f = Y", "λY'. f where rec f = Y'"),
        ("λif. if 1 then if else 2", "λif'. if 1 then if' else 2"),
        ("λnegate. -negate", "λnegate'. -negate'"),
        // An infix operator is written, so it is the variable.
        ("λ(+). 1 + 2", "λ(+). (+)(1, 2)"),
    ]);
}

#[test]
fn a_function_has_the_name_that_its_definition_gives_it() {
    for text in ["f where f(x) = x", "f where f = λx. x", "f where rec f x = x", "Y λf. λx. x"] {
        let program = parse(text);
        let (tree, mut ae) = (&program.tree, program.root);
        while !matches!(tree.role(ae), Some(Role::Function(_))) {
            ae = match tree.form(ae) {
                Form::Combination { rand: part, .. } | Form::Lambda { body: part, .. } => part,
                Form::Identifier(_) => panic!("no named function in {text}"),
            };
        }
        assert_eq!(tree.role(ae), tree.symbol("f").map(Role::Function), "{text}");
    }
}
