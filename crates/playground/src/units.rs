//! Turns places in bytes into places in UTF-16 units, which is how JavaScript counts.

use std::ops::Range;

/// The place of each byte of a text, and of its end.
pub(crate) struct Units(Vec<usize>);

impl Units {
    pub(crate) fn of(text: &str) -> Self {
        let (mut places, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for letter in text.chars() {
            places.extend(std::iter::repeat_n(units, letter.len_utf8()));
            units += letter.len_utf16();
        }
        places.push(units);
        Units(places)
    }

    pub(crate) fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|at| self.0[at.min(self.0.len() - 1)])
    }
}
