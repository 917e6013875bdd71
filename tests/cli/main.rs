//! Tests of `langx` as its users meet it: through the built binary.

#[cfg(unix)]
#[path = "../support/pty.rs"]
mod pty;
#[path = "../support/mod.rs"]
mod support;

mod case;
mod cases;
mod commands;
mod defined;
mod diagnostics;
mod examples;
mod files;
mod input;
mod limits;
mod machines;
mod repl;
#[cfg(unix)]
mod streams;
#[cfg(unix)]
mod terminal;
