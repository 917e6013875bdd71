//! Text that remembers which AE each stretch of it shows.

use std::ops::Range;

use super::lines::Sink;
use crate::{Ae, Form, Tree};

/// An AE laid out as text, with the place of each of its parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The lines, with no newline after the last.
    pub text: String,
    /// The bytes of `text` that show each sub-AE, outer ones first. One that sugar hides, such as
    /// the `prefix` behind a comma, has the range of the AE around it.
    pub ranges: Vec<(Ae, Range<usize>)>,
}

#[derive(Default)]
pub(super) struct RangeSink {
    layout: Layout,
    /// Indices of the ranges that have begun and not ended.
    open: Vec<usize>,
}

impl Sink for &mut RangeSink {
    type Error = std::convert::Infallible;

    fn write(&mut self, text: &str) -> Result<(), Self::Error> {
        self.layout.text.push_str(text);
        Ok(())
    }

    fn enter(&mut self, ae: Ae) {
        let Layout { text, ranges } = &mut self.layout;
        self.open.push(ranges.len());
        ranges.push((ae, text.len()..text.len()));
    }

    fn leave(&mut self) {
        if let Some(index) = self.open.pop() {
            self.layout.ranges[index].1.end = self.layout.text.len();
        }
    }
}

impl RangeSink {
    /// Gives a range to the sub-AEs that were not printed as such.
    pub(super) fn finish(self, tree: &Tree, root: Ae) -> Layout {
        let printed: rustc_hash::FxHashMap<_, _> = self.layout.ranges.into_iter().collect();
        let (mut ranges, mut pending) = (Vec::new(), vec![(root, 0..self.layout.text.len())]);
        while let Some((ae, around)) = pending.pop() {
            let range = printed.get(&ae).cloned().unwrap_or(around);
            match tree.form(ae) {
                Form::Identifier(_) => {}
                Form::Lambda { body, .. } => pending.push((body, range.clone())),
                Form::Combination { rator, rand } => {
                    pending.extend([(rand, range.clone()), (rator, range.clone())]);
                }
            }
            ranges.push((ae, range));
        }
        Layout { text: self.layout.text, ranges }
    }
}
