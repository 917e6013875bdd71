//! What each name means at one place in an AE.

use std::ops::Range;
use std::rc::Rc;

use langx_ae::{Bv, Symbol, Tree};
use rustc_hash::FxHashMap;

use super::term::Term;
use crate::datum::{Datum, Named};

enum Meaning {
    /// Item `j` of the frame that has `depth - 1` others behind it.
    Variable {
        variable: usize,
        depth: usize,
        j: usize,
    },
    Defined {
        definition: usize,
        named: Datum,
    },
}

pub(super) struct Scope<'p> {
    tree: &'p Tree,
    /// For each name, its meanings, nearest last.
    meanings: FxHashMap<Symbol, Vec<Meaning>>,
    /// How many frames there are.
    depth: usize,
    /// By definition: whether anything has used it.
    needed: Vec<bool>,
    free: FxHashMap<String, Datum>,
    /// By slot: the names of the initial environment.
    pub(super) names: Vec<String>,
}

impl<'p> Scope<'p> {
    pub(super) fn new(tree: &'p Tree) -> Self {
        let (meanings, depth, needed, free, names) = Default::default();
        Scope { tree, meanings, depth, needed, free, names }
    }

    /// Adds the names of one of the program's definitions, and gives the slot of the first.
    pub(super) fn define(&mut self, bv: Bv) -> usize {
        let (first, definition) = (self.names.len(), self.needed.len());
        self.needed.push(false);
        for name in self.tree.bound_names(bv) {
            let named = self.slot(self.tree.text(name));
            self.meanings.entry(name).or_default().push(Meaning::Defined { definition, named });
        }
        first
    }

    /// Removes the last definition, and says whether anything used it.
    pub(super) fn undefine(&mut self, bv: Bv) -> bool {
        self.forget(bv);
        self.needed.pop() == Some(true)
    }

    /// Enters a frame, whose names are these variables.
    pub(super) fn bind(&mut self, bv: Bv, variables: Range<usize>) {
        self.depth += 1;
        for ((name, variable), j) in self.tree.bound_names(bv).into_iter().zip(variables).zip(0..) {
            let meaning = Meaning::Variable { variable, depth: self.depth, j };
            self.meanings.entry(name).or_default().push(meaning);
        }
    }

    pub(super) fn unbind(&mut self, bv: Bv) {
        self.depth -= 1;
        self.forget(bv);
    }

    pub(super) fn binds(&self, name: Symbol) -> bool {
        self.meanings.get(&name).is_some_and(|meanings| !meanings.is_empty())
    }

    /// A use of `name`, if a λ-expression or a definition binds it.
    pub(super) fn look_up(&mut self, name: Symbol) -> Option<Term> {
        Some(match *self.meanings.get(&name)?.last()? {
            Meaning::Variable { variable, depth, j } => {
                Term::Variable { variable, i: self.depth - depth, j }
            }
            Meaning::Defined { definition, ref named } => {
                self.needed[definition] = true;
                Term::Named(named.clone(), None)
            }
        })
    }

    /// The operand for a name that nothing binds.
    pub(super) fn named(&mut self, text: &str) -> Datum {
        self.free.get(text).cloned().unwrap_or_else(|| {
            let named = self.slot(text);
            self.free.insert(text.into(), named.clone());
            named
        })
    }

    fn slot(&mut self, text: &str) -> Datum {
        self.names.push(text.into());
        Datum::Named(Rc::new(Named { text: text.into(), slot: self.names.len() - 1 }))
    }

    fn forget(&mut self, bv: Bv) {
        for name in self.tree.bound_names(bv) {
            self.meanings.entry(name).or_default().pop();
        }
    }
}
