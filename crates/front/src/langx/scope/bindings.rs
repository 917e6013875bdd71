//! The names in scope at one point of a program.

use langx_ae::Symbol;

use super::Var;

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
    pub(super) floor: usize,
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

    /// The variables bound since `mark`, each with the index and the variable of the binding it hides.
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
