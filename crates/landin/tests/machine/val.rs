//! The machine agrees with the paper's `val`, in which a λ-expression denotes a host function.
//! The reference has its own values and basic functions, and shares only the parser.

use std::cell::Cell;
use std::rc::Rc;

use langx_ae::{Ae, BoundVariable, Bv, Form, Identifier, Symbol, Tree};
use langx_landin::Variant;
use langx_runtime::{Kind, Limits, Value};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::{evaluate, parse};

enum Stop {
    Undefined,
    TooLong,
}

type Function<'t> = Rc<dyn Fn(Object<'t>) -> Result<Object<'t>, Stop> + 't>;
type Env<'t> = Rc<dyn Fn(Symbol) -> Object<'t> + 't>;

#[derive(Clone)]
enum Object<'t> {
    Number(f64),
    List(Vec<Object<'t>>),
    Function(Function<'t>),
}

struct Reference<'t> {
    tree: &'t Tree,
    fuel: Cell<u32>,
}

fn function<'t>(f: impl Fn(Object<'t>) -> Result<Object<'t>, Stop> + 't) -> Object<'t> {
    Object::Function(Rc::new(f))
}

fn val<'t>(r: &'t Reference<'t>, e: &Env<'t>, x: Ae) -> Result<Object<'t>, Stop> {
    r.fuel.set(r.fuel.get().checked_sub(1).ok_or(Stop::TooLong)?);
    match r.tree.form(x) {
        Form::Identifier(Identifier::Number(number)) => Ok(Object::Number(number)),
        Form::Identifier(Identifier::Name(name) | Identifier::Text(name)) => Ok(e(name)),
        Form::Lambda { bv, body } => {
            let e = e.clone();
            Ok(function(move |x| val(r, &derive(assoc(r.tree, bv, x)?, e.clone()), body)))
        }
        Form::Combination { rator, rand } => match (val(r, e, rator)?, val(r, e, rand)?) {
            (Object::Function(f), x) => f(x),
            _ => Err(Stop::Undefined),
        },
    }
}

fn assoc<'t>(tree: &Tree, bv: Bv, x: Object<'t>) -> Result<Vec<(Symbol, Object<'t>)>, Stop> {
    match (tree.bound_variable(bv), x) {
        (BoundVariable::Name(name), x) => Ok(vec![(*name, x)]),
        (BoundVariable::List(bvs), Object::List(items)) if bvs.len() == items.len() => {
            let parts = bvs.iter().zip(items).map(|(&bv, item)| assoc(tree, bv, item));
            Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
        }
        _ => Err(Stop::Undefined),
    }
}

fn derive<'t>(pairs: Vec<(Symbol, Object<'t>)>, e: Env<'t>) -> Env<'t> {
    Rc::new(move |name| {
        pairs.iter().rfind(|pair| pair.0 == name).map_or_else(|| e(name), |pair| pair.1.clone())
    })
}

fn constant(name: &str) -> Object<'_> {
    use Object::{List, Number};
    if name == "nullist" {
        return List(Vec::new());
    }
    function(move |x| match (name, x) {
        ("prefix", head) => Ok(function(move |tail| match tail {
            List(tail) => Ok(List([vec![head.clone()], tail].concat())),
            _ => Err(Stop::Undefined),
        })),
        ("if", Number(p)) => Ok(constant(if p == 0.0 { "2nd" } else { "1st" })),
        (_, List(items)) => match (name, &items[..]) {
            ("null", _) => Ok(Number(items.is_empty().into())),
            ("h" | "1st", [item, ..]) | ("2nd", [_, item, ..]) => Ok(item.clone()),
            ("t", [_, rest @ ..]) => Ok(List(rest.to_vec())),
            ("+", [Number(a), Number(b)]) => Ok(Number(a + b)),
            ("-", [Number(a), Number(b)]) => Ok(Number(a - b)),
            _ => Err(Stop::Undefined),
        },
        _ => Err(Stop::Undefined),
    })
}

fn same(object: &Object<'_>, value: &Value) -> bool {
    match object {
        Object::Number(number) => value.as_number() == Some(*number),
        Object::List(items) => {
            (value.kind(), value.parts().count()) == (Kind::Product, items.len())
                && items.iter().zip(value.parts()).all(|(item, part)| same(item, &part))
        }
        Object::Function(_) => matches!(value.kind(), Kind::Closure | Kind::Basic),
    }
}

fn expression() -> impl Strategy<Value = String> {
    let leaves = &["a", "b", "a", "b", "f", "0", "1", "2", "()", "h", "t", "null"][..];
    let patterns = &["a", "b", "f", "a", "b", "t", "(a, b)", "(f, (b, a))", "()"][..];
    let leaf = prop::sample::select(leaves).prop_map(String::from);
    leaf.prop_recursive(6, 40, 2, move |x| {
        let parts = (0..10, prop::sample::select(patterns), [x.clone(), x.clone(), x]);
        parts.prop_map(|(form, bv, [x, y, z])| match form {
            0 | 1 => format!("(λ{bv}. {x})"),
            2..=4 => format!("({{λ{bv}. {x}}}[{y}])"),
            5 => format!("({x} {y})"),
            6 => format!("({x}, {y})"),
            7 => format!("(f {x})"),
            8 => format!("({x} - {y})"),
            _ => format!("(if {x} then {y} else {z})"),
        })
    })
}

#[test]
fn both_variants_agree_with_val() {
    let config = Config { cases: 3000, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let defined = Cell::new(0);
    let check = |body: String| {
        let program = parse(&format!("{{λ(a, b, f). {body}}}[3, 0, λx. λy. x]"));
        let reference = Reference { tree: &program.tree, fuel: Cell::new(400) };
        let e: Env<'_> = Rc::new(|name| constant(program.tree.text(name)));
        let expected = val(&reference, &e, program.root);
        for variant in [Variant::Landin, Variant::TailRecursive] {
            let limits = Limits { max_steps: Some(10_000), ..Limits::default() };
            match (&expected, evaluate(&program, limits, variant).result) {
                (Ok(object), result) => prop_assert!(result.is_ok_and(|it| same(object, &it))),
                (Err(Stop::Undefined), result) => prop_assert!(result.is_err()),
                (Err(Stop::TooLong), _) => {}
            }
        }
        defined.set(defined.get() + u32::from(expected.is_ok()));
        Ok(())
    };
    runner.run(&expression(), check).unwrap();
    assert!(defined.get() > 500, "only {} AEs had a value", defined.get());
}
