//! How the stepper treats the terminal.

use std::process::Command;

use crate::moves::{END, Stepper};
use crate::support::langx;
use crate::{FACTORIAL, HOSTILE};

#[track_caller]
fn assert_restored(stepper: &mut Stepper, code: u32) {
    assert_eq!(stepper.terminal.exit_code(), code);
    let screen = stepper.terminal.screen();
    assert!(stepper.terminal.is_cooked() && !screen.alternate_screen() && !screen.hide_cursor());
}

#[test]
fn without_a_terminal_it_points_to_trace() {
    let ran = langx(&["step", "-e", "1"]);
    assert_eq!((ran.code, ran.out.as_str()), (2, ""));
    assert!(ran.err.contains("needs a terminal") && ran.err.contains("langx trace"));
}

#[test]
fn quitting_restores_the_terminal() {
    for key in ["q", "\x03", "?q"] {
        let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
        assert!(!stepper.terminal.is_cooked() && stepper.terminal.screen().alternate_screen());
        stepper.terminal.send(key);
        assert_restored(&mut stepper, 0);
    }
}

#[test]
fn a_signal_restores_the_terminal() {
    for (signal, code) in [("TERM", 143), ("INT", 130), ("HUP", 129)] {
        let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
        let kill = format!("kill -{signal} {}", stepper.terminal.process_id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_restored(&mut stepper, code);
    }
}

#[test]
fn help_fits_and_lists_keys_and_rules() {
    let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
    stepper.terminal.send("?");
    let screen = stepper.terminal.wait_for("any key closes this");
    assert!(
        ["over the next call", "2c1 ap finds", "with more names"]
            .iter()
            .all(|it| screen.contains(it))
    );
    stepper.expect("n", &["step 0 of"]);
}

#[test]
fn it_survives_any_size() {
    let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
    let before = stepper.after("g140\r");
    for (columns, rows, text) in [(20, 5, "needs"), (40, 12, "D dump"), (200, 60, "↑↓ scroll")]
    {
        stepper.terminal.resize(columns, rows);
        stepper.terminal.wait_for(text);
    }
    stepper.terminal.resize(80, 24);
    stepper.terminal.wait_for("? help");
    assert_eq!(stepper.after(""), before);
}

#[test]
fn no_color_is_honoured_and_changes_are_still_marked() {
    for (env, wanted) in [(&[][..], true), (&[("NO_COLOR", "1")], false)] {
        let mut stepper = Stepper::start(&[], &["step", "-e", FACTORIAL], env);
        stepper.expect("n", &["» "]);
        let screen = stepper.terminal.screen();
        let mut cells = (0..24 * 80).filter_map(|at| screen.cell(at / 80, at % 80));
        let plain = (vt100::Color::Default, vt100::Color::Default);
        assert_eq!(cells.any(|cell| (cell.fgcolor(), cell.bgcolor()) != plain), wanted);
    }
}

#[test]
fn a_programs_text_cannot_reach_the_terminal() {
    let text = format!("// \x1b]0;title\x07\x1b[2J\nprint \"\\u{{1b}}]0;title\\u{{7}}\";{HOSTILE}");
    let mut stepper = Stepper::on("h.lx", &text, &[]);
    stepper.expect(&"n".repeat(40), &["with an error", "S stack", "D dump"]);
    let received = String::from_utf8_lossy(stepper.terminal.received());
    assert!(!received.contains("\x1b]") && !received.contains(['\x07', '\u{9b}', '\u{202e}']));
}

#[test]
fn input_is_typed_once_and_replayed() {
    let mut stepper = Stepper::on("in.lx", "print (read_lines () @ args)", &["--", "z"]);
    stepper.terminal.send(END);
    stepper.terminal.wait_for("Type it, then Ctrl-D");
    stepper.terminal.send("x\ny\n\x04");
    stepper.terminal.wait_for("finished after");
    stepper.expect("g0\rr", &["finished after", r#"["x"; "y"; "z"]"#]);
    stepper.terminal.send("q");
    assert_restored(&mut stepper, 0);
}
