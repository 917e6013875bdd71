//! A cell's text as tokens, with the many ways to type one sign made into one.

use std::ops::Range;

use langx_account::{Piece, Shown};
use unicode_normalization::UnicodeNormalization;

/// What is typed, and the sign that it stands for. The machine's own text gets the same treatment.
const SIGNS: &[(&str, &str)] = &[
    ("\\lambda", "λ"),
    ("\\langle", "⟨"),
    ("\\rangle", "⟩"),
    ("\\cdot", "·"),
    ("\\mapsto", "↦"),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("\\emptyset", "∅"),
    ("\\*", "*"),
    ("<empty cell>", "Ω"),
    ("⟨empty cell⟩", "Ω"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
];

/// The same, for single characters.
fn plain(typed: char) -> Option<char> {
    Some(match typed {
        '\\' => 'λ',
        '〈' | '‹' => '⟨',
        '〉' | '›' => '⟩',
        '•' | '∙' | '⋅' | '・' => '·',
        '−' | '–' | '‐' => '-',
        '×' => '*',
        '“' | '”' | '„' => '"',
        '’' | '′' => '\'',
        // A trace marks what is new with `«»`, and a formula stands between `$`.
        '«' | '»' | '$' | '\u{200b}' | '\u{2060}' | '\u{feff}' => return None,
        other => other,
    })
}

/// Words, strings and single signs. Whether `<` is a bracket depends on what is wanted there, so
/// nothing is nested here.
#[derive(Default)]
pub(crate) struct Text {
    text: String,
    tokens: Vec<Range<usize>>,
    /// The tokens that the machine gave as labels, with the numbers of their environments.
    labels: Vec<(usize, u64)>,
}

impl Text {
    pub(crate) fn typed(typed: &str) -> Text {
        let mut text = Text::default();
        text.push(typed);
        text
    }

    pub(crate) fn shown(shown: &Shown) -> Text {
        let mut text = Text::default();
        for (piece, part) in shown.pieces() {
            if let Piece::Label(number) = piece {
                text.labels.push((text.len(), number));
            }
            text.push(part);
        }
        text
    }

    fn push(&mut self, typed: &str) {
        let mut more: String = if typed.is_ascii() { typed.into() } else { typed.nfkc().collect() };
        for (spelling, sign) in SIGNS {
            if more.contains(spelling) {
                more = more.replace(spelling, sign);
            }
        }
        let mut start = self.text.len();
        self.text.extend(more.chars().filter_map(plain));
        while let Some(first) = self.text[start..].chars().next() {
            let rest = &self.text[start..];
            let length = match first {
                '"' => rest[1..].find('"').map_or(1, |inside| inside + 2),
                _ if is_in_word(first) => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
                _ => first.len_utf8(),
            };
            if !first.is_whitespace() {
                self.tokens.push(start..start + length);
            }
            start += length;
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    /// A token, or nothing past the end.
    pub(crate) fn at(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &self.text[token.clone()])
    }

    pub(crate) fn tokens(&self, range: Range<usize>) -> impl Iterator<Item = &str> {
        range.map(|at| self.at(at))
    }

    /// Some tokens, with the spaces between them.
    pub(crate) fn slice(&self, range: Range<usize>) -> &str {
        match self.tokens.get(range) {
            Some([first, .., last]) => &self.text[first.start..last.end],
            Some([only]) => &self.text[only.clone()],
            _ => "",
        }
    }

    /// Whether a token follows the one before with no space.
    pub(crate) fn is_joined(&self, at: usize) -> bool {
        at > 0 && self.tokens.get(at).is_some_and(|it| it.start == self.tokens[at - 1].end)
    }

    pub(crate) fn may_have_label(&self) -> bool {
        self.tokens(0..self.len()).any(|token| label_number(token).is_some())
    }

    /// The environment that the machine meant by a token.
    pub(crate) fn label(&self, at: usize) -> Option<u64> {
        self.labels.binary_search_by_key(&at, |label| label.0).ok().map(|at| self.labels[at].1)
    }
}

fn is_in_word(c: char) -> bool {
    c != 'λ' && (c.is_alphanumeric() || c == '_' || c == '\'')
}

pub(crate) fn is_word(token: &str) -> bool {
    token.starts_with(is_in_word)
}

pub(crate) fn is_same_but_for_case(a: &str, b: &str) -> bool {
    a.len() == b.len()
        && (a.eq_ignore_ascii_case(b) || !a.is_ascii() && a.to_lowercase() == b.to_lowercase())
}

/// The number in what may be a student's label: `E2`, `ρ₂`, `env_2`, or `e''`.
pub(crate) fn label_number(token: &str) -> Option<u64> {
    let rest = token.trim_start_matches(char::is_alphabetic);
    let stem = &token[..token.len() - rest.len()];
    match rest.trim_start_matches('_').parse() {
        Ok(number) => (!stem.is_empty()).then_some(number),
        Err(_) => {
            let is_usual = ["e", "env", "ρ", "γ"].iter().any(|it| is_same_but_for_case(it, stem));
            (is_usual && rest.chars().all(|c| c == '\'')).then_some(rest.len() as u64)
        }
    }
}
