//! Machines that are defined in a file, through the command line.

mod agreement;
mod faults;
mod language;
mod mistakes;
mod programs;
mod sizes;
#[path = "../support/mod.rs"]
mod support;
mod views;

use serde_json::Value;
use support::{Ran, folder, langx_in};

/// A machine of two registers that adds numbers. Its rules are on lines 8 and 9.
const ADDER: &str = "\
machine \"An adder\"
registers Code Stack
control Code
code(Num(n)) = [PUSH(n)]
code(Op(\"+\", a, b)) = code(a) ++ code(b) ++ [PLUS]
start(c) = (c, [])
result([], [v]) = v
rule push (PUSH(n) : c, s) → (c, n : s)
rule plus (PLUS : c, b : a : s) → (c, a + b : s)
";

/// Runs `langx` beside some files.
fn beside(files: &[(&str, &str)], words: &[&str]) -> Ran {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    langx_in(folder(&files).path(), words, b"")
}

/// Runs `langx WORDS… --engine ENGINE NAME` on a file with this text.
fn on(engine: &str, words: &[&str], name: &str, text: &str) -> Ran {
    beside(&[(name, text)], &[words, &["--engine", engine, name]].concat())
}

/// The same, on the machine with this definition.
fn on_own(definition: &str, words: &[&str], name: &str, text: &str) -> Ran {
    let words = [words, &["--engine", "m.machine", name]].concat();
    beside(&[("m.machine", definition), (name, text)], &words)
}

/// Runs a machine whose result is `expression`, given some more `statements`.
fn evaluate(expression: &str, statements: &str, flags: &[&str]) -> Ran {
    let definition =
        format!("registers A B\nstart(_) = (0, 0)\nresult(_, _) = {expression}\n{statements}");
    on_own(&definition, &[&["run"], flags].concat(), "p.ae", "1")
}

/// What a run that succeeds prints, less its last line break.
#[track_caller]
fn output(ran: Ran) -> String {
    assert_eq!(ran.code, 0, "{}", ran.err);
    ran.out.trim_end().into()
}

/// Checks the exit code, and that the message has all of `words` outside the source that it quotes.
#[track_caller]
fn fails(ran: Ran, code: i32, words: &[&str]) {
    let is_source = |line: &&str| line.split('|').next().unwrap().trim().parse::<u32>().is_ok();
    let said: Vec<_> = ran.err.lines().filter(|line| !is_source(line)).collect();
    assert_eq!(ran.code, code, "{}{}", ran.out, ran.err);
    for word in words {
        assert!(said.iter().any(|line| line.contains(word)), "no {word:?} in\n{}", ran.err);
    }
}

const AS_JSON: &[&str] = &["trace", "--whole", "--format", "json"];

/// The steps in a trace made with [`AS_JSON`].
#[track_caller]
fn steps(ran: Ran) -> Vec<Value> {
    let lines = output(ran);
    let lines = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    lines.filter(|line| line.get("rule").is_some()).collect()
}
