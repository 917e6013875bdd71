//! The REPL, in a pseudo-terminal and on a pipe.

use std::path::Path;

use crate::pty::Terminal;
use crate::support::{Ran, folder, langx_in};

const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

/// Starts a bare `langx`, whose history goes to `home`.
fn start(home: &Path, env: &[(&str, &str)]) -> Terminal {
    let mut terminal = Terminal::start(home, &[], env);
    terminal.wait_for("langx> ");
    terminal
}

/// Types `keys`, and waits for `answer` with a fresh prompt below it.
#[track_caller]
fn ask(terminal: &mut Terminal, keys: &str, answer: &str) {
    terminal.send(keys);
    terminal.wait_until(answer, |screen| {
        let text = screen.contents();
        let below_the_entry =
            text.trim_end().strip_suffix("langx>").and_then(|text| text.rsplit("langx>").next());
        below_the_entry.is_some_and(|text| text.contains(answer))
    });
}

fn piped(args: &[&str], input: &str) -> Ran {
    let folder = folder(&[
        ("my lib.lx", b"fun double (x) { 2 * x } let ready = 1;"),
        ("a.ae", b"{\\x. x}[3]"),
    ]);
    langx_in(folder.path(), &[&["repl"], args].concat(), input.as_bytes())
}

#[test]
fn definitions_survive_errors_and_ctrl_c() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    ask(&mut terminal, "let x = 6; fun spin (n) { spin (n + 1) }\r", "<fun>");
    ask(&mut terminal, "x + nope\r", "<entry 2>:1:5");
    ask(&mut terminal, "let x = 0; head []\r", "empty");
    terminal.send("print (x * 111); spin 0\r");
    terminal.wait_for("666");
    ask(&mut terminal, CTRL_C, "interrupted");
    terminal.send("fun twins (n, x) { if (n) { twins (n - 1, (x, x)) }{ x } } twins (60, 7)\r");
    terminal.wait_for("(7, 7)");
    ask(&mut terminal, CTRL_C, "interrupted");
    ask(&mut terminal, "x * 7\r", "\n42\n");
    terminal.send(CTRL_D);
    assert_eq!(terminal.exit_code(), 0);
    assert!(terminal.is_cooked());
}

#[test]
fn an_open_bracket_continues_the_entry() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    terminal.send("fun square (x) {\r");
    terminal.wait_for("...>");
    ask(&mut terminal, "x * x // }\r}\r", "<fun>");
    terminal.send("square (1 +\r");
    terminal.wait_for("(1 +\n  ...>");
    ask(&mut terminal, CTRL_C, "(1 +");
    ask(&mut terminal, "square 12\r", "144");
}

#[test]
fn lines_can_be_edited_and_recalled_next_time() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    ask(&mut terminal, &format!("2 * 3{LEFT}1\r"), "\n26\n");
    ask(&mut terminal, &format!("{UP}0\r"), "\n260\n");
    terminal.send(":quit\r");
    assert_eq!(terminal.exit_code(), 0);
    ask(&mut start(home.path(), &[]), &format!("{UP}{UP} + 1\r"), "\n261\n");
}

#[test]
fn history_can_go_elsewhere_or_nowhere() {
    for (setting, files) in [("elsewhere", 1), ("", 0), ("no/such/folder", 0)] {
        let home = folder(&[]);
        ask(&mut start(home.path(), &[("LANGX_HISTORY", setting)]), "6 * 7\r", "42");
        assert!(!home.path().join(".langx_history").exists());
        assert_eq!(home.path().read_dir().unwrap().count(), files);
    }
}

#[test]
fn tab_completes_names_commands_and_files() {
    let home = folder(&[("library.lx", "let größe = 21; größe".as_bytes())]);
    let mut terminal = start(home.path(), &[]);
    ask(&mut terminal, ":lo\t libr\t\r", "\n21\n");
    ask(&mut terminal, "rev\t [2 * grö\t; 0]\r", "[0; 42]");
}

#[test]
fn entries_are_coloured_unless_no_color_is_set() {
    for (env, coloured) in [(&[][..], true), (&[("NO_COLOR", "1")], false)] {
        let home = folder(&[]);
        let mut terminal = start(home.path(), env);
        ask(&mut terminal, "let x = 6; nope\r", "error");
        let has_colour = |row, column| {
            terminal.screen().cell(row, column).unwrap().fgcolor() != vt100::Color::Default
        };
        // The keyword, the name after it, and the word `error`.
        assert_eq!(
            [has_colour(1, 7), has_colour(1, 11), has_colour(2, 0)],
            [coloured, false, coloured]
        );
    }
}

#[test]
fn read_lines_takes_typed_lines_and_can_be_stopped() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    for (prompt, keys, answer) in [(111, CTRL_D, "[\"tea (\"]"), (222, CTRL_C, "interrupted")] {
        terminal.send(&format!("print ({prompt} * 3); read_lines ()\r"));
        terminal.wait_for(&(prompt * 3).to_string());
        // The editor turns this mode on when it is ready for keys.
        terminal.wait_until("the editor", vt100::Screen::bracketed_paste);
        ask(&mut terminal, &format!("tea (\r{keys}"), answer);
    }
}

#[test]
fn a_pipe_gets_values_and_no_prompts() {
    let ran = piped(
        &[],
        "\u{feff}let x = 2;\r\n\r\nnope\r\ninfixl 1 <+> = fun (a, b) {\r\n  a * b + x\r\n};\r\n3 <+> 4\r\n(1 +",
    );
    assert_eq!((ran.code, &*ran.out, ran.err.matches("error").count()), (0, "14\n", 2), "{ran:?}");
}

#[test]
fn an_entry_may_have_very_many_lines() {
    assert_eq!(
        piped(&[], &format!("len [\n{}]\n1", "(1, \")\");\n".repeat(10_000))).out,
        "10000\n1\n"
    );
}

#[test]
fn a_closure_keeps_what_it_saw() {
    let ran = piped(
        &[],
        "let x = 1\nfun f () { x }\nlet x = 2\nlet len = 3\n(f (), x, len, sum [1; 2])\n",
    );
    assert_eq!(ran.out, "<fun>\n(1, 2, 3, 3)\n");
}

#[test]
fn the_colon_commands() {
    let ran = piped(
        &[],
        ":load my lib.lx\n:type [double ready]\n:ae double (1 + ready)\n:load a.ae\n:type let ready = 2\nready\n:q\n1",
    );
    assert_eq!((&*ran.out, &*ran.err), ("List Num\ndouble(1 + ready)\n3\nProduct\n1\n", ""));
    let help = piped(&[], ":help").out;
    assert!([":ae", ":trace", ":type", ":load", ":quit"].iter().all(|name| help.contains(name)));
    let slips = piped(&[], ":tpye 1\n:ae\n:load nothing.lx").err;
    assert!(
        ["`:type`?", ":ae TEXT", "no such file"].iter().all(|words| slips.contains(words)),
        "{slips}"
    );
}

#[test]
fn trace_sees_earlier_entries_without_repeating_their_output() {
    let ran = piped(&[], "print \"once\"; fun double (x) { 2 * x }\n:trace double 21\n");
    assert!(
        ran.out.contains("2c1") && ran.out.contains("42") && ran.out.matches("once").count() == 1,
        "{ran:?}"
    );
}

#[test]
fn a_limit_stops_only_the_entry() {
    let ran = piped(&["--max-memory", "4M"], "fun f (n) { 1 + f n }\nf 0\nlen (range (0, 1000))\n");
    assert!(ran.out == "<fun>\n1000\n" && ran.err.contains("memory"), "{ran:?}");
}

#[test]
fn landins_notation() {
    assert_eq!(
        piped(&["--lang", "ae"], "{λx. x}[\n3]\nu * u where u = 4\n:type (1, 2)").out,
        "3\n16\nProduct (Num, Num)\n"
    );
}

#[test]
fn landins_notation_says_that_it_keeps_nothing() {
    let home = folder(&[]);
    Terminal::start(home.path(), &["--lang", "ae"], &[]).wait_for("nothing is kept");
    assert!(piped(&["--lang", "ae"], ":help").out.contains("nothing is kept"));
}

#[test]
fn a_newcomer_is_shown_the_way_out() {
    let ran = piped(&[], "exit()\nhelp\nlet help = 1\nhelp\n:exit\n2");
    assert!(ran.err.contains("`:quit`") && ran.err.contains("`:help`"), "{ran:?}");
    assert_eq!(ran.out, "1\n");
}
