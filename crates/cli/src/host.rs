//! The outside world that the command line gives a program.

use std::ffi::OsString;
use std::io::{self, Write};

use langx_ae::Constant;
use langx_runtime::{Host, Value, apply};

use crate::exit::Exit;
use crate::input::{self, Reader};
use crate::output::Stdout;
use crate::{interrupt, report};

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
        Stdout.write_all(text.as_bytes())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Reader::stdin_lines().map_err(io::Error::other)
    }

    fn args(&self) -> Vec<String> {
        self.args.clone()
    }

    fn interrupted(&self) -> bool {
        interrupt::raised()
    }
}

/// Prints the value of a program or of a REPL entry, unless it is `()`.
pub(crate) fn print_result(value: &Value) -> Result<(), Exit> {
    if !value.is_nullist() {
        apply_basic(Constant::Print, value.clone())?;
    }
    Ok(())
}

/// Applies a basic function outside any program, and reports its failure.
pub(crate) fn apply_basic(function: Constant, argument: Value) -> Result<Value, Exit> {
    let console = &mut Console::default();
    apply(&Value::constant(function, console), argument, console)
        .map_err(|fault| report::fault(&fault))
}
