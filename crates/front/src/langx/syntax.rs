//! What the rules build: a Lang-X program as a tree in an arena.

use langx_ae::{Constant, Span, Symbol};

/// A node. Names are numbered in the order they are read, imported files included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Id(u32);

impl Id {
    /// A part that has not been read yet, or is absent.
    pub(crate) const HOLE: Id = Id(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The children of a node that has any number of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row(u32);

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
    /// `import "…"`, with the `Block` of that file, or a hole if it could not be read.
    Import(Id),
}

/// The parts of a [`Node::Choice`].
pub(crate) struct Arms<'s> {
    /// Each a guard and its block.
    pub(crate) guarded: &'s [[Id; 2]],
    /// The block for when no guard holds, or a hole.
    pub(crate) otherwise: Id,
}

pub(crate) struct Syntax {
    nodes: Vec<(Stored, Span)>,
    aside: Vec<Node>,
    rows: Vec<Vec<Id>>,
}

impl Default for Syntax {
    fn default() -> Self {
        Syntax {
            nodes: vec![(Stored::Aside(0), Span::default())],
            aside: vec![Node::Hole],
            rows: Vec::new(),
        }
    }
}

impl Syntax {
    #[inline]
    pub(crate) fn add(&mut self, node: Node, span: Span) -> Id {
        self.nodes.push((Stored::pack(node, &mut self.aside), span));
        Id(self.nodes.len() as u32 - 1)
    }

    /// Adds a node with no children yet.
    pub(crate) fn add_row(&mut self, node: fn(Row) -> Node, span: Span) -> Id {
        self.rows.push(Vec::new());
        self.add(node(Row(self.rows.len() as u32 - 1)), span)
    }

    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn node(&self, id: Id) -> Node {
        self.nodes[id.index()].0.unpack(&self.aside)
    }

    /// Fills the hole for the left operand of an operator.
    #[inline]
    pub(crate) fn set_left(&mut self, id: Id, part: Id) {
        if let Stored::Infix(_, left, _) = &mut self.nodes[id.index()].0 {
            *left = part;
        } else if let Some(Node::Infix { left, .. }) = self.aside_mut(id) {
            *left = part;
        }
    }

    /// Fills the hole for the last part of a construct.
    #[inline]
    pub(crate) fn set_last(&mut self, id: Id, part: Id) {
        if let Stored::Infix(_, _, last) | Stored::Let(_, last) = &mut self.nodes[id.index()].0 {
            *last = part;
        } else if let Some(
            Node::Infix { right: last, .. }
            | Node::Prefix { operand: last, .. }
            | Node::Function { body: last, .. }
            | Node::Import(last),
        ) = self.aside_mut(id)
        {
            *last = part;
        }
    }

    /// The node, if it is not packed, as a function never is.
    pub(crate) fn aside_mut(&mut self, id: Id) -> Option<&mut Node> {
        let Stored::Aside(index) = self.nodes[id.index()].0 else { return None };
        self.aside.get_mut(index as usize)
    }

    pub(crate) fn span(&self, id: Id) -> Span {
        self.nodes[id.index()].1
    }

    /// Widens the span of `id` to cover `span`.
    #[inline]
    pub(crate) fn cover(&mut self, id: Id, span: Span) {
        let own = &mut self.nodes[id.index()].1;
        *own = own.to(span);
    }

    fn row(&self, id: Id) -> Option<usize> {
        match self.node(id) {
            Node::Product(row) | Node::List(row) | Node::Block(row) | Node::Choice(row) => {
                Some(row.0 as usize)
            }
            _ => None,
        }
    }

    /// The row of `id`, or nothing if it has none.
    #[inline]
    pub(crate) fn children(&self, id: Id) -> &[Id] {
        self.row(id).map_or(&[], |row| &self.rows[row])
    }

    pub(crate) fn append(&mut self, id: Id, child: Id) {
        if let Some(row) = self.row(id) {
            self.rows[row].push(child);
        }
    }

    pub(crate) fn arms(&self, choice: Id) -> Arms<'_> {
        let (guarded, rest) = self.children(choice).as_chunks();
        Arms { guarded, otherwise: rest.first().copied().unwrap_or(Id::HOLE) }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Id> {
        (0..self.nodes.len() as u32).map(Id)
    }

    /// Every `Name` node from the index `first` on.
    pub(crate) fn names_from(&self, first: usize) -> impl Iterator<Item = (Id, Symbol)> {
        (first as u32..self.nodes.len() as u32).map(Id).filter_map(|id| Some((id, self.name(id)?)))
    }

    /// The names in an expression, outside its blocks and functions.
    pub(crate) fn names_in(&self, id: Id) -> Vec<(Id, Symbol)> {
        let (mut names, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            match self.node(id) {
                Node::Name(name) => names.push((id, name)),
                Node::Group(inner) | Node::Prefix { operand: inner, .. } => pending.push(inner),
                Node::Apply { function: left, argument: right }
                | Node::Infix { left, right, .. } => {
                    pending.extend([left, right]);
                }
                Node::Product(_) | Node::List(_) => pending.extend(self.children(id)),
                _ => {}
            }
        }
        names
    }

    pub(crate) fn name(&self, id: Id) -> Option<Symbol> {
        match self.node(id) {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The first part of an application or an infix expression. These nest to the left as deep as
    /// the text is long, so the passes follow them with a loop.
    #[inline]
    pub(crate) fn left(&self, id: Id) -> Option<Id> {
        match self.nodes[id.index()].0 {
            Stored::Apply(left, _) | Stored::Infix(_, left, _) => Some(left),
            Stored::Aside(_) if let Node::Infix { left, .. } = self.node(id) => Some(left),
            _ => None,
        }
    }

    /// `x`, `i` and `j` of `x.i.j`; anything else alone.
    pub(crate) fn path(&self, mut id: Id) -> Vec<Id> {
        let mut path = Vec::new();
        while let Node::Infix { operator: Operator::Constant(Constant::Index), left, right } =
            self.node(id)
        {
            path.push(right);
            id = left;
        }
        path.push(id);
        path.reverse();
        path
    }

    /// `id` without the brackets around it.
    #[inline]
    pub(crate) fn ungrouped(&self, mut id: Id) -> Id {
        while let Node::Group(inner) = self.node(id) {
            id = inner;
        }
        id
    }

    /// Splits items into unbroken runs of `fun` definitions, and other items one at a time.
    pub(crate) fn runs(&self, block: Id) -> impl Iterator<Item = &[Id]> {
        self.children(block).chunk_by(|&a, &b| self.is_definition(a) && self.is_definition(b))
    }

    /// Whether `id` is a function with a name.
    pub(crate) fn is_definition(&self, id: Id) -> bool {
        self.function_name(id) != Id::HOLE
    }

    /// The name of a function, or a hole.
    pub(crate) fn function_name(&self, id: Id) -> Id {
        match self.node(id) {
            Node::Function { name, .. } => name,
            _ => Id::HOLE,
        }
    }
}

/// A [`Node`] in twelve bytes. The few that need more are kept aside.
#[derive(Clone, Copy)]
enum Stored {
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
    fn pack(node: Node, aside: &mut Vec<Node>) -> Stored {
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
    fn unpack(self, aside: &[Node]) -> Node {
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
