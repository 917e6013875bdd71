//! Finds the few cases that might apply to some arguments, without trying them all.

use rustc_hash::FxHashMap;

use crate::code::Case;
use crate::term::{Cells, Shape, Term};

/// So few cases are tried sooner than looked up.
const FEW: usize = 2;

/// How many arguments one look-up may look at.
const LEVELS: usize = 3;

/// What an argument is, or starts with if it is a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Whole(Shape),
    Head(Shape),
}

impl Key {
    #[inline]
    pub(crate) fn of(term: &Term, cells: &Cells) -> Option<Key> {
        match cells.pair(term) {
            Some([head, _]) => cells.through(head).shape().map(Key::Head),
            None => cells.through(term).shape().map(Key::Whole),
        }
    }

    pub(crate) fn shape(self) -> Shape {
        let (Key::Whole(shape) | Key::Head(shape)) = self;
        shape
    }
}

#[derive(Debug)]
pub(crate) enum Index {
    /// The numbers of the cases, in order.
    Cases(Vec<usize>),
    /// A case that takes any key is in every branch, and in `others` too.
    Split { argument: usize, branches: FxHashMap<Key, Index>, others: Box<Index> },
}

impl Index {
    pub(crate) fn new(cases: &[Case], arity: usize) -> Index {
        Index::split(cases, (0..cases.len()).collect(), arity, LEVELS)
    }

    /// Splits on the argument that leaves the fewest cases to try, if any is worth it.
    fn split(cases: &[Case], numbers: Vec<usize>, arity: usize, levels: usize) -> Index {
        let sorted = |argument| {
            let (mut keyed, mut others) = (FxHashMap::<Key, Vec<usize>>::default(), Vec::new());
            for &number in &numbers {
                match cases[number].key(argument) {
                    Some(key) => keyed.entry(key).or_default().push(number),
                    None => others.push(number),
                }
            }
            let most = keyed.values().map(Vec::len).max()? + others.len();
            let copies = keyed.len() * others.len();
            (most < numbers.len() && copies <= 16 * numbers.len())
                .then_some((most, argument, keyed, others))
        };
        let arguments = if levels > 0 && numbers.len() > FEW { 0..arity } else { 0..0 };
        let Some((_, argument, keyed, others)) = arguments.filter_map(sorted).min_by_key(|it| it.0)
        else {
            return Index::Cases(numbers);
        };
        let branch = |mut numbers: Vec<usize>| {
            numbers.extend(&others);
            numbers.sort_unstable();
            Index::split(cases, numbers, arity, levels - 1)
        };
        let branches = keyed.into_iter().map(|(key, numbers)| (key, branch(numbers))).collect();
        Index::Split { argument, branches, others: Box::new(branch(Vec::new())) }
    }

    /// The cases to try, given the key of each argument.
    #[inline]
    pub(crate) fn find(&self, key: impl Fn(usize) -> Option<Key>) -> &[usize] {
        let mut index = self;
        loop {
            match index {
                Index::Cases(numbers) => return numbers,
                Index::Split { argument, branches, others } => {
                    index = key(*argument).and_then(|key| branches.get(&key)).unwrap_or(others);
                }
            }
        }
    }
}
