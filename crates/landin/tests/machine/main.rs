//! The machine against the paper's examples, its limits, and the paper's `val`.

mod limits;
mod normal;
mod short;
mod steps;
mod terms;
mod val;

use langx_ae::Program;
use langx_front::{Input, Language, NoImports, read};
use langx_landin::{Loaded, Machine, Readback, Term, Variant};
use langx_runtime::{Capture, Failure, Limits, Outcome};

fn parse(text: &str) -> Program {
    read(Language::Landin, Input::new("test.ae", text), &mut NoImports).unwrap()
}

fn start(program: &Program, limits: Limits, variant: Variant) -> Machine<'_> {
    Machine::new(program, &mut Capture::default(), limits, variant).unwrap()
}

fn evaluate(program: &Program, limits: Limits, variant: Variant) -> Outcome {
    start(program, limits, variant).run(&mut Capture::default())
}

/// The value as it prints, or the error's message.
fn shown(outcome: &Outcome) -> String {
    outcome.result.as_ref().map_or_else(ToString::to_string, ToString::to_string)
}

fn read_back(program: &Program, how: Readback, limits: Limits) -> Result<Term, Failure> {
    Loaded::landin(program, Variant::Landin).read_back(how, &mut Capture::default(), limits).result
}
