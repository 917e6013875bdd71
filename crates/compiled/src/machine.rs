//! The machine as its users see it.

use langx_ae::{Ae, Definition, Program};
use langx_runtime::{Failure, Fault, Host, Limits, Outcome, Stats};

use crate::build::{Defined, Task, Unbound, translate};
use crate::instruction::Code;
use crate::run::Store;
use crate::{generate, lending, liveness};

/// Compiles `program`, its definitions included, and runs it.
pub fn run(program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    Machine::default().start(program, &program.definitions, program.root, host, limits)
}

/// A machine that keeps what it has defined, as a REPL needs.
///
/// It is meant for one program that grows, but keeps no reference to it. Given another, it finds its
/// definitions by name, and reports an error inside one of them at the call.
#[derive(Default)]
pub struct Machine {
    defined: Defined,
    store: Store,
}

impl Machine {
    /// Evaluates one definition among those made so far, and binds its names if that succeeds.
    pub fn define(
        &mut self,
        program: &Program,
        definition: Definition,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Outcome {
        let Outcome { result, stats } = self.evaluate(program, definition.ae, host, limits);
        let result = result.and_then(|value| {
            let mut values = Vec::new();
            let tree = &program.tree;
            let bound = value
                .clone()
                .assoc(tree, definition.bv, |name, it| values.push((tree.text(name).into(), it)));
            bound.map_err(|fault| Failure::new(fault, program, definition.ae, []))?;
            self.defined.extend(values);
            Ok(value)
        });
        Outcome { result, stats }
    }

    /// Evaluates `ae` among the definitions made so far.
    pub fn evaluate(
        &mut self,
        program: &Program,
        ae: Ae,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Outcome {
        self.start(program, &[], ae, host, limits)
    }

    fn start(
        &mut self,
        program: &Program,
        definitions: &[Definition],
        root: Ae,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Outcome {
        limits.start();
        let task = Task { program, definitions, root, defined: &self.defined };
        match compile(&task, host) {
            Ok(code) => self.store.run(code, program, root, host, limits),
            Err(failure) => Outcome { result: Err(failure), stats: Stats::default() },
        }
    }
}

pub(crate) fn compile(task: &Task<'_>, host: &dyn Host) -> Result<Code, Failure> {
    let program = task.program;
    let mut ir = translate(task, host).map_err(|Unbound(name, at)| {
        Failure::new(Fault::unbound(program.tree.text(name)), program, at, [])
    })?;
    liveness::analyse(&mut ir);
    lending::analyse(&mut ir);
    Ok(generate::generate(program, ir))
}
