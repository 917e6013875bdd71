//! Chooses the line breaks, by Oppen's method: pieces wait in a queue only until it is known
//! whether they fit, so the time is linear and the text streams out.
//!
//! Two additions keep any nest inside the margin. Indentation stops growing at half the width, and
//! a token that would still cross the margin starts a new line, as the notation always allows.

use std::collections::VecDeque;

use unicode_width::UnicodeWidthStr;

use super::speller::{Break, Part, Piece, Pieces, Speller};
use crate::Ae;

/// Keeps the output linear in the size of the AE however wide the page.
const DEEPEST_INDENT: usize = 60;

/// Where the text goes.
pub(super) trait Sink {
    type Error;
    fn write(&mut self, text: &str) -> Result<(), Self::Error>;
    fn enter(&mut self, _: Ae) {}
    fn leave(&mut self) {}
}

struct Waiting<'a> {
    piece: Piece<'a>,
    /// The columns taken by everything before it, were it all on one line.
    start: usize,
    /// The columns that decide its fate: for a group or a fill, up to the break that follows it.
    size: Option<usize>,
}

/// The serial numbers of the pieces of an unfinished group whose sizes are still growing.
struct Measuring {
    begin: usize,
    fill: Option<usize>,
}

pub(super) struct Lines<'a, S> {
    queue: VecDeque<Waiting<'a>>,
    /// The serial number of the front of the queue.
    front: usize,
    total: usize,
    open: Vec<Measuring>,
    /// Pieces whose sizes end at the next break.
    closed: Vec<usize>,
    page: Page<S>,
}

impl<'a, S: Sink> Lines<'a, S> {
    pub(super) fn new(width: usize, sink: S) -> Self {
        let page =
            Page { sink, width, column: 0, spaces: 0, groups: Vec::new(), entering: Vec::new() };
        Lines {
            queue: VecDeque::new(),
            front: 0,
            total: 0,
            open: Vec::new(),
            closed: Vec::new(),
            page,
        }
    }

    pub(super) fn lay_out(
        mut self,
        speller: &Speller<'a>,
        whole: Part<'a>,
    ) -> Result<(), S::Error> {
        let (mut pending, mut level) = (vec![Piece::Part(whole)], Pieces::default());
        while let Some(piece) = pending.pop() {
            if let Piece::Part(part) = piece {
                speller.expand(part, &mut level);
                pending.extend(level.0.drain(..).rev());
            } else {
                let is_hard = matches!(piece, Piece::Break(Break::Hard));
                self.measure(piece);
                self.release(is_hard && self.page.width < usize::MAX)?;
            }
        }
        self.settle();
        self.release(false)
    }

    fn measure(&mut self, piece: Piece<'a>) {
        let (serial, start) = (self.front + self.queue.len(), self.total);
        let mut size = Some(0);
        match &piece {
            Piece::Text(text) => self.total += text.width(),
            Piece::Begin(_) => {
                self.open.push(Measuring { begin: serial, fill: None });
                size = None;
            }
            Piece::End => {
                if let Some(Measuring { begin, fill }) = self.open.pop() {
                    self.closed.extend([begin].into_iter().chain(fill));
                }
            }
            Piece::Break(gap) => {
                if let Some(group) = self.open.last_mut() {
                    let fill = (*gap == Break::Fill).then_some(serial);
                    self.closed.extend(std::mem::replace(&mut group.fill, fill));
                    size = size.filter(|_| fill.is_none());
                }
                if *gap != Break::Trail {
                    self.settle();
                }
                self.total += gap.flat().len();
            }
            Piece::Enter(_) | Piece::Leave | Piece::Part(_) => {}
        }
        self.queue.push_back(Waiting { piece, start, size });
    }

    fn settle(&mut self) {
        for serial in self.closed.drain(..) {
            if let Some(waiting) = serial.checked_sub(self.front).map(|at| &mut self.queue[at]) {
                waiting.size = Some(self.total - waiting.start);
            }
        }
    }

    /// Writes the pieces whose fate is known, which at the end of a line is all of them.
    fn release(&mut self, line_ends: bool) -> Result<(), S::Error> {
        let (total, width) = (self.total, self.page.width);
        while let Some(Waiting { piece, size, .. }) = self
            .queue
            .pop_front_if(|first| line_ends || first.size.is_some() || total - first.start > width)
        {
            self.front += 1;
            self.page.put(piece, size)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Default)]
struct Group {
    /// What the indentation would be if it never stopped growing.
    indent: usize,
    fits: bool,
}

struct Page<S> {
    sink: S,
    width: usize,
    column: usize,
    /// Spaces owed before the next token, so that no line ends in one.
    spaces: usize,
    groups: Vec<Group>,
    /// AEs that start with the next token.
    entering: Vec<Ae>,
}

impl<S: Sink> Page<S> {
    fn put(&mut self, piece: Piece<'_>, size: Option<usize>) -> Result<(), S::Error> {
        let group = self.groups.last().copied().unwrap_or_default();
        let fits =
            group.fits || size.is_some_and(|size| self.column + self.spaces + size <= self.width);
        match piece {
            Piece::Text(text) => return self.text(&text, group.indent),
            Piece::Begin(more) => {
                let indent = group.indent.saturating_add_signed(more.into());
                self.groups.push(Group { indent, fits });
            }
            Piece::End => _ = self.groups.pop(),
            Piece::Break(gap) => {
                let (stays, outdent) = match gap {
                    Break::Fill => (fits, 0),
                    Break::Line | Break::Hard | Break::Trail | Break::OpenChain => (group.fits, 0),
                    Break::Next | Break::CloseChain => (group.fits, 2),
                    Break::Open => (group.fits || group.indent > self.deepest(), 0),
                    Break::Close => (group.fits || group.indent > self.deepest(), 2),
                };
                if !stays {
                    return self.new_line(group.indent.saturating_sub(outdent));
                }
                self.spaces += gap.flat().len();
            }
            Piece::Enter(ae) => self.entering.push(ae),
            Piece::Leave => self.sink.leave(),
            Piece::Part(_) => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str, indent: usize) -> Result<(), S::Error> {
        let trimmed = text.trim_start_matches(' ');
        let token = trimmed.trim_end_matches(' ');
        self.spaces += text.len() - trimmed.len();
        if token.is_empty() {
            return Ok(());
        }
        let columns = token.width();
        if self.column + self.spaces + columns > self.width {
            self.new_line(indent)?;
            if columns <= self.width {
                self.spaces = self.spaces.min(self.width - columns);
            }
        }
        const BLANKS: &str = "                ";
        self.column += self.spaces + columns;
        while self.spaces > 0 {
            let blanks = &BLANKS[..self.spaces.min(BLANKS.len())];
            self.sink.write(blanks)?;
            self.spaces -= blanks.len();
        }
        self.entering.drain(..).for_each(|ae| self.sink.enter(ae));
        self.spaces = trimmed.len() - token.len();
        self.sink.write(token)
    }

    fn new_line(&mut self, indent: usize) -> Result<(), S::Error> {
        self.spaces = indent.min(self.deepest());
        if std::mem::take(&mut self.column) > 0 { self.sink.write("\n") } else { Ok(()) }
    }

    fn deepest(&self) -> usize {
        (self.width / 2).min(DEEPEST_INDENT)
    }
}
