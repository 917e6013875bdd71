//! Chooses the operation for each instruction, and lays out its fields as that operation reads them.

use langx_ae::Constant as C;
use langx_runtime::{Kind, Value, quick};

use super::link::Unit;
use super::ops::numbers::{self, Compute, Operator};
use super::ops::questions::{self as ask, Compare, Comparison, Decline, Give, Jump, Property, Use};
use super::ops::{Copied, Fixed, Latest, Source, Taken, control, data};
use super::threaded::{Op, Pace, Threaded, handler};
use crate::instruction::{Instruction, Operand, Question};
use crate::ir::Make;

/// The threaded form of each instruction, and the lists of operands that those point to.
pub(super) fn encode(unit: &Unit, pace: Pace) -> (Vec<Threaded>, Vec<Vec<Source>>) {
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

impl Selector<'_> {
    fn op<O: Op>(&self, to: usize, x: usize, y: usize) -> Threaded {
        let handler = match self.pace {
            Pace::Running => handler::<O, true>,
            Pace::Stepping => handler::<O, false>,
        };
        Threaded { handler, to, x, y }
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

    fn instruction(&mut self, instruction: &Instruction) -> Threaded {
        let to = instruction.written().unwrap_or(0) as usize;
        let entry = |function| self.address(self.unit.code().header(function) + 1);
        match *instruction {
            Instruction::Function(header) => {
                let flag = if header.in_prelude { control::IN_PRELUDE } else { 0 };
                self.op::<Decline>(0, header.arity as usize | flag, header.captures.into())
            }
            Instruction::Move { ref from, .. } => {
                with_arg!(from, X => self.op::<data::Move<X>>(to, self.field(from), 0))
            }
            Instruction::Captured { closure, index, .. } => {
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

    fn release(&self, mask: u64) -> Threaded {
        let (first, last) = (mask.trailing_zeros() as usize, mask.ilog2() as usize);
        match (mask.count_ones(), usize::try_from(mask)) {
            (1, _) => self.op::<data::ReleaseOne>(0, first, 0),
            (2, _) => self.op::<data::ReleaseTwo>(0, first, last),
            (_, Ok(mask)) => self.op::<data::Release>(0, mask, 0),
            (_, Err(_)) => self.op::<Decline>(0, 0, 0),
        }
    }

    fn make(&mut self, to: usize, make: Make, operands: &[Operand]) -> Threaded {
        macro_rules! two {
            ($op:ident, $x:ident, $y:ident) => {
                with_arg!($x, X => with_arg!($y, Y => {
                    self.op::<data::$op<X, Y>>(to, self.field($x), self.field($y))
                }))
            };
        }
        match (make, operands) {
            (Make::Unary(basic), [x]) => self.unary(to, basic, x),
            (Make::Binary(basic), [x, y]) if make.is_comparison() => {
                self.compare::<Give<true>, Give<false>>(to, basic, [x, y], true)
            }
            (Make::Binary(C::Constructlist), [x, y]) => two!(Prefix, x, y),
            (Make::Binary(basic), [x, y]) => self.binary(to, basic, x, y),
            (Make::Cons, [x, y]) => two!(Cons, x, y),
            (Make::Snoc, [x, y]) => two!(Snoc, x, y),
            (Make::Product, [x, y]) => two!(Pair, x, y),
            (Make::Product, items) if (1..=quick::MAX_TUPLE).contains(&items.len()) => {
                let list = self.list(None, items);
                self.op::<data::Tuple>(to, list, items.len())
            }
            (Make::Update, [_, _, _]) => {
                let list = self.list(None, operands);
                self.op::<data::Update>(to, list, 0)
            }
            _ => self.op::<Decline>(to, 0, 0),
        }
    }

    fn unary(&self, to: usize, basic: C, x: &Operand) -> Threaded {
        let field = self.field(x);
        if let Some(jumps_if_empty) = self.branch_on_empty(to, basic) {
            return with_arg!(x, X => match jumps_if_empty {
                true => self.op::<ask::BranchOnEmpty<Jump<true>, X>>(to, field, 0),
                false => self.op::<ask::BranchOnEmpty<Jump<false>, X>>(to, field, 0),
            });
        }
        match basic {
            C::Len | C::PrimLen => with_arg!(x, X => self.op::<data::Len<X>>(to, field, 0)),
            C::H | C::Head => self.item(to, x, 0),
            C::Nth(n) => self.item(to, x, n.get() as usize - 1),
            C::T | C::Tail | C::PrimTail => {
                with_arg!(x, X => self.op::<data::Tail<X>>(to, field, 0))
            }
            C::Null => self.property::<ask::HasNoItems, Give<true>>(to, x),
            C::Negate => self.function::<numbers::Negate>(to, x),
            C::Abs => self.function::<numbers::Abs>(to, x),
            C::Floor => self.function::<numbers::Floor>(to, x),
            C::Sqrt => self.function::<numbers::Sqrt>(to, x),
            _ => match quick::function(basic).map(|it| (it as *const ()).expose_provenance()) {
                Some(it) => with_num!(self, x, X => self.op::<numbers::Function<X>>(to, field, it)),
                None => self.op::<Decline>(to, 0, 0),
            },
        }
    }

    /// If all that becomes of `basic`'s result is a branch on whether its operand is empty: whether
    /// that jumps when it is.
    fn branch_on_empty(&self, result: usize, basic: C) -> Option<bool> {
        let Some(Instruction::Branch { question, answer, .. }) = self.following else {
            return None;
        };
        let spent =
            matches!(question.operands()[0], Operand::Take(slot) if slot as usize == result);
        let holds_if_empty = match (basic, question) {
            (C::Null, Question::Truth(_)) => true,
            (C::Len | C::PrimLen, Question::Truth(_)) => false,
            (C::Len | C::PrimLen, Question::Compare(comparison, [_, Operand::Constant(zero)]))
                if zero.as_number() == Some(0.0) =>
            {
                match comparison {
                    C::Equal | C::LessOrEqual => true,
                    C::NotEqual | C::Greater => false,
                    _ => return None,
                }
            }
            _ => return None,
        };
        (spent && self.pace == Pace::Running).then_some(holds_if_empty == *answer)
    }

    fn item(&self, to: usize, x: &Operand, index: usize) -> Threaded {
        with_arg!(x, X => match index {
            0 => self.op::<data::Head<X>>(to, self.field(x), 0),
            _ => self.op::<data::Item<X>>(to, self.field(x), index),
        })
    }

    fn binary(&self, to: usize, basic: C, x: &Operand, y: &Operand) -> Threaded {
        match basic {
            C::Add => self.operator::<numbers::Add>(to, x, y),
            C::Subtract => self.operator::<numbers::Subtract>(to, x, y),
            C::Multiply => self.operator::<numbers::Multiply>(to, x, y),
            C::Divide => self.operator::<numbers::Divide>(to, x, y),
            C::Remainder => self.operator::<numbers::Remainder>(to, x, y),
            C::Min => self.operator::<numbers::Min>(to, x, y),
            C::Max => self.operator::<numbers::Max>(to, x, y),
            C::Index => match constant(y).and_then(Value::as_number).and_then(quick::whole) {
                Some(index @ 0..=0xFFFF) => self.item(to, x, index as usize),
                _ => with_arg!(x, X => with_num!(self, y, Y => {
                    self.op::<data::Index<X, Y>>(to, self.field(x), self.field(y))
                })),
            },
            _ => self.op::<Decline>(to, 0, 0),
        }
    }

    fn operator<F: Operator>(&self, to: usize, x: &Operand, y: &Operand) -> Threaded {
        with_num!(self, x, X => with_num!(self, y, Y => {
            self.op::<Compute<F, X, Y>>(to, self.field(x), self.field(y))
        }))
    }

    fn function<F: Operator>(&self, to: usize, x: &Operand) -> Threaded {
        with_num!(self, x, X => self.op::<Compute<F, X, Latest>>(to, self.field(x), 0))
    }

    fn question<Yes: Use, No: Use>(
        &self,
        to: usize,
        question: &Question,
        answer: bool,
    ) -> Threaded {
        match question {
            Question::Compare(basic, [x, y]) => self.compare::<Yes, No>(to, *basic, [x, y], answer),
            Question::Truth(x) => with_num!(self, x, X => match answer {
                true => self.op::<Compare<ask::Equal, No, X, ask::Zero, Decline>>(to, self.field(x), 0),
                false => self.op::<Compare<ask::Equal, Yes, X, ask::Zero, Decline>>(to, self.field(x), 0),
            }),
        }
    }

    /// Uses the answer as `Yes` does if `answer` is true, else as `No` does.
    fn compare<Yes: Use, No: Use>(
        &self,
        to: usize,
        basic: C,
        xy: [&Operand; 2],
        answer: bool,
    ) -> Threaded {
        let turned = matches!(basic, C::NotEqual | C::GreaterOrEqual | C::LessOrEqual);
        match answer != turned {
            true => self.comparison::<Yes>(to, basic, xy),
            false => self.comparison::<No>(to, basic, xy),
        }
    }

    fn comparison<U: Use>(&self, to: usize, basic: C, [x, y]: [&Operand; 2]) -> Threaded {
        let is_empty_list = |list: &Value| list.kind() == Kind::List && quick::len(list) == Some(0);
        match (basic, constant(y)) {
            (C::Less | C::GreaterOrEqual, _) => self.numbers::<ask::Less, U, Decline>(to, x, y),
            (C::Greater | C::LessOrEqual, _) => self.numbers::<ask::Greater, U, Decline>(to, x, y),
            (_, Some(nullist)) if nullist.is_nullist() => self.property::<ask::IsNullist, U>(to, x),
            (_, Some(list)) if is_empty_list(list) => self.property::<ask::IsEmptyList, U>(to, x),
            (_, other) => with_arg!(x, X => with_arg!(y, Y => match other.map(Value::kind) {
                None | Some(Kind::Number) => self.numbers::<ask::Equal, U, ask::Same<U, X, Y>>(to, x, y),
                Some(_) => self.op::<ask::Same<U, X, Y>>(to, self.field(x), self.field(y)),
            })),
        }
    }

    fn numbers<K: Comparison, U: Use, Else: Op>(
        &self,
        to: usize,
        x: &Operand,
        y: &Operand,
    ) -> Threaded {
        with_num!(self, x, X => with_num!(self, y, Y => {
            self.op::<Compare<K, U, X, Y, Else>>(to, self.field(x), self.field(y))
        }))
    }

    fn property<P: Property, U: Use>(&self, to: usize, x: &Operand) -> Threaded {
        with_arg!(x, X => self.op::<ask::Has<P, U, X>>(to, self.field(x), 0))
    }
}

fn constant(operand: &Operand) -> Option<&Value> {
    match operand {
        Operand::Constant(value) => Some(value),
        _ => None,
    }
}
