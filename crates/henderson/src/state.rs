//! A state, `(S, E, C, D)`. A copy shares all of its storage with the original.

use std::mem::take;
use std::rc::Rc;

use langx_ae::Ae;
use langx_runtime::{Fault, Stats};

use crate::datum::{Datum, Note, cons};
use crate::dump::Dump;
use crate::instruction::Op;
use crate::stuck;

#[derive(Clone)]
pub(crate) struct State {
    pub(crate) s: Stack,
    pub(crate) e: Datum,
    pub(crate) c: Datum,
    pub(crate) d: Dump,
    /// Whether `STOP` has run.
    pub(crate) halted: bool,
    /// The place of the last instruction that had one. Code that the run has built has none.
    pub(crate) last_place: Ae,
    /// How many environments have been made, where they are being numbered.
    pub(crate) environments: Option<u32>,
    pub(crate) stats: Stats,
}

impl State {
    /// `(s, NIL, c, NIL)`, for the program at `place`.
    pub(crate) fn new(s: Datum, c: Datum, place: Ae) -> State {
        State {
            s: Stack(s),
            e: Datum::Nil,
            c,
            d: Dump::default(),
            halted: false,
            last_place: place,
            environments: Some(0),
            stats: Stats::default(),
        }
    }

    /// Where the instruction at the head of C was written.
    #[inline]
    pub(crate) fn place(&self) -> Ae {
        if let Note::Code(place) = self.c.note() { place } else { self.last_place }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Stack(pub(crate) Datum);

impl Stack {
    /// The `N` items that `op` needs, topmost first.
    #[inline]
    pub(crate) fn top<const N: usize>(&self, op: Op) -> Result<[Datum; N], Fault> {
        let (mut items, mut rest) = ([const { Datum::Nil }; N], &self.0);
        for item in &mut items {
            let pair = rest.as_pair().ok_or_else(|| stuck::short_stack(op, N, &self.0))?;
            (*item, rest) = (pair.car(), &pair.cdr);
        }
        Ok(items)
    }

    #[inline]
    pub(crate) fn pop(&mut self, count: usize) -> &mut Self {
        if let Some(last) = self.0.pairs().take(count).last() {
            self.0 = last.cdr.clone();
        }
        self
    }

    /// Pops `count` items, at least one, and pushes `item`, in the last one's pair if that is free.
    #[inline]
    pub(crate) fn replace(&mut self, count: usize, item: Datum) {
        if let Datum::Pair(top) = &mut self.pop(count - 1).0
            && let Some(top) = Rc::get_mut(top)
        {
            *top.car_mut() = item;
        } else {
            self.pop(1).push(item);
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, item: Datum) -> &mut Self {
        self.0 = cons(item, take(&mut self.0));
        self
    }
}
