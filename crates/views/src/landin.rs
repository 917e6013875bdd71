//! Each view on Landin's machine, for a caller that has just a program.

use std::io::Write;

use langx_ae::Program;
use langx_landin::Loaded;
use langx_runtime::Host;

use crate::{Breakpoint, Derivation, Options, Page, StepperError, Trace, TraceError};

impl Trace {
    /// [`write_of`](Self::write_of), on Landin's machine.
    pub fn write(
        self,
        program: &Program,
        host: &mut dyn Host,
        options: Options,
        out: &mut dyn Write,
    ) -> Result<(), TraceError> {
        self.write_of(&Loaded::landin(program, options.variant), host, options, out)
    }
}

impl Page {
    /// [`record_of`](Self::record_of), on Landin's machine.
    pub fn record(
        program: &Program,
        derivation: &Derivation,
        breakpoints: &[Breakpoint],
        host: &mut dyn Host,
        options: Options,
    ) -> Result<Page, StepperError> {
        let subject = Loaded::landin(program, options.variant);
        Page::record_of(&subject, derivation, breakpoints, host, options)
    }
}

#[cfg(feature = "terminal")]
impl crate::Stepper {
    /// [`open_on`](Self::open_on), on Landin's machine.
    pub fn open(&self, program: &Program, host: &mut dyn Host) -> Result<(), StepperError> {
        self.open_on(&Loaded::landin(program, self.options.variant), host)
    }
}
