//! Chooses the operation for each instruction, and lays out its fields as that operation reads them.

use std::any::TypeId;

use langx_runtime::Value;

use super::link::Unit;
use super::ops::questions::{Decline, Jump};
use super::ops::{Copied, Fixed, Source, Taken, control, data};
use super::threaded::{Op, Pace, Threaded, handler};
use crate::instruction::{Instruction, Operand};

/// An instruction laid out for an operation.
pub(super) struct Chosen {
    pub(super) threaded: Threaded,
    pub(super) op: TypeId,
    /// How many instructions the operation runs.
    pub(super) span: usize,
}

/// The threaded form of each instruction, and the lists of operands that those point to.
pub(super) fn encode(unit: &Unit, pace: Pace) -> (Vec<Chosen>, Vec<Vec<Source>>) {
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
    let threaded = code.iter().enumerate().map(|(address, instruction)| {
        let previous = address.checked_sub(1).filter(|_| !is_target[address]);
        selector.latest = previous.and_then(|previous| code[previous].written());
        selector.following = code.get(address + 1);
        selector.instruction(instruction)
    });
    (threaded.collect(), selector.lists)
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

mod basics;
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

    fn address(&self, address: usize) -> usize {
        self.unit.at(address).expose_provenance()
    }

    fn list(&mut self, first: Option<Source>, operands: &[Operand]) -> usize {
        let sources = operands.iter().map(|operand| self.unit.source(operand));
        self.lists.push(first.into_iter().chain(sources).collect());
        self.lists[self.lists.len() - 1].as_ptr().expose_provenance()
    }

    fn instruction(&mut self, instruction: &Instruction) -> Chosen {
        let to = instruction.written().unwrap_or(0) as usize;
        let entry = |function| self.address(self.unit.code().header(function) + 1);
        match *instruction {
            Instruction::Function(ref header) => {
                let flag = if header.in_prelude { control::IN_PRELUDE } else { 0 };
                let shape = header.shape.as_ptr().expose_provenance();
                self.op::<Decline>(shape, header.arity as usize | flag, header.captures.into())
            }
            Instruction::Move { ref from, .. } => {
                with_arg!(from, X => self.op::<data::Move<X>>(to, self.field(from), 0))
            }
            Instruction::Captured { closure, links: 0, index, .. } => {
                self.op::<data::Captured>(to, closure as usize, index as usize)
            }
            Instruction::Release(mask) => self.release(mask),
            Instruction::Make { make, ref operands, .. } => self.make(to, make, operands),
            Instruction::Unpack { to: ref slots, ref from, .. } if !slots.is_empty() => {
                let slots: Vec<Operand> = slots.iter().copied().map(Operand::Copy).collect();
                let (to, x) = (self.list(None, &slots), self.field(from));
                with_arg!(from, X => self.op::<data::Unpack<X>>(to, x, slots.len()))
            }
            Instruction::Closure { function, ref captured, .. } => {
                let code = self.unit.closure_code(function) as usize;
                if let [only] = &captured[..] {
                    let x = self.field(only);
                    return with_arg!(only, X => self.op::<data::SmallClosure<X>>(to, x, code));
                }
                let list = self.list(Some(Source::Copy(code)), captured);
                self.op::<data::Closure>(to, list, captured.len())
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
