//! Traces of the short machine and of Henderson's.

use serde_json::json;

use crate::support::{folder, langx_in};
use crate::{FACTORIAL, GUESS, OBJECT_CODE, json, numbers, trace};

#[test]
fn no_step_is_folded_and_code_is_set_apart() {
    for (engine, steps, sentence) in [
        ("short", 9, "work out `2 + 1`: push `3`"),
        ("henderson", 10, "apply `λx. x + 1` to `(2)`"),
    ] {
        let out = trace("a.ae", "(λx. x + 1) 2", &["--engine", engine]).out;
        assert_eq!(numbers(&out), Vec::from_iter(0..=steps));
        assert!(out.contains(sentence), "{out}");
    }
}

#[test]
fn the_columns_suit_the_machine() {
    let control = |engine| {
        let out = trace("f.lx", FACTORIAL, &["--engine", engine]).out;
        out.lines().nth(1).unwrap().split('│').nth(2).unwrap().len()
    };
    assert!(control("henderson") > control("short"));
    let out = trace("f.lx", FACTORIAL, &["--engine", "short"]).out;
    let registers = out.lines().filter(|line| line.contains('│'));
    assert_eq!(registers.filter(|line| line.contains("· …")).count(), 0, "{out}");
}

#[test]
fn a_branch_saves_only_c() {
    let (steps, outcome) = json("a.secd", OBJECT_CODE, &[]);
    let saved = &steps.iter().find(|step| step["rule"] == "SEL").unwrap()["dump"][0];
    assert_eq!((&saved["environment"], &saved["control"]), (&json!(null), &json!(["RTN"])));
    assert_eq!(outcome["value"], "YES");
    assert!(trace("a.secd", OBJECT_CODE, &[]).out.contains("«2: (RTN)»"));
}

#[test]
fn a_function_that_is_the_answer_is_shown_as_a_term() {
    let text = "(λx. λy. x) 7";
    assert_eq!(json("k.ae", text, &["--engine=short"]).1["term"], "λy. 7");
    assert!(trace("k.ae", text, &[]).out.ends_with("which is the term λy. 7\n"));
}

#[test]
fn a_line_is_read_once_and_shown_after_its_prompt() {
    let folder = folder(&[("g.lx", GUESS.as_bytes())]);
    for engine in crate::stepping_engines() {
        let run = |format| {
            let args = ["trace", "g.lx", "--engine", engine, "--format", format];
            langx_in(folder.path(), &args, b"3\n7\n").out
        };
        let out = run("text");
        let lines = out.lines().map(str::trim).filter(|it| it.contains("put: "));
        let asking = "output: Guess?";
        let expected = [asking, "input: 3", "output: no", asking, "input: 7", "output: yes"];
        assert_eq!(lines.collect::<Vec<_>>(), expected);
        assert_eq!(run("json").matches("\"input\":").count(), 2);
    }
}
