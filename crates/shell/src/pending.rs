//! The shape of `langx-defined`, until that crate has it.
#![allow(missing_docs, dead_code, unreachable_pub)]

use langx_ae::{Diagnostic, Program, Sources, Span};
use langx_front::{Input, Loader, Rejection, Watcher};
use langx_runtime::{Fault, Host, Limits, Outcome};

use crate::lang::Tokens;

pub struct BuiltIn {
    pub name: &'static str,
    pub group: &'static str,
    pub about: &'static str,
    pub text: &'static str,
    pub is_lisp: bool,
    none: Definition,
}
impl BuiltIn {
    pub const ALL: &[BuiltIn] = &[];
    pub fn definition(&self) -> Definition {
        self.none.clone()
    }
}
#[derive(Clone, Debug)]
pub enum Definition {}
pub enum Given<'a> {
    Ae(&'a Program),
    Lisp(Input<'a>),
    ObjectCode(Input<'a>),
}
pub enum Refusal {
    Rejected(Rejection),
    NoTerm(Rejection),
    Stopped(Fault),
}
impl Definition {
    pub fn read(_: Input<'_>, _: &mut dyn Loader) -> Result<Definition, Rejection> {
        let diagnostics = vec![Diagnostic::new("definitions cannot be read yet", Span::default())];
        Err(Rejection { sources: Sources::default(), diagnostics })
    }
    pub fn title(&self) -> &str {
        match *self {}
    }
    pub fn is_lisp(&self) -> bool {
        match *self {}
    }
    pub fn has_compiler(&self) -> bool {
        match *self {}
    }
    pub fn names(&self) -> &[String] {
        match *self {}
    }
    pub fn sources(&self) -> &Sources {
        match *self {}
    }
    pub fn warnings(&self) -> &[Diagnostic] {
        match *self {}
    }
    pub fn recognises(&self, _: &str) -> bool {
        match *self {}
    }
    pub fn highlight_code(&self, _: &str) -> Tokens {
        match *self {}
    }
    pub fn places(&self, _: Given<'_>, _: Option<Watcher<'_>>) -> Result<Program, Rejection> {
        match *self {}
    }
}
pub enum Loaded {}
impl Loaded {
    pub fn new(it: &Definition, _: Given<'_>, _: &dyn Host, _: Limits) -> Result<Loaded, Refusal> {
        match *it {}
    }
    pub fn program(&self) -> &Program {
        match *self {}
    }
    pub fn run(&self, _: &mut dyn Host, _: Limits) -> Outcome {
        match *self {}
    }
    pub fn listing(&self, _: &mut dyn std::io::Write) -> std::io::Result<()> {
        match *self {}
    }
}
pub fn highlight(_: &str) -> Tokens {
    Vec::new()
}
pub fn highlight_lisp(_: &str) -> Tokens {
    Vec::new()
}
