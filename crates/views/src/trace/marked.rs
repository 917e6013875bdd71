//! Text in which each piece has its own ink, and keeps it when the text is wrapped.

use std::ops::Range;

use langx_account::Sentence;
use langx_account::text::wrap;
use unicode_width::UnicodeWidthStr;

use crate::description::SEPARATOR;

/// Breaks a line into parts of at most so many columns.
pub(super) type Wrap = fn(&str, usize) -> Vec<&str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Prose,
    Code,
    /// Code that has come since the previous step shown.
    New,
    /// A line to write on.
    Blank,
}

/// Harmless text, but for the line breaks that it asks for. No piece is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Marked(Vec<(Ink, String)>);

impl Marked {
    pub(crate) fn of(ink: Ink, text: impl Into<String>) -> Self {
        Marked::default().and(ink, text)
    }

    pub(crate) fn and(mut self, ink: Ink, text: impl Into<String>) -> Self {
        self.0.extend(Some((ink, text.into())).filter(|(_, text)| !text.is_empty()));
        self
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = (Ink, &str)> {
        self.0.iter().map(|(ink, text)| (*ink, text.as_str()))
    }

    /// Each piece as `write` has it.
    pub(crate) fn written(&self, write: impl Fn(Ink, &str) -> String) -> String {
        self.pieces().map(|(ink, text)| write(ink, text)).collect()
    }

    pub(crate) fn text(&self) -> String {
        self.pieces().map(|(_, text)| text).collect()
    }

    pub(crate) fn width(&self) -> usize {
        self.pieces().map(|(_, text)| text.width()).sum()
    }

    /// Followed by the spaces that make it `columns` wide.
    pub(crate) fn padded(mut self, columns: usize) -> Marked {
        let spaces = " ".repeat(columns.saturating_sub(self.width()));
        match self.0.last_mut() {
            Some((_, last)) => *last += &spaces,
            None => return self.and(Ink::Prose, spaces),
        }
        self
    }

    /// With code between backquotes and what is new between `«` and `»`, for where ink may not show.
    pub(crate) fn quoted(&self, quoted: Ink) -> Marked {
        self.pieces().fold(Marked::default(), |all, (ink, text)| match ink {
            Ink::Code if ink == quoted => all.and(ink, format!("`{text}`")),
            Ink::New if ink == quoted => all.and(ink, format!("«{text}»")),
            _ => all.and(ink, text),
        })
    }

    /// At least one line, and none of more than `columns`.
    pub(crate) fn lines(&self, columns: usize) -> Vec<Marked> {
        self.lines_by(wrap, columns)
    }

    pub(super) fn lines_by(&self, wrap: Wrap, columns: usize) -> Vec<Marked> {
        let (text, mut pieces, mut start) = (self.text(), self.0.iter().peekable(), 0);
        let lines = text.split('\n').flat_map(|line| wrap(line, columns)).map(|line| {
            let (Range { start: from, end: to }, mut marked) =
                (within(&text, line), Marked::default());
            while let Some((ink, piece)) = pieces.peek() {
                let end = start + piece.len();
                marked = marked.and(*ink, &text[start.clamp(from, to)..end.clamp(from, to)]);
                if end > to {
                    break;
                }
                start = end;
                pieces.next();
            }
            marked
        });
        lines.collect()
    }
}

impl From<&Sentence> for Marked {
    fn from(sentence: &Sentence) -> Self {
        sentence.pieces().fold(Marked::default(), |all, (text, is_code)| {
            all.and(if is_code { Ink::Code } else { Ink::Prose }, text)
        })
    }
}

/// Like [`wrap`], but breaks no item of a list that can have a line to itself, and no `(i . j)`.
pub(crate) fn wrap_items(list: &str, columns: usize) -> Vec<&str> {
    let text = list.replace(" . ", "_._");
    let (mut lines, mut start, mut end, mut taken) = (Vec::new(), 0, 0, 0);
    for item in text.split_inclusive(SEPARATOR) {
        let width = item.trim_end().width();
        if taken + width > columns && width <= columns {
            lines.push(text[start..end].trim_end());
            (start, taken) = (end, 0);
        }
        end += item.len();
        if taken + width > columns {
            lines.extend(wrap(text[start..end].trim_end(), columns));
            start = lines.pop().map_or(end, |last| within(&text, last).start);
            taken = text[start..end].width();
        } else {
            taken += item.width();
        }
    }
    lines.push(&text[start..]);
    lines.into_iter().map(|line| &list[within(&text, line)]).collect()
}

/// Where `part`, which is a slice of `text`, stands in it.
fn within(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_keeps_its_ink_across_lines() {
        let text = Marked::of(Ink::Prose, "push ").and(Ink::Code, "λx. x").and(Ink::Prose, "\nok");
        let expected = [
            Marked::of(Ink::Prose, "push ").and(Ink::Code, "`λx."),
            Marked::of(Ink::Code, "x`"),
            Marked::of(Ink::Prose, "ok"),
        ];
        assert_eq!(text.quoted(Ink::Code).lines(9), expected);
        assert_eq!(Marked::default().lines(9), [Marked::default()]);
    }

    #[test]
    fn a_list_breaks_between_its_items() {
        assert_eq!(wrap_items("AP · LD (0 . 1) · RTN", 12), ["AP ·", "LD (0 . 1) ·", "RTN"]);
        assert_eq!(wrap_items("a · b c d e f · g", 7), ["a · b c", "d e f ·", "g"]);
        assert_eq!(wrap_items("(LD (0 . 1))", 9), ["(LD", "(0 . 1))"]);
        assert_eq!(wrap_items("", 7), [""]);
    }
}
