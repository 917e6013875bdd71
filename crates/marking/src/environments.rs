//! What is behind each label, at each step.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::rc::Rc;

use crate::key::Item;
use crate::text::Text;

pub(crate) struct Frame {
    pub(crate) number: u64,
    pub(crate) parent: u64,
    pub(crate) bindings: Vec<(String, Rc<Item>)>,
    pub(crate) is_open: bool,
}

#[derive(Default)]
pub(crate) struct Environments {
    /// By number, and then by the step from which it is so: filling a cell changes a frame.
    frames: BTreeMap<(u64, u64), Frame>,
    /// Where environments are plain lists: the first that had each text, and the first that each
    /// was equal to.
    by_text: HashMap<String, u64>,
    first_equal: HashMap<u64, u64>,
}

impl Environments {
    pub(crate) fn add(&mut self, frame: Frame, step: u64) {
        self.frames.insert((frame.number, step), frame);
    }

    pub(crate) fn frame(&self, number: u64, step: u64) -> Option<&Frame> {
        let versions = || self.frames.range((number, 0)..=(number, u64::MAX));
        let latest = versions().take_while(|((_, since), _)| *since <= step).last();
        latest.or_else(|| versions().next()).map(|(_, frame)| frame)
    }

    /// The frames of an environment, the newest first.
    pub(crate) fn chain(&self, number: u64, step: u64) -> impl Iterator<Item = &Frame> {
        std::iter::successors(self.frame(number, step), move |it| self.frame(it.parent, step))
    }

    /// Notes that an environment is the list of `items`, and says whether that is news.
    pub(crate) fn add_list(&mut self, number: u64, items: &[Rc<Item>]) -> bool {
        let text = items.iter().map(|item| joined(&item.text, 0..item.text.len())).collect();
        let count = self.by_text.len() + self.first_equal.len();
        let first = *self.by_text.entry(text).or_insert(number);
        self.first_equal.entry(number).or_insert(first);
        self.by_text.len() + self.first_equal.len() > count
    }

    /// The environment whose items are these tokens, if there is one.
    pub(crate) fn written_as(&self, text: &Text, tokens: Range<usize>) -> Option<u64> {
        if self.by_text.is_empty() {
            None
        } else {
            self.by_text.get(&joined(text, tokens)).copied()
        }
    }

    pub(crate) fn are_equal(&self, a: u64, b: u64) -> bool {
        self.first_equal.get(&a).unwrap_or(&a) == self.first_equal.get(&b).unwrap_or(&b)
    }
}

fn joined(text: &Text, tokens: Range<usize>) -> String {
    text.tokens(tokens).filter(|&token| token != ",").flat_map(|token| [token, " "]).collect()
}
