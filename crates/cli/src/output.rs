//! Standard output and standard error, without the panics of `println!`.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use anstream::{AutoStream, ColorChoice};

use crate::signals;

/// So many writes go out one by one before buffering begins. On a terminal they all do.
const UNBUFFERED_WRITES: u32 = 64;
const CAPACITY: usize = 64 << 10;
/// The most bytes of an unfinished line that are remembered.
const LONGEST_PROMPT: usize = 1024;

static STDOUT: Mutex<Buffer> = Mutex::new(Buffer {
    bytes: Vec::new(),
    is_eager: true,
    writes: 0,
    last_line: Vec::new(),
    failure: None,
});
static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

struct Buffer {
    bytes: Vec<u8>,
    is_eager: bool,
    writes: u32,
    /// What a terminal shows to the left of the cursor.
    last_line: Vec<u8>,
    failure: Option<io::Error>,
}

fn buffer() -> MutexGuard<'static, Buffer> {
    STDOUT.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Buffer {
    /// `is_whole` says that the bytes end something worth showing.
    fn write(&mut self, bytes: &[u8], is_whole: bool) -> io::Result<()> {
        self.bytes.extend_from_slice(bytes);
        if self.is_eager && is_whole {
            self.flush()?;
            self.writes = self.writes.saturating_add(1);
            if self.writes == UNBUFFERED_WRITES && !*IS_TERMINAL {
                self.is_eager = !signals::before_exit(|| {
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
            // On Windows this turns on the console's ANSI mode, or else translates the colours.
            let mut stdout = AutoStream::always(io::stdout().lock());
            self.failure = stdout.write_all(&self.bytes).and_then(|()| stdout.flush()).err();
            if *IS_TERMINAL {
                self.note_last_line();
            }
        }
        self.bytes.clear();
        self.failure.as_ref().map_or(Ok(()), |failure| Err(failure.kind().into()))
    }

    fn note_last_line(&mut self) {
        let last = self.bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        if last.len() < self.bytes.len() {
            self.last_line.clear();
        }
        self.last_line.extend(last.iter().take(LONGEST_PROMPT - self.last_line.len()));
    }
}

/// Buffered standard output. Pass its errors up with `?`: `main` knows what to say about them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        buffer().write(bytes, bytes.contains(&b'\n')).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        buffer().flush()
    }
}

/// Writes a program's output, which is worth showing even where it ends no line.
pub(crate) fn print(text: &str) -> io::Result<()> {
    buffer().write(text.as_bytes(), true)
}

/// Flushes, and gives the line that is left unfinished on the terminal, which the caller must end.
pub(crate) fn take_last_line() -> String {
    flush();
    String::from_utf8_lossy(&std::mem::take(&mut buffer().last_line)).into()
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
    let start = if io::stderr().is_terminal() && !take_last_line().is_empty() { "\n" } else { "" };
    let _ = AutoStream::always(io::stderr()).write_all(format!("{start}{lines}\n").as_bytes());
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
