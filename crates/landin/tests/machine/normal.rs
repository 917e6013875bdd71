//! Read-back on seeded random terms: those of the pure λ-calculus against a reducer that
//! substitutes, and those with effects against a run of the original.

use langx_ae::{Ae, Form, Identifier, Symbol, Tree};
use langx_front::{Input, Language, NoImports, Options, read_with};
use langx_landin::Readback;
use langx_runtime::{Capture, Limits};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::{parse, read_back, shown};

/// So few that capture is always near, and some are left free.
const NAMES: [&str; 4] = ["x", "y", "x'", "f"];

/// With de Bruijn's indices, so that `==` ignores bound names.
#[derive(Clone, Debug, PartialEq)]
enum Naive {
    Bound(usize),
    Free(String),
    Lambda(Box<Naive>),
    Apply(Box<Naive>, Box<Naive>),
}

impl Naive {
    fn of(tree: &Tree, ae: Ae, scope: &mut Vec<Symbol>) -> Naive {
        match tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => {
                (scope.iter().rev().position(|&it| it == name))
                    .map_or_else(|| Naive::Free(tree.text(name).into()), Naive::Bound)
            }
            Form::Identifier(other) => panic!("{other:?} in a pure term"),
            Form::Lambda { bv, body } => {
                scope.push(tree.bound_names(bv)[0]);
                let body = Naive::of(tree, body, scope);
                scope.pop();
                Naive::Lambda(body.into())
            }
            Form::Combination { rator, rand } => Naive::Apply(
                Naive::of(tree, rator, scope).into(),
                Naive::of(tree, rand, scope).into(),
            ),
        }
    }

    /// Replaces each bound variable by what `with` makes of its index and the λs above it.
    fn map(&self, depth: usize, with: &dyn Fn(usize, usize) -> Naive) -> Naive {
        match self {
            Naive::Bound(index) => with(*index, depth),
            Naive::Free(_) => self.clone(),
            Naive::Lambda(body) => Naive::Lambda(body.map(depth + 1, with).into()),
            Naive::Apply(f, a) => {
                Naive::Apply(f.map(depth, with).into(), a.map(depth, with).into())
            }
        }
    }

    fn substitute(&self, argument: &Naive) -> Naive {
        self.map(0, &|index, depth| match index.cmp(&depth) {
            std::cmp::Ordering::Less => Naive::Bound(index),
            std::cmp::Ordering::Greater => Naive::Bound(index - 1),
            std::cmp::Ordering::Equal => argument.map(0, &|index, inner| {
                Naive::Bound(index + if index < inner { 0 } else { depth })
            }),
        })
    }

    /// Reduces the leftmost, outermost redex.
    fn step(&self) -> Option<Naive> {
        match self {
            Naive::Apply(f, a) if let Naive::Lambda(body) = &**f => Some(body.substitute(a)),
            Naive::Apply(f, a) => (f.step().map(|f| Naive::Apply(f.into(), a.clone())))
                .or_else(|| Some(Naive::Apply(f.clone(), a.step()?.into()))),
            Naive::Lambda(body) => Some(Naive::Lambda(body.step()?.into())),
            _ => None,
        }
    }

    fn size(&self) -> usize {
        match self {
            Naive::Lambda(body) => 1 + body.size(),
            Naive::Apply(f, a) => 1 + f.size() + a.size(),
            _ => 1,
        }
    }

    fn normal(mut self) -> Option<Naive> {
        for _ in 0..100 {
            let Some(next) = self.step() else { return Some(self) };
            self = Some(next).filter(|next| next.size() < 500)?;
        }
        None
    }
}

fn terms() -> impl Strategy<Value = String> {
    let name = || proptest::sample::select(&NAMES[..]);
    name().prop_map(String::from).prop_recursive(7, 48, 2, move |inner| {
        prop_oneof![
            (name(), inner.clone()).prop_map(|(x, body)| format!("(λ{x}. {body})")),
            (inner.clone(), inner.clone()).prop_map(|(f, a)| format!("({f} {a})")),
            (name(), inner.clone(), inner).prop_map(|(x, body, a)| format!("((λ{x}. {body}) {a})")),
        ]
    })
}

fn open(text: &str) -> (langx_ae::Program, Naive) {
    let (input, options) = (Input::new("t.ae", text), Options::default().free_names(true));
    let program = read_with(Language::Landin, input, &mut NoImports, options).unwrap().program;
    let naive = Naive::of(&program.tree, program.root, &mut Vec::new());
    (program, naive)
}

#[test]
fn both_readings_agree_with_substitution() {
    let (terms, mut runner, mut compared) = (terms(), TestRunner::deterministic(), 0);
    let limits = Limits { max_steps: Some(2000), ..Limits::default() };
    for _ in 0..800 {
        let text = terms.new_tree(&mut runner).unwrap().current();
        let (program, naive) = open(&text);
        let Some(expected) = naive.normal() else { continue };
        if let Ok(normal) = read_back(&program, Readback::Normal, limits) {
            assert_eq!(open(&normal.to_string()).1, expected, "{text} gave {normal}");
            compared += 1;
        }
        if let Ok(term) = read_back(&program, Readback::Term, limits)
            && let Some(reduced) = open(&term.to_string()).1.normal()
        {
            assert_eq!(reduced, expected, "{text} gave the term {term}");
        }
    }
    assert!(compared > 640, "only {compared} terms had a normal form");
}

/// Bodies in which `x`, `a` and `b` are meant for numbers, and `f` and `g` for functions of one.
fn bodies() -> impl Strategy<Value = String> {
    let leaves = ["x", "x", "a", "b", "0", "1", "2", "len (read_line ())"];
    let forms = [
        "#1 + #2",
        "#1 - #2 * #3",
        "f (#1)",
        "g (#1)",
        "let _ = print (#1) in #2",
        "let a = #1 in #2",
        "let b = #1 in #2 + b * b",
        "let (a, b) = (#1, #2) in #3",
        "let (a, b) = unitlist (#1) in 0",
        "let g = λa. #1 in #2",
        "let a = #1 in let g = λb. a + b in #2",
        "(λa b. #1) (#2) (#3)",
        "if #1 < 2 then #2 else #3",
        "let _ = (if #1 = 2 then error (show (#2)) else ()) in #3",
        "2nd (#1, #2, #3)",
        "let _ = list (#1, #2) in #3",
        "head (list (unitlist (#1)) @ list (unitlist 1))",
        "len (show (#1, #2))",
        "get (put (dict (), 1, #1), #2, 0)",
        "let rec r n = if n < 1 then #1 else f (r (n - 1)) in r 2",
        "h (Y λl. (#1, λb. h l))",
    ];
    let leaf = proptest::sample::select(leaves.to_vec()).prop_map(String::from);
    leaf.prop_recursive(4, 24, 3, move |inner| {
        let parts = [inner.clone(), inner.clone(), inner];
        (proptest::sample::select(forms.to_vec()), parts).prop_map(|(form, parts)| {
            let fill = |text: String, (at, part)| text.replace(&format!("#{at}"), part);
            (1..).zip(parts.iter().map(String::as_str)).fold(format!("({form})"), fill)
        })
    })
}

/// What `text` prints, the input that it leaves, and its value or its error.
fn behaviour(text: &str) -> (String, usize, String) {
    let input = (0..200).map(|at| "x".repeat(at % 5)).collect();
    let mut host = Capture { input, ..Capture::default() };
    let outcome = langx_landin::run(&parse(text), &mut host, Limits::default());
    (host.output, host.input.len(), shown(&outcome))
}

#[test]
fn a_normal_form_reads_writes_and_fails_as_the_original_does() {
    let (bodies, mut runner) = (bodies(), TestRunner::deterministic());
    let (mut printed, mut failed) = (0, 0);
    for _ in 0..500 {
        let body = bodies.new_tree(&mut runner).unwrap().current();
        let text = format!("let a = 3 and b = 4 and g = succ in λf x. {body}");
        let normal = read_back(&parse(&text), Readback::Normal, Limits::default()).expect(&text);
        for x in ["1", "2", "\"s\""] {
            let applied = |term: &str| format!("({term}) (λn. let _ = print (\"f\", n) in n) {x}");
            let expected = behaviour(&applied(&text));
            assert_eq!(behaviour(&applied(&normal.to_string())), expected, "{text}\n{normal}\n{x}");
            printed += usize::from(!expected.0.is_empty());
            failed += usize::from(expected.2.parse::<f64>().is_err());
        }
    }
    assert!(printed > 200 && failed > 200, "{printed} printed, and {failed} failed");
}
