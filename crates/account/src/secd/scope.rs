//! What each name means at one place in a program.
//!
//! Scope is lexical, so that depends only on the λ-expressions around it, and no step need search.

use langx_ae::{Ae, Bv, Program, Symbol};
use langx_runtime::{Failure, Value};

/// Where the value of a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    /// In this slot, among the names of all the program's definitions.
    Defined(u32),
    /// In a frame that a λ-expression adds.
    Bound {
        /// How many frames there are, up to and including that one.
        depth: u32,
        /// Its place in the frame, from 0.
        slot: u32,
    },
}

/// One of the program's definitions that its root can reach, with what a machine has made of it.
#[derive(Clone)]
pub struct Needed<T> {
    /// What the machine has made.
    pub made: T,
    /// The definition's AE.
    pub ae: Ae,
    bv: Bv,
    first_slot: usize,
}

impl<T> Needed<T> {
    /// The same definition, with something else made of it.
    pub fn with<U>(&self, made: U) -> Needed<U> {
        Needed { made, ae: self.ae, bv: self.bv, first_slot: self.first_slot }
    }

    /// Takes the definition's `value` apart, and puts each name's part in its slot.
    pub fn store<V: From<Value>>(
        &self,
        program: &Program,
        value: Value,
        slots: &mut [V],
    ) -> Result<(), Failure> {
        let mut slots = slots[self.first_slot..].iter_mut();
        let stored = value.assoc(&program.tree, self.bv, |_, part| {
            if let Some(slot) = slots.next() {
                *slot = part.into();
            }
        });
        stored.map_err(|fault| Failure::new(fault, program, self.ae, []))
    }
}

/// The names in scope, as a machine walks through a program.
pub struct Scope<'p> {
    program: &'p Program,
    /// By symbol: its meanings, nearest last.
    meanings: Vec<Vec<Location>>,
    depth: u32,
    /// By slot: its name, and whether that has been looked up.
    defined: Vec<(Symbol, bool)>,
}

impl<'p> Scope<'p> {
    /// The scope of the program's root, in which all its definitions stand.
    pub fn new(program: &'p Program) -> Self {
        let mut scope = Scope { program, meanings: Vec::new(), depth: 0, defined: Vec::new() };
        for name in program.definitions.iter().flat_map(|it| program.tree.bound_names(it.bv)) {
            scope.add(name, Location::Defined(scope.defined.len() as u32));
            scope.defined.push((name, false));
        }
        scope
    }

    /// By slot: the names of the definitions.
    pub fn defined(&self) -> impl ExactSizeIterator<Item = Symbol> {
        self.defined.iter().map(|&(name, _)| name)
    }

    /// Once the root has been walked: gives `walk` each definition that anything walked has used,
    /// in its own scope. They come back in the order in which to evaluate them.
    pub fn walk_needed<T>(&mut self, mut walk: impl FnMut(&mut Self, Ae) -> T) -> Vec<Needed<T>> {
        let (mut needed, mut end) = (Vec::new(), self.defined.len());
        for definition in self.program.definitions.iter().rev() {
            let (ae, bv) = (definition.ae, definition.bv);
            let first_slot = end - self.forget(bv);
            if self.defined[first_slot..end].iter().any(|&(_, is_used)| is_used) {
                needed.push(Needed { made: walk(self, ae), ae, bv, first_slot });
            }
            end = first_slot;
        }
        needed.reverse();
        needed
    }

    /// Enters a frame, whose names are those of `bv`.
    pub fn bind(&mut self, bv: Bv) {
        self.depth += 1;
        for (slot, name) in (0..).zip(self.program.tree.bound_names(bv)) {
            self.add(name, Location::Bound { depth: self.depth, slot });
        }
    }

    /// Leaves it.
    pub fn unbind(&mut self, bv: Bv) {
        self.depth -= 1;
        self.forget(bv);
    }

    /// Whether a λ-expression or a definition binds `name`.
    pub fn binds(&self, name: Symbol) -> bool {
        self.meanings.get(name.index()).is_some_and(|meanings| !meanings.is_empty())
    }

    /// Where a use of `name` finds its value, if anything binds it.
    pub fn look_up(&mut self, name: Symbol) -> Option<Location> {
        let location = *self.meanings.get(name.index())?.last()?;
        if let Location::Defined(slot) = location {
            self.defined[slot as usize].1 = true;
        }
        Some(location)
    }

    fn add(&mut self, name: Symbol, location: Location) {
        if self.meanings.len() <= name.index() {
            self.meanings.resize(name.index() + 1, Vec::new());
        }
        self.meanings[name.index()].push(location);
    }

    /// Says how many names there were.
    fn forget(&mut self, bv: Bv) -> usize {
        let names = self.program.tree.bound_names(bv);
        names.iter().for_each(|name| _ = self.meanings[name.index()].pop());
        names.len()
    }
}
