//! Operations for getting and replacing an item.

use langx_ae::Constant as C;
use langx_runtime::{Value, quick};

use super::{Chosen, Selector, constant};
use crate::instruction::{Instruction, Operand};
use crate::ir::Make;
use crate::run::ops::questions::Decline;
use crate::run::ops::{Arg, Copied, Fixed, Latest, Num, Taken, change, lists};
use crate::run::threaded::Pace;

impl Selector<'_> {
    pub(super) fn item(&self, to: usize, x: &Operand, index: usize) -> Chosen {
        with_arg!(x, X => match index {
            0 => self.op::<lists::Head<X>>(to, self.field(x), 0),
            _ => self.op::<lists::Item<X>>(to, self.field(x), index),
        })
    }

    pub(super) fn index(&self, to: usize, x: &Operand, y: &Operand) -> Chosen {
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

    pub(super) fn update(&mut self, to: usize, operands: &[Operand]) -> Chosen {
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
