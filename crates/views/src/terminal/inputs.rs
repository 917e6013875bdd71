//! The program's input, which is read once however often its steps are replayed.

use std::io;

use langx_runtime::Host;

use super::history::Operator;

/// What a step asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Want {
    Line,
    Rest,
}

#[derive(Default)]
pub(super) struct Inputs {
    /// What each read gave. A `read_line` that met the end has no line.
    reads: Vec<Vec<String>>,
    /// Why the next one fails.
    refusal: Option<io::Error>,
}

impl Inputs {
    pub(super) fn supply(&mut self, lines: io::Result<Vec<String>>) {
        match lines {
            Ok(lines) => self.reads.push(lines),
            Err(why) => self.refusal = Some(why),
        }
    }

    /// Takes `step` in a run that has made `next` reads. If it makes one that has not been
    /// supplied, it fails, and this says what it wants.
    pub(super) fn during<T>(
        &mut self,
        next: usize,
        operator: &dyn Operator,
        step: impl FnOnce(&mut dyn Host) -> T,
    ) -> (T, Option<Want>) {
        let mut host = Replay { inputs: self, next, operator, wanted: None };
        (step(&mut host), host.wanted)
    }
}

struct Replay<'a> {
    inputs: &'a mut Inputs,
    next: usize,
    operator: &'a dyn Operator,
    wanted: Option<Want>,
}

impl Replay<'_> {
    fn read(&mut self, want: Want) -> io::Result<Vec<String>> {
        self.inputs.reads.get(self.next).cloned().ok_or_else(|| {
            self.inputs.refusal.take().unwrap_or_else(|| {
                self.wanted = Some(want);
                io::ErrorKind::WouldBlock.into()
            })
        })
    }
}

impl Host for Replay<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.read(Want::Rest)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(self.read(Want::Line)?.pop())
    }

    fn interrupted(&self) -> bool {
        self.operator.interrupted()
    }
}
