//! `import`.

use crate::support::{Ran, folder, langx_in};

fn with_files(files: &[(&str, &str)], args: &[&str]) -> Ran {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    langx_in(folder(&files).path(), args, b"")
}

/// What `main.lx` prints, which its dump must print too with no other file at hand.
fn output(files: &[(&str, &str)]) -> String {
    let ran = with_files(files, &["run", "main.lx"]);
    assert_eq!(ran.code, 0, "{}", ran.err);
    let dump = with_files(files, &["ae", "main.lx"]).out;
    assert_eq!(with_files(&[("dump.ae", &dump)], &["run", "dump.ae"]).out, ran.out);
    ran.out
}

fn rejected(files: &[(&str, &str)], words: &[&str]) {
    let ran = with_files(files, &["run", "main.lx"]);
    assert_eq!((ran.code, ran.err.matches("error:").count()), (3, 1), "{ran:?}");
    assert!(words.iter().all(|word| ran.err.contains(word)), "{}", ran.err);
}

#[test]
fn a_file_runs_once_however_it_is_reached() {
    let files = [
        ("main.lx", r#"import "lib/a.lx"; let x = 0; import "lib/../lib/b.lx"; print (x, y);"#),
        ("lib/a.lx", r#"import "b.lx" let y = x + 1;"#),
        ("lib/b.lx", r#"print "b"; let x = 1;"#),
    ];
    assert_eq!(output(&files), "b\n(1, 2)\n");
}

#[test]
fn the_importers_names_capture_nothing() {
    let files = [
        (
            "main.lx",
            r#"let len = 7; let sum = 8; let list = 9; import "a.lx"; print (f [1], len);"#,
        ),
        ("a.lx", "fun f (l) { [len l, sum l] }"),
    ];
    assert_eq!(output(&files), "([1; 1], 7)\n");
}

#[test]
fn operators_and_merged_names_come_along() {
    let files = [
        ("main.lx", r#"import "a.lx"; print (x ** 3 ** 2);"#),
        ("a.lx", "infixr 3 ** = pow; if (1) { let x = 2; }{ let x = 3; }"),
    ];
    assert_eq!(output(&files), "512\n");
}

#[test]
fn a_file_cannot_see_its_importer() {
    let main = ("main.lx", r#"let x = 1; infixl 1 ? = max; import "a.lx";"#);
    rejected(&[main, ("a.lx", "\nx")], &["unknown name `x`", "a.lx:2:1"]);
    rejected(&[main, ("a.lx", "1 ? 2")], &["unknown operator `?`", "a.lx:1:3"]);
}

#[test]
fn a_cycle_is_spelled_out() {
    let files = [("main.lx", r#"import "a.lx";"#), ("a.lx", r#"import "main.lx";"#)];
    rejected(&files, &["cycle: `main.lx` imports `a.lx`, which imports `main.lx`", "a.lx:1:8"]);
    rejected(&[("main.lx", r#"import "main.lx";"#)], &["cycle: `main.lx` imports `main.lx`"]);
}

#[test]
fn a_missing_file_is_one_error() {
    rejected(
        &[("main.lx", r#"import "gone.lx"; f 1"#)],
        &["cannot import `gone.lx`", "main.lx:1:8"],
    );
}
