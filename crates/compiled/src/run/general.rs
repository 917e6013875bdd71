//! What each instruction means, whatever its operands turn out to be.

use langx_ae::{Constant, Library};
use langx_runtime::quick::Body;
use langx_runtime::{Fault, Value, quick};

use super::link::Unit;
use super::{Run, poll};
use crate::instruction::{Instruction, Operand, Question, Slot};
use crate::ir::Make;

impl Run<'_, '_> {
    /// Runs the next instruction. Gives the program's value if that was the last.
    pub(super) fn execute(&mut self) -> Result<Option<Value>, Fault> {
        let (unit, address) = self.locate(self.at.next);
        let mut next = address + 1;
        match &unit.code().instructions[address] {
            Instruction::Function(_) => {}
            Instruction::Move { to, from } => *self.slot(*to) = self.read(unit, from),
            Instruction::Captured { to, closure, links, index } => {
                let values = (0..*links).fold(self.captured(*closure), |values, _| {
                    quick::captured(&values[0]).unwrap_or_default()
                });
                *self.slot(*to) = values[*index as usize].clone();
            }
            Instruction::Store { global, from } => unit.set_global(*global, self.read(unit, from)),
            Instruction::Release(mask) => {
                let slots = (0..u64::BITS).filter(|slot| mask >> slot & 1 == 1);
                slots.for_each(|slot| drop(self.take(slot)));
            }
            Instruction::Clear(slots) => slots.clone().for_each(|slot| drop(self.take(slot))),
            Instruction::Make { to, make, operands } => {
                let value = self.make(unit, *make, operands)?;
                *self.slot(*to) = value;
                poll(*self.host.borrow())?;
            }
            Instruction::Unpack { to, from, bv } => {
                let items = self.read(unit, from).take_apart(self.patterns, *bv)?;
                to.iter().zip(items).for_each(|(&to, item)| *self.slot(to) = item);
            }
            Instruction::Closure { to, function, captured } => {
                let closure =
                    unit.closure(*function, captured.len(), |i| self.read(unit, &captured[i]));
                *self.slot(*to) = closure;
            }
            Instruction::Sibling { to, function, closure } => {
                let captured = self.captured(*closure);
                *self.slot(*to) = unit.closure(*function, captured.len(), |i| captured[i].clone());
            }
            Instruction::Jump(target) => next = *target as usize,
            Instruction::Branch { question, answer, target } => {
                if self.ask(unit, question)? == *answer {
                    next = *target as usize;
                }
            }
            Instruction::Loop(target) => {
                self.refuel()?;
                next = *target as usize;
            }
            Instruction::TailCall(function) => {
                self.refuel()?;
                next = unit.code().header(*function) + 1;
            }
            Instruction::Call { frame, function, .. } => {
                self.make_room(*frame)?;
                self.enter(*frame);
                next = unit.code().header(*function) + 1;
            }
            Instruction::Apply { to, frame, count } => {
                return self.apply(*to, *frame, *count, None).map(|()| None);
            }
            Instruction::TailApply { count, from_prelude } => {
                return self.apply(1, 0, *count, Some(*from_prelude)).map(|()| None);
            }
            Instruction::Return(operand) => {
                let value = self.read(unit, operand);
                self.leave(value);
                return Ok(None);
            }
            Instruction::Halt => return Ok(Some(self.take(0))),
        }
        self.at.next = unit.at(next);
        Ok(None)
    }

    pub(super) fn slot(&mut self, slot: Slot) -> &mut Value {
        &mut self.stack[self.at.base + slot as usize]
    }

    pub(super) fn take(&mut self, slot: Slot) -> Value {
        quick::take(self.slot(slot))
    }

    fn captured(&self, closure: Slot) -> &[Value] {
        quick::captured(&self.stack[self.at.base + closure as usize]).unwrap_or_default()
    }

    #[inline]
    fn read(&mut self, unit: &Unit, operand: &Operand) -> Value {
        match *operand {
            // Once a slot has been used as a number, the code takes it to be one and not a knot.
            Operand::Copy(slot) => {
                *self.slot(slot) = self.take(slot).followed();
                self.slot(slot).clone()
            }
            Operand::Take(slot) => self.take(slot),
            Operand::Constant(ref value) => value.clone(),
            Operand::Global(global) => unit.global(global),
        }
    }

    fn ask(&mut self, unit: &Unit, question: &Question) -> Result<bool, Fault> {
        let answer = match question {
            Question::Truth(operand) => {
                let condition = self.read(unit, operand).resolved()?;
                quick::unary(Constant::If, condition.clone(), *self.host.borrow_mut())?;
                condition
            }
            Question::Compare(basic, operands) => {
                self.make(unit, Make::Binary(*basic), operands)?
            }
        };
        poll(*self.host.borrow())?;
        Ok(quick::float(&answer) != 0.0)
    }

    #[inline]
    fn make(&mut self, unit: &Unit, make: Make, operands: &[Operand]) -> Result<Value, Fault> {
        let mut read = operands.iter().map(|operand| self.read(unit, operand));
        let mut next = || read.next().unwrap_or(Value::NULLIST);
        match make {
            Make::Unary(basic) => {
                let argument = next();
                quick::unary(basic, argument, *self.host.borrow_mut())
            }
            Make::Binary(basic) => quick::binary(basic, next(), next()),
            Make::Library(function) => match quick::body(function) {
                Body::Value(value) => Ok(value()),
                Body::One(function) => function(next()),
                Body::Two(function) => function(next(), next()),
                Body::Three(function) => function(next(), next(), next()),
                Body::Host(function) => {
                    let argument = next();
                    function(argument, *self.host.borrow_mut())
                }
            },
            // Leaving a hole only saves time.
            Make::Lend if operands.len() == 2 => quick::binary(Constant::Index, next(), next()),
            Make::Lend => self.make(unit, Make::Library(Library::Get), operands),
            Make::Cons => quick::binary(Constant::Append, quick::list(vec![next()])?, next()),
            Make::Snoc => quick::binary(Constant::Append, next(), quick::list(vec![next()])?),
            Make::Product => Ok(Value::product(read.collect())),
            Make::List => quick::list(read.collect()),
            Make::Update => quick::update(read.collect()),
            Make::Knot => Ok(Value::knot()),
            Make::Tie => {
                let (knot, contents) = (next(), next());
                knot.tie(contents, self.patterns)?;
                let result = knot.clone().followed();
                self.knots.watch(knot);
                Ok(result)
            }
        }
    }
}
