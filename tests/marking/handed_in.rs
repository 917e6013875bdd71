//! What the playground hands in. The files in `stored` came from it, and must always be marked alike.

use serde_json::{Value, json};

use crate::{SUCCESSOR, Task};

const TRACE: &str = include_str!("stored/trace-1.json");
const CODE: &str = include_str!("stored/code-1.json");
const PROGRAM: &str = include_str!("stored/program-1.json");

const COMPILED: Task = Task { engine: "henderson", ..SUCCESSOR };

fn mark(task: Task, file: &str, options: &[&str]) -> Value {
    task.mark_files(&[("answer.json", file.as_bytes())], options).remove(0)
}

fn edited(file: &str, edit: impl FnOnce(&mut Value)) -> String {
    let mut json = serde_json::from_str(file).unwrap();
    edit(&mut json);
    serde_json::to_string_pretty(&json).unwrap()
}

#[track_caller]
fn assert_says(mark: Value, verdict: &str, note: &str) {
    assert!(mark["verdict"] == verdict && mark["note"].as_str().unwrap().contains(note), "{mark}");
}

#[test]
fn version_1() {
    let trace = mark(SUCCESSOR, TRACE, &[]);
    assert_eq!(
        (&trace["student"], &trace["right"], &trace["of"]),
        (&json!("Zoë"), &json!(8), &json!(9))
    );
    assert_eq!(trace["first_wrong"], json!({"step": 1, "register": "C"}));
    assert_eq!(mark(COMPILED, CODE, &[])["verdict"], "differs");
    assert_eq!(mark(SUCCESSOR, PROGRAM, &["--expect", "42"])["verdict"], "right");
}

#[test]
fn pasted_into_a_message_and_for_the_same_program_in_other_words() {
    let message = format!(
        "Dear Dr {{Landin}},\r\nhere it is:\r\n{}\r\nThanks",
        TRACE.replace(" + ", " +\r\n")
    );
    let same = Task { program: "(\\x.x+1)(2) // the successor", ..SUCCESSOR };
    assert_eq!(mark(same, &message, &[])["right"], 8);
}

#[test]
fn nothing_that_it_claims_is_believed() {
    let claiming = edited(TRACE, |json| {
        (json["verdict"], json["right"], json["rows"][0]["isRight"]) =
            (json!("right"), json!(9), json!(true));
    });
    assert_eq!(mark(SUCCESSOR, &claiming, &[])["right"], 8);

    let fewer = edited(TRACE, |json| json["link"]["steps"] = json!("2-9"));
    assert_says(mark(SUCCESSOR, &fewer, &[]), "right", "steps 2-9");
    assert_eq!(mark(SUCCESSOR, &fewer, &["--steps", "1-"])["verdict"], "wrong");
    let unfinished = edited(TRACE, |json| json["rows"].as_array_mut().unwrap().truncate(3));
    assert_eq!(mark(SUCCESSOR, &unfinished, &[])["right"], 2);

    let easier =
        edited(PROGRAM, |json| (json["link"]["expect"], json["answer"]) = (json!("3"), json!("3")));
    assert_eq!(mark(SUCCESSOR, &easier, &["--expect", "42"])["verdict"], "wrong");
    assert_says(mark(SUCCESSOR, PROGRAM, &[]), "right", "`42` was wanted");
    assert_eq!(mark(Task { program: "(λx. x) 42", ..SUCCESSOR }, PROGRAM, &[])["verdict"], "right");
}

#[test]
fn one_for_something_else_says_so() {
    for (task, file) in [(SUCCESSOR, TRACE), (COMPILED, CODE), (SUCCESSOR, PROGRAM)] {
        assert_says(
            mark(Task { program: "(λx. x + 1) 5", ..task }, file, &[]),
            "unreadable",
            "another program",
        );
        assert_says(
            mark(Task { engine: "modern", ..task }, file, &[]),
            "unreadable",
            "another machine",
        );
    }
    assert_says(mark(SUCCESSOR, TRACE, &["--tail-calls"]), "unreadable", "`--engine short`");
    let counting_from_0 = include_str!("../../examples/course/trace/handed-in.json");
    assert_says(
        mark(Task { engine: "modern", ..SUCCESSOR }, counting_from_0, &[]),
        "unreadable",
        "another machine",
    );
    assert_says(mark(SUCCESSOR, &TRACE[..200], &[]), "unreadable", "cut short");
    assert_says(
        mark(SUCCESSOR, &edited(TRACE, |json| json["version"] = json!(2)), &[]),
        "unreadable",
        "version 2",
    );
}

#[test]
fn a_program_is_kept_within_bounds() {
    let with = |text: &str| {
        edited(PROGRAM, |json| (json["link"]["lang"], json["answer"]) = (json!(""), json!(text)))
    };
    let options = ["--max-steps", "5000"];
    assert_says(mark(SUCCESSOR, &with("(λx. x x) (λx. x x)"), &options), "wrong", "may never end");
    let importing = with("import \"answer.json\"; print 42");
    assert_says(mark(SUCCESSOR, &importing, &[]), "wrong", "import");
}
