//! What the notations spell alike: spaces, comments, signs, numbers, strings and names. It
//! is public for the sake of langx's other readers, and no part of the API.
//!
//! Each logos lexer repeats these patterns, since an attribute takes only a literal:
//!
//! | | pattern |
//! |---|---|
//! | space | `[\s\u{200b}\u{2060}\u{feff}]+` |
//! | comment | `//[^\n]*` |
//! | number | `[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?` and `\.[0-9]+([eE][+-]?[0-9]+)?` |
//! | string | `"`, then [`string_length`] |
//! | name | a character that [`starts_name`], then [`name_length`] |

use std::borrow::Cow;

use langx_ae::{Diagnostic, Span, did_you_mean};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// How many brackets may be open at once. WebAssembly's call stack is its host's, and cannot grow.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 1_000 } else { 200_000 };

/// The refusal of the bracket that goes past [`MAX_NESTING`].
pub fn too_deep(bracket: Span) -> Diagnostic {
    Diagnostic::new(format!("brackets are nested more than {MAX_NESTING} deep"), bracket)
        .label("this one is past the limit")
        .hint("give the inner parts names, and define them one after another")
}

/// The span of `len` bytes from the offset `start`.
pub fn span_at(start: u32, len: usize) -> Span {
    Span { start, end: start + len as u32 }
}

/// How many bytes a byte-order mark and a `#!` line take up at the start of `text`.
pub fn preamble_length(text: &str) -> usize {
    let rest = text.trim_start_matches('\u{feff}');
    let line = if rest.starts_with("#!") { line_length(rest) } else { 0 };
    text.len() - rest.len() + line
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The operator that a sign pasted from a typeset page stands for.
pub fn pasted_sign(sign: char) -> Option<&'static str> {
    Some(match sign {
        '−' => "-",
        '×' | '·' | '∗' | '⋅' => "*",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '→' => "->",
        _ => return None,
    })
}

/// Whether a name may start with `c`.
pub fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// How many bytes at the start of `text` continue a name: letters, digits, `_`, accents, the
/// joiners that some scripts write inside words, and whatever `also` allows.
pub fn name_length(text: &str, also: impl Fn(char) -> bool) -> usize {
    let joins =
        |c: char| !c.is_ascii() && (is_combining_mark(c) || matches!(c, '\u{200c}' | '\u{200d}'));
    text.find(|c: char| !(c.is_alphanumeric() || c == '_' || joins(c) || also(c)))
        .unwrap_or(text.len())
}

/// A name in its composed form, so that it is the same name however its accents were typed.
pub fn name(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Program text in backticks for a message, cut short and on one line.
pub fn quote(text: &str) -> String {
    format!("`{}`", excerpt(text))
}

/// The start of `text`, as much as a message can bear.
pub fn excerpt(text: &str) -> String {
    let kept: String = text.chars().take(40).take_while(|&c| !langx_ae::is_active(c)).collect();
    if kept.len() < text.len() { kept + "…" } else { kept }
}

/// The value of a token that matched a number pattern.
#[inline]
pub fn number(text: &str) -> f64 {
    let digit =
        |whole: u32, byte: u8| byte.is_ascii_digit().then(|| whole * 10 + u32::from(byte - b'0'));
    let whole = (text.len() < 10).then(|| text.bytes().try_fold(0, digit)).flatten();
    whole.map_or_else(|| text.parse().unwrap_or_default(), f64::from)
}

/// How many bytes after an opening `"` belong to the string: up to and with its closing `"`, or
/// else to the end of the line.
pub fn string_length(rest: &str) -> usize {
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
pub fn string(token: &str, span: Span) -> Result<String, Box<Diagnostic>> {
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

/// An error in the spelling of a program.
pub struct Stray {
    /// What is wrong.
    pub error: Diagnostic,
    /// How many bytes to pass over.
    pub length: usize,
    /// Whether they are a comment, so that the text around them can still be parsed.
    pub is_comment: bool,
}

/// Explains the start of `rest`, which lies at the offset `start`: a character that begins no
/// token, or a `(*` or `/*`.
pub fn stray(rest: &str, start: u32) -> Stray {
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

/// How many candidates each name gets once the budget is spent.
const FEW_CANDIDATES: usize = 8;

/// Finds near misses, within a budget that keeps a file full of unknown names quick enough to check
/// at every key.
pub struct Suggester {
    budget: usize,
}

impl Default for Suggester {
    fn default() -> Self {
        Suggester { budget: 100_000 }
    }
}

impl Suggester {
    /// The candidate that `name` most likely misspells. Give the likeliest candidates first.
    pub fn closest<'a>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let candidates = candidates.into_iter().take(self.budget.max(FEW_CANDIDATES));
        did_you_mean(name, candidates.inspect(|_| self.budget = self.budget.saturating_sub(1)))
    }
}
