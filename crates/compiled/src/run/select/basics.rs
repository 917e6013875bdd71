//! Operations for basic functions, lists and products.

use langx_ae::{Constant as C, Library};
use langx_runtime::Value;
use langx_runtime::quick::{self, Body};

use super::{Chosen, Selector, constant};
use crate::instruction::Operand;
use crate::ir::Make;
use crate::run::ops::numbers::{self, Compute, Operator, PowerOfTwo};
use crate::run::ops::questions::{self as ask, Decline, Give, Jump};
use crate::run::ops::{
    Copied, Counted, Exactly, Fixed, Latest, Taken, basics, change, data, lists,
};

impl Selector<'_> {
    pub(super) fn make(&mut self, to: usize, make: &Make, operands: &[Operand]) -> Chosen {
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
