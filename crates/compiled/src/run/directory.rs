//! The functions of a machine, by the number that their closures hold.
//!
//! A closure can outlive its machine, and can reach another inside a knot. So it holds no address,
//! and no two functions on a thread ever have the same number.

use std::cell::Cell;

use langx_runtime::{Value, quick};

use super::threaded::Threaded;
use crate::instruction::{Header, Shape};

/// The numbers set aside for each machine. So many functions would fill some 30 GB.
const PER_MACHINE: u64 = 1 << 26;

thread_local! {
    static UNUSED: Cell<u64> = const { Cell::new(0) };
}

/// What a caller needs of a function's header.
#[repr(align(32))]
pub(super) struct Entry {
    /// Its first instruction.
    pub(super) start: *const Threaded,
    pub(super) shape: *const Shape,
    pub(super) arity: usize,
    pub(super) captures: bool,
    pub(super) in_prelude: bool,
}

impl Entry {
    /// A function that was never compiled has no header, and no closure either.
    pub(super) fn new(start: *const Threaded, header: Option<&Header>) -> Entry {
        Entry {
            start,
            shape: header.map_or(std::ptr::null(), |header| &raw const header.shape),
            arity: header.map_or(0, |header| header.arity as usize),
            captures: header.is_some_and(|header| header.captures),
            in_prelude: header.is_some_and(|header| header.in_prelude),
        }
    }
}

pub(super) struct Directory {
    first: u64,
    entries: Vec<Entry>,
}

impl Default for Directory {
    fn default() -> Self {
        let first = UNUSED.replace(UNUSED.get() + PER_MACHINE);
        assert!(first < 1 << 63, "this thread has made too many machines");
        Directory { first, entries: Vec::new() }
    }
}

impl Directory {
    /// Adds some functions, and gives the number of the first.
    pub(super) fn add(&mut self, entries: impl Iterator<Item = Entry>) -> u64 {
        let number = self.first + self.entries.len() as u64;
        self.entries.extend(entries);
        assert!(self.entries.len() as u64 <= PER_MACHINE, "this machine has too many functions");
        number
    }

    pub(super) fn functions(&self) -> Functions<'_> {
        Functions { first: self.first, entries: &self.entries }
    }
}

/// A directory, for as long as nothing is added to it.
#[derive(Clone, Copy)]
pub(super) struct Functions<'a> {
    first: u64,
    entries: &'a [Entry],
}

/// A function's number within its machine, which fits in an instruction on any target.
pub(super) fn local(code: u64) -> usize {
    (code % PER_MACHINE) as usize
}

impl<'a> Functions<'a> {
    /// The reverse of [`local`].
    #[inline(always)]
    pub(super) fn code(self, local: usize) -> u64 {
        self.first + local as u64
    }

    /// The function of `closure`, if that is one of this machine's.
    #[inline(always)]
    pub(super) fn find(self, closure: &Value) -> Option<&'a Entry> {
        self.entries.get(usize::try_from(quick::code(closure)?.wrapping_sub(self.first)).ok()?)
    }
}
