//! What someone who copies from the paper, or comes from another language, may have meant.

use std::num::NonZeroU32;

use langx_ae::{Constant, Diagnostic, Span};

use super::token::{Kind, Text, Token};
use crate::lexis::{excerpt, quote};

pub(super) const DEFINING: &str =
    "a definition is written `let x = 1 in x + 2`, or `x + 2 where x = 1`";
pub(super) const LETTERS: &str = "to read each letter as a name, pass `--letters`";
pub(super) const CONDITIONAL: &str = "a conditional is written `if p then a else b`";
pub(super) const FUNCTION: &str =
    "a function is written `λx. body`, `\\x. body` or `fun x -> body`";

/// Another language's spelling of `operator`.
pub(super) fn foreign(written: &str, operator: Constant, span: Span) -> Diagnostic {
    let hint = match operator {
        Constant::Equal => "write `=`, both to compare and to define".into(),
        Constant::Prefix => "write `x : L` to put `x` in front of the list `L`".into(),
        _ => format!("write `{}`", operator.name()),
    };
    Diagnostic::new(format!("`{written}` is not an operator in Landin's notation"), span).hint(hint)
}

/// `let x == 1`
pub(super) fn defined_by_comparing(span: Span) -> Diagnostic {
    Diagnostic::new("`==` compares, and cannot define", span).hint("write `=`")
}

/// An arrow that ends no bound variable part.
pub(super) fn arrow(written: &str, span: Span) -> Diagnostic {
    Diagnostic::new(format!("unexpected arrow `{written}`"), span)
        .hint("write the paper's `p → a`, `else → b` as `if p then a else b`")
        .hint(FUNCTION)
}

/// How to write the Lisp form whose first word has the index `word`: `(lambda (x) x)`,
/// `(let ((x 1)) x)` or `(define (f x) x)`.
pub(super) fn s_expression(tokens: &[Token], word: usize, text: Text<'_>) -> Option<String> {
    const LONGEST: usize = 16;
    let [open, word, list, rest @ ..] = tokens.get(word.checked_sub(1)?..)? else { return None };
    if open.kind != Kind::Open || list.kind.depth() <= 0 {
        return None;
    }
    let rest = &rest[..rest.len().min(LONGEST)];
    let is_atom = |token: &&Token| matches!(token.kind, Kind::Operand | Kind::Pattern);
    let atoms = |tokens: &[Token]| {
        let atoms: Vec<_> =
            tokens.iter().take_while(is_atom).map(|it| excerpt(text.at(it.span))).collect();
        (tokens.get(atoms.len())?.kind.depth() < 0 && !atoms.is_empty()).then_some(atoms)
    };
    let spelling = match text.at(word.span) {
        "let" | "letrec" if rest.first()?.kind.depth() > 0 => "let x = 1 and y = 2 in x + y".into(),
        "define" | "defun" => format!("let {} = … in …", atoms(rest)?.join(" ")),
        "lambda" | "λ" | "\\" => {
            let names = atoms(rest)?;
            let body = atoms(&rest[names.len() + 1..]).map_or("…".into(), |body| body.join(" "));
            format!("λ{}. {body}", names.join(" "))
        }
        _ => return None,
    };
    Some(format!("this looks like an s-expression, which here is written `{spelling}`"))
}

/// `x` and `y` of `xy`, if `binder` is a few letters, each with any digits and primes.
pub(super) fn few_letters(binder: &str) -> Option<Vec<&str>> {
    const MOST: usize = 6;
    let starts = binder.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let starts: Vec<_> = starts.take(MOST + 1).chain([binder.len()]).collect();
    let letters: Vec<_> = starts.windows(2).map(|pair| &binder[pair[0]..pair[1]]).collect();
    let distinct = (1..letters.len()).all(|index| !letters[..index].contains(&letters[index]));
    ((2..=MOST).contains(&letters.len()) && starts[0] == 0 && distinct).then_some(letters)
}

/// Digits with letters straight after them.
pub(super) fn run_together(digits: &str, letters: &str, span: Span) -> Diagnostic {
    let written = quote(&format!("{digits}{letters}"));
    let error = Diagnostic::new(format!("{written} is neither a number nor a name"), span);
    if let Some((suffix, operand)) = letters.split_at_checked(2)
        && Constant::from_name(&format!("{digits}{suffix}")).is_some()
    {
        return error.hint(format!(
            "put a space after the selector: `{digits}{suffix} {}`",
            excerpt(operand)
        ));
    }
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
        "def" | "define" | "defun" | "var" | "val" => Some(DEFINING),
        "lambda" | "fun" | "fn" | "function" => Some(FUNCTION),
        "recursive" => {
            Some("`recursive`, or `rec`, follows `where` or `let`: `f 3 where rec f(n) = …`")
        }
        "match" | "case" | "cond" => {
            Some("tell cases apart with `if p then a else if q then b else c`")
        }
        "elif" | "elsif" => Some("write `else if`"),
        _ => None,
    }
}

/// How to write what an unknown name usually stands for.
pub(super) fn usual_meaning(name: &str) -> Option<&'static str> {
    match name {
        "π" => Some("write `pi`"),
        "or" => Some("write `a || b` or `a ∨ b`"),
        "nil" | "constructnullist" => Some("the list of no items is `nullist` or `()`"),
        "cons" => Some("write `x : L` or `prefix x L`"),
        "car" | "hd" | "cdr" | "tl" => Some("the head of a list is `h L` and its tail is `t L`"),
        "end" => Some("a `let` needs no `end`: its body reaches as far as it can"),
        "True" | "False" => Some("write `true` and `false`"),
        "fst" | "snd" => Some("the items of a list are `1st L`, `2nd L`, …"),
        "fix" => Some("the fixed point of `F` is `Y F`"),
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
