//! The shapes of AE that have a shorter spelling, which printers show and compilers exploit.

use crate::{Ae, BoundVariable, Bv, Constant, Form, Identifier, Symbol, Tree};

/// Recognises sugar in a [`Tree`]. A shape counts only while the constants in it are not shadowed.
///
/// ```
/// use langx_ae::{Constant, Span, Tree};
///
/// let mut tree = Tree::default();
/// let empty = tree.constant(Constant::Nullist, Span::default());
/// assert_eq!(tree.sugar(|_| false).list(empty), Some(vec![]));
/// assert_eq!(tree.sugar(|_| true).list(empty), None);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Sugar<'a, S> {
    tree: &'a Tree,
    shadowed: S,
}

/// `head : tail`, which is `prefix head tail`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prefixed {
    /// The first item.
    pub head: Ae,
    /// The rest, which need not be written as a list.
    pub tail: Ae,
}

/// `left operator right`, which is `operator (left, right)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Infix {
    /// One of the constants for which [`Constant::is_infix`] holds.
    pub operator: Constant,
    /// The first item of the operand.
    pub left: Ae,
    /// The second item of the operand.
    pub right: Ae,
}

/// Burge's `if condition (λ(). consequent, λ(). alternative) ()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conditional {
    /// The combination `if condition`, which fails unless the condition is a number.
    pub test: Ae,
    /// What chooses.
    pub condition: Ae,
    /// The body of the first arm.
    pub consequent: Ae,
    /// The body of the second arm.
    pub alternative: Ae,
    /// The two λ-expressions around those bodies.
    pub arms: [Ae; 2],
}

/// `Y λbv. body`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FixedPoint {
    /// The operand of `Y`.
    pub lambda: Ae,
    /// The names by which `body` refers to its own value.
    pub bv: Bv,
    /// The circular definition.
    pub body: Ae,
}

/// `body where bv = value`, which is `{λbv. body}[value]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    /// The operator.
    pub lambda: Ae,
    /// The names defined.
    pub bv: Bv,
    /// The operand.
    pub value: Ae,
    /// The main clause.
    pub body: Ae,
}

impl Constant {
    /// Whether Landin's notation writes this between the two items of its operand.
    pub fn is_infix(self) -> bool {
        use Constant::*;
        matches!(self, Add | Subtract | Multiply | Divide | Remainder | Power | Append | And | Or)
            || self.is_comparison()
    }

    /// Whether this is `=`, `!=`, `<`, `<=`, `>` or `>=`.
    pub fn is_comparison(self) -> bool {
        use Constant::*;
        matches!(self, Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
    }
}

impl Tree {
    /// The recognisers for a place where `shadowed` says which names a λ or a definition binds.
    pub fn sugar<S: Fn(Symbol) -> bool>(&self, shadowed: S) -> Sugar<'_, S> {
        Sugar { tree: self, shadowed }
    }
}

impl<S: Fn(Symbol) -> bool> Sugar<'_, S> {
    /// The constant that `ae` names.
    pub fn constant(&self, ae: Ae) -> Option<Constant> {
        let Form::Identifier(Identifier::Name(name)) = self.tree.form(ae) else { return None };
        self.tree.constant_named(name).filter(|_| !(self.shadowed)(name))
    }

    /// The operand, if `ae` applies `constant`.
    pub fn operand_of(&self, constant: Constant, ae: Ae) -> Option<Ae> {
        let (rator, rand) = self.combination(ae)?;
        (self.constant(rator)? == constant).then_some(rand)
    }

    /// `prefix head tail`
    pub fn prefixed(&self, ae: Ae) -> Option<Prefixed> {
        let (rator, tail) = self.combination(ae)?;
        Some(Prefixed { head: self.operand_of(Constant::Prefix, rator)?, tail })
    }

    /// The heads in `a : b : … : rest`, with `rest`, which is `ae` itself if there are none.
    ///
    /// This walks the whole chain, so asking again about each of its tails takes quadratic time.
    pub fn spine(&self, ae: Ae) -> (Vec<Ae>, Ae) {
        let (mut heads, mut rest) = (Vec::new(), ae);
        while let Some(Prefixed { head, tail }) = self.prefixed(rest) {
            heads.push(head);
            rest = tail;
        }
        (heads, rest)
    }

    /// The items of a [`spine`](Self::spine) that ends in `nullist`.
    pub fn list(&self, ae: Ae) -> Option<Vec<Ae>> {
        let (items, rest) = self.spine(ae);
        self.is_nullist(rest).then_some(items)
    }

    /// The items of a list of exactly two, in constant time.
    pub fn pair(&self, ae: Ae) -> Option<[Ae; 2]> {
        let first = self.prefixed(ae)?;
        let second = self.prefixed(first.tail)?;
        self.is_nullist(second.tail).then_some([first.head, second.head])
    }

    /// Whether `ae` is `()`.
    pub fn is_nullist(&self, ae: Ae) -> bool {
        self.constant(ae) == Some(Constant::Nullist)
    }

    /// An infix operator applied to a list of two.
    pub fn infix(&self, ae: Ae) -> Option<Infix> {
        let (operator, [left, right]) = self.operation(ae)?;
        operator.is_infix().then_some(Infix { operator, left, right })
    }

    /// Any constant applied to a list of two.
    #[inline]
    pub fn operation(&self, ae: Ae) -> Option<(Constant, [Ae; 2])> {
        if let Some((operator, operands, [name, prefix, nullist])) = self.tree.as_operation(ae) {
            let shadowed = &self.shadowed;
            let is_intact = !(shadowed(name) || shadowed(prefix) || shadowed(nullist));
            return is_intact.then_some((operator, operands));
        }
        let (rator, rand) = self.combination(ae)?;
        Some((self.constant(rator)?, self.pair(rand)?))
    }

    /// `if p then a else b`
    pub fn conditional(&self, ae: Ae) -> Option<Conditional> {
        let (chosen, _) = self.combination(ae).filter(|&(_, rand)| self.is_nullist(rand))?;
        let (test, arms) = self.combination(chosen)?;
        let condition = self.operand_of(Constant::If, test)?;
        let arms = self.pair(arms)?;
        let (consequent, alternative) = (self.delayed(arms[0])?, self.delayed(arms[1])?);
        Some(Conditional { test, condition, consequent, alternative, arms })
    }

    /// `Y` applied to a λ-expression.
    pub fn fixed_point(&self, ae: Ae) -> Option<FixedPoint> {
        let lambda = self.operand_of(Constant::Y, ae)?;
        let Form::Lambda { bv, body } = self.tree.form(lambda) else { return None };
        Some(FixedPoint { lambda, bv, body })
    }

    /// A λ-expression applied on the spot, whatever its [`Role`](crate::Role).
    pub fn binding(&self, ae: Ae) -> Option<Binding> {
        let (lambda, value) = self.combination(ae)?;
        let Form::Lambda { bv, body } = self.tree.form(lambda) else { return None };
        Some(Binding { lambda, bv, value, body })
    }

    /// The body of `λ(). body`.
    fn delayed(&self, ae: Ae) -> Option<Ae> {
        let Form::Lambda { bv, body } = self.tree.form(ae) else { return None };
        matches!(self.tree.bound_variable(bv), BoundVariable::List(items) if items.is_empty())
            .then_some(body)
    }

    fn combination(&self, ae: Ae) -> Option<(Ae, Ae)> {
        let Form::Combination { rator, rand } = self.tree.form(ae) else { return None };
        Some((rator, rand))
    }
}
