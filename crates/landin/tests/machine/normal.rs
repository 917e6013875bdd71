//! Read-back against a reducer that substitutes, on seeded random terms of the pure λ-calculus.

use langx_ae::{Ae, Form, Identifier, Symbol, Tree};
use langx_front::{Input, Language, NoImports, Options, read_with};
use langx_landin::Readback;
use langx_runtime::Limits;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::read_back;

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
