//! `langx step --html`: the file that it writes. `crates/playground/tests/page` has the page at work
//! in a browser.

#[path = "../support/mod.rs"]
mod support;

mod contents;
mod lesson;
mod saving;
