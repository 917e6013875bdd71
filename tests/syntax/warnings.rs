//! Programs that run, but get a warning, and their near neighbours that get none.

use langx_front::{Input, Language, NoImports, Options, read_with};

use crate::support::{langx, project};

/// The text under each warning.
fn warned(text: &str) -> Vec<String> {
    let accepted =
        read_with(Language::LangX, Input::new("a.lx", text), &mut NoImports, Options::default())
            .unwrap_or_else(|rejection| panic!("{rejection} in {text}"));
    accepted
        .warnings
        .iter()
        .map(|warning| accepted.program.sources.text(warning.span).into())
        .collect()
}

fn assert_silent(texts: &[&str]) {
    for text in texts {
        assert_eq!(warned(text), [""; 0], "{text}");
    }
}

#[test]
fn a_comment_that_was_meant_to_divide() {
    for text in [
        "7 // 2",
        "print 7 // 2",
        "fun f (n) {\n abs n // 2\n}",
        "fun choose (n, k) {\n exp n // (exp k * exp (n - k))\n}",
        "let s = 60 * 60 // 7\nlet k = 1;",
        "let n = 4; n * (n + 1) // 2",
        "let half = 7 // 2;\nlet k = 3;",
        "fun mid (lo, hi) {\n (lo + hi) // 2\n}",
        "fun mid (l) {\n len l // 2\n}",
        "fun div (a, b) {\n a//b\n}",
        "let n = 70; let n = n // (2 * 5); // drop a digit\nlet k = 3;",
    ] {
        assert_eq!(warned(text), ["//"], "{text}");
    }
    assert_silent(&[
        "let half = 7; // 2",
        "7\n// 2",
        "print (1 + 2) // 3",
        "6 * 7 // 42",
        "2 * 3 + 4 // 10",
        "let x = 5; x * x // 25",
        "fun f (n) { n } let l = [5; 6]; l.1 // 6",
        "let y = 1; (\n 3,\n 4 // y\n)",
        "let x = 1; x   // 2",
        "fun f (x) // x\n{ x * 2 // double it\n}",
        "[1; 2 // 2 items\n]",
        "10 // 2\n+ 20 // 1) the rest",
        "let a = 1; print a // print a;",
    ]);
}

#[test]
fn such_a_comment_is_blamed_for_the_error_that_it_causes() {
    for text in ["print (7 // 2);", "let half = 7 // 2;\nprint half;"] {
        let ran = langx(&["check", "-e", text]);
        assert!(ran.code == 3 && ran.err.contains("floor (a / b)"), "{ran:?}");
    }
}

#[test]
fn a_chain_of_comparisons() {
    assert_eq!(
        warned("fun f (x) { (1 < x < 3, 0 <= x <= 3 <= 4, x == x == 2) }"),
        ["1 < x < 3", "0 <= x <= 3", "x == x == 2"]
    );
    assert_silent(&["(1 < 2) < 3", "1 < 2 == 0", "1 < 2 && 2 < 3"]);
}

#[test]
fn a_let_that_was_meant_to_assign() {
    for text in [
        "let t = 0; fun f (x) { let t = t + x; }",
        "let t = 0; fun f (x) { if (x) { let t = 1; } x }",
        "let t = 0; fun f (x) { let t = t + x; let t = t * 2; }",
        "let t = 0; { let t = 1; } t",
        "let t = 0; print (if (1) { let t = 1; })",
        "let t = 0; let u = 0; fun swap () { let (t, u) = (u, t); }",
        "fun set (t) { let t.0 = 1; }",
        "fun set (t) {\n let t.0 = 1; // in place\n}",
    ] {
        assert_eq!(warned(text), ["t"], "{text}");
    }
    assert_silent(&[
        "let t = 0; let t = 1;",
        "let t = 0; if (1) { let t = 1; }",
        "let t = 0; fun f (x) { let t = t + x; t }",
        "let t = 0; fun f (x) { if (x) { let t = 1; } t }",
        "let t = 0; fun f (p) { let (u, t) = p; u }",
        "let i = 0; fun f (i) { let i = i + 1; 5 }",
        "let _ = 0; fun f () { let _ = 1; let len = 2; }",
    ]);
}

#[test]
fn a_warning_changes_neither_the_output_nor_the_exit_code() {
    let ran = langx(&["run", "-e", "print (1 < 5 < 3);"]);
    assert_eq!((ran.code, &*ran.out), (0, "1\n"));
    assert!(ran.err.starts_with("warning:") && ran.err.contains("`1 < 5 && 5 < 3`"), "{ran:?}");
}

#[test]
fn no_example_warns() {
    let (mut pending, mut checked) = (vec![project("examples")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "lx" || extension == "ae") {
            assert_eq!(langx(&["check", path.to_str().unwrap()]).err, "", "{path:?}");
            checked += 1;
        }
    }
    assert!(checked > 20);
}
