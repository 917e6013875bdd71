//! The REPL and running programs, in a pseudo-terminal.

use std::fs;
use std::path::Path;

use crate::pty::Terminal;
use crate::support::{LANGX, folder};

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
fn an_if_with_one_block_waits_for_the_next_line() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    terminal.send("if (1) { 6 * 7 }\r");
    terminal.wait_for("Enter to run it");
    ask(&mut terminal, "{ 6 * 9 }\r", "\n42\n");
    ask(&mut terminal, "if (1) { 6 * 8 }\r\r", "\n48\n");
    ask(&mut terminal, "{ 6 * 11 }\r", "has already run");
    ask(&mut terminal, "if (1) { 6 * 12 }\r6 * 13\r", "72\n78\n");
    assert!(!terminal.screen().contents().contains("54"));
}

#[test]
fn a_paste_may_mix_commands_and_definitions() {
    let home = folder(&[("ann's (1).lx", b"let n = 6;")]);
    let mut terminal = start(home.path(), &[]);
    ask(&mut terminal, ":load an\t\r", "ann's (1).lx");
    let paste = ":type n\nfun f (x) { g x }\nfun g (x) { x * n }\n:ae f 1\nf 7";
    ask(&mut terminal, &format!("\x1b[200~{paste}\x1b[201~\r"), "Num\n<fun>\nf 1\n42\n");
}

#[test]
fn a_pasted_session_gives_each_answer() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    let paste = "let a = 1\na + 1\nlet b = a\n  * 7;\nb + 1;\nb + 2;\n:type b";
    ask(&mut terminal, &format!("\x1b[200~{paste}\x1b[201~\r"), "2\n8\n9\nNum\n");
}

#[test]
fn a_paste_of_aes_is_an_entry_a_line() {
    let home = folder(&[]);
    let mut terminal = Terminal::start(home.path(), &["--lang", "ae"], &[]);
    terminal.wait_for("langx> ");
    let paste = "let k x y = x\nk 1\nu * u\nwhere u = 4";
    ask(&mut terminal, &format!("\x1b[200~{paste}\x1b[201~\r"), "λy. 1\n16\n");
}

#[test]
fn load_rereads_an_edited_import() {
    let home = folder(&[("main.lx", b"import \"lib.lx\"; n * 7"), ("lib.lx", b"let n = 6;")]);
    let mut terminal = start(home.path(), &[]);
    ask(&mut terminal, ":load main.lx\r", "42");
    fs::write(home.path().join("lib.lx"), "let n = 7;").unwrap();
    ask(&mut terminal, ":load main.lx\r", "49");
}

#[test]
fn tab_lists_the_library_with_its_help() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[]);
    terminal.send("read_l\t\t");
    terminal.wait_for(langx_ae::Builtin::from_name("read_line").unwrap().help());
}

#[test]
fn a_question_stays_on_the_line_of_its_answer() {
    let program = "write (\"Name\" @ \"? \"); write (\"Hello, \" @ read_line ())";
    let home = folder(&[]);
    let mut repl = start(home.path(), &[]);
    repl.send(&format!("{program}\r"));
    repl.wait_until("the question", |it| it.contents().contains("Name?") && it.bracketed_paste());
    ask(&mut repl, "Ann\r", "\nName? Ann\nHello, Ann\n");

    let mut run = Terminal::start(home.path(), &["-e", program], &[]);
    run.wait_for("Name?");
    run.send("Ann\r");
    run.wait_for("Name? Ann\nHello, Ann");
}

#[test]
fn ctrl_c_at_a_dumb_terminal_only_abandons_the_entry() {
    let home = folder(&[]);
    let mut terminal = start(home.path(), &[("TERM", "dumb")]);
    terminal.send("let x = 6\r(1 +\r");
    terminal.wait_for("...>");
    terminal.send(CTRL_C);
    terminal.wait_until("a prompt", |screen| screen.contents().ends_with("\nlangx> "));
    ask(&mut terminal, "x * 7\r", "42");
    terminal.send("print 111; read_line ()\r");
    terminal.wait_for("\n111");
    ask(&mut terminal, CTRL_C, "interrupted");
}

#[test]
fn prompts_stay_on_the_terminal_when_output_goes_to_a_file() {
    for term in ["xterm", "dumb"] {
        let home = folder(&[]);
        let args = ["-c", "\"$0\" > out.txt", LANGX];
        let mut terminal =
            Terminal::start_program("/bin/sh", home.path(), &args, &[("TERM", term)]);
        terminal.wait_for("langx> ");
        terminal.send("6 * 7\r:quit\r");
        assert_eq!(terminal.exit_code(), 0);
        assert_eq!(fs::read_to_string(home.path().join("out.txt")).unwrap(), "42\n");
    }
}

#[test]
fn a_signal_at_the_prompt_restores_the_terminal() {
    for name in ["TERM", "HUP"] {
        let home = folder(&[]);
        let mut terminal = start(home.path(), &[]);
        assert!(!terminal.is_cooked());
        let kill = format!("kill -{name} {}", terminal.process_id());
        std::process::Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert_ne!(terminal.exit_code(), 0);
        assert!(terminal.is_cooked() && !terminal.screen().bracketed_paste());
    }
}

#[test]
fn ae_writes_from_the_top_down_on_a_terminal() {
    Terminal::start(folder(&[]).path(), &["ae", "-e", "let x = 1; x"], &[])
        .wait_for("let x = 1 in");
}
