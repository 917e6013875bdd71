//! Whether a Lang-X entry could go on, for a REPL.

use super::parse::{Job, Operators, Texts, parse};
use super::token::{Token, lexer};
use crate::{Input, NoImports};

/// Whether all that is wrong with the entry is that it ends too soon.
pub(crate) fn is_unfinished(entry: &str, operators: &Operators) -> bool {
    let mut texts = Texts::default();
    let job = Job { operators: operators.clone(), ..Job::new(Input::new("", entry)) };
    parse(job, None, &mut texts, &mut NoImports);
    // Only the end of the text has no width.
    let at_end = |error: &langx_ae::Diagnostic| error.span.start == error.span.end;
    !texts.faults.errors.is_empty() && texts.faults.errors.iter().all(at_end)
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let tokens = lexer(text).spanned().filter(|(token, _)| *token != Ok(Token::Comment));
    tokens.map(|(_, range)| &text[range])
}

/// Whether the entry ends in `if (…) {…}`, which a second block could follow.
pub(crate) fn ends_in_one_branch(entry: &str) -> bool {
    let mut tokens: Vec<_> = tokens(entry).collect();
    let mut drop_bracketed = |open: &str, close: &str| {
        let mut depth = 0;
        while let Some(token) = tokens.pop() {
            depth += i64::from(token == close) - i64::from(token == open);
            if depth <= 0 {
                return depth == 0 && token == open;
            }
        }
        false
    };
    drop_bracketed("{", "}") && drop_bracketed("(", ")") && tokens.last() == Some(&"if")
}

/// Whether `line` starts as a second branch does.
pub(crate) fn starts_branch(line: &str) -> bool {
    matches!(tokens(line).next(), Some("{" | "else"))
}
