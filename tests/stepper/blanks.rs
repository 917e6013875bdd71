//! `trace --blank`.

use crate::{FACTORIAL, IDENTITY, json, numbers, stepping_engines, trace};

const SUM: &str = "(λx. x + 40) 2";

/// For each step of a Markdown exercise, which of rule, S, E, C and D are blank.
fn blanks(choices: &[&str]) -> Vec<String> {
    let mut options = vec!["--format", "markdown"];
    options.extend(choices);
    let out = trace("id.ae", IDENTITY, &options).out;
    let rows = out.lines().filter(|line| line.starts_with("| ")).skip(1);
    let blank = |row: &str| {
        let cells: Vec<_> = row.split('|').collect();
        let columns = [(2, 'r'), (4, 'S'), (5, 'E'), (6, 'C'), (7, 'D')].into_iter();
        columns.filter(|(at, _)| cells[*at].contains("___")).map(|(_, name)| name).collect()
    };
    rows.map(blank).collect()
}

#[test]
fn columns_and_steps_are_chosen_as_one_would_guess() {
    let all = "rSECD";
    assert_eq!(blanks(&["--blank"]), ["", all, all, all, all, all, all]);
    assert_eq!(blanks(&["--blank", "S,C"]), ["", "SC", "SC", "SC", "SC", "SC", "SC"]);
    assert_eq!(blanks(&["--blank", "sc"]), blanks(&["--blank", "stack, Control"]));
    assert_eq!(blanks(&["--blank", "2-3,5"]), ["", "", all, all, "", all, ""]);
    assert_eq!(blanks(&["--blank", "rule,5-"]), ["", "", "", "", "", "r", "r"]);
    assert_eq!(blanks(&["--blank=D,odd", "--blank=E,0-1"]), ["E", "ED", "", "D", "", "D", ""]);
    assert_eq!(blanks(&["--blank=S", "--from=4"]), ["", "S", "S"]);
}

#[test]
fn a_choice_that_means_nothing_is_refused() {
    for (choice, message) in [("S,X", "`X` is none of S, E, C, D"), ("7-3", "comes after")] {
        let ran = trace("id.ae", IDENTITY, &["--blank", choice]);
        assert!(ran.code == 2 && ran.err.contains(message), "{}", ran.err);
    }
}

#[test]
fn nothing_gives_a_blank_away() {
    for engine in stepping_engines() {
        for format in ["text", "markdown", "latex", "json"] {
            let exercise = |text, blank| {
                let options = ["--engine", engine, "--format", format, "--whole", "--blank", blank];
                trace("a.ae", text, &options).out
            };
            // The sum is on S, then on the dump's S, and then it is printed and is the value.
            let out = exercise("((λy. y) 1, print (900 + 87), 900 + 87)", "S");
            assert!(!out.contains("987"), "{out}");
            let out = exercise("(λx. λy. (λz. z) x) 1 2", "E");
            assert!(!out.contains("E1") && !out.contains("E2"), "{out}");
            let out = exercise(SUM, "rule");
            assert!(!["2c1", "save S", "push"].iter().any(|it| out.contains(it)), "{out}");
        }
    }
    let out = trace("a.ae", "succ ((λx. x) 1)", &["--blank", "C"]).out;
    assert!(out.contains("1: (—, E0, ?)") && out.contains("each ? stands for"), "{out}");
}

#[test]
fn an_exercise_lines_up_with_its_key() {
    let skeleton = |out: &str| {
        let lines = out.lines().take_while(|line| !line.starts_with("finished"));
        let borders =
            |line: &str| line.chars().enumerate().filter(|it| it.1 == '│').map(|it| it.0).collect();
        lines.map(|line| (numbers(line), borders(line))).collect::<Vec<(_, Vec<_>)>>()
    };
    for engine in stepping_engines() {
        for options in [&["--whole"][..], &["--width=80"], &["--whole", "--width=50"]] {
            let options = [options, &["--engine", engine]].concat();
            let key = trace("f.lx", FACTORIAL, &options).out;
            for blank in ["all", "S,E", "C,9-30"] {
                let exercise =
                    trace("f.lx", FACTORIAL, &[&options[..], &["--blank", blank]].concat()).out;
                assert!(exercise.contains(&"_".repeat(12)));
                assert_eq!(skeleton(&exercise), skeleton(&key), "{exercise}\n{key}");
            }
        }
    }
}

#[test]
fn json_has_null_for_a_blank() {
    let (steps, outcome) = json("a.ae", SUM, &["--engine=short", "--blank=S,4-"]);
    assert_eq!((&steps[1]["stack"][0], &steps[3]["rule"]), (&"2".into(), &"2c1".into()));
    let hidden = [&steps[3]["stack"], &steps[3]["dump"][0]["stack"], &steps[3]["sentence"]];
    assert!(hidden.iter().all(|it| it.is_null()) && outcome["value"].is_null());
}

#[test]
fn a_string_that_looks_like_a_closure_is_left_alone() {
    for engine in stepping_engines() {
        for format in ["text", "markdown", "json"] {
            let options = ["--engine", engine, "--format", format, "--whole", "--blank", "E"];
            let out = trace("a.ae", "(λx. λy. x) \"a, E7⟩\"", &options).out;
            assert!(out.contains("a, E7⟩") && !out.contains("a, ?⟩"), "{out}");
            assert!(out.contains(", ?⟩") && !out.contains("E1"), "{out}");
        }
    }
}
