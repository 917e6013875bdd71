//! Which sugar an AE is written with, and whether its place calls for brackets.

use super::names::Shadows;
use super::place::{Follower, Level, Place};
use super::speller::Speller;
use super::style::Notation;
use crate::{Ae, Binding, Bv, Conditional, Constant, Form, Identifier, Infix, Prefixed, Role};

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
    /// `let x = value in body`
    Let(Binding),
    /// `{λx. body}[value]`
    Applied(Binding),
    Conditional(Conditional),
    Infix(Infix),
    /// `p && q` or `p || q`, as if they were `∧` and `∨`.
    Sparing(Infix),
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
            Shape::Let(_) => place.follower >= Follower::Where || place.level > Level::Or,
            Shape::Conditional(_) => place.follower == Follower::More || place.level == Level::Atom,
            Shape::Where(_) => place.follower > Follower::Stop || place.level > Level::Where,
            Shape::Infix(infix) | Shape::Sparing(infix) => {
                place.level > Level::of(infix.operator)[0]
            }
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
            match (sweet && defines, self.top_down) {
                (true, true) => Shape::Let(binding),
                (true, false) => Shape::Where(binding),
                (false, true) => Shape::Application(rator, rand),
                (false, false) => Shape::Applied(binding),
            }
        } else if !sweet {
            Shape::Application(rator, rand)
        } else if let Some(prefixed) = sugar.prefixed(ae) {
            // A chain of `:` is known not to be a list; asking again would take quadratic time.
            let is_list = !place.continues_chain()
                && self.length(ae, place.shadows).is_some_and(|n| n > 1 || self.top_down);
            if is_list { Shape::List } else { Shape::Prefixed(prefixed) }
        } else if let Some(infix) = sugar.infix(ae) {
            Shape::Infix(infix)
        } else if let Some(conditional) = sugar.conditional(ae) {
            self.sparing(conditional).map_or(Shape::Conditional(conditional), Shape::Sparing)
        } else if let Some(operand) = sugar.operand_of(Constant::Negate, ae) {
            Shape::Negation(operand)
        } else {
            Shape::Application(rator, rand)
        }
    }

    /// The conditional as the source had it, if its 0 or 1 has no place of its own there.
    fn sparing(&self, conditional: Conditional) -> Option<Infix> {
        let Conditional { test, condition: left, consequent, alternative, .. } = conditional;
        let place = Some(self.tree.span(test)).filter(|at| self.top_down && at.start < at.end)?;
        let implied = |ae, number| {
            self.tree.form(ae) == Form::Identifier(Identifier::Number(number))
                && self.tree.span(ae) == place
        };
        // `otherwise 1` has the same shape and places as `1 || ()`.
        if implied(left, 1.0) && self.tree.sugar(|_| false).is_nullist(alternative) {
            return None;
        }
        let and = Infix { operator: Constant::And, left, right: consequent };
        let or = Infix { operator: Constant::Or, left, right: alternative };
        match (implied(consequent, 1.0), implied(alternative, 0.0)) {
            (false, true) => Some(and),
            (true, false) => Some(or),
            _ => None,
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
