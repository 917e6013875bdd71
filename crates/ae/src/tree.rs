//! The three forms of AE, and the arena that holds them.

use crate::symbol::Interner;
use crate::{Constant, Span, Symbol};

/// One AE in a [`Tree`]. The parts of an AE are always older than it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ae(u32);

impl Ae {
    /// A small number, dense within its tree, for indexing side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The bound variable part of a λ-expression in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bv(u32);

/// Landin's structure definition of an AE.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// A name, a number or a string.
    Identifier(Identifier),
    /// `λbv. body`
    Lambda {
        /// The bound variable part.
        bv: Bv,
        /// The λ-body.
        body: Ae,
    },
    /// `rator rand`
    Combination {
        /// The operator.
        rator: Ae,
        /// The operand.
        rand: Ae,
    },
}

/// Numbers and strings count as identifiers, whose values no λ can change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Identifier {
    /// Means the nearest enclosing binding, else a definition, else a [`Constant`].
    Name(Symbol),
    /// Never negative and never NaN: `-1` is a combination.
    Number(f64),
    /// A string, with its escapes already read.
    Text(Symbol),
}

/// What a λ-expression binds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoundVariable {
    /// Takes any value. Where one list repeats a name (only `_` may), the last one counts.
    Name(Symbol),
    /// Takes a list of exactly this length, which may be zero.
    List(Box<[Bv]>),
}

/// What a λ-expression stood for in the source. Like a span, it only improves messages and views.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A function, under the name its author gave it.
    Function(Symbol),
    /// A function with no name.
    Anonymous,
    /// The λ behind `let`, `;`, `where` or `rec`.
    Binding,
    /// One arm of a conditional.
    Branch,
}

impl Role {
    /// Whether applying the λ-expression is what its author would think of as a call.
    pub fn is_function(self) -> bool {
        matches!(self, Role::Function(_) | Role::Anonymous)
    }
}

/// [`Form`] and [`Role`] packed into twelve bytes: a megabyte of source makes millions of these.
#[derive(Clone, Copy, Debug)]
enum Node {
    Name(Symbol),
    Number([u8; 8]),
    Text(Symbol),
    Lambda(u32),
    Combination(Ae, Ae),
}

/// An arena of AEs with their names and spans.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Vec<(Node, Span)>,
    lambdas: Vec<(Bv, Ae, Role)>,
    bvs: Vec<(BoundVariable, Span)>,
    interner: Interner,
}

impl Tree {
    /// The symbol for `text`.
    pub fn intern(&mut self, text: &str) -> Symbol {
        self.interner.intern(text)
    }

    /// The symbol for `text`, if it has been interned.
    pub fn symbol(&self, text: &str) -> Option<Symbol> {
        self.interner.find(text)
    }

    /// The text of `symbol`.
    pub fn text(&self, symbol: Symbol) -> &str {
        self.interner.text(symbol)
    }

    /// Adds a name.
    pub fn name(&mut self, name: Symbol, span: Span) -> Ae {
        self.push(Node::Name(name), span)
    }

    /// Adds the name of a constant. The caller sees to it that no λ captures it.
    pub fn constant(&mut self, constant: Constant, span: Span) -> Ae {
        let name = self.intern(&constant.name());
        self.name(name, span)
    }

    /// Adds a number.
    pub fn number(&mut self, number: f64, span: Span) -> Ae {
        self.push(Node::Number(number.to_ne_bytes()), span)
    }

    /// Adds a string.
    pub fn string(&mut self, text: Symbol, span: Span) -> Ae {
        self.push(Node::Text(text), span)
    }

    /// Adds `λbv. body`.
    pub fn lambda(&mut self, bv: Bv, body: Ae, role: Role, span: Span) -> Ae {
        self.lambdas.push((bv, body, role));
        self.push(Node::Lambda(self.lambdas.len() as u32 - 1), span)
    }

    /// Adds `rator rand`. An error in applying one to the other is reported at `span`.
    pub fn combination(&mut self, rator: Ae, rand: Ae, span: Span) -> Ae {
        self.push(Node::Combination(rator, rand), span)
    }

    /// Adds a bound variable part that is one name.
    pub fn bind_name(&mut self, name: Symbol, span: Span) -> Bv {
        self.push_bv(BoundVariable::Name(name), span)
    }

    /// Adds a bound variable part that is a list.
    pub fn bind_list(&mut self, items: Vec<Bv>, span: Span) -> Bv {
        self.push_bv(BoundVariable::List(items.into()), span)
    }

    /// Which of the three forms `ae` has, with its parts.
    #[inline]
    pub fn form(&self, ae: Ae) -> Form {
        match self.nodes[ae.index()].0 {
            Node::Name(name) => Form::Identifier(Identifier::Name(name)),
            Node::Number(bytes) => Form::Identifier(Identifier::Number(f64::from_ne_bytes(bytes))),
            Node::Text(text) => Form::Identifier(Identifier::Text(text)),
            Node::Lambda(index) => {
                let (bv, body, _) = self.lambdas[index as usize];
                Form::Lambda { bv, body }
            }
            Node::Combination(rator, rand) => Form::Combination { rator, rand },
        }
    }

    /// The role of `ae`, if it is a λ-expression.
    pub fn role(&self, ae: Ae) -> Option<Role> {
        match self.nodes[ae.index()].0 {
            Node::Lambda(index) => Some(self.lambdas[index as usize].2),
            _ => None,
        }
    }

    /// Where `ae` was written.
    pub fn span(&self, ae: Ae) -> Span {
        self.nodes[ae.index()].1
    }

    /// The shape of `bv`.
    pub fn bound_variable(&self, bv: Bv) -> &BoundVariable {
        &self.bvs[bv.0 as usize].0
    }

    /// Where `bv` was written.
    pub fn bv_span(&self, bv: Bv) -> Span {
        self.bvs[bv.0 as usize].1
    }

    /// The names that `bv` binds, left to right.
    pub fn bound_names(&self, bv: Bv) -> Vec<Symbol> {
        let (mut names, mut pending) = (Vec::new(), vec![bv]);
        while let Some(bv) = pending.pop() {
            match self.bound_variable(bv) {
                BoundVariable::Name(name) => names.push(*name),
                BoundVariable::List(items) => pending.extend(items.iter().rev()),
            }
        }
        names
    }

    /// Every AE in the tree, oldest first.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Ae> + ExactSizeIterator + use<> {
        (0..self.nodes.len() as u32).map(Ae)
    }

    /// Lets `build` add AEs, and takes them out again if it fails. Interned text stays.
    pub fn attempt<T, E>(&mut self, build: impl FnOnce(&mut Tree) -> Result<T, E>) -> Result<T, E> {
        let (nodes, lambdas, bvs) = (self.nodes.len(), self.lambdas.len(), self.bvs.len());
        build(self).inspect_err(|_| {
            self.nodes.truncate(nodes);
            self.lambdas.truncate(lambdas);
            self.bvs.truncate(bvs);
        })
    }

    fn push(&mut self, node: Node, span: Span) -> Ae {
        self.nodes.push((node, span));
        Ae(self.nodes.len() as u32 - 1)
    }

    fn push_bv(&mut self, bv: BoundVariable, span: Span) -> Bv {
        self.bvs.push((bv, span));
        Bv(self.bvs.len() as u32 - 1)
    }
}
