//! A piece of compiled code, ready to run.
//!
//! Invariant: the threaded code points into `code`, `globals`, `sources` and itself, none of which
//! moves or changes size while the unit lives.

#![allow(unsafe_code)]

use std::cell::UnsafeCell;

use langx_ae::{Ae, Form, Program, Span};
use langx_runtime::{Value, quick};

use super::directory::{Directory, Entry};
use super::ops::Source;
use super::select;
use super::threaded::{Pace, Threaded};
use crate::instruction::{Code, Operand};
use crate::ir::FunctionId;

pub(super) struct Unit {
    code: Code,
    origin: Origin,
    /// One for each instruction.
    threaded: Vec<Threaded>,
    /// Where those are, even while they are being chosen.
    start: *const Threaded,
    /// What the closures of its first function hold to name their code.
    first_code: u64,
    globals: Vec<UnsafeCell<Value>>,
    /// The operands of instructions that have more than fit in a `Threaded`.
    sources: Vec<Vec<Source>>,
}

/// Enough of the program that a unit came from to tell whether its places are in another.
pub(super) struct Origin {
    size: usize,
    root: (Ae, Form, Span),
}

impl Origin {
    pub(super) fn of(Program { tree, .. }: &Program, root: Ae) -> Origin {
        Origin { size: tree.all().len(), root: (root, tree.form(root), tree.span(root)) }
    }

    pub(super) fn is_in(&self, program: &Program) -> bool {
        self.size <= program.tree.all().len() && Origin::of(program, self.root.0).root == self.root
    }
}

impl Unit {
    /// A unit that must be linked before it runs. Its functions go into `directory`.
    pub(super) fn new(code: Code, origin: Origin, directory: &mut Directory) -> Unit {
        let threaded = Vec::<Threaded>::with_capacity(code.instructions.len());
        let start = threaded.as_ptr();
        let first_code = directory.add(code.headers.iter().map(|&address| {
            let address = address as usize;
            Entry::new(start.wrapping_add(address + 1), code.header_at(address))
        }));
        let mut unit = Unit {
            code,
            origin,
            threaded,
            start,
            first_code,
            globals: Vec::new(),
            sources: Vec::new(),
        };
        let initial = |closure_of: &Option<FunctionId>| match *closure_of {
            Some(function) => unit.closure(function, 0, |_| Value::NULLIST),
            None => Value::NULLIST,
        };
        unit.globals = unit.code.globals.iter().map(initial).map(UnsafeCell::new).collect();
        unit
    }

    /// Chooses the handlers for `pace`.
    pub(super) fn link(&mut self, pace: Pace) {
        let mut threaded = std::mem::take(&mut self.threaded);
        threaded.clear();
        self.sources = select::encode(self, pace, &mut threaded);
        assert!(threaded.as_ptr() == self.start);
        self.threaded = threaded;
    }

    pub(super) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(super) fn code(&self) -> &Code {
        &self.code
    }

    pub(super) fn at(&self, address: usize) -> *const Threaded {
        self.start.wrapping_add(address)
    }

    pub(super) fn address_of(&self, pointer: *const Threaded) -> usize {
        (pointer.addr() - self.at(0).addr()) / size_of::<Threaded>()
    }

    /// The header of `function`, if it was compiled.
    pub(super) fn header(&self, function: FunctionId) -> Option<*const Threaded> {
        Some(self.code.header(function)).filter(|&address| address > 0).map(|it| self.at(it))
    }

    /// What a closure of `function` holds to name its code.
    pub(super) fn closure_code(&self, function: FunctionId) -> u64 {
        self.first_code + u64::from(function.0)
    }

    /// A closure of `function`, as one of this unit's instructions says to make it.
    pub(super) fn closure(
        &self,
        function: FunctionId,
        count: usize,
        captured: impl FnMut(usize) -> Value,
    ) -> Value {
        // SAFETY: the generator gives every closure of a function the values that its code reads.
        unsafe { quick::closure(self.closure_code(function), count, captured) }
    }

    /// Where a handler finds `operand`, which is one of this unit's.
    pub(super) fn source(&self, operand: &Operand) -> Source {
        match operand {
            Operand::Copy(slot) => Source::Copy(*slot as usize),
            Operand::Take(slot) => Source::Take(*slot as usize),
            Operand::Constant(value) => Source::Fixed(value),
            Operand::Global(global) => Source::Fixed(self.globals[*global as usize].get()),
        }
    }

    pub(super) fn global(&self, global: u32) -> Value {
        // SAFETY: a global is borrowed only for the length of one instruction.
        unsafe { (*self.globals[global as usize].get()).clone() }
    }

    pub(super) fn set_global(&self, global: u32, value: Value) {
        // SAFETY: as in `global`.
        drop(unsafe { self.globals[global as usize].get().replace(value) });
    }
}
