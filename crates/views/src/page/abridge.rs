//! Keeps the words of a recording within a budget of bytes.
//!
//! They are already cut to columns, which is enough for any program but one full of long names and
//! strings in a script that takes several bytes a column.

const BYTES_A_STEP: usize = 180;
/// A shorter run has the budget of this many steps.
const LEAST_STEPS: usize = 10_000;
const SHORTEST: usize = 32;

/// Cuts the longest of `texts` until all fit the budget for `steps`.
pub(super) fn abridge(mut texts: Vec<&mut String>, steps: usize) {
    let budget = BYTES_A_STEP * steps.max(LEAST_STEPS);
    let total = |longest: usize| texts.iter().map(|text| text.len().min(longest)).sum::<usize>();
    if total(usize::MAX) <= budget {
        return;
    }
    let mut lengths = (SHORTEST..16 * SHORTEST).step_by(8).rev();
    let longest = lengths.find(|&longest| total(longest) <= budget).unwrap_or(SHORTEST);
    for text in texts.iter_mut().filter(|text| text.len() > longest) {
        text.truncate(text.floor_char_boundary(longest - '…'.len_utf8()));
        text.push('…');
    }
}
