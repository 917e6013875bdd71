//! What the notations spell alike: spaces, comments, signs, numbers, strings and names.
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

mod literal;
mod stray;

use std::borrow::Cow;

use langx_ae::{Diagnostic, Span};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub(crate) use literal::{number, string, string_length};
pub(crate) use stray::stray;

/// How many brackets may be open at once. WebAssembly's call stack is its host's, and cannot grow.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 1_000 } else { 200_000 };

/// The refusal of the bracket that goes past [`MAX_NESTING`].
pub(crate) fn too_deep(bracket: Span) -> Diagnostic {
    Diagnostic::new(format!("brackets are nested more than {MAX_NESTING} deep"), bracket)
        .label("this one is past the limit")
        .hint("give the inner parts names, and define them one after another")
}

/// The span of `len` bytes from the offset `start`.
pub(crate) fn span_at(start: u32, len: usize) -> Span {
    Span { start, end: start + len as u32 }
}

/// How many bytes a byte-order mark and a `#!` line take up at the start of `text`.
pub(crate) fn preamble_length(text: &str) -> usize {
    let rest = text.trim_start_matches('\u{feff}');
    let line = if rest.starts_with("#!") { line_length(rest) } else { 0 };
    text.len() - rest.len() + line
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The operator that a sign pasted from a typeset page stands for.
pub(crate) fn pasted_sign(sign: char) -> Option<&'static str> {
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

pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

/// How many bytes at the start of `text` continue a name: letters, digits, `_`, accents, the
/// joiners that some scripts write inside words, and whatever `also` allows.
pub(crate) fn name_length(text: &str, also: impl Fn(char) -> bool) -> usize {
    let joins =
        |c: char| !c.is_ascii() && (is_combining_mark(c) || matches!(c, '\u{200c}' | '\u{200d}'));
    text.find(|c: char| !(c.is_alphanumeric() || c == '_' || joins(c) || also(c)))
        .unwrap_or(text.len())
}

/// A name in its composed form, so that it is the same name however its accents were typed.
pub(crate) fn name(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Program text in backticks for a message, cut short and on one line.
pub(crate) fn quote(text: &str) -> String {
    format!("`{}`", excerpt(text))
}

/// The start of `text`, as much as a message can bear.
pub(crate) fn excerpt(text: &str) -> String {
    let kept: String = text.chars().take(40).take_while(|&c| !langx_ae::is_active(c)).collect();
    if kept.len() < text.len() { kept + "…" } else { kept }
}
