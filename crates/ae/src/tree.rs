//! The arena that holds AEs.

use crate::nodes::{Node, Nodes};
use crate::symbol::Interner;
use crate::{Ae, BoundVariable, Bv, Constant, Form, Identifier, Role, Span, Symbol};

/// An arena of AEs with their names and spans.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    nodes: Nodes,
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

    /// The symbol for the name of `constant`.
    #[inline]
    pub fn constant_name(&mut self, constant: Constant) -> Symbol {
        self.interner
            .of_constant(constant.position())
            .unwrap_or_else(|| self.intern(&constant.name()))
    }

    /// The constant that `name` means where nothing binds it.
    #[inline]
    pub fn constant_named(&self, name: Symbol) -> Option<Constant> {
        self.interner.constant(name)
    }

    /// Adds a name.
    #[inline]
    pub fn name(&mut self, name: Symbol, span: Span) -> Ae {
        self.push(Node::Name(name), span)
    }

    /// Adds the name of a constant. The caller sees to it that no λ captures it.
    pub fn constant(&mut self, constant: Constant, span: Span) -> Ae {
        let name = self.constant_name(constant);
        self.name(name, span)
    }

    /// Adds a number.
    #[inline]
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

    /// Adds `operator (left, right)`, all of whose new parts have `span`, in a fraction of the room
    /// that they would take one by one. The caller sees to it that no λ captures their constants.
    #[inline]
    pub fn operation(&mut self, operator: Constant, left: Ae, right: Ae, span: Span) -> Ae {
        for constant in [Constant::Nullist, Constant::Prefix, operator] {
            self.constant_name(constant);
        }
        match u8::try_from(operator.position()) {
            Ok(position) if !matches!(operator, Constant::Nth(_)) => {
                self.nodes.push::<9>(Node::Operation(position, left, right), span)
            }
            _ => {
                let nullist = self.constant(Constant::Nullist, span);
                let rand = [right, left].into_iter().fold(nullist, |tail, head| {
                    let prefix = self.constant(Constant::Prefix, span);
                    let rator = self.combination(prefix, head, span);
                    self.combination(rator, tail, span)
                });
                let rator = self.constant(operator, span);
                self.combination(rator, rand, span)
            }
        }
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
        let (&(node, _), part) = self.nodes.get(ae);
        match node {
            Node::Name(name) => Form::Identifier(Identifier::Name(name)),
            Node::Number(bytes) => Form::Identifier(Identifier::Number(f64::from_ne_bytes(bytes))),
            Node::Text(text) => Form::Identifier(Identifier::Text(text)),
            Node::Lambda(index) => {
                let (bv, body, _) = self.lambdas[index as usize];
                Form::Lambda { bv, body }
            }
            Node::Combination(rator, rand) => Form::Combination { rator, rand },
            Node::Operation(operator, left, right) => {
                let older = |by| Ae(ae.0 - by);
                let name =
                    |position| Form::Identifier(Identifier::Name(self.interner.known(position)));
                match part {
                    0 => Form::Combination { rator: older(1), rand: older(2) },
                    1 => name(operator.into()),
                    2 | 5 => Form::Combination { rator: older(1), rand: older(3) },
                    3 => Form::Combination { rator: older(1), rand: left },
                    6 => Form::Combination { rator: older(1), rand: right },
                    4 | 7 => name(Constant::Prefix.position()),
                    _ => name(Constant::Nullist.position()),
                }
            }
        }
    }

    /// What was given to [`operation`](Self::operation), if that made `ae`, and the names that the
    /// result relies on.
    #[inline]
    pub(crate) fn as_operation(&self, ae: Ae) -> Option<(Constant, [Ae; 2], [Symbol; 3])> {
        let (&(Node::Operation(position, left, right), _), 0) = self.nodes.get(ae) else {
            return None;
        };
        let name = |position| self.interner.known(position);
        let names = [
            name(position.into()),
            name(Constant::Prefix.position()),
            name(Constant::Nullist.position()),
        ];
        Some((Constant::NAMED[usize::from(position)], [left, right], names))
    }

    /// The role of `ae`, if it is a λ-expression.
    pub fn role(&self, ae: Ae) -> Option<Role> {
        match self.nodes.get(ae).0.0 {
            Node::Lambda(index) => Some(self.lambdas[index as usize].2),
            _ => None,
        }
    }

    /// Where `ae` was written.
    #[inline]
    pub fn span(&self, ae: Ae) -> Span {
        self.nodes.get(ae).0.1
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

    #[inline]
    fn push(&mut self, node: Node, span: Span) -> Ae {
        self.nodes.push::<1>(node, span)
    }

    fn push_bv(&mut self, bv: BoundVariable, span: Span) -> Bv {
        self.bvs.push((bv, span));
        Bv(self.bvs.len() as u32 - 1)
    }
}
