//! The outside world, as a program sees it.

use std::io;

/// Where a program's output goes and its input comes from.
pub trait Host {
    /// Takes the next piece of output.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// The lines of input not yet read, without their endings. A host that stops reading at
    /// [`memory::room`](crate::memory::room) says so with a bare [`io::ErrorKind::OutOfMemory`].
    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Ok(Vec::new())
    }

    /// The next line of input without its ending, as soon as there is one; `None` at the end.
    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// Shows any output that has been held back. Called before each read.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// The program's arguments.
    fn args(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether the run should stop now. Asked many times a second.
    fn interrupted(&self) -> bool {
        false
    }
}

/// A [`Host`] that lives in memory.
#[derive(Clone, Debug, Default)]
pub struct Capture {
    /// What the program has printed.
    pub output: String,
    /// The lines that it has yet to read.
    pub input: Vec<String>,
    /// Its arguments.
    pub args: Vec<String>,
}

impl Host for Capture {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.push_str(text);
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Ok(std::mem::take(&mut self.input))
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok((!self.input.is_empty()).then(|| self.input.remove(0)))
    }

    fn args(&self) -> Vec<String> {
        self.args.clone()
    }
}

/// A [`Host`] with no input or output, for a definition that has had its effects already.
pub struct Silent<'a>(&'a dyn Host);

impl<'a> Silent<'a> {
    /// It is interrupted when `host` is.
    pub fn new(host: &'a dyn Host) -> Self {
        Silent(host)
    }
}

impl Host for Silent<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn interrupted(&self) -> bool {
        self.0.interrupted()
    }
}
