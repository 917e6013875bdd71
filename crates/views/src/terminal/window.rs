//! The part of a pane that is in sight.

use ratatui::text::Line;

pub(super) struct Window {
    pub(super) lines: Vec<Line<'static>>,
    /// How many lines are above it.
    pub(super) first: usize,
    pub(super) has_more: bool,
    /// How far it is from its home.
    pub(super) scroll: isize,
}

impl Window {
    /// `rows` lines, `scroll` below `home` or as near to that as there are lines. `lines_from` gives
    /// the lines after skipping some, and need not know how many there are.
    pub(super) fn of<I: Iterator<Item = Line<'static>>>(
        home: usize,
        scroll: isize,
        rows: usize,
        lines_from: impl Fn(usize) -> I,
    ) -> Window {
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
}
