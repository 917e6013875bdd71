//! Copies the body of a small function into the place of a call. The copy goes through the builder
//! again, so what the caller knows of the arguments simplifies it.

use rustc_hash::FxHashMap;

use super::{Argument, Builder};
use crate::ir::{Add, Atom, BlockId, FunctionId, GroupId, Operation, Place, PlaceId, Step, Var};

/// `{λx. x x}[λx. x x]` would otherwise be copied for ever.
const MAX_DEPTH: u32 = 4;
const MAX_STEPS: usize = 100_000;

#[derive(Default)]
pub(super) struct Budget {
    depth: u32,
    steps: usize,
}

/// What each variable of the original stands for in the copy.
#[derive(Default)]
struct Renaming(FxHashMap<Var, Atom>);

impl Renaming {
    fn bind(&mut self, vars: &[Var], atoms: Vec<Atom>) {
        self.0.extend(vars.iter().copied().zip(atoms));
    }

    fn of(&self, atoms: &[Atom]) -> Vec<Atom> {
        let renamed = |atom: &Atom| atom.var().and_then(|var| self.0.get(&var)).cloned();
        atoms.iter().map(|atom| renamed(atom).unwrap_or_else(|| atom.clone())).collect()
    }
}

impl Builder<'_> {
    pub(super) fn may_inline(&self) -> bool {
        self.inlining.depth < MAX_DEPTH && self.inlining.steps < MAX_STEPS
    }

    pub(super) fn inline(&mut self, id: FunctionId, arguments: Vec<Atom>, call: PlaceId) -> Atom {
        let mut renaming = Renaming::default();
        renaming.bind(&self.ir[id].parameters, arguments);
        self.inlining.depth += 1;
        let mut results = self.copy_block(self.ir[id].body, &mut renaming, Some(call));
        self.inlining.depth -= 1;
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
                Operation::Make(make) => vec![self.make(make, operands, place)],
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
            renaming.bind(&targets, results);
        }
        renaming.of(&block.results)
    }

    fn copy_group(&mut self, original: GroupId, renaming: &mut Renaming) -> Vec<Atom> {
        let originals = self.ir[original].members.clone();
        let lambdas: Vec<_> = originals.iter().map(|&(_, id)| self.ir[id].lambda).collect();
        let group = self.declare(&lambdas, self.ir[original].recursive);
        let copies = self.ir[group].members.clone();
        for (&(old, _), &(new, _)) in originals.iter().zip(&copies) {
            renaming.bind(&[old], vec![Atom::Variable(new)]);
        }
        for (&(_, old), &(_, new)) in originals.iter().zip(&copies) {
            self.define(new, self.ir[old].parameters.len(), |builder, parameters| {
                renaming.bind(&builder.ir[old].parameters, parameters);
                builder.copy_block(builder.ir[old].body, renaming, None).swap_remove(0)
            });
        }
        self.close(group)
    }
}
