//! The machine as its users see it.

use langx_ae::{Ae, Definition, Program, Symbol};
use langx_runtime::{Failure, Fault, Host, Limits, Outcome, Stats, Value, memory};
use rustc_hash::FxHashMap;

use crate::build::{Task, Unbound, translate};
use crate::instruction::Code;
use crate::run::Store;
use crate::{generate, liveness};

/// Compiles `program`, its definitions included, and runs it.
pub fn run(program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    Machine::default().start(program, &program.definitions, program.root, host, limits)
}

/// A machine that keeps what it has defined, as a REPL needs.
#[derive(Default)]
pub struct Machine {
    defined: FxHashMap<Symbol, Value>,
    store: Store,
}

impl Machine {
    /// Evaluates one definition among those made so far, and binds its names if that succeeds.
    ///
    /// `program` must be the same one each time, though it may have grown.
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
            let bound =
                value.clone().assoc(tree, definition.bv, |name, it| values.push((name, it)));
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
        memory::start(limits.max_memory);
        let task = Task { tree: &program.tree, definitions, root, defined: &self.defined };
        match compile(program, &task, host) {
            Ok(code) => self.store.run(code, program, root, host, limits),
            Err(failure) => Outcome { result: Err(failure), stats: Stats::default() },
        }
    }
}

pub(crate) fn compile(
    program: &Program,
    task: &Task<'_>,
    host: &dyn Host,
) -> Result<Code, Failure> {
    let mut ir = translate(task, host).map_err(|Unbound(name, at)| {
        Failure::new(Fault::unbound(program.tree.text(name)), program, at, [])
    })?;
    liveness::analyse(&mut ir);
    Ok(generate::generate(program, ir))
}
