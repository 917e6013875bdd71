//! A definition as it runs: each rule and equation is a row of operations on a stack of terms.
//!
//! The arguments of a call are the first slots of its frame. A pattern is a row of tests, each of
//! which pushes the parts that it finds, so a variable is just the slot in which its term landed.
//! The rules are the cases of one more function, whose arguments are the registers.

use langx_ae::Span;
use rustc_hash::FxHashMap;

use crate::index::{Index, Key};
use crate::run::Primitive;
use crate::term::{Atom, Cells, Shape, Tag, Term};

/// An index into the functions of a definition.
pub(crate) type FunctionId = usize;

/// The function whose cases are the rules.
pub(crate) const RULES: FunctionId = 0;

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) arity: usize,
    /// In the order in which they are tried.
    pub(crate) cases: Vec<Case>,
    pub(crate) index: Index,
    /// Whether it has no arguments and calls nothing, so that its value can be kept.
    pub(crate) is_constant: bool,
}

/// A rule or an equation.
#[derive(Debug, Default)]
pub(crate) struct Case {
    /// Each with what it was made from.
    pub(crate) ops: Vec<(Op, Span)>,
    /// How many of them belong to the patterns on its left.
    pub(crate) pattern: usize,
    /// By slot: the shape that those patterns want there, and the slot of its first part.
    pub(crate) wanted: FxHashMap<usize, (Shape, usize)>,
    pub(crate) says: Option<Message>,
    pub(crate) span: Span,
}

#[derive(Debug, PartialEq)]
#[repr(u8)]
pub(crate) enum Op {
    /// The case applies only if this slot has this shape. Pushes its parts.
    Test(usize, Shape),
    /// The case applies only if these slots are equal.
    Same(usize, usize),
    /// The case applies, and no other will be tried.
    Commit,
    Load(usize),
    Atom(Atom),
    /// Makes a term of this many on top of the stack.
    Build(Tag, usize),
    Call(FunctionId),
    /// A call whose value is that of its caller, and which takes its place.
    Jump(FunctionId),
    Primitive(Primitive),
    /// Carries out any `++` that is waiting on top of the stack.
    Flatten,
    /// Turns a state that has been computed whole into its registers.
    Spread,
    /// Takes a cell and its new contents.
    Overwrite,
    Error(Message),
    Return,
}

/// A text with variables in it.
pub(crate) type Message = Vec<Fragment>;

#[derive(Debug, PartialEq)]
pub(crate) enum Fragment {
    Text(String),
    Slot(usize),
}

impl Case {
    /// What its pattern says of the argument in `slot`, or of its head if that is a pair.
    pub(crate) fn key(&self, slot: usize) -> Option<Key> {
        Some(match *self.wanted.get(&slot)? {
            (Shape::PAIR, head) => Key::Head(self.wanted.get(&head)?.0),
            (shape, _) => Key::Whole(shape),
        })
    }

    /// Whether `arguments` pass its outermost tests, which takes no frame to find out.
    #[inline]
    pub(crate) fn may_apply(&self, arguments: &[Term], cells: &Cells) -> bool {
        self.ops[..self.pattern].iter().all(|(op, _)| match op {
            Op::Test(slot, shape) => {
                arguments.get(*slot).is_none_or(|it| cells.through(it).has(shape))
            }
            _ => true,
        })
    }

    /// How many operations decide whether it applies.
    pub(crate) fn conditions(&self) -> usize {
        self.ops.iter().take_while(|(op, _)| *op != Op::Commit).count()
    }
}

impl Op {
    pub(crate) fn callee(&self) -> Option<FunctionId> {
        if let Op::Call(function) | Op::Jump(function) = *self { Some(function) } else { None }
    }

    /// The shape that it tests for or makes.
    pub(crate) fn shape(&self) -> Option<Shape> {
        match *self {
            Op::Test(_, shape) => Some(shape),
            Op::Atom(atom) => Some(Shape::Atom(atom)),
            Op::Build(tag, arity) => Some(Shape::Node(tag, arity)),
            _ => None,
        }
    }
}
