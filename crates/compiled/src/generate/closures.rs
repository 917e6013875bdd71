//! Makes the closures of a group of functions.

use super::{Captures, Generator, Home, Shortcut};
use crate::instruction::{Instruction, Operand, Slot};
use crate::ir::{Atom, FunctionId, GroupId, PlaceId, Var};

impl Generator<'_> {
    pub(super) fn closures(&mut self, group: GroupId, free: &[Atom], preferred: Option<Slot>) {
        let members = &self.ir[group].members;
        let mut captured: Vec<Atom> = free.to_vec();
        captured
            .retain(|atom| !matches!(atom.var().map(|var| self.home(var)), Some(Home::Global(_))));
        // The top level runs once, so its functions can share its variables instead.
        if self.current.id == FunctionId::MAIN && !self.ir[group].copied {
            for atom in captured.drain(..) {
                let from = self.operand(&atom, None);
                self.consume(std::slice::from_ref(&from));
                let global = atom.var().map_or(0, |var| self.new_global(var, None));
                self.emit(Instruction::Store { global, from }, PlaceId::NOWHERE);
            }
        }
        self.waiting.push_back(group);
        let link = self.current.closure.filter(|_| self.ir[group].linked);
        if captured.is_empty() && link.is_none() {
            return members.iter().for_each(|&(var, id)| _ = self.new_global(var, Some(id)));
        }
        let outer = link.map(|_| self.ir[self.current.id].group);
        let variables: Vec<Var> = captured.iter().filter_map(Atom::var).collect();
        let shortcut = outer.map(|outer| self.shortcut(outer, &variables));
        self.captures.insert(group, Captures { outer, variables, shortcut });
        let mut first: Option<Slot> = None;
        let used: Vec<(Var, FunctionId)> =
            members.iter().copied().filter(|&(var, _)| self.ir[var].used).collect();
        for (var, function) in used {
            let to = match first {
                Some(closure) => {
                    let to = self.allocate(None, false);
                    self.emit(Instruction::Sibling { to, function, closure }, PlaceId::NOWHERE);
                    to
                }
                None => {
                    let link = link.map(Operand::Copy);
                    let values = captured.iter().map(|atom| self.operand(atom, None));
                    let captured: Box<[_]> = link.into_iter().chain(values).collect();
                    self.consume(&captured);
                    let to = self.allocate(preferred.filter(|_| members.len() == 1), false);
                    self.emit(Instruction::Closure { to, function, captured }, PlaceId::NOWHERE);
                    to
                }
            };
            first.get_or_insert(to);
            self.settle(var, to);
        }
    }

    /// The shortcut from a closure that holds `variables` and a link to `outer`.
    fn shortcut(&self, outer: GroupId, variables: &[Var]) -> Shortcut {
        let oldest = variables.first().copied().unwrap_or(Var(u32::MAX));
        let newest = variables.last().copied().unwrap_or(Var(0));
        let from = |group| self.captures.get(&group)?.shortcut;
        match from(outer).and_then(|first| Some((first, from(first.to)?))) {
            Some((first, second)) if first.links == second.links => Shortcut {
                to: second.to,
                links: 1 + first.links + second.links,
                oldest: oldest.min(first.oldest).min(second.oldest),
                newest: newest.max(first.newest).max(second.newest),
            },
            _ => Shortcut { to: outer, links: 1, oldest, newest },
        }
    }
}
