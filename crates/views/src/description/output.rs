//! Keeps what a program prints, and the lines that it asks for in between, within bounds.

use std::io;

use langx_runtime::Host;

/// How much of the output so far a view can show.
const RECENT: usize = 16 << 10;

/// The most that is kept of what a single step prints.
const ONE_STEP: usize = 16 << 20;

/// The end of a run's output, with each line that `read_line` gave where a terminal would echo it.
#[derive(Clone, Default)]
pub(crate) struct Output {
    text: String,
    /// Where the line that the last step read starts in `text`, and then what it printed.
    answer: usize,
    latest: usize,
    lines: u64,
}

impl Output {
    /// What the last step printed.
    pub(crate) fn latest(&self) -> &str {
        &self.text[self.latest..]
    }

    /// The line that the last step read, with its ending.
    pub(crate) fn answer(&self) -> &str {
        &self.text[self.answer..self.latest]
    }

    /// The last few thousand characters.
    pub(crate) fn recent(&self) -> &str {
        &self.text[self.text.ceil_char_boundary(self.text.len().saturating_sub(RECENT))..]
    }

    /// How many lines there have been in all, counting one that has not ended.
    #[cfg(feature = "terminal")]
    pub(crate) fn lines(&self) -> u64 {
        self.lines + u64::from(!self.text.is_empty() && !self.text.ends_with('\n'))
    }

    /// Takes what a step printed.
    #[inline]
    pub(super) fn add(&mut self, printed: Option<Printed>) {
        if self.text.len() > 2 * RECENT {
            self.text = self.recent().into();
        }
        (self.answer, self.latest) = (self.text.len(), self.text.len());
        if let Some(Printed { answer, text, bytes }) = printed {
            self.text.push_str(&answer);
            self.latest = self.text.len();
            self.text.push_str(&text);
            self.text.push_str(if bytes > text.len() as u64 { "…\n" } else { "" });
            self.lines += self.text[self.answer..].matches('\n').count() as u64;
        }
    }
}

#[derive(Default)]
pub(super) struct Printed {
    answer: String,
    text: String,
    bytes: u64,
}

/// Keeps one step's output, and leaves everything else to the real host.
pub(super) struct Diverted<'a> {
    pub(super) printed: Option<Printed>,
    host: &'a mut dyn Host,
    /// Counts the calls of `read_line` and `read_lines`.
    reads: &'a mut usize,
}

impl<'a> Diverted<'a> {
    #[inline]
    pub(super) fn new(host: &'a mut dyn Host, reads: &'a mut usize) -> Self {
        Diverted { printed: None, host, reads }
    }
}

impl Host for Diverted<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let printed = self.printed.get_or_insert_default();
        if printed.bytes == printed.text.len() as u64 {
            printed.text.push_str(&text[..text.floor_char_boundary(ONE_STEP - printed.text.len())]);
        }
        printed.bytes += text.len() as u64;
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        let lines = self.host.read_lines()?;
        *self.reads += 1;
        Ok(lines)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let line = self.host.read_line()?;
        if let Some(line) = &line {
            self.printed.get_or_insert_default().answer = format!("{line}\n");
        }
        *self.reads += 1;
        Ok(line)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.host.flush()
    }

    fn interrupted(&self) -> bool {
        self.host.interrupted()
    }
}
