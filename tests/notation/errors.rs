//! What a student sees after each of the usual slips.

use langx_front::{Input, Language, NoImports, read};

use crate::support::{folder, langx_in};

const SLIPS: &[&str] = &[
    "2p + q where p = 1 and q = 2",
    "2th (1, 2)",
    "n = 0 → 1 else → 2",
    "2ndS where S = (1, 2)",
    "let x = 1 in x + y",
    "let x = 1\nx + 2",
    "let f x =\n  let y = 1\n  y\nin f 1",
    "let x = 1 in x where in = 2",
    "let f n = f n in f",
    "1 in 2",
    "(lambda (x) x)",
    "(λ (f x) f x)",
    "(let ((x 1)) x)",
    "(λxy. x) 1 2",
    "(λx. + x 1) 2",
    "λx: Int x + 1",
    "λx: . x",
    "let x == 1 in x",
    "if true then 1 else 2 end",
    "1;; 2",
    "1 : 'a",
    "(λx. xx) 1",
    "let x = 1; x",
    "if 1 /= 2 then 1 <> 2 else 3",
    "{λx. x)[3]",
    "(1 + (2 * 3)",
    "1 + 2)",
    "1 + * 2 - (3 /)",
    "+(1, 2)",
    "λx, y. x",
    "λx x + 1",
    "λ. 1",
    "λwhere. 1",
    "λ(a b). a",
    "λ(a, a). a",
    "f 1 where f(0) = 1",
    "a where a, b = 1, 2",
    "a where a = 1, b = 2",
    "a where a",
    "x where x = 1 < 2 and 2 < 3",
    "true and false",
    "if true then 1",
    "if true 1 else 2",
    "1 then 2",
    "rec f(n) = f n",
    "recursive f(n) = f n",
    "f(x) = x + 1",
    "where x = 1",
    "L.0 where L = (1, 2)",
    "f 3 where f(n) = f(n - 1)",
    "x where x = y and y = 1",
    "x + y where x = 1 where y = 2",
    "λa. λx. ax * (a + x)",
    "hL where L = (1, 2)",
    "prefx 1 nulist",
    "sin π + x² + zz",
    "√2",
    "(* c *) 1 # d",
    "“a”",
    "1 where (a, b)(x) = 1",
    "// nothing",
    "x wher x = 1",
];

#[test]
fn each_slip_is_explained() {
    let mut seen = String::new();
    for slip in SLIPS {
        let folder = folder(&[("slip.ae", slip.as_bytes())]);
        let ran = langx_in(folder.path(), &["check", "slip.ae"], b"");
        assert_eq!(ran.code, 3, "{slip}");
        seen += &format!("=== {slip}\n{}\n", ran.err);
    }
    insta::assert_snapshot!(seen);
}

#[test]
fn every_syntax_error_is_reported_once() {
    let broken = [
        "(1 + 2",
        "3 *",
        "λ. 2",
        "if 1 then 2",
        "{1)",
        "1 ? 2",
        "1 else 2",
        "λx (a b). x",
        "h . t",
        "\"\\q\"",
        "2p",
    ];
    let lines = |text: &str| -> Vec<usize> {
        let rejection =
            read(Language::Landin, Input::new("a.ae", text), &mut NoImports).unwrap_err();
        let source = rejection.sources.iter().next().unwrap();
        rejection.diagnostics.iter().map(|error| source.line_of(error.span)).collect()
    };
    for first in broken {
        for second in broken {
            let text = format!("let a = {first} in\nlet b = 1 in\nlet c = {second} in\nb");
            assert_eq!(lines(&text), [1, 3], "{text}");
        }
    }
    assert_eq!(lines("a\nwhere a = λ. 1\nand 2 = 3\nand c = 1 +\nand d = 4)"), [2, 3, 5, 5]);
    assert_eq!(lines(&format!("{}1", "let a = λ. 1 in\n".repeat(20_000))).len(), 20_000);
    assert_eq!(lines(&format!("{}1", "let a = 1\n".repeat(20_000))).len(), 20_000);
}

#[test]
fn any_string_of_tokens_is_read_or_explained() {
    const TOKENS: [&str; 32] = [
        "h",
        "1",
        "-",
        "=",
        "(",
        ")",
        ",",
        "λ",
        ".",
        "if",
        "then",
        "else",
        "where",
        "and",
        "rec",
        "h = h",
        "let",
        "in",
        "letrec",
        "let x =",
        "fun",
        "->",
        "x",
        "x.",
        "otherwise",
        "&&",
        "[",
        "]",
        ";",
        "\n",
        "t",
        "2",
    ];
    let mut state = 1964u64;
    let mut accepted = 0;
    for length in (1..13).cycle().take(12_000) {
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            TOKENS[(state >> 59) as usize]
        };
        let text = std::iter::repeat_with(&mut next).take(length).collect::<Vec<_>>().join(" ");
        match read(Language::Landin, Input::new("soup.ae", &text), &mut NoImports) {
            Ok(_) => accepted += 1,
            Err(rejection) => {
                let explained = |message: &str| {
                    (!message.starts_with("unexpected") || message.contains([';', '>']))
                        && !message.starts_with("this is not")
                };
                assert!(!rejection.diagnostics.is_empty(), "{text}");
                assert!(
                    rejection.diagnostics.iter().all(|error| explained(&error.message)),
                    "{text}: {rejection}"
                );
            }
        }
    }
    assert!(accepted > 100);
}
