//! Defined machines, as the command reaches them.

use std::process::Command;

use langx_shell::{Engine, Lang};

use crate::support::{Ran, engines, folder, has, langx, langx_in};

const TERM: &str = "(λx. x) 3";
const ADDER: &str = "machine \"Sums & <b>50%</b>\"
registers Code Pile
control Code
code(Num(n)) = [PUSH(n)]
code(Op(\"+\", a, b)) = code(a) ++ code(b) ++ [PLUS]
start(c) = (c, [])
result([], [v]) = v
rule push (PUSH(n) : c, s) → (c, n : s)
rule plus (PLUS : c, b : a : s) → (c, a + b : s) if a != \"\\\\input{a}|_\"
";

#[track_caller]
fn assert_says(ran: Ran, code: i32, words: &[&str]) {
    assert!(ran.code == code && words.iter().all(|word| ran.err.contains(word)), "{ran:?}");
}

#[test]
fn every_engine_is_listed_and_does_what_the_table_says() {
    let (list, manual) = (langx(&["machines"]).out, langx(&["man"]).out.replace("\\-", "-"));
    let completions = langx(&["completions", "bash"]).out;
    for &engine in Engine::ALL {
        let name = engine.name();
        assert!(
            list.contains(engine.about()) && manual.contains(name) && completions.contains(name)
        );
        // A machine that cannot compile an AE says so, and has other tests.
        let with = |command: &[&str]| langx(&[command, &["--engine", name, "-e", TERM]].concat());
        if engine.takes(Lang::Lisp) && with(&["check"]).code == 3 {
            continue;
        }
        assert_eq!(with(&["run"]).out, "3\n", "{name}");
        for command in [&["trace"][..], &["trace", "--format", "latex"], &["step", "--html", "-"]] {
            assert_eq!(with(command).code, if engine.can_step() { 0 } else { 2 }, "{name}");
        }
        assert_eq!(with(&["code"]).code, if engine.has_code() { 0 } else { 2 }, "{name}");
        if engine.takes(Lang::Secd) {
            let code = with(&["code"]).out;
            assert_eq!(langx(&["eval", "--engine", name, &code]).out, "3\n", "{name}: {code}");
        }
    }
}

#[test]
fn a_copy_of_a_definition_is_the_same_machine() {
    for name in engines(Engine::is_defined) {
        let copy = folder(&[("my.machine", langx(&["machines", name]).out.as_bytes())]);
        let langx = |args: &[&str]| langx_in(copy.path(), args, b"");
        assert_eq!(
            langx(&["check", "my.machine"]),
            Ran { code: 0, out: "".into(), err: "".into() }
        );
        let trace =
            |engine| langx(&["trace", "--format", "json", "--engine", engine, "-e", TERM]).out;
        assert_eq!(trace("my.machine"), trace(name));
    }
}

#[test]
fn a_file_is_an_engine_for_every_command() {
    let folder = folder(&[
        ("course/adder.machine", ADDER.as_bytes()),
        ("course/my.machine", b"extends \"adder.machine\""),
        ("endless.machine", b"extends modern\ncode(p) = code(p)"),
        ("bad.machine", b"extends modren"),
    ]);
    let langx = |args: &[&str]| langx_in(folder.path(), args, b"");
    let with = |args: &[&str]| langx(&[args, &["--engine", "course/my.machine"]].concat());
    assert_eq!(with(&["eval", "1 + 2"]).out, "3\n");
    assert_eq!(with(&["-e", "Push 1; Push 2; Plus"]).out, "3\n");
    assert!(with(&["code", "-e", "1 + 2"]).out.contains("PLUS"));
    assert!(with(&["trace", "--blank", "Pile", "-e", "1 + 2"]).out.contains("PLUS"));
    assert_says(with(&["trace", "--blank", "D", "-e", "1 + 2"]), 2, &["--blank", "Pile"]);
    assert_says(with(&["step", "--html", "a.html", "-e", "1 + 2"]), 0, &["3 steps"]);
    assert_says(with(&["step", "--html", "course/adder.machine", "-e", "1"]), 2, &["own input"]);
    assert_says(with(&["check", "-e", "1 * 2"]), 3, &["<text>:1:1", "`--engine short`"]);
    assert_says(langx(&["check", "bad.machine", "course/my.machine"]), 3, &["bad.machine:1:9"]);
    for command in ["check", "code"] {
        let args = [command, "--engine", "endless.machine", "--max-steps", "99", "-e", "1"];
        assert_says(langx(&args), 4, &["99 steps"]);
    }
    assert_says(langx(&["run", "course/my.machine"]), 2, &["--engine course/my.machine"]);
    assert_says(langx(&["eval", "--engine", "bed.machine", "1"]), 2, &["`bad.machine`?"]);
}

#[test]
fn lisp_and_code_are_detected_and_find_their_machine() {
    for (options, text, value) in [
        (&[][..], "((lambda (a b) (- a b)) 9 4)", "5\n"),
        (&[], "(cons 1 '(2))", "(1 2)\n"),
        (&["--engine", "kogge"], "(- 5 2)", "3\n"),
        (&["--engine", "kogge"], "LDC 4 LDC 30 -", "26\n"),
        (&["--engine", "kogge"], "5 - 2", "3\n"),
        (&["--engine", "modern"], "CONST(2); CONST(3); MUL", "6\n"),
    ] {
        assert_eq!(langx(&[&["eval", text], options].concat()).out, value, "{text}");
    }
    let folder = folder(&[("a.LKS", b"(LAMBDA (N) (ADD N N))"), ("a.lisp", b"(+ 1 2)")]);
    assert_eq!(langx_in(folder.path(), &["a.LKS", "21"], b"").out, "42\n");
    assert_eq!(langx_in(folder.path(), &["repl"], b":load a.lisp\n(* 2\n 3)").out, "3\n6\n");
}

#[test]
fn a_refusal_names_the_engines_that_would_do() {
    let y = "(λf. (λx. f (x x)) (λx. f (x x))) (λf n. if n = 0 then 1 else n * f (n - 1)) 5";
    let normal = ["eval", "--value", "normal", "--max-steps", "100000", y];
    for (args, code, words) in [
        (&["eval", "LDC 4 LDC 30 -"][..], 3, "`--engine kogge`"),
        (&["eval", "CONST(2); CONST(3); MUL"], 3, "`--engine modern`"),
        (&["eval", "(LAMBDA (N) (ADD N N))"], 3, "`--engine lispkit`"),
        (&["eval", "--engine", "modern", "Const 2; Aply"], 3, "`APPLY`?"),
        (&["eval", "--engine", "modern", "let x = 1 in y"], 3, "`y` is not defined"),
        (&["eval", "--engine", "kogge", "(CAR Y)"], 3, "Y is not defined"),
        (&["eval", "(+ 1 y)"], 3, "y is not defined"),
        (&["eval", "--engine", "modern", "(+ 1 2)"], 3, "`--engine kogge`"),
        (&["eval", "--engine", "short", "(+ 1 2)"], 2, "`--engine kogge`"),
        (&["eval", "--engine", "cek", "--tail-calls", TERM], 2, "`--engine short`"),
        (&["trace", "--engine", "cek", "-e", "\"a\""], 3, "use `--engine landin`"),
        (&["machines", "henderson"], 2, "no definition"),
        (&normal, 4, "`--engine krivine`"),
    ] {
        assert_says(langx(args), code, &[words]);
    }
    let stuck_anywhere = langx(&["eval", "LDC 4 -"]);
    assert!(stuck_anywhere.code == 3 && !stuck_anywhere.err.contains("--engine"));
    assert_eq!(langx(&[&normal[..], &["--engine", "krivine"]].concat()).out, "120\n");
}

#[test]
fn rules_are_typeset_as_text() {
    let folder = folder(&[("adder.machine", ADDER.as_bytes())]);
    let table =
        |name, format| langx_in(folder.path(), &["machines", name, "--format", format], b"").out;
    let markdown = table("adder.machine", "markdown");
    assert!(
        markdown.contains("| `push` | `PUSH(n) : c` | `s` | → | `c` | `n : s` |  |\n"),
        "{markdown}"
    );
    let rows = Vec::from_iter(markdown.lines().filter(|line| line.starts_with('|')));
    assert!(!markdown.contains("<b>") && rows.iter().all(|row| row.matches('|').count() == 8));
    if !has("pdflatex") {
        return;
    }
    for name in engines(Engine::is_defined).into_iter().chain(["adder.machine"]) {
        std::fs::write(folder.path().join("rules.tex"), table(name, "latex")).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        let ran = pdflatex
            .args(["-halt-on-error", "rules.tex"])
            .current_dir(folder.path())
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&ran.stdout);
        assert!(ran.status.success() && !log.contains("Overfull"), "{name}: {log}");
    }
}
