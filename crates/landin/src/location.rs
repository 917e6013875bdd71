//! Landin's `location`: where an identifier's value lies in an environment.
//!
//! Scope is lexical, so the answer depends only on the λ-expressions around the identifier. It is
//! worked out once, before the run, and step 2a does not search.

use langx_ae::{Ae, Bv, Form, Identifier, Program, Symbol, Tree};
use rustc_hash::FxHashMap;

/// Where the value of a name is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    /// Nothing in the program binds it.
    Constant,
    /// Value `slot` of that one of the program's definitions.
    Defined { definition: u32, slot: u32 },
    /// Value `slot` of the environment that is `depth` derivations from the initial one.
    Bound { depth: u32, slot: u32 },
}

/// The binder of every name that nothing binds.
const CONSTANT: u32 = 1;

/// Marks an AE that several others share, and that does not mean the same in all of them.
const SHARED: u32 = u32::MAX;

pub(crate) struct Locations {
    /// By AE: an index into `binders`, [`SHARED`], or 0 if the program cannot reach it.
    occurrences: Vec<u32>,
    binders: Vec<Location>,
    /// What each [`SHARED`] name means where no λ binds it.
    when_free: FxHashMap<Ae, Location>,
    /// By definition: whether the program can reach it.
    pub(crate) needed: Vec<bool>,
}

/// For each name, the binders in scope, nearest last.
struct Scope(Vec<Vec<u32>>);

enum Visit {
    Enter(Ae),
    Leave(Bv),
}

impl Locations {
    pub(crate) fn new(program: &Program) -> Self {
        let Program { tree, definitions, .. } = program;
        let mut locations = Locations {
            occurrences: vec![0; tree.all().len()],
            binders: vec![Location::Constant; CONSTANT as usize + 1],
            when_free: FxHashMap::default(),
            needed: vec![false; definitions.len()],
        };
        let mut scope = Scope(Vec::new());
        for (definition, defined) in (0..).zip(definitions) {
            let names = tree.bound_names(defined.bv);
            locations.bind(&mut scope, &names, |slot| Location::Defined { definition, slot });
        }
        locations.locate(tree, program.root, &mut scope);
        for (index, defined) in definitions.iter().enumerate().rev() {
            scope.unbind(&tree.bound_names(defined.bv));
            if locations.needed[index] {
                locations.locate(tree, defined.ae, &mut scope);
            }
        }
        locations
    }

    /// The location of the name `ae`, unless it depends on which of its users is being evaluated.
    #[inline]
    pub(crate) fn of(&self, ae: Ae) -> Option<Location> {
        self.binders.get(self.occurrences[ae.index()] as usize).copied()
    }

    pub(crate) fn when_free(&self, ae: Ae) -> Location {
        self.when_free.get(&ae).copied().unwrap_or(Location::Constant)
    }

    fn bind(&mut self, scope: &mut Scope, names: &[Symbol], at: impl Fn(u32) -> Location) {
        for (slot, name) in (0..).zip(names) {
            if scope.0.len() <= name.index() {
                scope.0.resize(name.index() + 1, Vec::new());
            }
            scope.0[name.index()].push(self.binders.len() as u32);
            self.binders.push(at(slot));
        }
    }

    fn locate(&mut self, tree: &Tree, root: Ae, scope: &mut Scope) {
        let (mut pending, mut depth) = (vec![Visit::Enter(root)], 0);
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(ae) => match tree.form(ae) {
                    Form::Identifier(Identifier::Name(name)) => self.note(ae, scope.binder(name)),
                    Form::Identifier(_) => {}
                    Form::Combination { rator, rand } => {
                        pending.extend([Visit::Enter(rand), Visit::Enter(rator)]);
                    }
                    Form::Lambda { bv, body } => {
                        let names = tree.bound_names(bv);
                        if !names.is_empty() {
                            depth += 1;
                            self.bind(scope, &names, |slot| Location::Bound { depth, slot });
                            pending.push(Visit::Leave(bv));
                        }
                        pending.push(Visit::Enter(body));
                    }
                },
                Visit::Leave(bv) => {
                    depth -= 1;
                    scope.unbind(&tree.bound_names(bv));
                }
            }
        }
    }

    fn note(&mut self, ae: Ae, binder: u32) {
        let location = self.binders[binder as usize];
        if let Location::Defined { definition, .. } = location {
            self.needed[definition as usize] = true;
            self.when_free.insert(ae, location);
        }
        let agrees = self.occurrences[ae.index()] == 0 || self.of(ae) == Some(location);
        self.occurrences[ae.index()] = if agrees { binder } else { SHARED };
    }
}

impl Scope {
    fn binder(&self, name: Symbol) -> u32 {
        self.0.get(name.index()).and_then(|binders| binders.last().copied()).unwrap_or(CONSTANT)
    }

    fn unbind(&mut self, names: &[Symbol]) {
        names.iter().for_each(|name| _ = self.0[name.index()].pop());
    }
}
