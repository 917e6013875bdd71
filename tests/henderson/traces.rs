//! What a trace says of each step.

use serde_json::Value;

use crate::{on_file, output};

/// Each step with its sentence, and the S, E and C that it leads to.
fn steps(name: &str, text: &str, args: &[&str]) -> Vec<String> {
    let words = ["trace", "--engine", "henderson", "--format", "json"];
    let trace = output(on_file(&words, name, text, args));
    let lines = trace.lines().map(|line| serde_json::from_str::<Value>(line).expect(line));
    let row = |step: Value| {
        let [rule, sentence, s, e, c] = ["rule", "sentence", "stack", "environment", "control"]
            .map(|key| step[key].to_string().replace("\",\"", " · ").replace('"', ""));
        format!("{rule}: {sentence}\n    {s} {e} {c}\n")
    };
    lines.filter(|line| line["rule"].is_string()).map(row).collect()
}

#[test]
fn the_factorial_of_three_takes_65_steps() {
    let ae = "f 3 where rec f n = if n = 0 then 1 else n * f (n - 1)";
    assert_eq!(steps("test.ae", ae, &[]).len(), 65);
}

#[test]
fn a_recursive_function() {
    let ae = "f 0 where rec f n = if n = 0 then 1 else f n";
    insta::assert_snapshot!(steps("test.ae", ae, &[]).concat());
}

#[test]
fn our_instructions() {
    let ae = "if h (Y λL. 0.5 : L) < 1 then sqrt 4 else 0";
    insta::assert_snapshot!(steps("test.ae", ae, &[]).concat());
}

#[test]
fn object_code() {
    let code = "(3 (1 (0.1) 1 (0.0) 13 5) 4 21)";
    insta::assert_snapshot!(steps("test.secd", code, &["x", "(y z)"]).concat());
}
