//! Finds the few cases that might apply to some arguments, without trying them all.

use crate::code::Case;
use crate::term::{Atom, Cells, Shape, Tag, Term};

/// So few cases are tried sooner than looked up.
const FEW: usize = 2;

/// How many arguments one look-up may look at.
const LEVELS: usize = 3;

/// Symbols are numbered in order, so those of a small machine each get a bucket of their own.
const FEWEST_BUCKETS: usize = 128;

/// What an argument is, or starts with if it is a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Whole(Shape),
    Head(Shape),
}

impl Key {
    #[inline(always)]
    pub(crate) fn of(term: &Term, cells: &Cells) -> Key {
        let term = cells.through(term);
        match term.halves(Tag::Pair) {
            Some([head, _]) => Key::Head(cells.through(head).shape()),
            None => Key::Whole(term.shape()),
        }
    }

    /// Keys that fall in one bucket only mean a few more cases to try.
    #[inline(always)]
    fn bucket(self, buckets: usize) -> usize {
        let number = match self.shape() {
            Shape::Atom(Atom::Symbol(symbol)) | Shape::Node(Tag::Named(symbol), _) => {
                symbol.number().wrapping_add(2)
            }
            Shape::Atom(Atom::Number(bits)) => 2 + f64::from_bits(bits) as i32 as usize % buckets,
            Shape::Atom(_) => 0,
            Shape::Node(..) => 1,
        };
        number & (buckets - 1)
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
    /// A branch for each bucket, which number a power of two. A case that takes any key is in every
    /// branch, and in `others` too.
    Split { argument: usize, branches: Vec<Option<Index>>, others: Box<Index> },
}

impl Index {
    pub(crate) fn new(cases: &[Case], arity: usize) -> Index {
        Index::split(cases, (0..cases.len()).collect(), arity, LEVELS)
    }

    /// Splits on the argument that leaves the fewest cases to try, if any is worth it.
    fn split(cases: &[Case], numbers: Vec<usize>, arity: usize, levels: usize) -> Index {
        let buckets = (4 * numbers.len()).next_power_of_two().max(FEWEST_BUCKETS);
        let sorted = |argument| {
            let (mut keyed, mut others) = (vec![Vec::new(); buckets], Vec::new());
            for &number in &numbers {
                match cases[number].key(argument) {
                    Some(key) => keyed[key.bucket(buckets)].push(number),
                    None => others.push(number),
                }
            }
            let most = keyed.iter().map(Vec::len).max()? + others.len();
            let copies = keyed.iter().filter(|it| !it.is_empty()).count() * others.len();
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
        let branches = keyed.into_iter().map(|it| (!it.is_empty()).then(|| branch(it))).collect();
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
                    let branch = key(*argument)
                        .and_then(|key| branches[key.bucket(branches.len())].as_ref());
                    index = branch.unwrap_or(others);
                }
            }
        }
    }
}
