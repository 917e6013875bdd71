//! The outside world that the command line gives a program.

use std::ffi::OsString;
use std::io;

use langx_runtime::{Host, memory};

use crate::input::{self, stdin};
use crate::{output, signals};

/// Standard output, standard input and the words after `--`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Console {
    args: Vec<String>,
}

impl Console {
    pub(crate) fn new(args: &[OsString]) -> Self {
        Console { args: args.iter().map(|word| input::argument(word)).collect() }
    }
}

impl Host for Console {
    fn write(&mut self, text: &str) -> io::Result<()> {
        output::print(text)
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Ok(stdin::lines_within(memory::room()).rest()?)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(stdin::lines_within(memory::room()).next()?)
    }

    fn args(&self) -> Vec<String> {
        self.args.clone()
    }

    fn interrupted(&self) -> bool {
        signals::raised()
    }
}
