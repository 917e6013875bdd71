//! The faults that other steppers are known for. `moves` and `terminal` have the interactive ones.

use crate::support::{folder, langx_in};
use crate::{FACTORY, HOSTILE, IDENTITY, OMEGA, json, numbers, trace};

#[test]
fn a_run_of_exactly_the_limit_finishes() {
    let ran = trace("id.ae", IDENTITY, &["--max-steps", "6"]);
    assert_eq!(ran.code, 0);
    assert!(ran.out.ends_with("finished after 6 steps with the value 3\n"));
}

#[test]
fn reaching_the_limit_does_not_look_like_finishing() {
    for format in ["text", "markdown", "latex"] {
        let ran = trace("id.ae", IDENTITY, &["--max-steps", "5", "--format", format]);
        assert_eq!(ran.code, 4);
        assert!(ran.out.contains("not finished: stopped at the limit of 5 steps"), "{}", ran.out);
    }
    assert_eq!(json("id.ae", IDENTITY, &["--max-steps", "5"]).1["outcome"], "limit");
}

#[test]
fn a_trace_stops_at_ten_thousand_steps_and_a_run_does_not() {
    let text = "fun down (n) { if (n == 0) { 0 } else { down (n - 1) } } down 500";
    let ran = trace("down.lx", text, &["--detail", "calls"]);
    assert_eq!((ran.code, numbers(&ran.out).last()), (4, Some(&10_000)));
    assert!(ran.err.contains("--max-steps"));
    assert_eq!(crate::support::langx(&["eval", "--engine", "landin", text]).out, "0\n");
}

#[test]
fn an_error_keeps_the_steps_before_it_and_shows_the_stuck_state() {
    let (steps, outcome) = json("e.lx", "print 1;\n2 + [3]", &[]);
    assert_eq!((&outcome["outcome"], &outcome["steps"]), (&"error".into(), &steps.len().into()));
    assert_eq!(steps.last().unwrap()["stack"], serde_json::json!(["+", "(2, [3])"]));

    let ran = trace("e.lx", "print 1;\n2 + [3]", &["--detail", "calls"]);
    assert_eq!((ran.code, numbers(&ran.out).last()), (1, Some(&(steps.len() as u64))));
    assert!(ran.out.contains("output: 1") && ran.out.contains("with an error at e.lx:2:1"));
}

#[test]
fn a_loop_through_equal_states_shows_each_of_them() {
    let ran = trace("o.ae", OMEGA, &["--tail-calls", "--max-steps", "40"]);
    assert_eq!(numbers(&ran.out), Vec::from_iter(0..=40));
}

#[test]
fn a_cyclic_value_is_shown() {
    assert_eq!(json("l.ae", "Y λL. (1, L, (2, 3))", &[]).1["value"], "(1, ..., (2, 3))");
    assert_eq!(json("l.ae", "Y λL. 1 : L", &[]).1["value"], "(1, ...)");
}

#[test]
fn nested_closures_and_shared_values_do_not_explode() {
    let closures =
        "fun f (g, n) { if (n == 0) { g } else { f (fun (x) { g (g x) }, n - 1) } } f (f, 40)";
    let pairs = "fun f (p, n) { if (n == 0) { 0 } else { f ((p, p), n - 1) } } f (1, 40)";
    for text in [closures, pairs] {
        let ran = trace("n.lx", text, &["--format", "json"]);
        assert_eq!(ran.code, 0);
        assert!(ran.out.lines().all(|line| line.len() < 2500));
    }
}

#[test]
fn two_calls_make_two_environments_each_shown_once() {
    let out = trace("f.lx", FACTORY, &[]).out;
    for line in [
        "E2 is E0 with n = 1",
        "E4 is E0 with n = 10",
        "E3 is E1 with one = ⟨λx. x + n, E2⟩",
        "E5 is E3 with ten = ⟨λx. x + n, E4⟩",
    ] {
        assert_eq!(out.lines().filter(|it| it.trim() == line).count(), 1, "{line} in {out}");
    }
}

#[test]
fn a_step_is_the_same_wherever_the_trace_starts() {
    let (all, _) = json("f.lx", FACTORY, &[]);
    let (some, outcome) = json("f.lx", FACTORY, &["--from", "30", "--to", "40"]);
    assert_eq!((some.len(), &outcome["outcome"]), (11, &"value".into()));
    for (mut late, mut early) in some.into_iter().zip(all.into_iter().skip(29)) {
        late["environments"].take();
        early["environments"].take();
        assert_eq!(late, early);
    }
}

#[test]
fn input_arguments_and_imports_are_traced() {
    let folder = folder(&[
        ("main.lx", b"import \"lib.lx\";\nprint (both (read_lines (), args));"),
        ("lib.lx", b"fun both (a, b) { a @ b }"),
    ]);
    let ran = langx_in(folder.path(), &["trace", "main.lx", "--", "z"], b"x\ny\n");
    assert!(ran.out.contains(r#"output: ["x"; "y"; "z"]"#) && ran.out.contains("lib.lx:1:19"));
}

#[test]
fn no_format_lets_a_control_character_out() {
    for format in ["text", "json", "markdown", "latex"] {
        let out = trace("h\u{1b}.lx", HOSTILE, &["--format", format]).out;
        assert!(!out.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'), "{out}");
    }
    let (steps, _) = json("h.lx", HOSTILE, &[]);
    assert!(steps.iter().any(|step| step["output"].as_str().unwrap().starts_with("\x1b[2J\u{9b}")));
}
