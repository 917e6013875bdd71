//! Chooses the operation for each instruction, and lays out its fields as that operation reads them.

use std::any::TypeId;

use langx_runtime::Value;

use super::directory;
use super::fuse::fuse;
use super::link::Unit;
use super::ops::questions::{Decline, Jump};
use super::ops::{Copied, Counted, Exactly, Fixed, Source, Taken, control, data};
use super::threaded::{Op, Pace, Threaded, handler};
use crate::instruction::{Instruction, Operand};

/// An instruction laid out for an operation.
struct Chosen {
    threaded: Threaded,
    op: TypeId,
    /// How many instructions the operation runs.
    span: usize,
}

/// Adds the threaded form of each instruction to `threaded`, and gives the lists of operands that
/// those point to.
pub(super) fn encode(unit: &Unit, pace: Pace, threaded: &mut Vec<Threaded>) -> Vec<Vec<Source>> {
    let code = &unit.code().instructions;
    let mut is_target = vec![false; code.len()];
    for instruction in code {
        if let Instruction::Jump(target)
        | Instruction::Loop(target)
        | Instruction::Branch { target, .. } = instruction
        {
            is_target[*target as usize] = true;
        }
    }
    let mut selector = Selector { unit, pace, lists: Vec::new(), latest: None, following: None };
    // The top level comes first, and runs only once.
    let functions = unit.code().headers.iter().skip(1).filter(|&&address| address > 0).min();
    let first = functions.filter(|_| pace == Pace::Running).map_or(code.len(), |&it| it as usize);
    let mut forms = Vec::with_capacity(code.len() - first);
    for (address, instruction) in code.iter().enumerate() {
        let previous = address.checked_sub(1).filter(|_| !is_target[address]);
        selector.latest = previous.and_then(|previous| code[previous].written());
        selector.following = code.get(address + 1);
        let chosen = selector.instruction(instruction);
        threaded.push(chosen.threaded);
        forms.extend((address >= first).then_some((chosen.op, chosen.span)));
    }
    fuse(unit.code(), first, &forms, threaded);
    selector.lists
}

struct Selector<'a> {
    unit: &'a Unit,
    pace: Pace,
    lists: Vec<Vec<Source>>,
    /// The slot whose value is in the register `latest`.
    latest: Option<u32>,
    following: Option<&'a Instruction>,
}

/// Evaluates `$body` with the type `$A` for the way to find `$operand`.
macro_rules! with_arg {
    ($operand:expr, $A:ident => $body:expr) => {
        match $operand {
            Operand::Copy(_) => {
                type $A = Copied;
                $body
            }
            Operand::Take(_) => {
                type $A = Taken;
                $body
            }
            Operand::Constant(_) | Operand::Global(_) => {
                type $A = Fixed;
                $body
            }
        }
    };
}

/// The same for an operand that is wanted as a number.
macro_rules! with_num {
    ($selector:ident, $operand:expr, $N:ident => $body:expr) => {
        match $operand.slot() {
            None => {
                type $N = Fixed;
                $body
            }
            slot if slot == $selector.latest => {
                type $N = Latest;
                $body
            }
            Some(_) => {
                type $N = Copied;
                $body
            }
        }
    };
}

/// The same for a number of operands.
macro_rules! with_size {
    ($size:expr, $N:ident => $body:expr) => {
        match $size {
            2 => {
                type $N = Exactly<2>;
                $body
            }
            3 => {
                type $N = Exactly<3>;
                $body
            }
            _ => {
                type $N = Counted;
                $body
            }
        }
    };
}

mod basics;
mod lists;
mod questions;

impl Selector<'_> {
    fn op<O: Op>(&self, to: usize, x: usize, y: usize) -> Chosen {
        let handler = match self.pace {
            Pace::Running => handler::<O, true>,
            Pace::Stepping => handler::<O, false>,
        };
        Chosen { threaded: Threaded { handler, to, x, y }, op: TypeId::of::<O>(), span: 1 }
    }

    fn field(&self, operand: &Operand) -> usize {
        self.unit.source(operand).field()
    }

    fn is_latest(&self, operand: &Operand) -> bool {
        operand.slot().is_some_and(|slot| Some(slot) == self.latest)
    }

    fn address(&self, address: usize) -> usize {
        self.unit.at(address).expose_provenance()
    }

    fn list<'a>(
        &mut self,
        first: Option<Source>,
        operands: impl IntoIterator<Item = &'a Operand>,
    ) -> usize {
        let sources = operands.into_iter().map(|operand| self.unit.source(operand));
        self.lists.push(first.into_iter().chain(sources).collect());
        self.lists[self.lists.len() - 1].as_ptr().expose_provenance()
    }

    fn instruction(&mut self, instruction: &Instruction) -> Chosen {
        let to = instruction.written().unwrap_or(0) as usize;
        let entry = |function| self.address(self.unit.code().header(function) + 1);
        match *instruction {
            Instruction::Move { ref from, .. } => {
                with_arg!(from, X => self.op::<data::Move<X>>(to, self.field(from), 0))
            }
            Instruction::Captured { closure, links: 0, index, .. } => {
                self.op::<data::Captured>(to, closure as usize, index as usize)
            }
            Instruction::Release(mask) => self.release(mask),
            Instruction::Make { ref make, ref operands, .. } => self.make(to, make, operands),
            Instruction::Unpack { to: ref slots, ref from, .. } if !slots.is_empty() => {
                let slots: Vec<Operand> = slots.iter().copied().map(Operand::Copy).collect();
                let (to, x) = (self.list(None, &slots), self.field(from));
                with_arg!(from, X => with_size!(slots.len(), N => {
                    self.op::<data::Unpack<X, N>>(to, x, slots.len())
                }))
            }
            Instruction::Closure { function, ref captured, .. } => {
                let code = directory::local(self.unit.closure_code(function));
                if let [only] = &captured[..] {
                    let x = self.field(only);
                    return with_arg!(only, X => self.op::<data::SmallClosure<X>>(to, x, code));
                }
                let list = self.list(Some(Source::Copy(code)), &**captured);
                with_size!(captured.len(), N => self.op::<data::Closure<N>>(to, list, captured.len()))
            }
            Instruction::Jump(target) => {
                self.op::<control::Jump>(0, 0, self.address(target as usize))
            }
            Instruction::Branch { ref question, answer, target } => {
                let target = self.address(target as usize);
                self.question::<Jump<true>, Jump<false>>(target, question, answer)
            }
            Instruction::Loop(target) => {
                self.op::<control::Loop>(0, 0, self.address(target as usize))
            }
            Instruction::TailCall(function) => self.op::<control::Loop>(0, 0, entry(function)),
            Instruction::Call { frame, function, .. } => {
                self.op::<control::Call>(to, frame as usize, entry(function))
            }
            Instruction::Apply { frame, count, .. } => {
                self.op::<control::Apply>(to, frame as usize, count as usize)
            }
            Instruction::TailApply { count, .. } => {
                self.op::<control::TailApply>(1, 1, count as usize)
            }
            Instruction::Return(ref from) => {
                with_arg!(from, X => self.op::<control::Return<X>>(0, self.field(from), 0))
            }
            _ => self.op::<Decline>(to, 0, 0),
        }
    }

    fn release(&self, mask: u64) -> Chosen {
        let (first, last) = (mask.trailing_zeros() as usize, mask.ilog2() as usize);
        match (mask.count_ones(), usize::try_from(mask)) {
            (1, _) => self.op::<data::ReleaseOne>(0, first, 0),
            (2, Ok(mask)) => self.op::<data::ReleaseTwo>(mask, first, last),
            (_, Ok(mask)) => self.op::<data::Release>(mask, 0, 0),
            (_, Err(_)) => self.op::<Decline>(0, 0, 0),
        }
    }
}

fn constant(operand: &Operand) -> Option<&Value> {
    match operand {
        Operand::Constant(value) => Some(value),
        _ => None,
    }
}
