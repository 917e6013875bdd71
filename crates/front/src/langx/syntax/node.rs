//! The forms of Lang-X, and how they are stored.

use langx_ae::{Constant, Symbol};

/// A node. Names are numbered in the order they are read, imported files included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(pub(super) u32);

impl Id {
    /// A part that has not been read yet, or is absent.
    pub(crate) const HOLE: Id = Id(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The children of a node that has any number of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// One that lowers to a constant, `.` and `:` among them.
    Constant(Constant),
    And,
    Or,
    /// One of the program's own: this `Name` node means its function.
    Declared(Id),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Hole,
    Name(Symbol),
    Number(f64),
    Text(Symbol),
    /// `(e)`
    Group(Id),
    /// `(a, b)`, `()`
    Product(Row),
    /// `[a; b]`
    List(Row),
    /// `{ items }`, or a whole file.
    Block(Row),
    /// `f x`
    Apply {
        function: Id,
        argument: Id,
    },
    /// `a + b`, `l.i`, `e : T`
    Infix {
        operator: Operator,
        left: Id,
        right: Id,
    },
    /// `-x`, `!x`
    Prefix {
        operator: Constant,
        operand: Id,
    },
    /// `fun f (x) { … }`, where `name` may be a hole. Parameters are read as an expression.
    Function {
        name: Id,
        parameters: Id,
        body: Id,
    },
    /// An `if` chain or a `switch`: guards and blocks in turn, then perhaps a last block.
    Choice(Row),
    /// `let target = value`, or an operator's declaration. The target is a pattern or `x.i.j`.
    Let {
        target: Id,
        value: Id,
    },
    /// `_prim_NAME atom` as an item, which binds `_reg_out`.
    Primitive(Id),
    /// `import "…"`, with the `Block` of that file.
    Import(Id),
}

/// A [`Node`] in twelve bytes. The few that need more are kept aside.
#[derive(Clone, Copy)]
pub(super) enum Stored {
    Name(Symbol),
    Number([u8; 8]),
    Group(Id),
    Apply(Id, Id),
    /// With the position of its constant.
    Infix(u8, Id, Id),
    Let(Id, Id),
    Aside(u32),
}

impl Stored {
    #[inline]
    pub(super) fn pack(node: Node, aside: &mut Vec<Node>) -> Stored {
        match node {
            Node::Name(name) => Stored::Name(name),
            Node::Number(number) => Stored::Number(number.to_ne_bytes()),
            Node::Group(inner) => Stored::Group(inner),
            Node::Apply { function, argument } => Stored::Apply(function, argument),
            Node::Infix { operator: Operator::Constant(constant), left, right } => {
                Stored::Infix(constant.position() as u8, left, right)
            }
            Node::Let { target, value } => Stored::Let(target, value),
            _ => {
                aside.push(node);
                Stored::Aside(aside.len() as u32 - 1)
            }
        }
    }

    #[inline]
    pub(super) fn unpack(self, aside: &[Node]) -> Node {
        match self {
            Stored::Name(name) => Node::Name(name),
            Stored::Number(bytes) => Node::Number(f64::from_ne_bytes(bytes)),
            Stored::Group(inner) => Node::Group(inner),
            Stored::Apply(function, argument) => Node::Apply { function, argument },
            Stored::Infix(position, left, right) => {
                let operator = Operator::Constant(Constant::NAMED[usize::from(position)]);
                Node::Infix { operator, left, right }
            }
            Stored::Let(target, value) => Node::Let { target, value },
            Stored::Aside(index) => aside[index as usize],
        }
    }
}
