//! What every message needs: a guess at a misspelt word, a count with its unit, and a user's text
//! made safe to show.

use std::borrow::Cow;
use std::fmt::Display;

/// Words longer than this, in bytes, are not compared.
const LONGEST_WORD: usize = 64;

/// The candidate that `word` most likely misspells, allowing about one slip in four letters. Of
/// those that are equally near, the first wins.
///
/// ```
/// assert_eq!(langx_ae::did_you_mean("lenght", ["left", "length"]), Some("length"));
/// assert_eq!(langx_ae::did_you_mean("x", ["y"]), None);
/// ```
pub fn did_you_mean<T: AsRef<str>>(
    word: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<T> {
    let slips = (word.chars().count() + 1) / 4 + usize::from(word.len() == 6);
    did_you_mean_within(slips, word, candidates)
}

/// [`did_you_mean`], allowing this many `slips`: letters added, dropped, changed or swapped. A word
/// that differs only in case is nearer than any other.
pub fn did_you_mean_within<T: AsRef<str>>(
    slips: usize,
    word: &str,
    candidates: impl IntoIterator<Item = T>,
) -> Option<T> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let distance = |candidate: &str| {
        if candidate == word || candidate.len().abs_diff(word.len()) > 2 * slips {
            None
        } else if candidate.eq_ignore_ascii_case(word) {
            Some(0)
        } else {
            Some(strsim::osa_distance(word, candidate)).filter(|&distance| distance <= slips)
        }
    };
    let near = candidates.into_iter().filter_map(|it| Some((distance(it.as_ref())?, it)));
    near.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// "1 step", "2 steps", for any type of whole number.
pub fn counted<N: Display + PartialEq + From<u8>>(count: N, unit: &str) -> String {
    format!("{count} {unit}{}", if count == N::from(1) { "" } else { "s" })
}

/// Whether, on a terminal, `c` would move the cursor, start an escape sequence or reorder the line.
pub fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with an escape for each character that a terminal would obey.
///
/// ```
/// assert_eq!(langx_ae::harmless("\x1b[2J\n"), r"\u{1b}[2J\n");
/// ```
pub fn harmless(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\t' => line.extend(c.escape_default()),
            c if is_active(c) => line.extend(c.escape_unicode()),
            c => line.push(c),
        }
    }
    line
}

/// For text whose layout matters, such as source with marks under it: lines and tabs stay, and one
/// visible character stands in for each other that a terminal would obey.
pub fn with_stand_ins(text: &str) -> Cow<'_, str> {
    let stand_in = |c: char| match c {
        '\n' | '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if is_active(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    if text.chars().all(|c| stand_in(c) == c) {
        text.into()
    } else {
        text.chars().map(stand_in).collect()
    }
}
