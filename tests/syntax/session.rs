//! Entries that build on one another, as a REPL reads them.

use langx_front::{
    Completeness, Input, LoadError, Loaded, Loader, Session, TokenClass, highlight, is_incomplete,
};
use langx_runtime::{Capture, Limits};

struct Library;

impl Loader for Library {
    fn load(&mut self, _: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let text = "let x = 1; fun size (l) { len l } infixl 1 ? = max;".into();
        Ok(Loaded { identity: path.into(), name: path.into(), text })
    }
}

/// Enters each text, committing those that run, and checks its value, "rejected" or "failed".
fn converse(entries: &[(&str, &str)]) -> Session {
    let mut session = Session::default();
    for (text, expected) in entries {
        let Ok(entry) = session.enter(Input::new("entry", text), &mut Library) else {
            assert_eq!("rejected", *expected, "{text}");
            continue;
        };
        let mut program = session.program().clone();
        program.definitions.push(entry.definition);
        program.root = entry.value;
        let result = langx_landin::run(&program, &mut Capture::default(), Limits::default()).result;
        assert_eq!(
            result.as_ref().map_or("failed".into(), ToString::to_string),
            *expected,
            "{text}"
        );
        if result.is_ok() {
            session.commit(entry);
        }
    }
    session
}

#[test]
fn definitions_last_and_failed_entries_leave_nothing() {
    let session = converse(&[
        ("let a = 1; fun f () { a }", "<fun>"),
        ("if (a) { let a = 2; 7 }{ let b = 1; }", "7"),
        ("(a, f ())", "(2, 1)"),
        ("b", "rejected"),
        ("let a = 3; infixl 1 ? = max; head []", "failed"),
        ("let a = 4; (", "rejected"),
        ("1 ? 2", "rejected"),
        ("infixl 1 ? = min", "()"),
        ("_prim_len [a ? 5]", "1"),
        ("sum [a, _reg_out]", "3"),
    ]);
    let names = session.names();
    assert!(["a", "f", "map", "let"].iter().all(|name| names.iter().any(|known| known == name)));
}

#[test]
fn earlier_entries_capture_nothing() {
    converse(&[
        ("let list = 5; let prefix = 6; let len = 7; let _ = 8;", "()"),
        (r#"import "a"; head []"#, "failed"),
        (r#"import "a"; let x = x + 1;"#, "()"),
        ("1; (size [list], prefix ? len, x, _)", "(1, 7, 2, 8)"),
        ("let x = 9;", "()"),
        (r#"import "a"; x"#, "1"),
    ]);
}

#[test]
fn an_open_bracket_or_switch_wants_another_line() {
    for text in ["fun f (x) {", "[1; (2) // ]", "switch | 1 -> { 2 }", "(\")\""] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in ["", "1 +", "{ 1 }", "( ]", "(\"open", "\"(\"", "switch end"] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn an_entry_goes_on_after_an_operator_or_a_head() {
    let mut session = Session::default();
    let entry = session.enter(Input::new("1", "infixl 1 ++ = max"), &mut Library).unwrap();
    session.commit(entry);
    for text in ["1 +", "1 ++ // more", "let x =", "fun f (x)", "if (1)", "if (1) { 2 } else", "(1"]
    {
        assert_eq!(session.completeness(text), Completeness::Unfinished, "{text}");
    }
    for text in ["", "x--;", "1 * *", "if (1) { 2 }{ 3 }", "if (1) { 2 };", "fun f (x) { x }"] {
        assert_eq!(session.completeness(text), Completeness::Complete, "{text}");
    }
    for text in ["if (1) { 2 } // one", "let x = if (1) { 2 } else if ((3)) { {4} }"] {
        assert_eq!(session.completeness(text), Completeness::OpenIf, "{text}");
        let goes_on =
            ["{ 3 }", " else { 3 }", "elsewhere"].map(|line| session.continues(text, line));
        assert_eq!(goes_on, [true, true, false]);
    }
}

/// `outer` imports `inner`, whose text can be edited.
struct Edited(&'static str);

impl Loader for Edited {
    fn load(&mut self, _: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let text = if path == "outer" { r#"import "inner"; let y = x;"# } else { self.0 };
        Ok(Loaded { identity: path.into(), name: path.into(), text: text.into() })
    }
}

#[test]
fn an_import_is_read_again_only_once_it_is_edited() {
    let mut session = Session::default();
    for (inner, files, value) in
        [("let x = 1;", 3, "1"), ("let x = 1;", 1, "1"), ("let x = 2;", 3, "2")]
    {
        let before = session.program().sources.iter().count();
        let entry =
            session.load(Input::new("main", r#"import "outer"; y"#), &mut Edited(inner)).unwrap();
        let root = entry.value;
        session.commit(entry);
        assert_eq!(session.program().sources.iter().count() - before, files);
        let program = langx_ae::Program { root, ..session.program().clone() };
        let outcome = langx_landin::run(&program, &mut Capture::default(), Limits::default());
        assert_eq!(outcome.result.unwrap().to_string(), value);
    }
}

#[test]
fn tokens_have_classes() {
    use TokenClass::*;
    let classes: Vec<_> =
        highlight("let é = \"a\"; 1 ` // b").into_iter().map(|(_, class)| class).collect();
    assert_eq!(classes, [Keyword, Name, Operator, String, Punctuation, Number, Error, Comment]);
}
