//! Pipes, full disks and signals.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::support::{LANGX, folder, project};

const COUNT_FOR_EVER: &str = "fun count (n) { print n; count (n + 1) } count 0";
const SPIN: &str = "fun spin (n) { spin (n + 1) } spin 0";
/// Prints as 2⁶⁰ numbers.
const HUGE: &str =
    "fun double (n, x) { if (n == 0) { x } else { double (n - 1, (x, x)) } } double (60, 1)";

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(LANGX);
    command.args(args).current_dir(project(""));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Starts `langx` and waits for the first of its output.
fn start(args: &[&str]) -> (Child, BufReader<ChildStdout>) {
    let mut child = command(args).spawn().expect("langx starts");
    let mut out = BufReader::new(child.stdout.take().expect("a pipe"));
    assert!(!out.fill_buf().expect("output").is_empty());
    (child, out)
}

fn signal(name: &str, process: u32) {
    let kill = format!("kill -{name} {process}");
    assert!(Command::new("sh").args(["-c", &kill]).status().expect("a shell").success());
}

/// Waits with standard input still open, and gives the signal that ended it.
fn fatal_signal(mut child: Child) -> Option<i32> {
    let _input = child.stdin.take();
    child.wait().expect("langx ends").signal()
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let long = format!("0{}", " + 1".repeat(2_000));
    for args in [
        &["eval", COUNT_FOR_EVER][..],
        &["eval", "--engine", "landin", COUNT_FOR_EVER],
        &["eval", HUGE],
        &["trace", "-e", SPIN],
        &["parse", "-e", &long],
        &["reduce", &long],
    ] {
        let (child, out) = start(args);
        drop(out);
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
            (Some(0), ""),
            "{}",
            args[0]
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_reported_once() {
    let file = "examples/factorial.lx";
    for args in [
        &["run", file][..],
        &["eval", "1"],
        &["eval", COUNT_FOR_EVER],
        &["ae", file],
        &["parse", file],
        &["code", file],
        &["trace", file],
        &["reduce", "1 + 2"],
        &["completions", "bash"],
        &["man"],
        &["--help"],
    ] {
        let output = command(args).stdout(File::create("/dev/full").unwrap()).output().unwrap();
        let err = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{args:?}: {err}");
        assert!(
            err.starts_with("error: cannot write") && err.lines().count() == 1,
            "{args:?}: {err}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_standard_error_keeps_the_exit_code() {
    let output = command(&["eval", "nope"]).stderr(File::create("/dev/full").unwrap()).output();
    assert_eq!(output.unwrap().status.code(), Some(3));
}

#[test]
fn output_comes_before_the_error() {
    let folder = folder(&[]);
    let path = folder.path().join("both");
    let both = File::create(&path).unwrap();
    let mut langx = command(&["eval", "map (print, range (0, 500)); head []"]);
    langx.stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
    assert!(fs::read_to_string(path).unwrap().contains("\n499\nerror"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_loses_no_output() {
    // Buffered output gives no sign that it is complete, so wait until the loop has surely begun.
    let ticks_used = |child: &Child| -> u32 {
        let status = fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        status.split(' ').nth(13).unwrap().parse().unwrap()
    };
    for (name, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let (child, out) = start(&["eval", &format!("map (print, range (0, 200)); {SPIN}")]);
        while ticks_used(&child) < 30 {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        signal(name, child.id());
        assert_eq!((out.lines().count(), fatal_signal(child)), (200, Some(number)));
    }
}

#[test]
fn ctrl_c_ends_whatever_is_going_on() {
    let spin = format!("print 1; {SPIN}");
    for args in [
        &["eval", &spin][..],
        &["eval", "--engine", "landin", &spin],
        &["eval", "print 1; read_lines ()"],
        &["eval", "map (print, range (0, 100)); read_lines ()"],
        // These fill the pipe, and nobody reads it.
        &["eval", COUNT_FOR_EVER],
        &["eval", HUGE],
        &["trace", "-e", SPIN],
    ] {
        let (child, _out) = start(args);
        signal("INT", child.id());
        assert_eq!(fatal_signal(child), Some(2), "{args:?}");
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    // Two hundred lines are enough to start the buffering, which handles signals.
    for lines in [1, 200] {
        let program = format!("map (print, range (0, {lines})); print (read_line ())");
        let mut shell = Command::new("sh");
        shell.args(["-c", "trap '' INT HUP; exec \"$0\" -e \"$1\"", LANGX, &program]);
        let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut out = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(out.by_ref().take(lines).count(), lines);
        ["INT", "HUP"].into_iter().for_each(|name| signal(name, child.id()));
        child.stdin.take().unwrap().write_all(b"alive\n").unwrap();
        assert_eq!(out.next().unwrap().unwrap(), "alive");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_question_is_shown_before_its_answer_is_awaited() {
    let program = "fun ask (n) { write n; if (read_line () == \"more\") { ask (n + 1) } } ask 100";
    let (mut child, mut out) = start(&["eval", program]);
    let mut answers = child.stdin.take().unwrap();
    for question in 100..300 {
        let mut shown = [0; 3];
        out.read_exact(&mut shown).unwrap();
        assert_eq!(shown, question.to_string().as_bytes());
        answers.write_all(b"more\r\n").unwrap();
    }
    drop(answers);
    assert!(child.wait().unwrap().success());
}
