//! The values of numbers and strings.

use langx_ae::{Diagnostic, Span};

use super::{quote, span_at};

/// The value of a token that matched a number pattern.
#[inline]
pub(crate) fn number(text: &str) -> f64 {
    let digit =
        |whole: u32, byte: u8| byte.is_ascii_digit().then(|| whole * 10 + u32::from(byte - b'0'));
    let whole = (text.len() < 10).then(|| text.bytes().try_fold(0, digit)).flatten();
    whole.map_or_else(|| text.parse().unwrap_or_default(), f64::from)
}

/// How many bytes after an opening `"` belong to the string: up to and with its closing `"`, or
/// else to the end of the line.
pub(crate) fn string_length(rest: &str) -> usize {
    let mut escaped = false;
    for (at, byte) in rest.bytes().enumerate() {
        match byte {
            b'\n' => return at,
            b'"' if !escaped => return at + 1,
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    rest.len()
}

/// The value of the string token at `span`, quotes included.
pub(crate) fn string(token: &str, span: Span) -> Result<String, Box<Diagnostic>> {
    let (mut value, mut rest) = (String::new(), token.get(1..).unwrap_or_default());
    while let Some(at) = rest.find(['"', '\\']) {
        value.push_str(&rest[..at]);
        rest = &rest[at..];
        if rest.starts_with('"') {
            return Ok(value);
        }
        let Some(letter) = rest[1..].chars().next() else { break };
        let Some((c, length)) = escape(letter, rest) else {
            let written = &rest[..1 + letter.len_utf8()];
            return Err(bad_escape(written, span_at(span.end - rest.len() as u32, written.len())));
        };
        value.push(c);
        rest = &rest[length..];
    }
    let hint = if token.contains(['”', '“']) {
        "a curly quote does not close a string: use a straight `\"`"
    } else {
        "close it with `\"` on the same line; write `\\n` for a line break"
    };
    let error = Diagnostic::new("this string is never closed", span);
    Err(error.label("expected a closing `\"`").hint(hint).into())
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(letter: char, text: &str) -> Option<(char, usize)> {
    match letter {
        'n' => Some(('\n', 2)),
        't' => Some(('\t', 2)),
        '\\' | '"' => Some((letter, 2)),
        'u' => {
            let inside = text.strip_prefix("\\u{")?;
            let digits = inside.bytes().take_while(u8::is_ascii_hexdigit).count();
            let c = char::from_u32(u32::from_str_radix(&inside[..digits], 16).ok()?)?;
            inside[digits..].starts_with('}').then_some((c, digits + 4))
        }
        _ => None,
    }
}

fn bad_escape(written: &str, span: Span) -> Box<Diagnostic> {
    let error = if written == "\\u" {
        Diagnostic::new("this escape is not a Unicode character", span)
            .hint("write the character's number in hexadecimal between braces, as in `\\u{3bb}`")
    } else {
        Diagnostic::new(format!("unknown escape {} in a string", quote(written)), span)
            .hint("the escapes are `\\n`, `\\t`, `\\\"`, `\\u{3bb}`, and `\\\\` for a backslash")
    };
    error.into()
}
