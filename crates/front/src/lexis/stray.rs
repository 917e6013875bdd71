//! Text that is no token, and what its author may have meant.

use langx_ae::Diagnostic;

use super::{line_length, span_at};

/// An error in the spelling of a program.
pub(crate) struct Stray {
    pub(crate) error: Diagnostic,
    /// How many bytes to pass over.
    pub(crate) length: usize,
    /// Whether they are a comment, so that the text around them can still be parsed.
    pub(crate) is_comment: bool,
}

/// Explains the start of `rest`, which lies at the offset `start`: a character that begins no
/// token, or a `(*` or `/*`.
pub(crate) fn stray(rest: &str, start: u32) -> Stray {
    let c = rest.chars().next().unwrap_or_default();
    let comment = |opener: &str, length: usize| {
        let message = format!("`{opener}` does not start a comment");
        let error = Diagnostic::new(message, span_at(start, opener.len()))
            .hint("a comment starts with `//` and runs to the end of the line");
        Stray { error, length, is_comment: true }
    };
    if c == '#' {
        return comment("#", line_length(rest));
    }
    for (opener, closer) in [("(*", "*)"), ("/*", "*/")] {
        if let Some(inside) = rest.strip_prefix(opener) {
            return comment(opener, inside.find(closer).map_or(rest.len(), |at| at + 4));
        }
    }
    let after = &rest[c.len_utf8().min(rest.len())..];
    let error = |message: &str| Diagnostic::new(message, span_at(start, rest.len() - after.len()));
    let (error, quoted) = match c {
        '“' | '”' | '„' | '‘' | '’' | '«' | '»' => (
            error(&format!("`{c}` is a curly quote"))
                .hint("strings take straight quotes, as in `\"text\"`; word processors curl them"),
            quotation_length(after, &['“', '”', '‘', '’', '«', '»', '"']),
        ),
        '\'' if after.starts_with([' ', '\n', ')', ';', ',']) && !after.starts_with(" '") && !after.starts_with(",'") => {
            (error("unexpected character `'`").hint("a Lang-X name holds no primes: write `x2` for `x'`"), 0)
        }
        '\'' => (
            error("unexpected character `'`").hint("strings take double quotes, as in `\"text\"`"),
            quotation_length(after, &['\'']),
        ),
        '`' => (
            error("unexpected backtick (`)")
                .hint("a string is `\"text\"`, joined to others by `@`; a function goes before its operand"),
            quotation_length(after, &['`']),
        ),
        '\0' => (error("unexpected NUL character").hint("is this a binary file?"), 0),
        _ if c.escape_debug().len() > 2 || langx_ae::is_active(c) => {
            let message = format!("unexpected invisible character U+{:04X}", u32::from(c));
            (error(&message).hint("delete it, or type this part again"), 0)
        }
        _ => {
            let mut error = error(&format!("unexpected character `{c}`"));
            error.hints.extend(look_alike(c).map(|plain| format!("did you mean `{plain}`?")));
            (error, 0)
        }
    };
    Stray { error, length: rest.len() - after.len() + quoted, is_comment: false }
}

/// The length of the rest of a short quotation on this line, or 0.
fn quotation_length(text: &str, closers: &[char]) -> usize {
    let mut line = text.char_indices().take(200).take_while(|&(_, c)| c != '\n');
    line.find(|(_, c)| closers.contains(c)).map_or(0, |(at, c)| at + c.len_utf8())
}

fn look_alike(c: char) -> Option<char> {
    match c {
        '‐'..='―' => Some('-'),
        '÷' | '∕' | '⁄' => Some('/'),
        '\u{37e}' => Some(';'),
        // The full-width forms of ASCII.
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0),
        _ => None,
    }
}
