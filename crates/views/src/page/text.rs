//! A text that fits a row, and the whole of it for a reader who asks.

use serde::Serialize;

/// Even a whole text stops here.
pub(super) const WHOLE_COLUMNS: usize = 600;

#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize)]
pub(super) struct Text {
    pub(super) text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    whole: Option<String>,
}

impl Text {
    /// `text`, and what `write` gives in more columns if it looks cut.
    pub(super) fn new(text: String, write: impl FnOnce(usize) -> String) -> Self {
        let whole = text.contains('…').then(|| write(WHOLE_COLUMNS)).filter(|it| *it != text);
        Text { text, whole }
    }

    /// `text`, with no more to it.
    pub(super) fn plain(text: String) -> Self {
        Text { text, whole: None }
    }

    pub(super) fn strings(&mut self) -> impl Iterator<Item = &mut String> {
        std::iter::once(&mut self.text).chain(&mut self.whole)
    }
}
