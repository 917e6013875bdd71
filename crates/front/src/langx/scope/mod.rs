//! Finds the variable behind each name, and reports the names that have none.

mod bindings;
mod branches;
mod file;
mod groups;
mod pattern;
mod unknown;
mod uses;
mod walk;
mod warnings;

use langx_ae::{Span, Symbol};
use rustc_hash::FxHashMap;

pub(crate) use bindings::Bindings;
pub(crate) use file::{Exports, resolve};
pub(crate) use groups::Group;

use super::syntax::Id;

/// One binding of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(u32);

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
    bound: Vec<(usize, Var)>,
    /// What the name means in the other branches, if there are any.
    before: Option<Var>,
}

/// Most nodes mean no variable, so this is all zeros at first, which the system does not back with
/// memory until they are written to.
#[derive(Default)]
struct Meanings(Vec<u32>);

impl Meanings {
    fn grow(&mut self, nodes: usize) {
        if self.0.is_empty() { self.0 = vec![0; nodes] } else { self.0.resize(nodes, 0) }
    }

    fn set(&mut self, id: Id, var: Var) {
        self.0[id.index()] = var.0 + 1;
    }

    fn get(&self, id: Id) -> Option<Var> {
        self.0.get(id.index())?.checked_sub(1).map(Var)
    }
}

/// What is known about the names of a program. It grows with each entry of a session.
#[derive(Default)]
pub(crate) struct Scopes {
    variables: Vec<Variable>,
    /// By node: the variable that a name means, or that a pattern's name or an item binds.
    meanings: Meanings,
    /// By `if` or `switch` item: the variables that it merges.
    merges: FxHashMap<Id, Vec<Var>>,
    /// By the first function of a run: the order to define its functions in.
    groups: FxHashMap<Id, Vec<Group>>,
    /// By imported file: the `import` that runs it, and what it defines.
    modules: FxHashMap<Id, Module>,
    /// The library names used so far.
    library: FxHashMap<Symbol, Var>,
    pub(crate) bindings: Bindings,
}

struct Module {
    first_import: Id,
    exports: Vec<(Symbol, Var)>,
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

    fn add(&mut self, name: Symbol, span: Span, origin: Origin) -> Var {
        self.variables.push(Variable { name, span, is_used: false, origin });
        Var(self.variables.len() as u32 - 1)
    }
}
