//! The texts of a record: how their labels are marked, and how they keep within a budget.

use langx_account::{Piece, Sentence, Shown};
use serde::Serialize;

/// Even a whole text stops here.
pub(super) const WHOLE_COLUMNS: usize = 600;

/// Stands on both sides of an environment's label. No harmless text holds it.
const LABEL_MARK: char = '\u{2}';

const BYTES_A_STEP: usize = 180;
/// A shorter run has the budget of this many steps.
const LEAST_STEPS: usize = 10_000;
const SHORTEST: usize = 32;

/// A text that fits a row, and the whole of it for a reader who asks.
#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Text {
    pub text: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_cut: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub whole: Option<String>,
}

/// The text of `shown`, with its labels marked.
pub(super) fn marked(shown: &Shown) -> String {
    let pieces = shown.pieces().map(|(piece, text)| match piece {
        Piece::Label(_) => format!("{LABEL_MARK}{text}{LABEL_MARK}"),
        _ => text.into(),
    });
    pieces.collect()
}

/// The text of `sentence`, with its labels marked as well as its code.
pub(super) fn marked_sentence(sentence: Sentence) -> String {
    let labels = sentence.labels().to_vec();
    let mut text = sentence.into_marked();
    for at in labels.iter().rev().flat_map(|label| [label.end, label.start]) {
        text.insert(at, LABEL_MARK);
    }
    text
}

/// Cuts the longest of `texts` until all fit the budget for `steps`. Being cut to columns is enough
/// for any program but one full of long names and strings that take several bytes a column.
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
