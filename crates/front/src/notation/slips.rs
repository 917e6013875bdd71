//! What someone who copies from the paper, or comes from another language, may have meant.

use std::num::NonZeroU32;

use langx_ae::{Constant, Diagnostic, Span};

use crate::lexis::{excerpt, quote};

pub(super) const DEFINING: &str =
    "definitions follow the expression that uses them, as in `x + y where x = 1 and y = 2`";
pub(super) const CONDITIONAL: &str = "a conditional is written `if p then a else b`";
pub(super) const FUNCTION: &str = "a function is written `λx. body` or `\\x. body`";

/// Another language's spelling of `operator`.
pub(super) fn foreign(written: &str, operator: Constant, span: Span) -> Diagnostic {
    let hint = match operator {
        Constant::And => "write `a ∧ b` or `a & b`, which evaluates both sides".into(),
        Constant::Or => "write `a ∨ b` or `a | b`, which evaluates both sides".into(),
        Constant::Equal => "write `=`, both to compare and to define".into(),
        Constant::Prefix => "write `x : L` to put `x` in front of the list `L`".into(),
        _ => format!("write `{}`", operator.name()),
    };
    Diagnostic::new(format!("`{written}` is not an operator in Landin's notation"), span).hint(hint)
}

pub(super) fn arrow(written: &str, after_lambda: bool, span: Span) -> Diagnostic {
    let error = Diagnostic::new(format!("unexpected arrow `{written}`"), span);
    if after_lambda {
        error.label("expected `.`").hint(FUNCTION)
    } else {
        error.hint("write the paper's `p → a`, `else → b` as `if p then a else b`")
    }
}

/// Digits with letters straight after them.
pub(super) fn run_together(digits: &str, letters: &str, span: Span) -> Diagnostic {
    let written = quote(&format!("{digits}{letters}"));
    let error = Diagnostic::new(format!("{written} is neither a number nor a name"), span);
    match (matches!(letters, "st" | "nd" | "rd" | "th"), digits.parse::<NonZeroU32>()) {
        (true, Ok(n)) => error.hint(format!("did you mean `{}`?", Constant::Nth(n).name())),
        (true, Err(_)) => error.hint("the items of a list are its `1st`, `2nd`, `3rd`, `4th`, …"),
        (false, _) => error.hint(format!(
            "a product needs its sign: `{} * {}`",
            excerpt(digits),
            excerpt(letters)
        )),
    }
}

/// A character that means something elsewhere.
pub(super) fn sign(written: &str, span: Span) -> Option<Diagnostic> {
    let hints: &[&str] = match written {
        ";" => &[
            "an AE is one expression, with no statements; commas separate the items of a list",
            DEFINING,
        ],
        "!" | "¬" | "~" => &["write `not p` for the opposite of `p`"],
        "√" => &["write `sqrt x`"],
        "?" => &[CONDITIONAL],
        "²" | "³" | "¹" | "⁰" | "⁴" | "⁵" | "⁶" | "⁷" | "⁸" | "⁹" => {
            &["write a power as `x ^ 2`"]
        }
        _ => return None,
    };
    let error = Diagnostic::new(format!("unexpected `{written}`"), span);
    Some(hints.iter().fold(error, |error, &hint| error.hint(hint)))
}

/// A keyword of another language, which here is only a name that nothing defines.
pub(super) fn foreign_word(name: &str) -> Option<&'static str> {
    match name {
        "let" | "letrec" | "def" | "define" | "var" | "val" => Some(DEFINING),
        "lambda" | "fun" | "fn" | "function" => Some(FUNCTION),
        "recursive" => Some("`recursive`, or `rec`, follows `where`: `f 3 where rec f(n) = …`"),
        "elif" | "elsif" => Some("write `else if`"),
        _ => None,
    }
}

/// How to write what an unknown name usually stands for.
pub(super) fn usual_meaning(name: &str) -> Option<&'static str> {
    match name {
        "π" => Some("write `pi`"),
        "or" => Some("write `a ∨ b` or `a | b`"),
        "nil" | "constructnullist" => Some("the list of no items is `nullist` or `()`"),
        "cons" => Some("write `x : L` or `prefix x L`"),
        "car" | "hd" | "cdr" | "tl" => Some("the head of a list is `h L` and its tail is `t L`"),
        "mod" => Some("write `a % b`"),
        "==" => Some("write `(=)`"),
        _ if name.contains(['²', '³']) => Some("write a power as `x ^ 2`"),
        _ => None,
    }
}

/// The paper's `ax` or `hL`: the known names that `name` runs together.
pub(super) fn run_of_names(name: &str, is_known: impl Fn(&str) -> bool) -> Option<String> {
    const LONGEST: usize = 24;
    if name.len() > LONGEST {
        return None;
    }
    let (mut names, mut rest) = (Vec::new(), name);
    while !rest.is_empty() {
        let known = |part: &&str| is_known(part) || part.bytes().all(|byte| byte.is_ascii_digit());
        let part = (1..=rest.len()).rev().filter_map(|end| rest.get(..end)).find(known)?;
        names.push(part);
        rest = &rest[part.len()..];
    }
    let (applied, product) = (names.join(" "), names.join(" * "));
    Some(format!(
        "names do not run together: write `{applied}` to apply, or `{product}` to multiply"
    ))
}
