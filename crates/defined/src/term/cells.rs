//! What the cells of one state hold.
//!
//! The map is persistent, so a copy of a state costs nothing, and no later `then` can change it.

use std::rc::Rc;

use langx_runtime::memory::Charge;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Atom, End, Form, Node, Place, Tag, Term};

pub(crate) type CellId = u64;

/// About what the map needs for one cell.
const CELL_BYTES: usize = 128;

#[derive(Clone, Default)]
pub(crate) struct Cells {
    contents: im::HashMap<CellId, Rc<(Term, Charge)>, FxBuildHasher>,
    /// How many have been made.
    pub(crate) made: CellId,
}

impl Cells {
    pub(crate) fn make(&mut self, contents: Term, place: Place) -> Term {
        self.made += 1;
        self.overwrite(self.made, contents);
        Term { form: Form::Atom(Atom::Cell(self.made)), place }
    }

    pub(crate) fn overwrite(&mut self, cell: CellId, contents: Term) {
        self.contents.insert(cell, Rc::new((contents, Charge::new(CELL_BYTES))));
    }

    pub(crate) fn get(&self, cell: CellId) -> Option<&Term> {
        self.contents.get(&cell).map(|entry| &entry.0)
    }

    /// The term behind any cells. A cell that holds nothing but itself stays a cell, and so has no
    /// shape that a pattern could match.
    #[inline]
    pub(crate) fn through<'t>(&'t self, term: &'t Term) -> &'t Term {
        if let Form::Atom(Atom::Cell(_)) = term.form { self.behind(term) } else { term }
    }

    fn behind<'t>(&'t self, mut term: &'t Term) -> &'t Term {
        for _ in 0..self.contents.len() {
            let Form::Atom(Atom::Cell(cell)) = term.form else { break };
            term = self.get(cell).unwrap_or(term);
        }
        term
    }

    /// The head and the tail of a pair.
    #[inline]
    pub(crate) fn pair<'t>(&'t self, term: &'t Term) -> Option<&'t [Term; 2]> {
        self.through(term).halves(Tag::Pair)
    }

    /// The items of a list. What ends it counts as one, unless that is `[]`. They may never end.
    pub(crate) fn items<'t>(&'t self, list: &'t Term) -> impl Iterator<Item = &'t Term> {
        let tails = std::iter::successors(Some(list), |list| Some(&self.pair(list)?[1]));
        let tails = tails.filter(|tail| !self.through(tail).is_nil());
        tails.map(|tail| self.pair(tail).map_or(tail, |[head, _]| head))
    }

    /// How many [items](Self::items) there are before the list ends or comes round, and whether it
    /// ends in `[]`. Only a list with a cell for a tail has to be walked.
    pub(crate) fn measure<'t>(&'t self, mut list: &'t Term) -> (usize, bool) {
        let (mut length, mut seen) = (0, FxHashSet::default());
        loop {
            list = self.through(list);
            let Some(node) = list.as_node().filter(|node| node.tag == Tag::Pair) else {
                return (length + usize::from(!list.is_nil()), list.is_nil());
            };
            match node.end {
                End::Nil => return (length + node.chain as usize, true),
                End::Other => return (length + node.chain as usize + 1, false),
                End::Cell if !seen.insert(Rc::as_ptr(node)) => return (length, false),
                End::Cell => (length, list) = (length + 1, &node.parts[1]),
            }
        }
    }

    /// Forgets the cells that `roots` do not lead to, which frees whatever only they held.
    pub(crate) fn collect(&mut self, roots: &[Term]) {
        let mut live = Cells { made: self.made, ..Cells::default() };
        let (mut pending, mut seen) = (Vec::from_iter(roots), FxHashSet::default());
        let mut is_new =
            |node: &Rc<Node>| Rc::strong_count(node) == 1 || seen.insert(Rc::as_ptr(node));
        while let Some(term) = pending.pop() {
            match &term.form {
                Form::Node(node) if node.holds_a_cell && is_new(node) => {
                    pending.extend(node.parts.iter().rev())
                }
                Form::Atom(Atom::Cell(cell)) => {
                    if let Some(entry) = self.contents.get(cell)
                        && live.contents.insert(*cell, entry.clone()).is_none()
                    {
                        pending.push(&entry.0);
                    }
                }
                _ => {}
            }
        }
        *self = live;
    }
}
