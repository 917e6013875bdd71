//! Operations for comparisons and branches.

use langx_ae::Constant as C;
use langx_runtime::{Kind, Value, quick};

use super::{Chosen, Selector, constant};
use crate::instruction::{Instruction, Operand, Question};
use crate::run::ops::questions::{self as ask, Compare, Comparison, Decline, Property, Use};
use crate::run::ops::{Arg, Copied, Fixed, Latest, Taken};
use crate::run::threaded::{Op, Pace};

impl Selector<'_> {
    /// If all that becomes of `result`, a whole number from 0 to `most`, is a branch on whether it
    /// is 0: whether that jumps when it is.
    pub(super) fn branch_on_zero(&self, result: usize, most: usize) -> Option<bool> {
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

    pub(super) fn question<Yes: Use, No: Use>(
        &self,
        to: usize,
        question: &Question,
        answer: bool,
    ) -> Chosen {
        match question {
            Question::Compare(basic, [x, y]) => self.compare::<Yes, No>(to, *basic, [x, y], answer),
            Question::Truth(x) => with_num!(self, x, X => match answer {
                true => self.op::<Compare<ask::Equal, No, X, ask::Zero, Decline>>(to, self.field(x), 0),
                false => self.op::<Compare<ask::Equal, Yes, X, ask::Zero, Decline>>(to, self.field(x), 0),
            }),
        }
    }

    /// Uses the answer as `Yes` does if `answer` is true, else as `No` does.
    pub(super) fn compare<Yes: Use, No: Use>(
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
                Some(_) => self.op::<ask::FarSame<U, X, Y>>(to, fx, fy),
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

    pub(super) fn property<P: Property, U: Use>(&self, to: usize, x: &Operand) -> Chosen {
        with_arg!(x, X => self.op::<ask::Has<P, U, X>>(to, self.field(x), 0))
    }
}
