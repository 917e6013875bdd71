//! The notation at a prompt: definitions that last, lines that go on, and colours.

use langx_front::{
    Completeness, Input, Language, NoImports, Session, TokenClass, guess_language, highlight_in,
};
use langx_runtime::{Capture, Limits};

/// Enters each text, and checks its value, "defined", "rejected" or "failed".
fn converse(session: &mut Session, entries: &[(&str, &str)]) {
    for (text, expected) in entries {
        let entry = match text.strip_prefix("load ") {
            Some(file) => session.load(Input::new("file", file), &mut NoImports),
            None => session.enter(Input::new("entry", text), &mut NoImports),
        };
        let Ok(entry) = entry else {
            assert_eq!("rejected", *expected, "{text}");
            continue;
        };
        let mut program = session.program().clone();
        program.definitions.push(entry.definition);
        program.root = entry.value;
        let Ok(value) =
            langx_landin::run(&program, &mut Capture::default(), Limits::default()).result
        else {
            assert_eq!("failed", *expected, "{text}");
            continue;
        };
        let value = if entry.has_value { value.to_string() } else { "defined".into() };
        assert_eq!(value, *expected, "{text}");
        session.commit(entry);
    }
}

#[test]
fn a_let_with_no_in_lasts() {
    let mut session = Session::new(Language::Landin);
    converse(
        &mut session,
        &[
            ("let a = 1 and twice f x = f (f x)", "defined"),
            ("let b = 2 in twice succ b", "4"),
            ("b", "rejected"),
            ("let a = h ()", "failed"),
            ("let rec f n = if n = 0 then a else n * f (n - 1)\nlet a = 7\n(f 3, a)", "(6, 7)"),
            ("let fn x = x", "defined"),
            ("fn a", "7"),
            ("load let c = 1 in let d = c + 1 in d * e where e = 5", "10"),
            ("(c, d, e, sum (list (c, d)))", "(1, 2, 5, 3)"),
        ],
    );
    let names = session.names();
    assert!(
        ["twice", "1st", "where", "map"].map(|name| names.contains(&name.into()))
            == [true, false, true, true]
    );
}

#[test]
fn an_earlier_definition_captures_no_sugar() {
    converse(
        &mut Session::new(Language::Landin),
        &[
            ("let Y = 1 and prefix = 2 and if = 3", "defined"),
            ("let Y' = 4", "defined"),
            ("let rec f n = if n then f 0 else (Y, prefix) in f 1", "(1, 2)"),
            ("let Y = Y + 10", "defined"),
            ("(Y, Y', (λY'. Y) 0, if)", "(11, 4, 11, 3)"),
        ],
    );
}

#[test]
fn an_entry_goes_on_while_a_line_could_mend_it() {
    let session = Session::new(Language::Landin);
    for text in [
        "(λx.",
        "λx",
        "1 +",
        "let x =",
        "let x = 1 in",
        "let a = 1 in let b = 2",
        "if 1 then 2",
        "let f n = if n = 0",
        "x where",
    ] {
        assert_eq!(session.completeness(text), Completeness::Unfinished, "{text}");
    }
    for text in ["", "// (", "let x = 1", "let x = 1 in x", "1 + * 2", "(1]", "\"(", "if true"] {
        assert_eq!(session.completeness(text), Completeness::Complete, "{text}");
    }
    assert!(session.continues("let x = 1", "  in x") && !session.continues("let x = 1", "inc x"));
}

#[test]
fn tokens_have_classes() {
    use TokenClass::*;
    let classes = |text| -> Vec<_> {
        highlight_in(Language::Landin, text).into_iter().map(|(_, class)| class).collect()
    };
    assert_eq!(
        classes("let f = λx. \"a\" // b\r\nin 2nd ; 1 )"),
        [
            Keyword,
            Name,
            Operator,
            Keyword,
            Name,
            Punctuation,
            String,
            Comment,
            Keyword,
            Name,
            Error,
            Number,
            Error
        ]
    );
    assert_eq!(classes("λin. in"), [Keyword, Name, Punctuation, Name]);
}

#[test]
fn a_lambda_term_is_known_without_being_told() {
    for text in ["(λx. x) 1", "\\x -> x", "(λx. x) y", "(λx. x 1", "let id = λx. x in id"] {
        assert_eq!(guess_language(text), Language::Landin, "{text}");
    }
    for text in [
        "1 + 2",
        "let x = 1 in x",
        "let λ = 2; λ * y",
        "fun (λx) { λx.0 }",
        "\"\\\\\" @ y",
        "let f = \\x -> x; f 1",
    ] {
        assert_eq!(guess_language(text), Language::LangX, "{text}");
    }
}
