//! One part of a row. An exercise gives it as many lines as its key does, so the two line up.

use langx_account::text::wrap;

use super::marked::{Ink, Marked, Wrap, wrap_items};

#[derive(Clone, Default)]
pub(super) struct Cell {
    key: Marked,
    shown: Shown,
    /// Whether its lines break between items.
    is_list: bool,
}

/// What a reader gets in place of the key.
#[derive(Clone, Default)]
enum Shown {
    #[default]
    Key,
    /// The key, less what would give a blank away.
    Less(Marked),
    /// Lines to write on.
    Blank,
}

impl Cell {
    pub(super) fn new(key: Marked) -> Self {
        Cell { key, shown: Shown::Key, is_list: false }
    }

    pub(super) fn list_if(self, is_list: bool) -> Self {
        Cell { is_list, ..self }
    }

    pub(super) fn blank_if(self, is_blank: bool) -> Self {
        Cell { shown: if is_blank { Shown::Blank } else { self.shown }, ..self }
    }

    /// Shows `less`, which is no longer than the key.
    pub(super) fn reduced_to(self, less: Marked) -> Self {
        Cell { shown: if less == self.key { Shown::Key } else { Shown::Less(less) }, ..self }
    }

    pub(super) fn hidden_if(self, is_hidden: bool) -> Self {
        if is_hidden { self.reduced_to(Marked::default()) } else { self }
    }

    pub(super) fn is_blank(&self) -> bool {
        matches!(self.shown, Shown::Blank)
    }

    pub(super) fn is_reduced(&self) -> bool {
        matches!(self.shown, Shown::Less(_))
    }

    /// The key's, so that both are laid out alike.
    pub(super) fn width(&self) -> usize {
        self.key.width()
    }

    /// The same cell with its text changed.
    pub(super) fn map(&self, change: impl Fn(&Marked) -> Marked) -> Cell {
        let shown = match &self.shown {
            Shown::Less(less) => Shown::Less(change(less)),
            shown => shown.clone(),
        };
        Cell { key: change(&self.key), shown, ..*self }
    }

    /// Its text, on lines of at most `columns`. A line to write on is no longer than `ruled`.
    pub(super) fn lines(&self, columns: usize, ruled: usize) -> Vec<Marked> {
        let wrap: Wrap = if self.is_list { wrap_items } else { wrap };
        let key = self.key.lines_by(wrap, columns);
        match &self.shown {
            Shown::Key => key,
            Shown::Less(less) => {
                let mut lines = less.lines_by(wrap, columns);
                lines.resize(lines.len().max(key.len()), Marked::default());
                lines
            }
            Shown::Blank => vec![Marked::of(Ink::Blank, "_".repeat(ruled.min(columns))); key.len()],
        }
    }

    /// The only line of a short cell.
    pub(super) fn line(&self, ruled: usize) -> Marked {
        self.lines(usize::MAX, ruled).swap_remove(0)
    }
}
