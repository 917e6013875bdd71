//! The machine as a library: what it costs, and what misuse cannot do to it.

mod allocator;
mod costs;
mod limits;
mod misuse;
mod short_cuts;
mod threads;

use langx_ae::Program;
use langx_front::{Input, Language, NoImports};
use langx_runtime::{Capture, Limits, Value};

fn read(language: Language, text: &str) -> Program {
    langx_front::read(language, Input::new("test", text), &mut NoImports).expect(text)
}

fn value_of(language: Language, text: &str) -> Value {
    let program = read(language, text);
    langx_compiled::run(&program, &mut Capture::default(), Limits::default()).result.expect(text)
}
