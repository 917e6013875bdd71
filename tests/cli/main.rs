//! Tests of `langx` as its users meet it: through the built binary.

#[cfg(unix)]
#[path = "../support/pty.rs"]
mod pty;
#[path = "../support/mod.rs"]
mod support;

mod cases;
mod commands;
mod diagnostics;
mod examples;
mod input;
mod limits;
#[cfg(unix)]
mod repl;
#[cfg(unix)]
mod streams;
