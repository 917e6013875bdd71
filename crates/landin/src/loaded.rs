//! A program together with the machine that is to run it.

use std::rc::Rc;

use langx_account::secd::Watched;
use langx_account::{About, Outline, Subject};
use langx_ae::Program;
use langx_runtime::{Failure, Host, Limits, Outcome, Stats, memory};

use crate::account::{Remembering, about};
use crate::readback::Reader;
use crate::short::Sugars;
use crate::{Answer, Machine, Readback, Variant};

/// Evaluates `program` on Landin's own machine.
pub fn run(program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    Loaded::landin(program, Variant::Landin).run(host, limits)
}

/// A program for Landin's machine or for the short one, to run or to hand to a view.
#[derive(Clone, Copy)]
pub struct Loaded<'p> {
    program: &'p Program,
    variant: Variant,
    is_short: bool,
}

impl<'p> Loaded<'p> {
    /// For the paper's machine.
    pub fn landin(program: &'p Program, variant: Variant) -> Self {
        Loaded { program, variant, is_short: false }
    }

    /// For the short machine, which adds rules for operators, lists and conditionals.
    pub fn short(program: &'p Program, variant: Variant) -> Self {
        Loaded { program, variant, is_short: true }
    }

    /// Evaluates the program.
    pub fn run(&self, host: &mut dyn Host, limits: Limits) -> Outcome {
        match self.machine(host, limits) {
            Ok(mut machine) => machine.run(host),
            Err(failure) => Outcome { result: Err(failure), stats: Stats::default() },
        }
    }

    /// Evaluates the program and reads its value back as an AE, both within `limits`.
    pub fn read_back(&self, how: Readback, host: &mut dyn Host, limits: Limits) -> Answer {
        let mut machine = match self.machine(host, limits) {
            Ok(machine) => machine,
            Err(failure) => return Answer { result: Err(failure), stats: Stats::default() },
        };
        let value = machine.run(host).result;
        let mut reader = Reader::new(&machine, host);
        let result = value.and_then(|value| reader.read(value, how));
        Answer { result, stats: Stats { peak_memory: memory::peak(), ..reader.stats } }
    }

    fn machine(&self, host: &mut dyn Host, limits: Limits) -> Result<Machine<'p>, Failure> {
        let sugars = self.is_short.then(|| Rc::new(Sugars::new(self.program)));
        Ok(Machine { sugars, ..Machine::new(self.program, host, limits, self.variant)? })
    }
}

impl Subject for Loaded<'_> {
    fn about(&self) -> About {
        about(self.is_short, self.variant)
    }

    fn program(&self) -> &Program {
        self.program
    }

    fn start<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn langx_account::Machine + 'a>, Failure> {
        Ok(Box::new(Watched::new(outline, Remembering::new(self.machine(host, limits)?))))
    }
}
