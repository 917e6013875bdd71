//! Which sugar an AE is written with, and whether its place calls for brackets.

use super::Notation;
use super::names::Shadows;
use super::spell::Speller;
use crate::{Ae, Binding, Bv, Conditional, Constant, Form, Identifier, Infix, Prefixed, Role};

/// How tightly a shape holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Where,
    Or,
    And,
    Comparison,
    Prefixing,
    Sum,
    Product,
    Negation,
    Power,
    Application,
    Atom,
}

impl Level {
    /// The level of an infix operator, then those that its left and right operands must reach.
    pub(super) fn of(operator: Constant) -> [Level; 3] {
        use {Constant as C, Level::*};
        match operator {
            C::Power => [Power, Application, Negation],
            C::Multiply | C::Divide | C::Remainder => [Product, Product, Negation],
            C::Add | C::Subtract | C::Append => [Sum, Sum, Product],
            C::And => [And, And, Comparison],
            C::Or => [Or, Or, And],
            _ => [Comparison, Comparison, Prefixing],
        }
    }
}

/// What comes next in the text, for the shapes that reach as far right as they can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Follower {
    /// A closing bracket, a comma, `then`, `else` or the end, which stop anything.
    Stop,
    /// `and`, which a `where` would take.
    And,
    /// `where`, which a λ-body would take too.
    Where,
    /// An operator or operand, which an `else` would take too.
    More,
}

/// What an AE needs to know of its surroundings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub level: Level,
    pub follower: Follower,
    pub shadows: Shadows,
    /// Between `if` and `then`, where the identifier `if` would take the `then`.
    pub in_condition: bool,
    /// The AE is the next link of the chain that its parent belongs to.
    chained: bool,
}

impl Place {
    /// The whole text, or the whole inside of a pair of brackets.
    pub(super) fn whole(shadows: Shadows) -> Place {
        let (level, follower) = (Level::Where, Follower::Stop);
        Place { level, follower, shadows, in_condition: false, chained: false }
    }

    /// For the part that this AE ends with.
    pub(super) fn last(self, level: Level) -> Place {
        Place { level, chained: false, ..self }
    }

    /// For any other part.
    pub(super) fn before(self, follower: Follower, level: Level) -> Place {
        Place { follower, ..self.last(level) }
    }

    pub(super) fn chained(self, chained: bool) -> Place {
        Place { chained, ..self }
    }

    pub(super) fn continues_chain(self) -> bool {
        self.chained
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Identifier(Identifier),
    /// `()`
    Empty,
    /// `(a, b, …)`
    List,
    /// `λx. body`
    Lambda(Bv, Ae),
    /// `body where x = value`
    Where(Binding),
    /// `{λx. body}[value]`
    Applied(Binding),
    Conditional(Conditional),
    Infix(Infix),
    /// `x : L`
    Prefixed(Prefixed),
    /// `-x`
    Negation(Ae),
    /// `rator rand`
    Application(Ae, Ae),
}

impl Shape {
    pub(super) fn needs_brackets(self, place: Place) -> bool {
        match self {
            Shape::Identifier(_) | Shape::Empty | Shape::List => false,
            Shape::Lambda(..) => place.follower >= Follower::Where,
            Shape::Conditional(_) => place.follower == Follower::More || place.level == Level::Atom,
            Shape::Where(_) => place.follower > Follower::Stop || place.level > Level::Where,
            Shape::Infix(infix) => place.level > Level::of(infix.operator)[0],
            Shape::Prefixed(_) => place.level > Level::Prefixing,
            Shape::Negation(_) => place.level > Level::Negation,
            Shape::Applied(_) | Shape::Application(..) => place.level > Level::Application,
        }
    }
}

impl Speller<'_> {
    pub(super) fn shape(&self, ae: Ae, place: Place) -> Shape {
        let sugar = self.sugar(place.shadows);
        let sweet = self.style.notation == Notation::Text;
        let (rator, rand) = match self.tree.form(ae) {
            Form::Identifier(_) if sweet && sugar.is_nullist(ae) => return Shape::Empty,
            Form::Identifier(identifier) => return Shape::Identifier(identifier),
            Form::Lambda { bv, body } => return Shape::Lambda(bv, body),
            Form::Combination { rator, rand } => (rator, rand),
        };
        if let Some(binding) = sugar.binding(ae) {
            let defines = if self.as_written {
                self.tree.role(rator) == Some(Role::Binding)
            } else {
                // `{λx. λy. x}[1] 2` is clearer than `{(λy. x) where x = 1} 2`.
                place.level != Level::Application
            };
            if sweet && defines { Shape::Where(binding) } else { Shape::Applied(binding) }
        } else if !sweet {
            Shape::Application(rator, rand)
        } else if let Some(prefixed) = sugar.prefixed(ae) {
            // A chain of `:` is known not to be a list; asking again would take quadratic time.
            let is_list = !place.chained && self.length(ae, place.shadows).is_some_and(|n| n > 1);
            if is_list { Shape::List } else { Shape::Prefixed(prefixed) }
        } else if let Some(infix) = sugar.infix(ae) {
            Shape::Infix(infix)
        } else if let Some(conditional) = sugar.conditional(ae) {
            Shape::Conditional(conditional)
        } else if let Some(operand) = sugar.operand_of(Constant::Negate, ae) {
            Shape::Negation(operand)
        } else {
            Shape::Application(rator, rand)
        }
    }

    /// The length of a written-out list. One longer than the lookahead is taken to end there.
    pub(super) fn length(&self, mut ae: Ae, shadows: Shadows) -> Option<usize> {
        let sugar = self.sugar(shadows);
        for length in 0..self.lookahead {
            match sugar.prefixed(ae) {
                Some(prefixed) => ae = prefixed.tail,
                None => return sugar.is_nullist(ae).then_some(length),
            }
        }
        Some(self.lookahead)
    }
}
