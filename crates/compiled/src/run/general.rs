//! What each instruction means, whatever its operands turn out to be.

use langx_ae::{Constant, Library};
use langx_runtime::memory::{self, Charge};
use langx_runtime::quick::Body;
use langx_runtime::{Fault, Kind, Value, quick};

use super::link::Unit;
use super::threaded::Threaded;
use super::{FUEL, Run, poll};
use crate::instruction::{Header, Instruction, Operand, Question, Slot};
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

    fn slot(&mut self, slot: Slot) -> &mut Value {
        &mut self.stack[self.at.base + slot as usize]
    }

    fn take(&mut self, slot: Slot) -> Value {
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

/// Entering and leaving functions, in every case: step 2c1 and step 1.
impl<'a> Run<'a, '_> {
    pub(super) fn refuel(&mut self) -> Result<(), Fault> {
        self.at.fuel = FUEL;
        poll(*self.host.borrow())
    }

    /// Sees to it that a frame can start at slot `frame`.
    fn make_room(&mut self, frame: Slot) -> Result<(), Fault> {
        self.refuel()?;
        let needed = self.at.base + frame as usize + self.frame_size;
        if let Some(least) = needed.checked_sub(self.stack.len()).filter(|&least| least > 0) {
            let slot = size_of::<Value>();
            let extra = (self.stack.len() / 4 + 1024).min(memory::room() / 2 / slot).max(least);
            memory::reserve(extra * slot)?;
            self.stack.reserve_exact(extra);
            self.stack.resize_with(self.stack.len() + extra, || quick::word(0));
            self.stack_charge = Charge::new(self.stack.len() * slot);
        }
        Ok(())
    }

    /// Saves the current state on the dump, below a new frame.
    fn enter(&mut self, frame: Slot) {
        *self.slot(frame) = quick::word(self.at.next.expose_provenance() as u64);
        self.at.base += frame as usize;
    }

    fn leave(&mut self, value: Value) {
        let call = self.link(self.at.base);
        if let Some((frame, to)) = self.instruction(call).call_slots() {
            self.at.base -= frame as usize;
            *self.slot(to) = value;
        }
        self.at.next = call.wrapping_add(1);
    }

    /// `Apply`, or a `TailApply` with its `from_prelude`.
    fn apply(
        &mut self,
        to: Slot,
        frame: Slot,
        count: u32,
        tail_from_prelude: Option<bool>,
    ) -> Result<(), Fault> {
        let function = self.take(frame + count + 1).resolved()?;
        let argument = match count {
            1 => self.take(frame + 1),
            _ => quick::tuple(count as usize, |index| self.take(frame + 1 + index as Slot)),
        };
        let Some((code, header)) = self.code_of(&function)? else {
            *self.slot(to) = langx_runtime::apply(&function, argument, *self.host.borrow_mut())?;
            poll(*self.host.borrow())?;
            self.at.next = self.at.next.wrapping_add(1);
            return Ok(());
        };
        let stays = tail_from_prelude.is_none_or(|from_prelude| header.in_prelude && !from_prelude);
        let frame = if stays { frame.max(1) } else { 0 };
        self.make_room(frame)?;
        let mut slot = frame;
        let mut pass = |value| {
            slot += 1;
            self.stack[self.at.base + slot as usize] = value;
        };
        match header.bv {
            Some(bv) => argument.assoc(self.patterns, bv, |_, value| pass(value))?,
            None => pass(argument),
        }
        if header.captures {
            pass(function);
        }
        if stays {
            self.enter(frame);
        }
        self.at.next = code.wrapping_add(1);
        Ok(())
    }

    fn code_of(&self, function: &Value) -> Result<Option<(*const Threaded, &'a Header)>, Fault> {
        let code = match self.functions.find(function) {
            Some(entry) => Some(entry.start.wrapping_sub(1)),
            None if function.kind() == Kind::Closure => {
                return Err(Fault::new("this function belongs to another machine"));
            }
            None => self.fix.filter(|_| function.as_basic() == Some(Constant::Y)),
        };
        Ok(code.and_then(|code| match self.instruction(code) {
            Instruction::Function(header) => Some((code, &**header)),
            _ => None,
        }))
    }
}
