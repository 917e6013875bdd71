//! How errors are drawn. What they say is tested with the front ends and the machines.

use crate::support::{LANGX, langx, langx_in, project};

fn errors(command: &str, program: &str) -> String {
    langx_in(&project(""), &[command, "-"], program.as_bytes()).err
}

/// The first source line that is shown, and the marks under it.
fn marked(errors: &str) -> (&str, &str) {
    let mut lines = errors.lines().filter_map(|line| Some(line.split_once(" | ")?.1));
    (lines.next().expect(errors), lines.next().expect(errors))
}

#[test]
fn an_error_has_a_place_a_line_a_mark_and_a_hint() {
    let errors = errors("check", "let total = 1;\nprint totl;\n");
    let lines: Vec<_> = errors.lines().collect();
    assert!(lines[0].starts_with("error: "), "{errors}");
    assert_eq!(lines[1..4], [" --> <stdin>:2:7", "  |", "2 | print totl;"]);
    assert!(lines[4].starts_with("  |       ^^^^"), "{errors}");
    assert_eq!(lines.last(), Some(&"  = help: did you mean `total`?"));
}

#[test]
fn the_mark_lines_up_under_any_characters() {
    for (before, column, cells) in [("\t\t", 3, 8), ("\"数学\"; ", 7, 8), ("\"e\u{301}\"; ", 6, 5)]
    {
        let errors = errors("check", &format!("{before}nope"));
        assert!(errors.contains(&format!("<stdin>:1:{column}\n")), "{errors}");
        assert_eq!(marked(&errors).1.find('^'), Some(cells), "{errors}");
    }
}

#[test]
fn a_very_long_line_is_cut_down() {
    let padding = "\"λ\";   ".repeat(70_000);
    let errors = errors("check", &format!("{padding}nope; {padding}"));
    assert!(errors.len() < 600 && errors.contains("<stdin>:1:490001\n"), "{errors}");
    let (line, marks) = marked(&errors);
    assert!(line.starts_with("...") && line.ends_with("..."), "{errors}");
    assert_eq!(line.split("nope").next().map(|before| before.chars().count()), marks.find('^'));
}

#[test]
fn huge_names_values_and_spans_stay_short() {
    for program in [
        "x".repeat(1 << 20),
        "range (0, 100000) + 1".into(),
        "error (show (range (0, 100000)))".into(),
        format!("sqrt [\n{}]", "2;\n".repeat(5000)),
    ] {
        let errors = errors("run", &program);
        assert!(
            errors.contains("<stdin>:1:") && errors.len() < 2000 && errors.lines().count() < 15,
            "{errors}"
        );
    }
}

#[test]
fn a_long_place_shows_both_its_ends_and_the_cut() {
    let items: String = (2..40).map(|line| format!("  {line};\n")).collect();
    let errors = errors("run", &format!("sqrt [\n{items}40]"));
    let shown = Vec::from_iter(errors.lines().filter_map(|line| line.split_whitespace().next()));
    assert_eq!(shown[3..10], ["1", "2", "3", "4", "...", "39", "40"], "{errors}");
}

#[test]
fn a_mark_runs_on_under_the_cut_in_a_long_line() {
    let errors = errors("run", &format!("sqrt ({}1)", "1, ".repeat(200)));
    let (line, marks) = marked(&errors);
    assert!(line.ends_with("...") && marks.rfind('^') == Some(line.len() - 1), "{errors}");
}

#[test]
fn every_command_that_reads_a_program_shows_its_warnings() {
    for command in ["run", "check", "ae", "parse", "code", "trace"] {
        let ran = langx(&[command, "-e", "print (1 < 5 < 3)"]);
        assert!(ran.code == 0 && ran.err.starts_with("warning: "), "{command}: {ran:?}");
    }
    let ran = langx_in(&project(""), &["repl"], b"1 < 5 < 3\n2\n");
    assert_eq!((&*ran.out, ran.err.matches("warning: ").count()), ("1\n2\n", 1));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for errors in [
        errors("run", "nope // \x1b[2J \u{9b}2J \x07 \u{202e}"),
        errors("run", "error \"\\u{1b}[2J \\u{9b} \\u{d}\""),
        errors("run", "import \"\\u{1b}[2J\";"),
        langx(&["run", "\x1b[2J.lx"]).err,
    ] {
        let obeyed = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
        assert!(errors.contains("[2J") && !errors.contains(obeyed), "{errors:?}");
    }
}

#[test]
fn a_long_recursion_is_folded() {
    let errors =
        errors("run", "fun down (n) { if (n) { 1 + down (n - 1) }{ head [] + 1 } }\n1 + down 5000");
    assert!(
        errors.contains("`down`, at <stdin>:1:29 (5000 times)") && errors.lines().count() < 15,
        "{errors}"
    );
}

#[test]
fn every_one_of_many_errors_is_listed() {
    let errors = errors("check", &"nope; ".repeat(100_000));
    assert_eq!(errors.matches("error: ").count(), 100_000);
    assert!(errors.contains("\n<stdin>:1:599995: error: "));
}

#[test]
fn colour_follows_the_flag_and_the_environment() {
    for (args, variable, wanted) in [
        (&["eval", "nope"][..], "UNRELATED", false),
        (&["eval", "nope"], "CLICOLOR_FORCE", true),
        (&["eval", "nope", "--color", "always"], "NO_COLOR", true),
        (&["--color=always", "eval", "nope"], "UNRELATED", true),
        (&["--color", "never", "eval", "nope"], "CLICOLOR_FORCE", false),
        (&["--color", "always", "run", "--no-such-option"], "UNRELATED", true),
    ] {
        let mut langx = std::process::Command::new(LANGX);
        let output = langx.args(args).env_clear().env(variable, "1").output().unwrap();
        assert_eq!(output.stderr.contains(&0x1b), wanted, "{args:?} with {variable}");
    }
}

#[test]
fn marks_that_reorder_a_line_are_not_echoed() {
    let marks = ['\u{61c}', '\u{200f}', '\u{202e}', '\u{2067}'];
    let ran = langx(&["eval", &format!("nope // {}", String::from_iter(marks))]);
    assert!(ran.err.contains("nope // ") && !ran.err.contains(marks), "{ran:?}");
}
