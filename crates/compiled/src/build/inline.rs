//! Copies the body of a small function into the place of a call. The copy goes through the builder
//! again, so what the caller knows of the arguments simplifies it.

use langx_runtime::Kind;
use rustc_hash::FxHashMap;

use super::{Argument, Builder};
use crate::ir::{
    Add, Atom, BlockId, FunctionId, GroupId, Known, Operation, Place, PlaceId, Step, Var, Vars,
};

/// The most steps in a function that is copied into every caller.
const SMALL: usize = 16;
/// The same for one that is given a known function to call, and for the function given: the two
/// copies make one loop, as in `map (fun (x) { … }, l)`.
const SPECIALISED: usize = 120;

/// `{λx. x x}[λx. x x]` would otherwise be copied for ever.
const MAX_DEPTH: u32 = 4;
const MAX_STEPS: usize = 100_000;

#[derive(Default)]
pub(super) struct Budget {
    depth: u32,
    steps: usize,
    /// The functions that the bodies being copied were given to call.
    given: Vec<FunctionId>,
}

/// What each variable of the original stands for in the copy.
#[derive(Default)]
struct Renaming(FxHashMap<Var, Atom>);

impl Renaming {
    fn bind(&mut self, vars: Vars, atoms: Vec<Atom>) {
        self.0.extend(vars.iter().zip(atoms));
    }

    fn of(&self, atoms: &[Atom]) -> Vec<Atom> {
        let renamed = |atom: &Atom| atom.var().and_then(|var| self.0.get(&var)).cloned();
        atoms.iter().map(|atom| renamed(atom).unwrap_or_else(|| atom.clone())).collect()
    }
}

impl Builder<'_> {
    pub(super) fn note_applied(&mut self, function: &Atom) {
        if let Some(var) = function.var() {
            self.ir[var].applied = true;
        }
    }

    /// Those of `arguments` that `id` calls.
    fn applied<'a>(&self, id: FunctionId, arguments: &'a [Atom]) -> Vec<&'a Atom> {
        let pairs = self.ir[id].parameters.iter().zip(arguments);
        pairs.filter(|&(parameter, _)| self.ir[parameter].applied).map(|(_, it)| it).collect()
    }

    pub(super) fn should_inline(&mut self, id: FunctionId, arguments: &[Atom]) -> bool {
        let applied = self.applied(id, arguments);
        applied.iter().for_each(|argument| self.note_applied(argument));
        let is_known = |function: &&Atom| match function.constant() {
            Some(value) => value.kind() == Kind::Basic,
            None => matches!(self.known(function), Known::Function(_)),
        };
        let specialises = applied.iter().any(is_known) || self.inlining.given.contains(&id);
        let most = if specialises { SPECIALISED } else { SMALL };
        self.ir[id].size.is_some_and(|size| size <= most)
            && self.inlining.depth < MAX_DEPTH
            && self.inlining.steps < MAX_STEPS
    }

    pub(super) fn inline(&mut self, id: FunctionId, arguments: Vec<Atom>, call: PlaceId) -> Atom {
        let mark = self.inlining.given.len();
        for argument in self.applied(id, &arguments) {
            if let Known::Function(given) = self.known(argument) {
                self.inlining.given.push(given);
            }
        }
        let mut renaming = Renaming::default();
        renaming.bind(self.ir[id].parameters, arguments);
        self.inlining.depth += 1;
        let mut results = self.copy_block(self.ir[id].body, &mut renaming, Some(call));
        self.inlining.depth -= 1;
        self.inlining.given.truncate(mark);
        results.swap_remove(0)
    }

    fn copy_block(
        &mut self,
        block: BlockId,
        renaming: &mut Renaming,
        call: Option<PlaceId>,
    ) -> Vec<Atom> {
        let block = self.ir[block].clone();
        for Step { targets, operation, operands, place } in block.steps {
            self.inlining.steps += 1;
            let place =
                call.map_or(place, |call| self.ir.add(Place::Inlined { inner: place, call }));
            let mut operands = renaming.of(&operands);
            let results = match operation {
                Operation::Make(make) => vec![self.make(make, operands.into(), place)],
                Operation::Unpack(bv) => self.unpack(operands.remove(0), bv, targets.len(), place),
                Operation::Closures(group) => self.copy_group(group, renaming),
                Operation::Call(_) => {
                    let closure = operands.remove(operands.len() - 1);
                    vec![self.call(closure, operands, place)]
                }
                Operation::Apply => {
                    let function = operands.remove(operands.len() - 1);
                    let argument = match operands.len() {
                        1 => Argument::Whole(operands.remove(0)),
                        _ => Argument::Items(operands),
                    };
                    vec![self.apply(function, argument, place)]
                }
                Operation::If(arms) => {
                    self.conditional(operands.remove(0), place, |builder, arm| {
                        builder.copy_block(arms[arm], renaming, call)
                    })
                }
            };
            renaming.bind(targets, results);
        }
        renaming.of(&block.results)
    }

    fn copy_group(&mut self, original: GroupId, renaming: &mut Renaming) -> Vec<Atom> {
        let originals = self.ir[original].members.clone();
        let lambdas: Vec<_> = originals.iter().map(|&(_, id)| self.ir[id].lambda).collect();
        let group = self.declare(&lambdas, self.ir[original].recursive);
        self.ir[group].copied = true;
        let copies = self.ir[group].members.clone();
        for (&(old, _), &(new, _)) in originals.iter().zip(&copies) {
            renaming.bind(old.into(), vec![Atom::Variable(new)]);
        }
        for (&(_, old), &(_, new)) in originals.iter().zip(&copies) {
            self.define(new, self.ir[old].parameters.len(), |builder, parameters| {
                renaming.bind(builder.ir[old].parameters, parameters);
                builder.copy_block(builder.ir[old].body, renaming, None).swap_remove(0)
            });
        }
        self.close(group)
    }
}
