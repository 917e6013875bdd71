//! Text in which each piece has its own ink, and keeps it when the text is wrapped.

use langx_account::Sentence;
use langx_account::text::wrap;
use unicode_width::UnicodeWidthStr;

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
        let (text, mut pieces, mut start) = (self.text(), self.0.iter().peekable(), 0);
        let lines = text.split('\n').flat_map(|line| wrap(line, columns)).map(|line| {
            let from = line.as_ptr().addr() - text.as_ptr().addr();
            let (to, mut marked) = (from + line.len(), Marked::default());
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
}
