//! Standard input as lines, which `read_line`, `read_lines` and the REPL take turns at.

use std::collections::VecDeque;
use std::io::{self, BufRead};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use langx_runtime::Value;

use super::decode::{decode, with_newlines};
use super::read::{Unreadable, with_warning};
use crate::{output, signals};

/// The most that one read may give.
const MAX_INPUT: usize = 256 << 20;
/// Short lines take far more room as values than as text, so their number has a limit too.
const MAX_LINES: usize = 20_000_000;
/// What may be buffered beyond the line that a program asks for.
const READ_AHEAD: usize = 1 << 20;

static STDIN: LazyLock<Mutex<Lines>> = LazyLock::new(Mutex::default);

#[derive(Default)]
pub(crate) struct Lines {
    /// Those that are decoded, but not taken.
    ahead: VecDeque<String>,
    /// The bytes that come after them, from `start` on.
    bytes: Vec<u8>,
    start: usize,
    decoded: usize,
    has_warned: bool,
    /// The bytes that the present reader may take.
    room: usize,
}

pub(crate) fn lines() -> MutexGuard<'static, Lines> {
    lines_within(usize::MAX)
}

/// For a running program, whose memory limit leaves it `room` bytes.
pub(crate) fn lines_within(room: usize) -> MutexGuard<'static, Lines> {
    let mut lines = STDIN.lock().unwrap_or_else(PoisonError::into_inner);
    lines.room = room.saturating_add(READ_AHEAD);
    lines
}

impl Lines {
    /// The next line, without its ending and without waiting for more.
    pub(crate) fn next(&mut self) -> Result<Option<String>, Unreadable> {
        self.peek(0)?;
        Ok(self.ahead.pop_front())
    }

    /// The line that has `skipped` others before it, which stays to be taken.
    pub(crate) fn peek(&mut self, skipped: usize) -> Result<Option<&str>, Unreadable> {
        while self.ahead.len() <= skipped {
            match self.next_length()? {
                0 => break,
                length => self.decode(length)?,
            }
        }
        Ok(self.ahead.get(skipped).map(String::as_str))
    }

    /// All the lines that are left.
    pub(crate) fn rest(&mut self) -> Result<Vec<String>, Unreadable> {
        while self.fill()? {}
        self.decode(self.bytes.len() - self.start)?;
        self.bytes = Vec::new();
        self.start = 0;
        Ok(std::mem::take(&mut self.ahead).into())
    }

    /// Waits for a whole line, or for the end, and counts its bytes.
    fn next_length(&mut self) -> Result<usize, Unreadable> {
        let mut seen = 0;
        loop {
            let bytes = &self.bytes[self.start..];
            // UTF-16 is decoded in one piece, since only its start says what it is.
            let is_wide = matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
            if !is_wide && let Some(at) = bytes[seen..].iter().position(|&byte| byte == b'\n') {
                return Ok(seen + at + 1);
            }
            seen = bytes.len();
            if !self.fill()? {
                return Ok(seen);
            }
        }
    }

    /// Reads what has come; false at the end. Output goes first, as it may be the question.
    fn fill(&mut self) -> Result<bool, Unreadable> {
        output::flush();
        self.bytes.drain(..std::mem::take(&mut self.start));
        if !signals::wait_for_input() {
            return Err(io::Error::from(io::ErrorKind::Interrupted).into());
        }
        let mut stdin = io::stdin().lock();
        let more = stdin.fill_buf()?;
        let length = more.len();
        if self.bytes.len() + length > MAX_INPUT {
            return Err(Unreadable::TooLarge(MAX_INPUT as u64));
        } else if self.bytes.len() + length > self.room {
            return Err(Unreadable::NoRoom);
        }
        self.bytes.extend_from_slice(more);
        stdin.consume(length);
        Ok(length > 0)
    }

    /// Turns the next `length` bytes into lines.
    fn decode(&mut self, length: usize) -> Result<(), Unreadable> {
        self.start += length;
        let decoded = decode(&self.bytes[self.start - length..self.start]);
        let mut decoded = decoded.map_err(|why| why.after_lines(self.decoded))?;
        decoded.guessed_from =
            decoded.guessed_from.filter(|_| !self.has_warned).map(|line| self.decoded + line);
        self.has_warned |= decoded.guessed_from.is_some();
        let text = with_warning(decoded, "standard input");
        let text = with_newlines(&text);
        if length > MAX_LINES && text.lines().nth(MAX_LINES).is_some() {
            return Err(Unreadable::TooManyLines(MAX_LINES));
        } else if text.lines().nth(self.room / size_of::<Value>()).is_some() {
            return Err(Unreadable::NoRoom);
        }
        let before = self.ahead.len();
        self.ahead.extend(text.lines().map(String::from));
        self.decoded += self.ahead.len() - before;
        Ok(())
    }
}
