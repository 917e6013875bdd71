//! Terms: what programs, code, values and states are all made of.
//!
//! A term never changes, so terms share their parts and hold no cycles. A cell is only a number:
//! what it holds belongs to a state, in its [`Cells`].

mod cells;
mod symbols;
mod write;

use std::cell::Cell;
use std::rc::Rc;

use langx_ae::Ae;
use langx_runtime::memory::Charge;
use smallvec::SmallVec;

pub(crate) use self::cells::{CellId, Cells};
pub(crate) use self::symbols::{Known, Symbol, Symbols};
pub(crate) use self::write::{Layout, Writer};

/// Where in the program a term comes from, if anywhere.
pub(crate) type Place = Option<Ae>;

#[derive(Clone)]
pub(crate) struct Term {
    pub(crate) form: Form,
    pub(crate) place: Place,
}

#[derive(Clone)]
pub(crate) enum Form {
    Atom(Atom),
    Node(Rc<Node>),
}

/// Two whole words, which are quicker to copy than parts of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u64)]
pub(crate) enum Atom {
    Nil,
    /// The bits of a number, so that it can be a key.
    Number(u64),
    Symbol(Symbol),
    Cell(CellId),
}

impl Atom {
    pub(crate) fn number(number: f64) -> Atom {
        // Adding 0 turns -0 into 0.
        Atom::Number((number + 0.0).to_bits())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tag {
    Pair,
    Tuple,
    Closure,
    Named(Symbol),
    /// `a ++ b`, not yet carried out. It never leaves the evaluator.
    Joined,
}

/// As much of a term as one test of a pattern looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Shape {
    Atom(Atom),
    Node(Tag, usize),
}

impl Shape {
    pub(crate) const NIL: Shape = Shape::Atom(Atom::Nil);
    pub(crate) const PAIR: Shape = Shape::Node(Tag::Pair, 2);

    pub(crate) fn arity(self) -> usize {
        if let Shape::Node(_, arity) = self { arity } else { 0 }
    }

    /// The symbol that it is, or is tagged with.
    pub(crate) fn symbol(self) -> Option<Symbol> {
        match self {
            Shape::Atom(Atom::Symbol(symbol)) | Shape::Node(Tag::Named(symbol), _) => Some(symbol),
            _ => None,
        }
    }
}

pub(crate) type Parts = SmallVec<[Term; 2]>;

/// A term with parts. It remembers what would otherwise take a walk to find out.
pub(crate) struct Node {
    pub(crate) tag: Tag,
    pub(crate) parts: Parts,
    /// How many pairs are chained here, or how many other nodes, each the last part of the next.
    pub(crate) chain: u32,
    end: End,
    height: u8,
    pub(crate) holds_a_cell: bool,
    /// Its number among the environments of a watched run, once it has been one.
    pub(crate) label: Cell<u32>,
    _charge: Charge,
}

/// What a chain of nodes ends in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Nil,
    Cell,
    Other,
}

impl Term {
    pub(crate) fn atom(atom: Atom, place: Place) -> Term {
        Term { form: Form::Atom(atom), place }
    }

    #[inline]
    pub(crate) fn node(tag: Tag, parts: impl Into<Parts>, place: Place) -> Term {
        let parts = parts.into();
        let (chain, end) = match parts.last().map(|last| &last.form) {
            Some(Form::Node(last)) if (last.tag == Tag::Pair) == (tag == Tag::Pair) => {
                (last.chain.saturating_add(1), last.end)
            }
            Some(Form::Atom(Atom::Nil)) => (1, End::Nil),
            Some(Form::Atom(Atom::Cell(_))) => (1, End::Cell),
            _ => (1, End::Other),
        };
        let (mut holds_a_cell, mut height) = (false, 0);
        for part in &parts {
            holds_a_cell |= part.holds_a_cell();
            height = height.max(part.as_node().map_or(0, |node| node.height.saturating_add(1)));
        }
        let spilt = if parts.spilled() { parts.capacity() * size_of::<Term>() } else { 0 };
        let _charge = Charge::new(2 * size_of::<usize>() + size_of::<Node>() + spilt);
        let node =
            Node { tag, parts, chain, end, height, holds_a_cell, label: Cell::new(0), _charge };
        Term { form: Form::Node(Rc::new(node)), place }
    }

    pub(crate) fn pair(head: Term, tail: Term, place: Place) -> Term {
        Term::node(Tag::Pair, [head, tail], place)
    }

    pub(crate) fn list(items: Vec<Term>, place: Place) -> Term {
        Term::chain(items, Term::atom(Atom::Nil, place), place)
    }

    /// `items`, in front of `tail`.
    pub(crate) fn chain(items: Vec<Term>, tail: Term, place: Place) -> Term {
        items.into_iter().rfold(tail, |tail, head| Term::pair(head, tail, place))
    }

    /// Like all that follows, this does not see [through](Cells::through) a cell.
    #[inline]
    pub(crate) fn shape(&self) -> Shape {
        match &self.form {
            Form::Atom(atom) => Shape::Atom(*atom),
            Form::Node(node) => Shape::Node(node.tag, node.parts.len()),
        }
    }

    /// Quicker than comparing shapes.
    #[inline]
    pub(crate) fn has(&self, shape: &Shape) -> bool {
        match (&self.form, shape) {
            (Form::Node(node), Shape::Node(tag, arity)) => {
                node.tag == *tag && node.parts.len() == *arity
            }
            (Form::Atom(atom), Shape::Atom(wanted)) => atom == wanted,
            _ => false,
        }
    }

    pub(crate) fn is_nil(&self) -> bool {
        matches!(self.form, Form::Atom(Atom::Nil))
    }

    pub(crate) fn as_number(&self) -> Option<f64> {
        if let Form::Atom(Atom::Number(bits)) = self.form {
            Some(f64::from_bits(bits))
        } else {
            None
        }
    }

    pub(crate) fn as_symbol(&self) -> Option<Symbol> {
        if let Form::Atom(Atom::Symbol(symbol)) = self.form { Some(symbol) } else { None }
    }

    pub(crate) fn as_node(&self) -> Option<&Rc<Node>> {
        if let Form::Node(node) = &self.form { Some(node) } else { None }
    }

    /// Its two parts, if it has that many and this tag.
    #[inline]
    pub(crate) fn halves(&self, tag: Tag) -> Option<&[Term; 2]> {
        self.as_node().filter(|node| node.tag == tag)?.parts.as_array()
    }

    pub(crate) fn parts(&self) -> &[Term] {
        self.as_node().map_or(&[], |node| &node.parts)
    }

    pub(crate) fn holds_a_cell(&self) -> bool {
        match &self.form {
            Form::Atom(atom) => matches!(atom, Atom::Cell(_)),
            Form::Node(node) => node.holds_a_cell,
        }
    }

    /// Whether overwriting a cell could change which items it has, as a list.
    pub(crate) fn has_cell_for_a_tail(&self) -> bool {
        match &self.form {
            Form::Atom(atom) => matches!(atom, Atom::Cell(_)),
            Form::Node(node) => node.tag == Tag::Pair && node.end == End::Cell,
        }
    }

    /// Whether the two are one term, and not merely equal.
    pub(crate) fn is(&self, other: &Term) -> bool {
        match (&self.form, &other.form) {
            (Form::Atom(a), Form::Atom(b)) => a == b,
            (Form::Node(a), Form::Node(b)) => Rc::ptr_eq(a, b),

            _ => false,
        }
    }
}

/// A node no higher than this is freed by plain recursion.
const SHALLOW: u8 = 32;

/// Frees a term of any depth in a little of the host's stack.
impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.height > SHALLOW {
            self.dismantle();
        }
    }
}

impl Node {
    fn dismantle(&mut self) {
        let mut pending = Vec::new();
        while let Some(term) = self.parts.pop().or_else(|| pending.pop()) {
            if let Form::Node(mut node) = term.form
                && node.height > SHALLOW
                && let Some(last_owner) = Rc::get_mut(&mut node)
            {
                pending.extend(last_owner.parts.drain(..));
            }
        }
    }
}
