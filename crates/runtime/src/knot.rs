//! The cell that `Y` takes, hands to a function, and then fills with that function's result.

mod collect;

use std::cell::RefCell;

use langx_ae::{Bv, Tree};

use crate::heap::{Object, Tag};
use crate::{Fault, Value};

#[derive(Default)]
pub(crate) struct Knot {
    contents: RefCell<Option<Value>>,
    /// `Y λ(f, g). …` takes the cell apart while it is empty: these stand for its items.
    parts: RefCell<Vec<(Bv, Vec<Value>)>>,
}

impl Knot {
    pub(crate) fn parts_for(&self, bv: Bv, count: usize) -> Vec<Value> {
        let mut all = self.parts.borrow_mut();
        if let Some((_, parts)) = all.iter().find(|(known, _)| *known == bv) {
            return parts.clone();
        }
        let parts: Vec<Value> = (0..count).map(|_| Value::knot()).collect();
        all.push((bv, parts.clone()));
        parts
    }

    fn all_parts(&self) -> Vec<Value> {
        self.parts.borrow().iter().flat_map(|(_, parts)| parts.clone()).collect()
    }
}

impl Value {
    /// A fresh, empty cell: step `Y1`.
    pub fn knot() -> Value {
        Value::boxed(Object::Knot(Knot::default()))
    }

    /// Copies `contents` into this knot, and its items into the knots that
    /// [`take_apart`](Self::take_apart) gave out: step `Y2`.
    pub fn tie(&self, contents: Value, tree: &Tree) -> Result<(), Fault> {
        self.untie();
        let mut pending = vec![(self.clone(), contents)];
        while let Some((cell, contents)) = pending.pop() {
            let Some(knot) = cell.as_knot() else { continue };
            let contents = contents.followed();
            if contents.bits() == cell.bits() {
                return Err(Fault::too_early());
            }
            knot.contents.replace(Some(contents.clone()));
            let parts = knot.parts.borrow().clone();
            for (bv, parts) in parts {
                let items = contents.clone().resolved()?.take_apart(tree, bv)?;
                pending.extend(parts.into_iter().zip(items).rev());
            }
        }
        Ok(())
    }

    /// Empties this knot and its parts again, for a stepper that goes back in time.
    pub fn untie(&self) {
        let mut pending = vec![self.clone()];
        while let Some(cell) = pending.pop() {
            if let Some(knot) = cell.as_knot() {
                knot.contents.take();
                pending.extend(knot.all_parts());
            }
        }
    }

    /// What a tied knot stands for; any other value as it is.
    #[inline]
    #[must_use]
    pub fn followed(mut self) -> Value {
        while self.is(Tag::Boxed)
            && let Some(contents) = self.knot_contents()
        {
            self = contents;
        }
        self
    }

    /// Like [`followed`](Self::followed), for a use that needs the contents now.
    #[inline]
    pub fn resolved(self) -> Result<Value, Fault> {
        let value = self.followed();
        if value.as_knot().is_some() { Err(Fault::too_early()) } else { Ok(value) }
    }

    #[inline]
    pub(crate) fn as_knot(&self) -> Option<&Knot> {
        match self.object()? {
            Object::Knot(knot) => Some(knot),
            _ => None,
        }
    }

    pub(crate) fn knot_contents(&self) -> Option<Value> {
        self.as_knot()?.contents.borrow().clone()
    }
}

pub use collect::Knots;
