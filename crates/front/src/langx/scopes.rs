//! What is known about the names of a program: its variables, and which are in scope.

use langx_ae::{Span, Symbol};
use rustc_hash::FxHashMap;

use super::groups::Group;
use super::syntax::Id;

/// One binding of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(pub u32);

pub(crate) struct Variable {
    /// Its name in the AE: the one in the program, unless that would capture something.
    pub(crate) name: Symbol,
    /// Where it is bound.
    pub(crate) span: Span,
    pub(crate) is_used: bool,
    pub(crate) origin: Origin,
}

pub(crate) enum Origin {
    /// A `let`, a parameter or a function.
    Bound,
    /// A constant or a function of the prelude.
    Library,
    /// A function of a run that is still being resolved: which enclosing run, and its place in it.
    InRun { run: u32, place: u32 },
    /// What an `if` or `switch` item leaves in a name that its branches bind.
    Merged(Box<Merge>),
    /// A name that only some branches of this `if` or `switch` bind. It cannot be used.
    Partial { choice: Span },
}

pub(crate) struct Merge {
    /// The branches that bind the name, in order, each with its last binding.
    pub bound: Vec<(usize, Var)>,
    /// What the name means in the other branches, if there are any.
    pub before: Option<Var>,
}

/// Most nodes mean no variable, so this is all zeros at first, which the system does not back with
/// memory until they are written to.
#[derive(Default)]
pub(crate) struct Meanings(Vec<u32>);

impl Meanings {
    pub(super) fn grow(&mut self, nodes: usize) {
        if self.0.is_empty() { self.0 = vec![0; nodes] } else { self.0.resize(nodes, 0) }
    }

    pub(super) fn set(&mut self, id: Id, var: Var) {
        self.0[id.index()] = var.0 + 1;
    }

    fn get(&self, id: Id) -> Option<Var> {
        self.0.get(id.index())?.checked_sub(1).map(Var)
    }
}

/// What is known about the names of a program. It grows with each entry of a session.
#[derive(Default)]
pub(crate) struct Scopes {
    pub variables: Vec<Variable>,
    /// By node: the variable that a name means, or that a pattern's name or an item binds.
    pub meanings: Meanings,
    /// By `if` or `switch` item: the variables that it merges.
    pub merges: FxHashMap<Id, Vec<Var>>,
    /// By the first function of a run: the order to define its functions in.
    pub groups: FxHashMap<Id, Vec<Group>>,
    /// By imported file: the `import` that runs it, and what it defines.
    pub modules: FxHashMap<Id, Module>,
    /// The library names used so far.
    pub library: FxHashMap<Symbol, Var>,
    pub(crate) bindings: Bindings,
}

pub(crate) struct Module {
    pub first_import: Id,
    pub exports: Vec<(Symbol, Var)>,
}

impl Scopes {
    pub(crate) fn variable(&self, var: Var) -> &Variable {
        &self.variables[var.0 as usize]
    }

    pub(crate) fn variable_mut(&mut self, var: Var) -> &mut Variable {
        &mut self.variables[var.0 as usize]
    }

    pub(crate) fn meaning(&self, id: Id) -> Option<Var> {
        self.meanings.get(id)
    }

    /// The variables that the item `choice` binds and something later uses.
    pub(crate) fn merged_by(&self, choice: Id) -> Vec<Var> {
        let merged = self.merges.get(&choice).into_iter().flatten().copied();
        merged.filter(|&var| self.variable(var).is_used).collect()
    }

    /// The variable whose value `merged` takes when the branch with this number runs.
    pub(crate) fn source_of(&self, merged: Var, branch: usize) -> Option<Var> {
        let Origin::Merged(merge) = &self.variable(merged).origin else { return None };
        let found = merge.bound.binary_search_by_key(&branch, |&(branch, _)| branch);
        found.map_or(merge.before, |index| Some(merge.bound[index].1))
    }

    pub(crate) fn groups_of(&self, first: Id) -> &[Group] {
        self.groups.get(&first).map_or(&[], |groups| groups)
    }

    /// Whether `import` is the one that runs `file`.
    pub(crate) fn runs(&self, import: Id, file: Id) -> bool {
        self.modules.get(&file).is_some_and(|module| module.first_import == import)
    }

    pub(crate) fn library_names(&self) -> impl Iterator<Item = Symbol> {
        self.library.keys().copied()
    }

    pub(super) fn add(&mut self, name: Symbol, span: Span, origin: Origin) -> Var {
        self.variables.push(Variable { name, span, is_used: false, origin });
        Var(self.variables.len() as u32 - 1)
    }
}

struct Binding {
    name: Symbol,
    variable: Var,
    /// The index of the binding of the same name that this one hides.
    hidden: Option<u32>,
}

/// A stack of bindings with an index by name, so that each operation takes constant time.
#[derive(Default)]
pub(crate) struct Bindings {
    stack: Vec<Binding>,
    latest: Vec<Option<u32>>,
    /// The bindings below this belong to an importing file, and are out of sight.
    pub floor: usize,
}

impl Bindings {
    pub(crate) fn mark(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn bind(&mut self, name: Symbol, variable: Var) {
        if self.latest.len() <= name.index() {
            self.latest.resize(name.index() + 1, None);
        }
        let hidden = self.latest[name.index()].replace(self.stack.len() as u32);
        self.stack.push(Binding { name, variable, hidden });
    }

    pub(crate) fn find(&self, name: Symbol) -> Option<Var> {
        let index = (*self.latest.get(name.index())?)? as usize;
        (index >= self.floor).then(|| self.stack[index].variable)
    }

    /// The variables bound since `mark`, each with the index and the variable of the binding it
    /// hides.
    pub(super) fn since(
        &self,
        mark: usize,
    ) -> impl Iterator<Item = (Var, Option<(usize, Var)>)> + Clone {
        self.stack[mark..].iter().map(|binding| {
            let hidden =
                binding.hidden.map(|index| index as usize).filter(|&index| index >= self.floor);
            (binding.variable, hidden.map(|index| (index, self.stack[index].variable)))
        })
    }

    /// Removes the bindings made since `mark`.
    pub(crate) fn unwind(&mut self, mark: usize) {
        for binding in self.stack.drain(mark..).rev() {
            self.latest[binding.name.index()] = binding.hidden;
        }
    }

    /// Removes the bindings made since `mark`, and gives those that were not hidden, oldest first.
    pub(crate) fn take(&mut self, mark: usize) -> Vec<(Symbol, Var)> {
        let bindings = (mark..).zip(&self.stack[mark..]);
        let shown = bindings
            .filter(|(index, binding)| self.latest[binding.name.index()] == Some(*index as u32));
        let taken = shown.map(|(_, binding)| (binding.name, binding.variable)).collect();
        self.unwind(mark);
        taken
    }

    /// The names in sight, nearest first.
    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.stack[self.floor..].iter().rev().map(|binding| binding.name)
    }
}
