//! The operations that make one value from their operands, and what is known of each.

use langx_ae::{Constant, Library};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Make {
    Unary(Constant),
    Binary(Constant),
    /// Has an operand for each argument that the function takes.
    Library(Library),
    /// `l.i`, or `get (d, k, otherwise)`, which may leave a hole there; see `lending`.
    Lend,
    /// `[x] @ l`
    Cons,
    /// `l @ [x]`
    Snoc,
    Product,
    List,
    Update,
    /// Step Y1.
    Knot,
    /// Step Y2.
    Tie,
}

impl Make {
    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Make::Binary(basic) if basic.is_comparison())
    }

    /// Whether it fails unless all its operands are numbers.
    pub(crate) fn is_arithmetic(self) -> bool {
        match self {
            Make::Unary(basic) => langx_runtime::quick::function(basic).is_some(),
            Make::Binary(basic) => langx_runtime::quick::operator(basic).is_some(),
            _ => false,
        }
    }

    /// Whether it gains by being the only owner of an operand.
    pub(crate) fn changes_in_place(self) -> bool {
        matches!(self, Make::Update | Make::Snoc | Make::Lend | Make::Binary(Constant::Append))
            || matches!(self, Make::Library(Library::Put | Library::Remove))
    }

    pub(crate) fn gives_number(self) -> bool {
        use Constant::*;
        self.is_comparison()
            || self.is_arithmetic()
            || matches!(self, Make::Unary(Len | PrimLen | Null | Number))
            || matches!(self, Make::Library(Library::Has | Library::Ord | Library::Find))
            || matches!(self, Make::Library(Library::Round | Library::Ceil))
            || matches!(self, Make::Library(Library::Succ | Library::Pred))
    }
}
