//! The short machine's own rules, as a view is told of them.

use langx_account::{Outline, Subject};
use langx_landin::{Loaded, Variant};
use langx_runtime::{Capture, Limits};

use crate::parse;

/// The names of the rules, and the deepest dump.
fn steps(text: &str, variant: Variant) -> (Vec<&'static str>, usize) {
    let program = parse(text);
    let (subject, host) = (Loaded::short(&program, variant), &mut Capture::default());
    let outline = Outline::new(&subject);
    let mut machine = subject.start(&outline, host, Limits::default()).unwrap();
    let (mut rules, mut deepest) = (Vec::new(), 0);
    while let Some(step) = machine.step(host).unwrap() {
        rules.push(subject.about().rules[step.rule].name);
        deepest = deepest.max(machine.dump_depth());
        assert!(!machine.mistakes(40).is_empty(), "no way to get step {} wrong", rules.len());
    }
    (rules, deepest)
}

fn rules(text: &str) -> String {
    steps(text, Variant::Landin).0.join(" ")
}

#[test]
fn sugar_is_taken_whole() {
    assert_eq!(rules("if 0 then 1 else (2, 3)"), "2if 2a if 2list 2a 2a list");
    assert_eq!(rules("1 : t(2, 3)"), "2op 2d 2list 2a 2a list 2a 2c2 2a op");
}

#[test]
fn a_constant_is_shadowed_only_in_its_scope() {
    let inside = "2d 2a 2b 2c1 2d 2list 2a 2a list 2a 2c2 1";
    assert_eq!(rules("(1 + 2 where (+) = (*)) + 3"), format!("2op 2a {inside} op"));
}

#[test]
fn a_loop_saves_nothing_with_tail_calls() {
    let text = "f 50 where rec f n = if n = 0 then 0 else f (n - 1)";
    assert!(steps(text, Variant::Landin).1 > 50);
    assert_eq!(steps(text, Variant::TailRecursive).1, 1);
}
