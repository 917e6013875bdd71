//! Which steps are taken, and what they leave.

use langx_ae::{Definition, Form, Role, Span};
use langx_landin::{Variant, run};
use langx_runtime::{Capture, Limits};

use crate::{evaluate, parse, shown, start};

fn rules(text: &str, variant: Variant) -> String {
    let program = parse(text);
    let mut machine = start(&program, Limits::default(), variant);
    let rules = std::iter::from_fn(|| machine.step(&mut Capture::default()).unwrap());
    rules.map(|rule| rule.name()).collect::<Vec<_>>().join(" ")
}

fn value(text: &str) -> String {
    shown(&evaluate(&parse(text), Limits::default(), Variant::Landin))
}

#[test]
fn a_curried_call_takes_the_papers_steps() {
    assert_eq!(rules("{λx. λy. x}[1][2]", Variant::Landin), "2d 2a 2d 2a 2b 2c1 2b 1 2c1 2a 1");
}

#[test]
fn y_adds_a_step_on_each_side_of_an_application() {
    assert_eq!(rules("Y λf. λx. x", Variant::Landin), "2d 2b 2a Y1 2c1 2b 1 Y2");
    assert_eq!(rules("Y unitlist", Variant::Landin), "2d 2a 2a Y1 2c2 Y2");
}

#[test]
fn y_serves_a_function_a_list_of_them_and_a_circular_list() {
    assert_eq!(value("f 5 where rec f(n) = if n = 0 then 1 else n * f(n - 1)"), "120");
    let pair = "Y λ(f, g). (λn. if n = 0 then 1 else g(n - 1), λn. if n = 0 then 0 else f(n - 1))";
    assert_eq!(value(&format!("2nd({pair}) 7")), "1");
    assert_eq!(value("Y λL. (1, L, (2, 3))"), "(1, ..., (2, 3))");
}

#[test]
fn an_empty_cell_cannot_be_used() {
    for text in ["Y λx. x", "Y λf. f 1", "Y Y", "Y h"] {
        assert!(value(text).contains("before it has a value"), "{text}");
    }
}

#[test]
fn a_tail_call_leaves_the_dump_alone() {
    let program = parse("f 100 where rec f(n) = if n = 0 then 7 else f(n - 1)");
    let [landin, tail] = [Variant::Landin, Variant::TailRecursive]
        .map(|it| evaluate(&program, Limits::default(), it));
    assert_eq!((shown(&landin), shown(&tail)), ("7".into(), "7".into()));
    assert_eq!((landin.stats.max_dump_depth, tail.stats.max_dump_depth), (203, 1));
}

#[test]
fn a_fault_is_placed_at_its_combination_and_leaves_the_stuck_state() {
    let program = parse("1 + f 2 where f(x) = h x");
    let mut machine = start(&program, Limits::default(), Variant::Landin);
    let failure = machine.run(&mut Capture::default()).result.unwrap_err();
    assert_eq!(program.sources.text(program.tree.span(failure.place())), "h x");
    assert_eq!(failure.diagnostic(&program).calls.len(), 2);
    let stack: Vec<_> = machine.state().current().stack().map(ToString::to_string).collect();
    assert_eq!(stack, ["<primitive>", "2"]);
}

#[test]
fn a_clone_goes_its_own_way() {
    let program = parse("f 500 where rec f(n) = if n = 0 then 0 else n + f(n - 1)");
    let (mut machine, mut host) =
        (start(&program, Limits::default(), Variant::Landin), Capture::default());
    while machine.state().dump_depth() < 900 {
        machine.step(&mut host).unwrap();
    }
    let mut clone = machine.clone();
    let (first, second) = (machine.run(&mut host), clone.run(&mut host));
    assert_eq!((shown(&first), shown(&second)), ("125250".into(), "125250".into()));
    assert_eq!(first.stats.steps, second.stats.steps);
}

#[test]
fn definitions_are_silent_and_only_the_needed_ones_run() {
    let mut program = parse("{λa. {λunused. {λa. a}[a + 1]}[h ()]}[2nd(print 0, 4)]");
    while let Form::Combination { rator, rand } = program.tree.form(program.root) {
        let Form::Lambda { bv, body } = program.tree.form(rator) else { break };
        program.definitions.push(Definition { bv, ae: rand });
        program.root = body;
    }
    let mut host = Capture::default();
    let outcome = run(&program, &mut host, Limits::default());
    assert_eq!((shown(&outcome), outcome.stats.steps, host.output), ("5".into(), 1, "".into()));
}

#[test]
fn one_identifier_may_be_part_of_several_aes() {
    // {λx. {λx. x}[negate x]}[3], with a single node for `x`.
    let (mut program, span) = (parse("negate"), Span::default());
    let tree = &mut program.tree;
    let name = tree.intern("x");
    let (x, bv) = (tree.name(name, span), tree.bind_name(name, span));
    let (inner, negated) =
        (tree.lambda(bv, x, Role::Binding, span), tree.combination(program.root, x, span));
    let body = tree.combination(inner, negated, span);
    let (outer, three) = (tree.lambda(bv, body, Role::Binding, span), tree.number(3.0, span));
    program.root = tree.combination(outer, three, span);
    assert_eq!(shown(&evaluate(&program, Limits::default(), Variant::Landin)), "-3");
}
