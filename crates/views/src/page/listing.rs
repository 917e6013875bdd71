//! Turns texts into the rows that the page lists. Of a long text it keeps what lies around the
//! places that the steps point to.

use std::ops::Range;

use serde::Serialize;

use langx_account::text::harmless;

/// The most that a listing should cost, in bytes, with [`ROW_COST`] for each row.
const BUDGET: usize = 400_000;
const ROW_COST: usize = 20;
/// The bytes kept on each side of a place: the first of these that fits the budget.
const REACHES: [usize; 6] = [usize::MAX, 4000, 800, 160, 32, 8];
/// A longer line is continued on further rows, which a browser lays out faster.
const ROW_LENGTH: u32 = 600;

/// One text, and the offsets in it that must be kept, in order.
pub(super) struct Text<'a> {
    heading: Option<&'a str>,
    text: &'a str,
    places: Vec<usize>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Row {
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
#[derive(Default)]
pub(super) struct Listing {
    pub(super) rows: Vec<Row>,
    /// For each text, its places and their positions.
    positions: Vec<Vec<(usize, u32)>>,
    /// The position of the next row.
    end: u32,
}

impl Listing {
    pub(super) fn new(texts: &[Text<'_>]) -> Self {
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

    fn add(&mut self, whole: &Text<'_>, reach: usize) {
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
                    length += units(&row[start..]);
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

    fn push(&mut self, row: Row) {
        self.end += 1 + match &row {
            Row::File { text } | Row::Line { text, .. } | Row::Rest { text } => units(text),
            Row::Gap { text } => units(text),
        };
        self.rows.push(row);
    }
}

impl<'a> Text<'a> {
    pub(super) fn new(heading: Option<&'a str>, text: &'a str, mut places: Vec<usize>) -> Self {
        places.sort_unstable();
        places.dedup();
        Text { heading, text, places }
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
pub(super) fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}
