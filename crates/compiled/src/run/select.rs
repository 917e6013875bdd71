//! Chooses the operation for each instruction, and lays out its fields as that operation reads them.

use std::any::TypeId;

use langx_ae::{Constant as C, Library};
use langx_runtime::quick::{self, Body};
use langx_runtime::{Kind, Value};

use super::directory;
use super::fuse::fuse;
use super::link::Unit;
use super::ops::numbers::{self, Compute, Operator, PowerOfTwo};
use super::ops::questions::{self as ask, Compare, Comparison, Decline, Give, Jump, Property, Use};
use super::ops::{Arg, Copied, Counted, Exactly, Fixed, Latest, Num, Source, Taken};
use super::ops::{basics, change, control, data, lists};
use super::threaded::{Op, Pace, Threaded, handler};
use crate::instruction::{Instruction, Operand, Question};
use crate::ir::Make;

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

/// Operations for basic functions, lists and products.
impl Selector<'_> {
    fn make(&mut self, to: usize, make: &Make, operands: &[Operand]) -> Chosen {
        macro_rules! two {
            ($module:ident::$op:ident, $x:ident, $y:ident) => {
                with_arg!($x, X => with_arg!($y, Y => {
                    self.op::<$module::$op<X, Y>>(to, self.field($x), self.field($y))
                }))
            };
        }
        match (make, operands) {
            (Make::Unary(basic), [x]) => self.unary(to, basic, x),
            (&Make::Binary(basic), [x, y]) if make.is_comparison() => {
                self.compare::<Give<true>, Give<false>>(to, basic, [x, y], true)
            }
            (Make::Binary(C::Constructlist), [x, y]) => two!(lists::Prefix, x, y),
            (Make::Binary(C::Append), [x, y]) => two!(lists::Append, x, y),
            (Make::Binary(C::Index), [x, y]) => self.index(to, x, y),
            (Make::Binary(basic), [x, y]) => self.binary(to, basic, x, y),
            (&Make::Library(function), _) => self.library(to, function, operands),
            (Make::Cons, [x, y]) => two!(lists::Cons, x, y),
            (Make::Snoc, [Operand::Take(list), y]) if *list as usize == to => {
                with_arg!(y, Y => self.op::<change::Push<Y>>(to, to, self.field(y)))
            }
            (Make::Snoc, [x, y]) => two!(lists::Snoc, x, y),
            (Make::Product, [x, y]) => two!(data::Pair, x, y),
            (Make::Product, items) if (1..=quick::MAX_TUPLE).contains(&items.len()) => {
                let list = self.list(None, items);
                with_size!(items.len(), N => self.op::<data::Tuple<N>>(to, list, items.len()))
            }
            (Make::Update, _) => self.update(to, operands),
            (Make::Lend, [Operand::Copy(_), ..]) => {
                let list = self.list(None, operands);
                self.op::<change::Lend>(to, list, operands.len())
            }
            (Make::List, items) if (1..=quick::MAX_TUPLE).contains(&items.len()) => {
                let list = self.list(None, items);
                self.op::<lists::List>(to, list, items.len())
            }
            _ => self.op::<Decline>(to, 0, 0),
        }
    }

    fn library(&mut self, to: usize, function: Library, operands: &[Operand]) -> Chosen {
        let address = <*const ()>::expose_provenance;
        match (quick::body(function), operands) {
            (Body::One(body), [x]) => with_arg!(x, X => match function {
                Library::Ord => self.op::<basics::Ord<X>>(to, self.field(x), address(body as _)),
                Library::Chr => self.op::<basics::Chr<X>>(to, self.field(x), address(body as _)),
                _ => self.op::<basics::One<X>>(to, self.field(x), address(body as _)),
            }),
            (Body::Two(body), [_, _]) => {
                let list = self.list(None, operands);
                self.op::<basics::Two>(to, list, address(body as _))
            }
            (Body::Three(body), [_, _, _]) => {
                let list = self.list(None, operands);
                self.op::<basics::Three>(to, list, address(body as _))
            }
            _ => self.op::<Decline>(to, 0, 0),
        }
    }

    fn unary(&self, to: usize, basic: &C, x: &Operand) -> Chosen {
        let (field, address) = (self.field(x), std::ptr::from_ref(basic).expose_provenance());
        let jumps_if_empty = match basic {
            C::Len | C::PrimLen => self.branch_on_zero(to, usize::MAX),
            C::Null => self.branch_on_zero(to, 1).map(|jumps| !jumps),
            _ => None,
        };
        if let Some(jumps_if_empty) = jumps_if_empty {
            let chosen = with_arg!(x, X => match jumps_if_empty {
                true => self.op::<ask::BranchOnEmpty<Jump<true>, X>>(to, field, 0),
                false => self.op::<ask::BranchOnEmpty<Jump<false>, X>>(to, field, 0),
            });
            return Chosen { span: 2, ..chosen };
        }
        match basic {
            C::Len | C::PrimLen => with_arg!(x, X => self.op::<lists::Len<X>>(to, field, address)),
            C::TypeOf | C::PrimType => with_arg!(x, X => self.op::<lists::TypeOf<X>>(to, field, 0)),
            C::H | C::Head => self.item(to, x, 0),
            C::Nth(n) => self.item(to, x, n.get() as usize - 1),
            C::T | C::Tail | C::PrimTail => {
                with_arg!(x, X => self.op::<lists::Tail<X>>(to, field, 0))
            }
            C::Null => self.property::<ask::HasNoItems, Give<true>>(to, x),
            C::Negate => self.function::<numbers::Negate>(to, x),
            C::Abs => self.function::<numbers::Abs>(to, x),
            C::Floor => self.function::<numbers::Floor>(to, x),
            C::Sqrt => self.function::<numbers::Sqrt>(to, x),
            _ => match quick::function(*basic).map(|it| (it as *const ()).expose_provenance()) {
                Some(it) => with_num!(self, x, X => self.op::<numbers::Function<X>>(to, field, it)),
                None => with_arg!(x, X => self.op::<basics::Unary<X>>(to, field, address)),
            },
        }
    }

    fn binary(&mut self, to: usize, basic: &C, x: &Operand, y: &Operand) -> Chosen {
        // Fewer forms of sum and product leave fewer pairs to fuse.
        let rank = |it: &Operand| it.slot().map_or(2, |slot| u8::from(Some(slot) != self.latest));
        let swap = matches!(basic, C::Add | C::Multiply) && rank(y) < rank(x);
        let (x, y) = if swap { (y, x) } else { (x, y) };
        let number = constant(y).and_then(Value::as_number);
        match basic {
            C::Add => self.operator::<numbers::Add>(to, x, y),
            C::Subtract => self.operator::<numbers::Subtract>(to, x, y),
            C::Multiply => self.operator::<numbers::Multiply>(to, x, y),
            C::Divide => match number.and_then(PowerOfTwo::inverse) {
                Some(inverse) => with_num!(self, x, X => {
                    self.op::<Compute<numbers::Multiply, X, PowerOfTwo>>(to, self.field(x), inverse)
                }),
                None => self.operator::<numbers::Divide>(to, x, y),
            },
            C::Remainder => match number.and_then(quick::as_index) {
                Some(divisor @ 1..) => self.modulo(to, x, divisor),
                _ => self.operator::<numbers::Remainder>(to, x, y),
            },
            C::Min => self.operator::<numbers::Min>(to, x, y),
            C::Max => self.operator::<numbers::Max>(to, x, y),
            C::Power | C::Pow => self.operator::<numbers::Power>(to, x, y),
            C::And | C::Or => self.op::<Decline>(to, 0, 0),
            _ => {
                let list = self.list(None, [x, y]);
                self.op::<basics::Binary>(to, list, std::ptr::from_ref(basic).expose_provenance())
            }
        }
    }

    fn modulo(&self, to: usize, x: &Operand, divisor: usize) -> Chosen {
        let (field, jumps) = (self.field(x), self.branch_on_zero(to, divisor - 1));
        let chosen = with_num!(self, x, X => match jumps {
            Some(true) => self.op::<ask::BranchOnMultiple<Jump<true>, X>>(to, field, divisor),
            Some(false) => self.op::<ask::BranchOnMultiple<Jump<false>, X>>(to, field, divisor),
            None => self.op::<numbers::Modulo<X>>(to, field, divisor),
        });
        Chosen { span: 1 + usize::from(jumps.is_some()), ..chosen }
    }

    fn operator<F: Operator>(&self, to: usize, x: &Operand, y: &Operand) -> Chosen {
        with_num!(self, x, X => with_num!(self, y, Y => {
            self.op::<Compute<F, X, Y>>(to, self.field(x), self.field(y))
        }))
    }

    fn function<F: Operator>(&self, to: usize, x: &Operand) -> Chosen {
        with_num!(self, x, X => self.op::<Compute<F, X, Latest>>(to, self.field(x), 0))
    }
}

/// Operations for getting and replacing an item.
impl Selector<'_> {
    fn item(&self, to: usize, x: &Operand, index: usize) -> Chosen {
        with_arg!(x, X => match index {
            0 => self.op::<lists::Head<X>>(to, self.field(x), 0),
            _ => self.op::<lists::Item<X>>(to, self.field(x), index),
        })
    }

    fn index(&self, to: usize, x: &Operand, y: &Operand) -> Chosen {
        if let Some(index) = constant(y).and_then(Value::as_number).and_then(quick::as_index) {
            return self.item(to, x, index);
        }
        let fields = (to, self.field(x), self.field(y));
        with_arg!(x, X => with_arg!(y, K => match self.is_latest(y) {
            true => self.indexing::<X, Latest, K>(fields),
            false => self.indexing::<X, <K as Arg>::Kept, K>(fields),
        }))
    }

    fn indexing<X: Arg, Y: Num, K: Arg>(&self, (to, x, y): (usize, usize, usize)) -> Chosen {
        if !X::TAKEN && self.pace == Pace::Running && self.is_indexed_next(to) {
            return Chosen { span: 2, ..self.op::<lists::IndexTwice<X, Y, K>>(to, x, y) };
        }
        self.op::<lists::Index<X, Y, K>>(to, x, y)
    }

    /// Whether all that becomes of `result` is that the next instruction indexes it by a slot.
    fn is_indexed_next(&self, result: usize) -> bool {
        let Some(Instruction::Make { make: Make::Binary(C::Index), operands, .. }) = self.following
        else {
            return false;
        };
        matches!(&operands[..], [Operand::Take(list), index]
            if *list as usize == result && index.slot().is_some_and(|index| index != *list))
    }

    fn update(&mut self, to: usize, operands: &[Operand]) -> Chosen {
        let in_place = matches!(operands, [Operand::Take(list), ..] if *list as usize == to);
        match operands {
            [_, index, item] if in_place => {
                let (x, y) = (self.field(index), self.field(item));
                with_arg!(index, K => with_arg!(item, Z => {
                    self.op::<change::Replace<<K as Arg>::Kept, K, Z>>(to, x, y)
                }))
            }
            [_, i, j, item] if in_place => {
                let path = self.list(None, [i, j]);
                with_arg!(item, Z => self.op::<change::ReplaceInner<Z>>(to, path, self.field(item)))
            }
            [_, _, _] => {
                let list = self.list(None, operands);
                self.op::<change::Update>(to, list, 0)
            }
            _ => self.op::<Decline>(to, 0, 0),
        }
    }
}

/// Operations for comparisons and branches.
impl Selector<'_> {
    /// If all that becomes of `result`, a whole number from 0 to `most`, is a branch on whether it
    /// is 0: whether that jumps when it is.
    fn branch_on_zero(&self, result: usize, most: usize) -> Option<bool> {
        let Some(Instruction::Branch { question, answer, .. }) = self.following else {
            return None;
        };
        let spent =
            matches!(question.operands()[0], Operand::Take(slot) if slot as usize == result);
        let holds_if_zero = match question {
            Question::Truth(_) => false,
            Question::Compare(comparison, [_, other]) => {
                match (comparison, quick::as_index(constant(other)?.as_number()?)?, most) {
                    (C::Equal | C::LessOrEqual, 0, _) | (C::NotEqual, 1, 1) => true,
                    (C::NotEqual | C::Greater, 0, _) | (C::Equal, 1, 1) => false,
                    _ => return None,
                }
            }
        };
        (spent && self.pace == Pace::Running).then_some(holds_if_zero == *answer)
    }

    fn question<Yes: Use, No: Use>(&self, to: usize, question: &Question, answer: bool) -> Chosen {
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
    ) -> Chosen {
        let turned = matches!(basic, C::NotEqual | C::GreaterOrEqual | C::LessOrEqual);
        match answer != turned {
            true => self.comparison::<Yes>(to, basic, xy),
            false => self.comparison::<No>(to, basic, xy),
        }
    }

    fn comparison<U: Use>(&self, to: usize, basic: C, [x, y]: [&Operand; 2]) -> Chosen {
        let is_empty_list = |list: &Value| list.kind() == Kind::List && quick::len(list) == Some(0);
        let (fx, fy) = (self.field(x), self.field(y));
        match (basic, constant(y)) {
            (C::Less | C::GreaterOrEqual, _) => self.order::<ask::Less, U>(to, x, y),
            (C::Greater | C::LessOrEqual, _) => self.order::<ask::Greater, U>(to, x, y),
            (_, Some(word)) if quick::is_one_word(word) => {
                with_arg!(x, X => self.op::<ask::IsWord<U, X>>(to, fx, fy))
            }
            (_, Some(list)) if is_empty_list(list) => self.property::<ask::IsEmptyList, U>(to, x),
            (_, other) => with_arg!(x, X => with_arg!(y, Y => match other.map(Value::kind) {
                None | Some(Kind::Number) => {
                    self.numbers_first::<ask::Equal, U, X, Y, ask::Same<U, X, Y>>(to, x, y)
                }
                Some(_) => self.op::<ask::SameWithCall<U, X, Y>>(to, fx, fy),
            })),
        }
    }

    fn order<K: Comparison, U: Use>(&self, to: usize, x: &Operand, y: &Operand) -> Chosen {
        let has = |kind| [x, y].into_iter().filter_map(constant).any(|it| it.kind() == kind);
        let (fx, fy) = (self.field(x), self.field(y));
        if has(Kind::Number) {
            return with_num!(self, x, X => with_num!(self, y, Y => {
                self.op::<Compare<K, U, X, Y, Decline>>(to, fx, fy)
            }));
        }
        with_arg!(x, X => with_arg!(y, Y => match has(Kind::Text) {
            true => self.op::<ask::Ordered<K, U, X, Y>>(to, fx, fy),
            false => self.numbers_first::<K, U, X, Y, ask::Ordered<K, U, X, Y>>(to, x, y),
        }))
    }

    fn numbers_first<K: Comparison, U: Use, X: Arg, Y: Arg, Else: Op>(
        &self,
        to: usize,
        x: &Operand,
        y: &Operand,
    ) -> Chosen {
        let (fx, fy) = (self.field(x), self.field(y));
        match (self.is_latest(x), self.is_latest(y)) {
            (true, _) => self.op::<Compare<K, U, Latest, Y::Kept, Else>>(to, fx, fy),
            (_, true) => self.op::<Compare<K, U, X::Kept, Latest, Else>>(to, fx, fy),
            _ => self.op::<Compare<K, U, X::Kept, Y::Kept, Else>>(to, fx, fy),
        }
    }

    fn property<P: Property, U: Use>(&self, to: usize, x: &Operand) -> Chosen {
        with_arg!(x, X => self.op::<ask::Has<P, U, X>>(to, self.field(x), 0))
    }
}
