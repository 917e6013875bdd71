//! Getting about in the terminal stepper.

use crate::pty::Terminal;
use crate::support::folder;
use crate::{FACTORIAL, FACTORY, IDENTITY, OMEGA, json, stepping_engines};

pub(crate) const LEFT: &str = "\x1b[D";
pub(crate) const RIGHT: &str = "\x1b[C";
pub(crate) const END: &str = "\x1b[F";
const HOME: &str = "\x1b[H";

/// The stepper at 80×24, on files that last as long as it does.
pub(crate) struct Stepper {
    pub(crate) terminal: Terminal,
    _folder: tempfile::TempDir,
}

impl Stepper {
    pub(crate) fn on(name: &str, text: &str, options: &[&str]) -> Stepper {
        Stepper::start(&[(name, text.as_bytes())], &[&["step", name], options].concat(), &[])
    }

    pub(crate) fn start(files: &[(&str, &[u8])], args: &[&str], env: &[(&str, &str)]) -> Stepper {
        let folder = folder(files);
        let mut terminal = Terminal::start(folder.path(), args, env);
        terminal.wait_for("? help");
        Stepper { terminal, _folder: folder }
    }

    /// Types `keys`, and gives the screen once they have all been drawn. A prompt that is opened
    /// after them, and then closed, shows when that is.
    #[track_caller]
    pub(crate) fn after(&mut self, keys: &str) -> String {
        self.terminal.send(&format!("{keys}g!"));
        let screen = self.terminal.wait_for("go to step: !");
        self.terminal.send("\x03");
        self.terminal.wait_for("? help");
        screen.lines().map(|line| line.trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    pub(crate) fn expect(&mut self, keys: &str, texts: &[&str]) {
        let screen = self.after(keys);
        texts.iter().for_each(|text| assert!(screen.contains(text), "no {text:?} in\n{screen}"));
    }
}

#[test]
fn forward_and_back_show_the_rule_and_all_four_registers() {
    let mut stepper = Stepper::on("id.ae", IDENTITY, &[]);
    stepper.expect("", &["step 0 of 6", "S stack", "E environment", "C control", "D dump"]);
    let call = ["2c1  apply `λx. x` to `3`", "» E1→E0  x = 3", "» x", "» 1 (—, E0, —)"];
    stepper.expect(&RIGHT.repeat(4), &call);
    stepper.expect(LEFT, &["step 3 of 6", "» ⟨λx. x, E0⟩", "id.ae:1:2"]);
    stepper.expect("nnnnnn", &["step 6 of 6", "finished after 6 steps with the value 3"]);
    stepper.expect(&format!("{HOME}p"), &["step 0 of 6"]);
}

#[test]
fn over_skips_a_call_and_out_leaves_one() {
    let mut stepper = Stepper::on("fact.lx", FACTORIAL, &["--break", "fact"]);
    stepper.expect("r", &["apply `fact` to `3`"]);
    stepper.expect("rr", &["apply `fact` to `1`"]);
    stepper.expect("Bu", &["return `1` from `fact`"]);
    stepper.expect("u", &["return `2` from `fact`"]);
    stepper.expect("g15\ro", &["return `6` from `fact`"]);
    stepper.expect("o", &["print `6`", "Output · 1 line"]);
    assert!(!stepper.after("p").contains("Output"));
}

#[test]
fn a_line_breakpoint_stops_once_a_visit_and_only_in_the_branch_taken() {
    let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
    stepper.expect("b3\rr", &["●3▸", "n = 3"]);
    stepper.expect("rr", &["●3▸", "E5→E1  n = 1"]);
    stepper.expect("R", &["●3▸", "E4→E1  n = 2"]);
    stepper.expect("rr", &["finished after"]);
    stepper.expect("b3\rb5\rR", &["● line 6", "●6▸"]);
}

#[test]
fn a_breakpoint_that_cannot_fire_is_refused() {
    let mut stepper = Stepper::on("fact.lx", FACTORIAL, &[]);
    stepper.terminal.send("bfcat\r");
    stepper.terminal.wait_for("no function named `fcat`");
    stepper.terminal.send("b99\r");
    stepper.terminal.wait_for("no code on line 99");
}

#[test]
fn breakpoints_reach_into_imports() {
    let files: &[(&str, &[u8])] =
        &[("main.lx", b"import \"lib.lx\";\nf 1"), ("lib.lx", b"fun f (x) {\n  x + 41\n}")];
    let mut stepper = Stepper::start(files, &["step", "main.lx", "--break", "lib.lx:2"], &[]);
    stepper.expect("r", &["lib.lx:2:3", "●2▸   x + 41"]);
}

#[test]
fn the_detail_and_the_ae_can_be_switched() {
    let mut stepper = Stepper::on("sum.lx", "let x = 1; x + 2", &[]);
    stepper.expect("dnnn", &["full detail", "step 3 of"]);
    stepper.expect("a", &["AE", "let x = 1 in"]);
}

#[test]
fn panes_scroll_and_stop_at_their_ends() {
    let mut stepper = Stepper::on("o.ae", OMEGA, &[]);
    let page_down = "\x1b[6~";
    assert!(!stepper.after("g200\r").contains(" 1 (—, E0, —)"));
    stepper.expect(&format!("\x1b[Z{}", page_down.repeat(9)), &[" 1 (—, E0, —)", "↑"]);
    assert!(!stepper.after("k").contains(" 1 (—, E0, —)"));
}

#[test]
fn a_step_looks_the_same_however_it_is_reached() {
    // The knot stays open for longer than the distance between checkpoints.
    let slow_knot = "2nd L where rec L = (f 40, L, print 1) \
                     where rec f(n) = if n = 0 then 0 else 1st(Y λM. (n, M)) + f(n - 1)";
    let programs = [("k.ae", slow_knot), ("f.lx", FACTORY), ("e.lx", "print 1; print 2; 1 + [2]")];
    for (engine, (name, text)) in
        stepping_engines().iter().flat_map(|&engine| programs.map(|it| (engine, it)))
    {
        let (steps, _) = json(name, text, &["--engine", engine]);
        let is_tie =
            |step: &serde_json::Value| ["Y2", "RAP", "TIE"].iter().any(|it| step["rule"] == *it);
        let last_tie = steps.iter().rposition(is_tie).unwrap_or(9);
        for step in [last_tie, last_tie + 1, steps.len() / 2, steps.len()] {
            let mut stepper = Stepper::on(name, text, &["--detail", "full", "--engine", engine]);
            let direct = stepper.after(&format!("g{step}\r"));
            assert!(direct.contains(&format!("step {step} ")));
            assert_eq!(stepper.after(&format!("{END}g{step}\r")), direct);
            assert_eq!(stepper.after(&format!("{HOME}g{}\rnnn", step - 3)), direct);
            assert_eq!(stepper.after("ppnn"), direct);
        }
    }
}

#[test]
fn an_error_is_shown_beside_the_stuck_state_and_the_steps_before_remain() {
    let mut stepper = Stepper::on("e.lx", "print 7;\n1 + [2]", &[]);
    stepper.expect(END, &["with an error at e.lx:2:1", "(1, [2])", "Output · 1 line"]);
    assert!(!stepper.after(LEFT).contains("error"));
}

#[test]
fn a_limit_is_not_an_answer() {
    Stepper::on("id.ae", IDENTITY, &["--max-steps", "5"]).expect(END, &["not finished", "5 steps"]);
    Stepper::on("id.ae", IDENTITY, &["--max-steps", "6"]).expect(END, &["with the value 3"]);
    let mut stepper = Stepper::on("o.ae", OMEGA, &["--max-memory", "1M"]);
    stepper.expect(END, &["not finished: stopped at the memory limit"]);
    stepper.expect("pn", &["not finished: stopped at the memory limit"]);
}

#[test]
fn an_endless_run_can_be_stopped_and_resumed() {
    let mut stepper = Stepper::on("o.ae", OMEGA, &["--tail-calls"]);
    stepper.terminal.send("r");
    stepper.terminal.wait_for("running: step");
    stepper.terminal.send("\x03");
    stepper.terminal.wait_for("stopped; the run can go on");
    stepper.expect("g8\r", &["step 8 ", "depth 0"]);
    stepper.terminal.send("rq");
    assert_eq!(stepper.terminal.exit_code(), 0);
}

#[test]
fn a_million_steps_in_it_goes_back_within_200_mb() {
    let mut stepper = Stepper::on("o.ae", OMEGA, &[]);
    stepper.expect("g1000000\r", &["step 1000000 ", "depth 250000"]);
    stepper.expect(&LEFT.repeat(8), &["step 999992 ", "depth 249998"]);
    stepper.expect("g500000\r", &["step 500000 ", "depth 125000"]);
    #[cfg(target_os = "linux")]
    {
        let status = format!("/proc/{}/status", stepper.terminal.process_id());
        let status = std::fs::read_to_string(status).unwrap();
        let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
        assert!(peak.parse::<u64>().unwrap() < 200_000, "{peak} kB");
    }
}
