//! A piece of compiled code, ready to run.
//!
//! Invariant: the threaded code points into `code`, `globals`, `sources` and itself, none of which
//! moves or changes size while the unit lives.

#![allow(unsafe_code)]

use std::cell::UnsafeCell;

use langx_runtime::{Value, quick};

use super::ops::Source;
use super::threaded::{Pace, Threaded, decline};
use super::{fuse, select};
use crate::instruction::{Code, Operand};
use crate::ir::FunctionId;

pub(super) struct Unit {
    code: Code,
    /// One for each instruction.
    threaded: Vec<Threaded>,
    globals: Vec<UnsafeCell<Value>>,
    /// The operands of instructions that have more than fit in a `Threaded`.
    sources: Vec<Vec<Source>>,
}

impl Unit {
    pub(super) fn new(code: Code) -> Unit {
        let blank = Threaded { handler: decline, to: 0, x: 0, y: 0 };
        let threaded = vec![blank; code.instructions.len()];
        let mut unit = Unit { code, threaded, globals: Vec::new(), sources: Vec::new() };
        let initial = |closure_of: &Option<FunctionId>| match closure_of {
            Some(function) => quick::closure(unit.closure_code(*function), 0, |_| Value::NULLIST),
            None => Value::NULLIST,
        };
        unit.globals = unit.code.globals.iter().map(initial).map(UnsafeCell::new).collect();
        unit
    }

    /// Chooses the handlers for `pace`.
    pub(super) fn link(&mut self, pace: Pace) {
        let (chosen, sources) = select::encode(self, pace);
        self.sources = sources;
        let mut threaded: Vec<Threaded> = chosen.iter().map(|chosen| chosen.threaded).collect();
        if pace == Pace::Running {
            fuse::fuse(&self.code, &chosen, &mut threaded);
        }
        // SAFETY: both have one entry for each instruction. Closures point into the old buffer.
        unsafe { self.threaded.as_mut_ptr().copy_from(threaded.as_ptr(), threaded.len()) };
    }

    pub(super) fn code(&self) -> &Code {
        &self.code
    }

    pub(super) fn at(&self, address: usize) -> *const Threaded {
        self.threaded.as_ptr().wrapping_add(address)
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
        self.at(self.code.header(function)).expose_provenance() as u64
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
