//! Which language a text is read in, and which machine is given it.

use crate::support::{folder, langx, langx_in, project};

const SUM: &str = "(λx. x + 1) 2";
const CODE: &str = "(3 (1 (0 . 0) 1 (0 . 1) 15 5) 4 21)";

#[test]
fn a_lambda_is_an_ae_unless_a_file_or_lang_says_otherwise() {
    assert_eq!(langx(&["eval", SUM]).out, "3\n");
    assert_eq!(langx(&["-e", "(\\x -> x) 1"]).out, "1\n");
    assert_eq!(langx_in(&project(""), &[], SUM.as_bytes()).out, "3\n");
    assert_eq!(langx(&["eval", "\"λ\\n\" @ \"x\""]).out, "λ\nx\n");
    assert_eq!(langx(&["eval", "--lang", "lx", SUM]).code, 3);
    assert_eq!(langx_in(folder(&[("a", SUM.as_bytes())]).path(), &["run", "a"], b"").code, 3);
}

#[test]
fn a_text_is_in_the_first_language_that_accepts_it() {
    for (text, value) in [
        ("(fun x -> x) 42", "42\n"),
        ("let x = 5 in x", "5\n"),
        ("u * u where u = 7 - 3", "16\n"),
        ("LDC 20 LDC 6 SUB STOP", "14\n"),
        ("[1, 2]", "[1; 2]\n"),
        ("let in = 2; let where = 3; in * where", "6\n"),
    ] {
        for (args, input) in [(&["eval", text][..], ""), (&["--print"], text), (&["repl"], text)] {
            let ran = langx_in(&project(""), args, input.as_bytes());
            assert_eq!((ran.code, &*ran.out, &*ran.err), (0, value, ""), "{args:?} {input}");
        }
    }
    assert_eq!(langx(&["eval", "--free", "--value", "term", "λx.x"]).out, "λx. x\n");
    assert_eq!(langx(&["eval", "--letters", "(λxy.x) 1 2"]).out, "1\n");
}

#[test]
fn a_text_that_none_accepts_gets_the_errors_of_the_language_that_it_resembles() {
    for (text, lang) in [
        ("prnt 1", "lx"),
        ("let x = 1; for y in x { y }", "lx"),
        ("add (1, 2)", "lx"),
        ("(* note *) 1", "lx"),
        ("let x = 5 in y;;", "ae"),
        ("(fun x -> y) 1", "ae"),
        ("if 1 then 2 else", "ae"),
        ("let rec f n = f n", "ae"),
        ("(λx. x 1", "ae"),
        ("LDC 1 LDC 2 ADDD STOP", "secd"),
        ("(LDF (LD (0 . 0) RTN AP STOP)", "secd"),
    ] {
        let ran = langx(&["eval", text]);
        assert_eq!((ran.code, &ran), (3, &langx(&["eval", "--lang", lang, text])), "{text}");
    }
}

#[test]
fn the_repl_keeps_its_own_names_and_gathers_an_entry_in_another_language() {
    let session = "let h = 5\nh + 1\nlet x = 2 in\n  x * x\nlet then = 1\nthen +\n h\n";
    let ran = langx_in(&project(""), &["repl"], session.as_bytes());
    assert_eq!((&*ran.out, &*ran.err), ("6\n4\n6\n", ""));
    let letters = langx_in(&project(""), &["repl", "--letters"], "let K = λxy.x\nK 1 2".as_bytes());
    assert_eq!((&*letters.out, &*letters.err), ("1\n", ""));
}

#[test]
fn the_options_choose_the_machine() {
    for (options, engine, is_noted) in [
        (&[][..], "compiled", false),
        (&["--tail-calls"], "compiled", false),
        (&["--free"], "landin", false),
        (&["--value", "term"], "landin", false),
        (&["--value", "normal", "--engine", "short"], "short", false),
        (&["--value", "term", "--engine", "henderson"], "landin", true),
        (&["--engine", "henderson"], "henderson", false),
    ] {
        let ran = langx(&[&["eval", "--stats", SUM], options].concat());
        assert!(ran.out == "3\n" && ran.err.contains(&format!("engine: {engine}\n")), "{ran:?}");
        assert_eq!(ran.err.starts_with("note: "), is_noted, "{ran:?}");
    }
}

#[test]
fn each_machine_takes_its_own_steps_in_a_run_and_on_a_page() {
    for (engine, steps) in [("landin", 21), ("short", 9), ("henderson", 10)] {
        let stats = langx(&["eval", "--stats", "--engine", engine, SUM]).err;
        assert!(stats.contains(&format!("steps: {steps}\n")), "{stats}");
        let args = ["step", "--engine", engine, "-e", SUM, "--html", "a.html"];
        let saved = langx_in(folder(&[]).path(), &args, b"").err;
        assert_eq!(saved, format!("wrote `a.html`: {steps} steps\n"));
    }
}

#[test]
fn tail_calls_keep_the_dump_shallow() {
    let program = "fun down (n) { if (n) { down (n - 1) } } down 100";
    for engine in ["landin", "short"] {
        let depth = |options: &[&str]| {
            let stats =
                langx(&[&["eval", "--stats", "--engine", engine, program], options].concat()).err;
            stats.lines().find_map(|it| it.strip_prefix("deepest dump: ")?.parse::<u32>().ok())
        };
        assert!(depth(&[]) > Some(100) && depth(&["--tail-calls"]).unwrap() < 5);
    }
}

#[test]
fn only_a_function_in_an_ae_points_to_value() {
    for (text, points) in [
        ("λx. x", true),
        ("(1, λx. x)", true),
        ("(λx. \"<fun>\") 1", false),
        ("(λx. (x, 1)) \"<fun>\"", false),
        ("(λx. (x, 1)) map", true),
        ("fun (x) { x }", false),
    ] {
        let ran = langx(&["eval", text]);
        assert_eq!((ran.code, ran.err.contains("--value")), (0, points), "{text}");
    }
    let ran = langx(&["run", "--value", "term", "-e", "let y = 1; fun (x) { y }"]);
    assert_eq!((&*ran.out, &*ran.err), ("λx. 1\n", ""));
}

#[test]
fn a_users_string_is_never_taken_for_something_else() {
    assert!(langx(&["eval", r#"error "a\n:::\nb""#]).err.contains(" :::\n"));
    let session =
        |text: &str| langx_in(&project(""), &["repl", "--lang", "ae"], text.as_bytes()).out;
    assert_eq!(session("let s = \"read_line\"\nλx. x"), "λx. x\n");
    assert_eq!(session("let f x = read_line x\nλx. x"), "<fun>\n");
}

#[test]
fn free_is_taken_by_every_command_that_reads_a_program() {
    for command in ["run", "check", "ae", "parse", "code", "trace"] {
        let run = |options: &[&str]| langx(&[&[command, "-e", "(λx. x) a"], options].concat());
        assert_eq!((run(&[]).code, run(&["--free"]).code), (3, 0), "{command}");
    }
}

#[test]
fn object_code_is_run_checked_listed_and_traced() {
    let folder = folder(&[("add.secd", CODE.as_bytes())]);
    let langx = |args: &[&str]| langx_in(folder.path(), args, b"");
    assert_eq!(langx(&["add.secd", "20", "22"]).out, "42\n");
    assert_eq!(langx(&["eval", "--lang", "secd", CODE, "--", "-1", "2"]).out, "1\n");
    assert_eq!(langx(&["check", "add.secd"]).code, 0);
    assert_eq!(langx(&["add.secd", "(1", "2"]).code, 3);
    assert!(langx(&["code", "add.secd"]).out.contains("LD (0 . 1)"));
    assert!(langx(&["trace", "add.secd", "--", "20", "22"]).out.contains("42"));
    assert!(
        langx(&["step", "add.secd", "--html", "a.html", "--", "1", "2"]).err.contains("7 steps")
    );
}

#[test]
fn what_a_machine_or_a_language_cannot_do_is_explained() {
    let secd = |args: &[&'static str]| [args, &["--lang", "secd", "-e", CODE]].concat();
    for (args, words) in [
        (vec!["trace", "--engine", "compiled", "-e", "1"], "`--engine short`"),
        (vec!["code", "--engine", "short", "-e", "1"], "`--engine henderson`"),
        (vec!["eval", "--engine", "henderson", "--tail-calls", "1"], "--tail-calls"),
        (vec!["repl", "--lang", "secd"], "langx eval"),
        (secd(&["ae"]), "no AE"),
        (secd(&["run", "--engine", "landin"]), "cannot run object code"),
        (secd(&["run", "--value", "term"]), "s-expression"),
    ] {
        let ran = langx(&args);
        assert!(
            ran.code == 2 && ran.out.is_empty() && ran.err.contains(words),
            "{args:?}: {ran:?}"
        );
    }
}
