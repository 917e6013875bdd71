//! What a student sees after each of the usual slips.

use langx_front::{Input, Language, NoImports, read};

use crate::support::{folder, langx_in};

const SLIPS: &[&str] = &[
    "2p + q where p = 1 and q = 2",
    "2th (1, 2)",
    "n = 0 → 1 else → 2",
    "λx -> x",
    "let x = 1 in x + y",
    "let x = 1; x",
    "if 1 == 2 then 1 && 2 else 3",
    "{λx. x)[3]",
    "(1 + (2 * 3)",
    "1 + 2)",
    "1 + * 2 - (3 /)",
    "+(1, 2)",
    "λx y. x",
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
fn any_string_of_tokens_is_read_or_explained() {
    const TOKENS: [&str; 16] = [
        "h", "1", "-", "=", "(", ")", ",", "λ", ".", "if", "then", "else", "where", "and", "rec",
        "h = h",
    ];
    let mut state = 1964u64;
    let mut accepted = 0;
    for length in (1..9).cycle().take(4000) {
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            TOKENS[(state >> 60) as usize]
        };
        let text = std::iter::repeat_with(&mut next).take(length).collect::<Vec<_>>().join(" ");
        match read(Language::Landin, Input::new("soup.ae", &text), &mut NoImports) {
            Ok(_) => accepted += 1,
            Err(rejection) => {
                let explained = |message: &str| {
                    !message.starts_with("unexpected") && !message.starts_with("this is not")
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
