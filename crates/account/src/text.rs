//! Fits a program's own text into columns, and keeps it from acting on what shows it.

use langx_ae::is_active;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// `text` on one harmless line of at most `columns`, ending in `…` if it was cut.
pub fn fit(text: &str, columns: usize) -> String {
    cut(text, columns).0
}

/// What [`fit`] gives, and how many of its bytes are the text's own if it was cut.
pub(crate) fn cut(text: &str, columns: usize) -> (String, Option<usize>) {
    let (mut line, mut taken, mut last_fit) = (String::new(), 0, 0);
    for c in text.chars() {
        if taken < columns {
            last_fit = line.len();
        }
        let start = line.len();
        match c {
            '\n' | '\t' => line.extend(c.escape_default()),
            c if is_active(c) => line.extend(c.escape_unicode()),
            c => line.push(c),
        }
        // Marks that take no room count as one column, or a flood of them would have no bound.
        taken += line[start..].width().max(1);
        if taken > columns {
            line.truncate(last_fit);
            line.push_str(if columns > 0 && !line.ends_with('…') { "…" } else { "" });
            return (line, Some(last_fit));
        }
    }
    (line, None)
}

/// All of `text` on one harmless line.
pub fn harmless(text: &str) -> String {
    langx_ae::harmless(text)
}

/// Breaks a harmless line into lines of at most `columns`, at spaces where it can.
pub fn wrap(text: &str, columns: usize) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    loop {
        let mut taken = 0;
        let overflow = rest.char_indices().find(|&(at, c)| {
            taken += c.width().unwrap_or(0);
            taken > columns && at > 0
        });
        let Some((end, next)) = overflow else {
            lines.push(rest);
            return lines;
        };
        let space = if next == ' ' { Some(end) } else { rest[..end].rfind(' ') };
        let (line, after) = match space.filter(|&at| at > 0) {
            Some(at) => (&rest[..at], &rest[at + 1..]),
            None => rest.split_at(end),
        };
        lines.push(line);
        rest = after;
        if rest.is_empty() {
            return lines;
        }
    }
}

/// `text` followed by the spaces that make it `columns` wide.
pub fn pad(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

/// "1 step", "2 steps".
pub fn counted(count: u64, unit: &str) -> String {
    langx_ae::counted(count, unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fitting_counts_columns_and_escapes_controls() {
        assert_eq!(fit("abcd", 4), "abcd");
        assert_eq!(fit("abcde", 4), "abc…");
        assert_eq!(fit("日本語", 4), "日…");
        assert_eq!(fit("a", 0), "");
        assert_eq!(harmless("\x1b[2J\n\u{202e}"), r"\u{1b}[2J\n\u{202e}");
    }

    #[test]
    fn wrapping_prefers_spaces() {
        assert_eq!(wrap("ab cd efghij", 5), ["ab cd", "efghi", "j"]);
        assert_eq!(wrap("", 5), [""]);
        assert_eq!(wrap("日本", 1), ["日", "本"]);
    }
}
