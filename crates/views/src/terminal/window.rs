//! The part of a pane that is in sight.

pub(super) struct Window<T> {
    pub(super) lines: Vec<T>,
    /// How many lines are above it.
    pub(super) first: usize,
    pub(super) has_more: bool,
    /// How far it is from its home.
    pub(super) scroll: isize,
}

impl<T> Window<T> {
    /// `rows` lines, `scroll` below `home` or as near to that as there are lines. `lines_from` gives
    /// the lines after skipping some, and need not know how many there are.
    pub(super) fn of<I: Iterator<Item = T>>(
        home: usize,
        scroll: isize,
        rows: usize,
        lines_from: impl Fn(usize) -> I,
    ) -> Self {
        let mut first = home.saturating_add_signed(scroll);
        loop {
            let mut lines: Vec<_> = lines_from(first).take(rows + 1).collect();
            if lines.len() >= rows || first == 0 {
                let has_more = lines.len() > rows;
                lines.truncate(rows);
                return Window { lines, first, has_more, scroll: first as isize - home as isize };
            }
            first = first.saturating_sub(rows - lines.len());
        }
    }

    pub(super) fn map<U>(self, change: impl FnMut(T) -> U) -> Window<U> {
        let Window { lines, first, has_more, scroll } = self;
        Window { lines: lines.into_iter().map(change).collect(), first, has_more, scroll }
    }
}
