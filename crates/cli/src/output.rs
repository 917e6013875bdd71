//! Standard output and standard error, without the panics of `println!`.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anstream::{AutoStream, ColorChoice};

use crate::interrupt;

/// So many lines go out one by one before buffering begins. On a terminal they all do.
const UNBUFFERED_LINES: u32 = 64;
const CAPACITY: usize = 64 << 10;

static STDOUT: Mutex<Buffer> =
    Mutex::new(Buffer { bytes: Vec::new(), by_line: true, lines: 0, failure: None });

struct Buffer {
    bytes: Vec<u8>,
    by_line: bool,
    lines: u32,
    failure: Option<io::Error>,
}

fn buffer() -> MutexGuard<'static, Buffer> {
    STDOUT.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.extend_from_slice(bytes);
        if self.by_line && bytes.contains(&b'\n') {
            self.flush()?;
            self.lines = self.lines.saturating_add(1);
            if self.lines == UNBUFFERED_LINES && !io::stdout().is_terminal() {
                self.by_line = !interrupt::before_exit(|| {
                    let mut buffer = buffer();
                    let _ = buffer.flush();
                    buffer
                });
            }
        } else if self.bytes.len() >= CAPACITY {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.failure.is_none() && !self.bytes.is_empty() {
            let mut stdout = io::stdout().lock();
            self.failure = stdout.write_all(&self.bytes).and_then(|()| stdout.flush()).err();
        }
        self.bytes.clear();
        self.failure.as_ref().map_or(Ok(()), |failure| Err(failure.kind().into()))
    }
}

/// Buffered standard output. Pass its errors up with `?`: `main` knows what to say about them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        buffer().write(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        buffer().flush()
    }
}

/// Flushes standard output. A failure is kept for [`finish`].
pub(crate) fn flush() {
    let _ = Stdout.flush();
}

/// Whether a write to standard output has failed.
pub(crate) fn failed() -> bool {
    buffer().failure.is_some()
}

/// Flushes standard output and gives the first error that writing to it met.
pub(crate) fn finish() -> io::Result<()> {
    flush();
    buffer().failure.take().map_or(Ok(()), Err)
}

/// Writes lines to standard error, after all output so far. There is nowhere to report a failure.
pub(crate) fn tell(lines: &str) {
    flush();
    let _ = io::stderr().write_all(format!("{lines}\n").as_bytes());
}

/// Whether `--color`, `NO_COLOR` and the terminal allow colour on standard output.
pub(crate) fn stdout_in_color() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// Whether they allow it on standard error.
pub(crate) fn stderr_in_color() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// The columns to fill on standard output: `COLUMNS`, else the terminal's, else `otherwise`.
pub(crate) fn width(otherwise: usize) -> usize {
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let terminal = || terminal_size::terminal_size_of(io::stdout()).map(|(w, _)| w.0.into());
    asked.or_else(terminal).filter(|&columns| columns > 0).unwrap_or(otherwise)
}
