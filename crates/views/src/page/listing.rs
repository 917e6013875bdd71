//! Turns texts into the rows that the page lists. Of a long text it keeps what lies around the
//! places that the steps point to.

use std::ops::Range;

use langx_ae::harmless;
use langx_front::TokenClass;
use serde::Serialize;

/// The most that a listing should cost, in bytes, with [`ROW_COST`] for each row.
const BUDGET: usize = 400_000;
const ROW_COST: usize = 20;
/// The bytes kept on each side of a place: the first of these that fits the budget.
const REACHES: [usize; 6] = [usize::MAX, 4000, 800, 160, 32, 8];
/// A longer line is continued on further rows, which a browser lays out faster.
const ROW_LENGTH: u32 = 600;
/// After this many runs of colour, the rest of a listing is plain.
const MOST_TINTS: usize = 30_000;

/// Some bytes of a text, and what the front end took them for.
pub(super) type Token = (Range<usize>, TokenClass);

/// One text, and the offsets in it that must be kept, in order.
pub(super) struct Listed<'a> {
    heading: Option<&'a str>,
    text: &'a str,
    tokens: &'a [Token],
    places: Vec<usize>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Row {
    /// The name of a file.
    File { text: String },
    /// The start of a line, or of what is kept of it.
    Line { text: String, line: usize },
    /// More of the line before.
    Rest { text: String },
    /// Stands for what is left out.
    Gap { text: &'static str },
}

/// The script counts in UTF-16 units, with one between rows, and so do the positions here.
#[derive(Default, Serialize)]
pub(super) struct Listing {
    rows: Vec<Row>,
    /// From one position to another, and the class that colours it.
    tints: Vec<(u32, u32, &'static str)>,
    /// For each text, its places and their positions.
    #[serde(skip)]
    positions: Vec<Vec<(usize, u32)>>,
    /// The position of the next row.
    #[serde(skip)]
    end: u32,
}

impl Listing {
    pub(super) fn new(texts: &[Listed<'_>]) -> Self {
        let cost = |reach| -> usize {
            let kept = texts.iter().flat_map(|it| it.windows(reach).map(|at| &it.text[at]));
            kept.map(|kept| kept.len() + ROW_COST * kept.split('\n').count()).sum()
        };
        let reach = REACHES.into_iter().find(|&reach| cost(reach) <= BUDGET).unwrap_or(4);
        let mut listing = Listing::default();
        texts.iter().for_each(|text| listing.add(text, reach));
        listing
    }

    /// The position of one of the places of the text with this index.
    pub(super) fn position(&self, text: usize, place: usize) -> u32 {
        let known = &self.positions[text];
        known.get(known.partition_point(|&(at, _)| at < place)).map_or(0, |&(_, position)| position)
    }

    fn add(&mut self, whole: &Listed<'_>, reach: usize) {
        if let Some(heading) = whole.heading {
            self.push(Row::File { text: harmless(heading) });
        }
        let (mut positions, mut places) = (Vec::new(), whole.places.iter().copied().peekable());
        let (mut line, mut done) = (1, 0);
        for window in whole.windows(reach) {
            if window.start > done {
                self.push(Row::Gap { text: "⋯" });
            }
            line += whole.text[done..window.start].matches('\n').count();
            let (mut row, mut length, mut number) = (String::new(), 0, Some(line));
            let letters = whole.text[window.clone()].char_indices();
            for (at, letter) in letters.chain([(window.len(), '\n')]) {
                while let Some(place) = places.next_if(|&place| place <= window.start + at) {
                    positions.push((place, self.end + length));
                }
                if letter != '\n' {
                    let start = row.len();
                    push_visible(&mut row, letter);
                    let from = self.end + length;
                    length += units(&row[start..]);
                    self.tint(from..self.end + length, whole.class_at(window.start + at));
                }
                if letter == '\n' || length >= ROW_LENGTH {
                    let text = std::mem::take(&mut row);
                    self.push(match number.take() {
                        Some(line) => Row::Line { text, line },
                        None => Row::Rest { text },
                    });
                    length = 0;
                }
                if letter == '\n' && at < window.len() {
                    line += 1;
                    number = Some(line);
                }
            }
            done = window.end;
        }
        if !whole.text[done..].trim().is_empty() {
            self.push(Row::Gap { text: "⋯" });
        }
        positions.extend(places.map(|place| (place, self.end.saturating_sub(1))));
        self.positions.push(positions);
    }

    fn tint(&mut self, at: Range<u32>, class: Option<TokenClass>) {
        let tint = match class {
            Some(TokenClass::Keyword) => "keyword",
            Some(TokenClass::Number | TokenClass::String) => "literal",
            Some(TokenClass::Comment) => "comment",
            _ => return,
        };
        if let Some(last) =
            self.tints.last_mut().filter(|last| (last.1, last.2) == (at.start, tint))
        {
            last.1 = at.end;
        } else if self.tints.len() < MOST_TINTS {
            self.tints.push((at.start, at.end, tint));
        }
    }

    fn push(&mut self, row: Row) {
        self.end += 1 + match &row {
            Row::File { text } | Row::Line { text, .. } | Row::Rest { text } => units(text),
            Row::Gap { text } => units(text),
        };
        self.rows.push(row);
    }
}

impl<'a> Listed<'a> {
    pub(super) fn new(
        heading: Option<&'a str>,
        text: &'a str,
        tokens: &'a [Token],
        mut places: Vec<usize>,
    ) -> Self {
        places.sort_unstable();
        places.dedup();
        Listed { heading, text, tokens, places }
    }

    fn class_at(&self, byte: usize) -> Option<TokenClass> {
        let (range, class) = self.tokens.get(self.tokens.partition_point(|it| it.0.end <= byte))?;
        range.contains(&byte).then_some(*class)
    }

    /// The ranges to keep, in order and apart. They are whole lines where the reach allows.
    fn windows(&self, reach: usize) -> impl Iterator<Item = Range<usize>> {
        let text = self.text.strip_suffix('\n').unwrap_or(self.text);
        let places = self.places.iter().map(move |&place| place.min(text.len()));
        let mut places = std::iter::once(0).chain(places).peekable();
        std::iter::from_fn(move || {
            let first = places.next()?;
            let mut last = first;
            while let Some(next) = places.next_if(|&next| (next - last) / 2 <= reach) {
                last = next;
            }
            let mut start = text.ceil_char_boundary(first.saturating_sub(reach));
            let mut end = text.floor_char_boundary(last.saturating_add(reach));
            if start > 0 {
                start += text[start..first].find('\n').map_or(0, |at| at + 1);
            }
            if end < text.len() {
                end = text[last..end].rfind('\n').map_or(end, |at| last + at);
            }
            Some(start..end)
        })
    }
}

fn push_visible(row: &mut String, letter: char) {
    match letter {
        '\t' => row.push(letter),
        _ => row.push_str(&harmless(letter.encode_utf8(&mut [0; 4]))),
    }
}

/// The length that JavaScript gives `text`.
fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
