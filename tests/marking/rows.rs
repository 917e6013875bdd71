//! Headers, steps, rules and labels.

use serde_json::json;

use crate::{SUCCESSOR, Task, table};

const RULES: [&str; 10] = ["", "2d", "2a", "2b", "2c1", "2op", "2a", "2a", "op", "1"];

/// With a header, and the columns in another order.
fn headed(number: impl Fn(usize) -> usize, rules: &[&str]) -> Vec<Vec<String>> {
    let header = ["Dump", "my notes", "Stack (S)", "rule", "c", "Step", "ENV"].map(String::from);
    let row = |(step, cells): (usize, &Vec<String>)| {
        let [s, e, c, d] = &cells[..] else { panic!() };
        [d, "hm", s, rules[step], c, &number(step).to_string(), e].map(String::from).to_vec()
    };
    [header.to_vec()].into_iter().chain(SUCCESSOR.states().iter().enumerate().map(row)).collect()
}

#[test]
fn columns_are_found_by_name_and_rows_by_number() {
    let mut shuffled = headed(|step| step, &RULES);
    shuffled[1..].reverse();
    let ahead = [&RULES[1..], &[""]].concat();
    let tables = [
        shuffled,
        headed(|step| step + 1, &RULES),
        headed(|step| step, &ahead),
        headed(|step| step, &[""; 10]),
    ];
    SUCCESSOR.assert_right(&tables.map(|rows| table(&rows, "\t")));
}

#[test]
fn a_header_in_other_words_is_no_row() {
    SUCCESSOR.assert_right(&[format!(
        "Keller | Umgebung | Steuerung | Ablage\n{}",
        table(&SUCCESSOR.states(), "|")
    )]);
}

#[test]
fn rules_and_numbers_are_marked_too() {
    let mut rules = RULES;
    rules[3] = "2a";
    let (mut skipping, mut counting) =
        (headed(|step| step, &RULES), headed(|step| step - usize::from(step > 4), &RULES));
    let mut twice = skipping.clone();
    twice.insert(5, twice[4].clone());
    skipping.remove(5);
    counting.remove(5);
    SUCCESSOR.assert_wrong(&[
        (table(&headed(|step| step, &rules), "|"), 3, Some("rule")),
        (table(&skipping, "|"), 4, None),
        (table(&counting, "|"), 4, None),
        (table(&twice, "|"), 4, None),
    ]);
}

#[test]
fn a_wrong_row_next_to_a_missing_one_and_an_answer_that_stops() {
    let mut states = SUCCESSOR.states();
    let stopped = table(&states[..4], "|");
    states[5][0] = "7".into();
    states.remove(6);
    let marks = SUCCESSOR.mark_all("txt", &[table(&states, "|"), stopped]);
    assert_eq!(
        (&marks[0]["right"], &marks[0]["first_wrong"]),
        (&json!(7), &json!({"step": 5, "register": "S"}))
    );
    assert_eq!((&marks[0]["written"], &marks[0]["wanted"]), (&json!("7"), &json!("—")));
    assert_eq!(
        (&marks[1]["right"], &marks[1]["of"], &marks[1]["first_wrong"]["step"]),
        (&json!(3), &json!(9), &json!(4))
    );
}

#[test]
fn own_labels_must_be_used_consistently() {
    let task = Task { engine: "short", program: "(λf. f (f 2)) (λx. x + 1)" };
    let renamed = |text: String| text.replace("E3", "e7").replace("E2", "e1").replace("E1", "e2");
    let with = |step: usize, label: &str| {
        let mut states = task.states();
        states[step][1] = label.into();
        (renamed(table(&states, "|")), step, Some("E"))
    };
    task.assert_right(&[renamed(table(&task.states(), "|"))]);
    task.assert_wrong(&[with(9, "E1"), with(9, "e9"), with(17, "E2")]);
}

#[test]
fn a_range_of_steps_and_some_registers() {
    let endless = Task { engine: "short", program: "(λx. x x) (λx. x x)" };
    let trace = endless.langx("trace", &["--whole", "--format", "markdown", "--to", "12"]);
    let marks = endless.mark_files(&[("a.md", trace.as_bytes())], &["--steps", "3-7"]);
    assert_eq!((&marks[0]["right"], &marks[0]["of"]), (&json!(5), &json!(5)));
    let folder = crate::support::folder(&[("a.md", trace.as_bytes())]);
    let ran =
        crate::support::langx_in(folder.path(), &["mark", "-e", endless.program, "a.md"], b"");
    assert!(ran.code == 4 && ran.err.contains("--steps 1-20"), "{ran:?}");

    let mut states = SUCCESSOR.states();
    states.iter_mut().for_each(|cells| cells[3] = "?".into());
    let answer = table(&states, "|");
    assert_eq!(
        SUCCESSOR.mark_files(&[("a", answer.as_bytes())], &["--only", "S,control"])[0]["verdict"],
        "right"
    );
    assert_eq!(SUCCESSOR.mark_files(&[("a", answer.as_bytes())], &[])[0]["right"], 0);
}

#[test]
fn a_run_that_gets_stuck_is_traced_that_far() {
    let task = Task { engine: "short", program: "(λx. x 1) 2" };
    let ran = crate::support::langx(&[
        "trace",
        "--engine",
        "short",
        "--whole",
        "--format",
        "markdown",
        "-e",
        task.program,
    ]);
    assert_eq!(ran.code, 1);
    task.assert_right(&[ran.out]);
}
