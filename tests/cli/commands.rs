//! The commands, their short forms and their help.

use crate::support::{Ran, folder, langx, langx_in, project};

const COMMANDS: [&str; 12] = [
    "run",
    "eval",
    "check",
    "ae",
    "parse",
    "reduce",
    "code",
    "trace",
    "step",
    "repl",
    "completions",
    "man",
];

/// The output of a run that must succeed in silence.
#[track_caller]
fn out(ran: Ran) -> String {
    assert_eq!((ran.code, &*ran.err), (0, ""));
    ran.out
}

#[test]
fn a_program_can_be_given_in_any_way() {
    let program = "print (6 * 7); 1";
    let folder = folder(&[("a.lx", program.as_bytes()), ("script", program.as_bytes())]);
    for args in [
        &["run", "a.lx"][..],
        &["a.lx"],
        &["script"],
        &["run", "--", "a.lx"],
        &["--color", "never", "a.lx"],
        &["--engine", "landin", "a.lx"],
        &["a.lx", "--engine", "landin"],
        &["run", "-"],
        &["-"],
        &[],
        &["--color=never"],
        &["--engine", "landin"],
        &["--engine", "landin", "run", "a.lx"],
        &["run", "-e", program],
        &["-e", program],
    ] {
        assert_eq!(out(langx_in(folder.path(), args, program.as_bytes())), "42\n", "{args:?}");
    }
}

#[test]
fn the_value_is_printed_when_asked_for() {
    assert_eq!(out(langx(&["run", "--print", "-e", "1 + 2"])), "3\n");
    assert_eq!(out(langx(&["run", "--print", "-e", "print 1"])), "1\n");
    assert_eq!(out(langx(&["run", "--lang", "ae", "-e", "{λx. x}[3]"])), "3\n");
    assert_eq!(out(langx(&["eval", "\"a\""])), "a\n");
    assert_eq!(out(langx_in(&project(""), &["eval", "-"], b"1 + 2")), "3\n");
    assert_eq!(out(langx(&["--lang", "ae", "eval", "h (1, 2)"])), "1\n");
    assert_eq!(out(langx_in(&project(""), &["--lang", "ae"], b"h (1, 2)")), "1\n");
}

#[test]
fn lang_overrides_the_extension() {
    let folder = folder(&[("a.ae", b"print 1; 2"), ("B.AE", b"x where x = 2")]);
    assert_eq!(out(langx_in(folder.path(), &["run", "--lang", "lx", "a.ae"], b"")), "1\n");
    assert_eq!(out(langx_in(folder.path(), &["B.AE"], b"")), "2\n");
}

#[test]
fn text_may_begin_with_a_minus() {
    assert_eq!(out(langx(&["eval", "-1 + 3"])), "2\n");
    assert_eq!(out(langx(&["eval", "--", "-len args", "x"])), "-1\n");
    assert_eq!(out(langx(&["eval", "--1", "--engine", "landin"])), "1\n");
    assert_eq!(out(langx(&["run", "-e", "-pi < 0", "--print"])), "1\n");
}

#[test]
fn arguments_reach_the_program() {
    let folder = folder(&[("a.lx", b"print args")]);
    for args in [
        &["run", "a.lx", "--", "x", "--stats"][..],
        &["a.lx", "--", "x", "--stats"],
        &["a.lx", "x", "--stats"],
        &["--lang", "lx", "--", "a.lx", "x", "--stats"],
        &["eval", "args", "--", "x", "--stats"],
    ] {
        assert_eq!(out(langx_in(folder.path(), args, b"")), "[\"x\"; \"--stats\"]\n", "{args:?}");
    }
}

#[test]
fn stats_go_to_standard_error() {
    let ran = langx(&["eval", "--engine", "landin", "--stats", "1 + 2"]);
    assert!(ran.out == "3\n" && ran.err.contains("steps: 16\n"), "{ran:?}");
    let ran = langx(&["eval", "--stats", "len args + 2"]);
    assert!(
        ran.out == "2\n" && ran.err.contains("compiled") && !ran.err.contains("steps: 0"),
        "{ran:?}"
    );
}

#[test]
fn imports_start_from_the_importing_file_and_run_once() {
    let folder = folder(&[
        ("app/main.lx", b"import \"lib/a.lx\"; import \"./lib/../b.lx\"; print (a + b); fail ()"),
        ("app/lib/a.lx", b"import \"../b.lx\"; let a = b * 10;"),
        ("app/b.lx", b"print \"b\"; let b = 1;\nfun fail () { head [] }"),
    ]);
    let ran = langx_in(folder.path(), &["app/main.lx"], b"");
    assert!(ran.out == "b\n11\n" && ran.err.contains(" app/b.lx:2:15"), "{ran:?}");
}

#[test]
fn an_import_cycle_is_an_error() {
    let folder = folder(&[("a.lx", b"print 1; import \"b.lx\";"), ("b.lx", b"import \"./a.lx\";")]);
    let ran = langx_in(folder.path(), &["a.lx"], b"");
    assert!(ran.code == 3 && ran.out.is_empty() && ran.err.contains("b.lx:1:"), "{ran:?}");
}

#[test]
fn check_reports_every_file_and_runs_none() {
    let folder =
        folder(&[("good.lx", b"print 1; head []"), ("a.lx", b"one;\ntwo;"), ("b.ae", b"three")]);
    let check = |args: &[&str]| langx_in(folder.path(), &[&["check"], args].concat(), b"");
    assert_eq!(out(check(&["good.lx"])), "");
    let ran = check(&["a.lx", "b.ae", "good.lx"]);
    assert!(
        ran.code == 3 && ["a.lx:1:1", "a.lx:2:1", "b.ae:1:1"].iter().all(|at| ran.err.contains(at)),
        "{ran:?}"
    );
    let ran = check(&["missing.lx", "a.lx"]);
    assert!(ran.code == 2 && ran.err.contains("a.lx:1:1"), "{ran:?}");
}

#[test]
fn ae_has_its_formats() {
    let ae = |args: &[&str]| out(langx(&[&["ae", "-e", "fun (x) { x + 1 }"], args].concat()));
    assert_eq!(ae(&[]), "λx. x + 1\n");
    assert_eq!(ae(&["--ascii"]), "\\x. x + 1\n");
    let top_down = out(langx(&["ae", "--format", "let", "-e", "let x = 1; x"]));
    assert!(top_down.starts_with("let x = 1 in"), "{top_down}");
    assert!(ae(&["--format", "core"]).contains("prefix x"));
    assert!(ae(&["--format", "dot"]).starts_with("digraph"));
    assert!(
        serde_json::from_str::<serde_json::Value>(&ae(&["--format", "json"])).unwrap().is_object()
    );
    let narrow = out(langx(&["ae", "--width", "40", "examples/factorial.lx"]));
    assert!(narrow.lines().all(|line| line.chars().count() <= 40), "{narrow}");
}

#[test]
fn blank_takes_a_value_or_none_before_the_file() {
    let folder = folder(&[("a.ae", b"(\\x. x) 1")]);
    let trace = |args: &[&str]| out(langx_in(folder.path(), &[&["trace"], args].concat(), b""));
    let all = trace(&["a.ae", "--blank"]);
    assert_eq!(all, trace(&["--blank", "a.ae"]));
    assert!(all != trace(&["--blank", "S", "a.ae"]) && all != trace(&["a.ae"]));
}

#[test]
fn reduce_prints_the_derivation() {
    assert_eq!(out(langx(&["reduce", "1 + 2 * 3 + 4"])).lines().count(), 8);
    let lines = out(langx(&["reduce", "2 * ((1 + 2) * 2) + 1"]));
    assert_eq!((lines.lines().count(), lines.lines().last()), (14, Some("13_0")));
    assert_eq!(langx(&["reduce", "1 +"]).code, 3);
}

#[test]
fn parse_shows_the_steps_before_an_error() {
    let ran = langx(&["parse", "-e", "1 + 2 * 3 )"]);
    assert!(ran.code == 3 && ran.out.contains("‹1 +›1"), "{ran:?}");
}

#[test]
fn bad_usage_is_exit_2_with_advice() {
    for (args, advice) in [
        (&["chekc", "a.lx"][..], "did you mean `langx check`?"),
        (&["1 + 2"], "langx eval '1 + 2'"),
        (&["(λx. x) 1"], "langx eval '(λx. x) 1'"),
        (&["frobnicate"], "--help"),
        (&["run"], "<FILE>"),
        (&["run", "a.lx", "-e", "1"], "cannot be used with"),
        (&["run", "--engine", "landing", "a.lx"], "landin"),
        (&["eval", "1", "--max-memory", "lots"], "expected a size"),
        (&["--color"], "--color"),
        (&["trace", "--fragment", "--format", "json", "-e", "1"], "LaTeX"),
        (&["trace", "--blank", "Q", "-e", "1"], "--blank"),
    ] {
        let ran = langx(args);
        assert!(
            ran.code == 2 && ran.out.is_empty() && ran.err.contains(advice),
            "{args:?}: {ran:?}"
        );
    }
}

#[test]
fn every_command_is_documented() {
    let (overview, manual) = (out(langx(&["--help"])), out(langx(&["man"])));
    let page = std::fs::read_to_string(project("docs/commands.md")).unwrap();
    assert!(manual.contains(".TH langx 1") && manual.contains("max\\-memory"));
    for command in COMMANDS {
        let help = out(langx(&[command, "--help"]));
        let (summary, examples) =
            (help.lines().next().unwrap(), help.split("Example").nth(1).unwrap());
        assert!(
            overview.contains(summary) && examples.contains(&format!("langx {command}")),
            "{help}"
        );
        assert!(manual.contains(&format!(".SS \"langx {command}\"")));
        assert!(page.contains(&format!("`langx {command}")), "{command}");
    }
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(out(langx(&["completions", shell])).contains("max-memory"), "{shell}");
    }
}

#[test]
fn version() {
    assert_eq!(out(langx(&["--version"])), format!("langx {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn the_editor_grammar_knows_the_prelude() {
    for file in ["langx", "ae"] {
        let text =
            std::fs::read_to_string(project(&format!("docs/editors/{file}.tmLanguage.json")))
                .unwrap();
        let grammar: serde_json::Value = serde_json::from_str(&text).unwrap();
        let patterns = grammar["patterns"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|rule| rule["match"].as_str());
        let words: Vec<_> = patterns.flat_map(|pattern| pattern.split(['|', ':', ')'])).collect();
        for builtin in langx_ae::Builtin::all().filter(|builtin| builtin.in_library()) {
            assert!(words.contains(&&*builtin.name()), "{file} lacks {builtin:?}");
        }
    }
}

#[test]
fn a_name_with_nothing_in_common_is_not_suggested() {
    let folder = folder(&[("b", b"1")]);
    for args in [&["run", "a"][..], &[""]] {
        let ran = langx_in(folder.path(), args, b"");
        assert!(ran.code == 2 && !ran.err.contains("did you mean"), "{ran:?}");
    }
}
