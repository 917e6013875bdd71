//! Short cuts for the compiled machine. Not a public interface: it changes with that machine.

pub use crate::knot::Knots;
pub use crate::primitives::numbers::{function, operator, whole_remainder};
pub use crate::primitives::sequences::update;
pub use crate::primitives::{binary, is_binary, unary};
pub use crate::product::MAX_TUPLE;

use crate::{Fault, Value, list};

pub fn cons(head: Value, list: Value) -> Result<Value, Fault> {
    list::cons(head, list)
}

pub fn snoc(list: Value, last: Value) -> Result<Value, Fault> {
    list::snoc(list, last)
}
