//! A program that talks to its user, at a terminal.

use crate::moves::{END, Stepper};
use crate::pty::Terminal;
use crate::support::folder;
use crate::{GUESS, stepping_engines};

#[test]
fn a_line_is_asked_for_under_its_prompt_and_then_replayed() {
    for engine in stepping_engines() {
        let mut stepper = Stepper::on("g.lx", GUESS, &["--engine", engine]);
        stepper.terminal.send("r");
        stepper.terminal.wait_for("input ▸ Guess?");
        stepper.terminal.send("q 4\x7f3\r");
        stepper.terminal.wait_for("Guess? q 3");
        stepper.terminal.wait_for("Output · 3 lines");
        stepper.terminal.send("\x03");
        assert!(!stepper.after("g0\r").contains("Output"));
        stepper.terminal.send("r7\r");
        stepper.terminal.wait_for("finished after");
        stepper.expect(&format!("g0\r{END}"), &["finished after", "Guess? q 3", "Guess? 7", "yes"]);
    }
}

#[test]
fn a_move_goes_on_to_its_goal_after_the_line() {
    let mut stepper = Stepper::on("g.lx", GUESS, &["--engine=short", "--break=5"]);
    stepper.expect("r3\r", &["●5▸", "Guess? 3"]);
}

#[test]
fn input_can_be_ended() {
    let mut stepper = Stepper::on("e.lx", "(read_line (), read_line ())", &[]);
    stepper.expect("ra\r\x04", &["with the value (\"a\", ())"]);
}

#[test]
fn the_rest_is_typed_under_the_output_so_far() {
    let mut stepper = Stepper::on("e.lx", "write \"Na\" ; write \"mes: \"; read_lines ()", &[]);
    stepper.terminal.send("r");
    stepper.terminal.wait_for("Names:");
    stepper.terminal.send("x\n\x04");
    stepper.terminal.wait_for("with the value [\"x\"]");
}

#[test]
fn a_trace_shows_the_prompt_before_it_waits() {
    let folder = folder(&[("g.lx", GUESS.as_bytes())]);
    let mut terminal = Terminal::start(folder.path(), &["trace", "g.lx", "--engine=short"], &[]);
    terminal.wait_for("push the basic function `read_line`");
    assert!(String::from_utf8_lossy(terminal.received()).contains("output: Guess?"));
    terminal.send("7\n");
    assert_eq!(terminal.exit_code(), 0);
    assert!(String::from_utf8_lossy(terminal.received()).contains("output: yes"));
}
