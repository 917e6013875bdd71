//! Where an AE stands in the text around it.

use super::names::Shadows;
use crate::Constant;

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
    /// A closing bracket, a comma, `then`, `else`, `in` or the end, which stop anything.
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
