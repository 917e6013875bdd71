//! Spells lists, λ-expressions, conditionals, operators and applications.

use super::names::Shadows;
use super::pieces::{Brackets, Break, Part, Pieces, ROUND, SQUARE};
use super::place::{Follower, Level, Place};
use super::shape::Shape;
use super::speller::Speller;
use super::style::Notation;
use crate::{Ae, Binding, Bv, Conditional, Constant, Form, Identifier, Infix, Prefixed};

impl<'a> Speller<'a> {
    /// An operand in brackets, which serve for its commas too.
    fn enclosed(&self, brackets: Brackets, ae: Ae, shadows: Shadows, out: &mut Pieces<'a>) {
        let place = Place::whole(shadows);
        let inside = match self.shape(ae, place) {
            Shape::List => Part::Items(ae, shadows),
            _ => Part::Expression(ae, place),
        };
        out.block(brackets, |out| _ = out.part(inside));
    }

    pub(super) fn items(&self, list: Ae, shadows: Shadows, out: &mut Pieces<'a>) {
        let sugar = self.sugar(shadows);
        let Some(Prefixed { head, tail }) = sugar.prefixed(list) else { return };
        out.ae(head, Place::whole(shadows));
        if let Some(next) = sugar.prefixed(tail) {
            let short = self.is_identifier(head) && self.is_identifier(next.head);
            let gap = if short { Break::Fill } else { Break::Line };
            out.text(",").gap(gap).part(Part::Items(tail, shadows));
        }
    }

    pub(super) fn lambda(&self, bv: Bv, body: Ae, place: Place, out: &mut Pieces<'a>) {
        out.link(place, 2, |out| {
            out.text(self.sign("λ")).part(Part::Pattern(bv)).text(".");
            let curried = self.is_lambda(body);
            let gap = if curried { out.text(" ") } else { out.gap(Break::Fill) };
            gap.ae(body, place.last(Level::Where).chained(curried));
        });
    }

    /// Nested ones, a program's definitions and statements, stand one under another.
    pub(super) fn applied(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, bv, value, body } = binding;
        let outside = Place::whole(place.shadows);
        let inside = self.inside(lambda, outside);
        let nested = matches!(self.shape(body, inside), Shape::Applied(_));
        out.link(place, 2, |out| {
            self.mark(lambda, out.text("{"), |out| {
                out.text(self.sign("λ")).part(Part::Pattern(bv)).text(".");
                out.gap(if nested { Break::Next } else { Break::Line });
                out.ae(body, inside.chained(nested));
            });
            out.gap(Break::CloseChain).text("}");
            // The operand's lines belong under the `}`, which is outdented.
            out.group(-2, |out| self.enclosed(SQUARE, value, place.shadows, out));
        });
    }

    pub(super) fn conditional(&self, conditional: Conditional, place: Place, out: &mut Pieces<'a>) {
        let Conditional { test, condition, consequent, alternative, arms } = conditional;
        let enclosed = place.before(Follower::Stop, Level::Where);
        let mut asking = enclosed;
        asking.in_condition = true;
        // `if if p then` and `if p where p = q then` would parse, but not read.
        if matches!(
            self.shape(condition, asking),
            Shape::Conditional(_) | Shape::Where(_) | Shape::Let(_)
        ) {
            asking.follower = Follower::More;
        }
        let last = place.last(Level::Or);
        out.link(place, 0, |out| {
            out.group(2, |out| {
                // After a condition of several lines, `then` starts one of its own.
                out.group(-2, |out| {
                    self.mark(test, out, |out| _ = out.text("if ").ae(condition, asking));
                    out.gap(Break::Line);
                });
                self.mark(arms[0], out, |out| {
                    out.text("then").gap(Break::Fill).ae(consequent, enclosed);
                });
            });
            self.mark(arms[1], out.gap(Break::Line), |out| {
                let (word, arm) = match self.shape(alternative, last) {
                    Shape::Conditional(inner) if self.is_last_resort(inner, place) => {
                        ("otherwise", inner.consequent)
                    }
                    Shape::Conditional(_) => {
                        out.text("else ").ae(alternative, last.chained(true));
                        return;
                    }
                    _ => ("else", alternative),
                };
                out.group(2, |out| _ = out.text(word).gap(Break::Fill).ae(arm, last));
            });
        });
    }

    /// `if 1 then a else ()`, which is what the last arm of a `switch` usually comes to.
    fn is_last_resort(&self, conditional: Conditional, place: Place) -> bool {
        self.top_down
            && self.tree.form(conditional.condition) == Form::Identifier(Identifier::Number(1.0))
            && self.sugar(place.shadows).is_nullist(conditional.alternative)
    }

    pub(super) fn infix(&self, ae: Ae, infix: Infix, place: Place, out: &mut Pieces<'a>) {
        let Form::Combination { rator, .. } = self.tree.form(ae) else { return };
        self.between(infix, place, out, |out| {
            self.mark(rator, out, |out| _ = out.text(self.sign(&infix.operator.name()).to_owned()));
        });
    }

    pub(super) fn sparing_infix(&self, infix: Infix, place: Place, out: &mut Pieces<'a>) {
        let sign = if infix.operator == Constant::And { "&&" } else { "||" };
        self.between(infix, place, out, |out| _ = out.text(sign));
    }

    fn between(
        &self,
        infix: Infix,
        place: Place,
        out: &mut Pieces<'a>,
        sign: impl FnOnce(&mut Pieces<'a>),
    ) {
        let [level, left, right] = Level::of(infix.operator);
        let on_level = |ae| match self.shape(ae, place.chained(true)) {
            Shape::Infix(inner) | Shape::Sparing(inner) => Level::of(inner.operator)[0] == level,
            _ => false,
        };
        let left =
            place.before(Follower::More, left).chained(left == level && on_level(infix.left));
        let right = place.last(right).chained(level == Level::Power && on_level(infix.right));
        out.link(place, 2, |out| {
            if self.shape(infix.left, left).needs_brackets(left) {
                out.group(-2, |out| _ = out.ae(infix.left, left));
            } else {
                out.ae(infix.left, left);
            }
            sign(out.gap(Break::Fill));
            out.text(" ").ae(infix.right, right);
        });
    }

    pub(super) fn prefixed(
        &self,
        Prefixed { head, tail }: Prefixed,
        place: Place,
        out: &mut Pieces<'a>,
    ) {
        let chained = self.sugar(place.shadows).prefixed(tail).is_some();
        out.link(place, 2, |out| {
            out.ae(head, place.before(Follower::More, Level::Sum)).gap(Break::Fill).text(": ");
            out.ae(tail, place.last(Level::Prefixing).chained(chained));
        });
    }

    pub(super) fn application(&self, rator: Ae, rand: Ae, place: Place, out: &mut Pieces<'a>) {
        let operator = place.before(Follower::More, Level::Application);
        let operand = place.last(Level::Atom);
        let sugar = self.sugar(place.shadows);
        if self.top_down && self.is_identifier(rator) {
            // No line ends between a name and its operand, whose own brackets can take the break.
            out.ae(rator, operator).text(" ").ae(rand, operand);
            return;
        }
        if self.style.notation == Notation::Text && self.is_identifier(rator) {
            // `f(a, b)` and `f(a + b)`, as in the paper.
            match self.shape(rand, operand) {
                Shape::Empty => {
                    out.ae(rator, operator).ae(rand, operand);
                    return;
                }
                shape if matches!(shape, Shape::List) || shape.needs_brackets(operand) => {
                    return self.enclosed(ROUND, rand, place.shadows, out.ae(rator, operator));
                }
                _ => {}
            }
        }
        if self.is_identifier(rator)
            && self.is_lambda(rand)
            && !self.shape(rand, operand).needs_brackets(operand)
        {
            out.ae(rator, operator).text(" ").ae(rand, operand);
        } else if sugar.operand_of(Constant::Prefix, rator).is_some() {
            // Written without commas, the items of a list still stand one under another.
            let chained = sugar.prefixed(rand).is_some();
            out.link(place, 0, |out| {
                out.ae(rator, operator).gap(Break::Fill).ae(rand, operand.chained(chained));
            });
        } else {
            let chained = matches!(self.shape(rator, operator), Shape::Application(..))
                && (self.top_down || sugar.fixed_point(rator).is_none());
            out.link(place, 2, |out| {
                if chained {
                    out.ae(rator, operator.chained(true));
                } else {
                    out.group(-2, |out| _ = out.ae(rator, operator));
                }
                out.gap(Break::Fill).ae(rand, operand);
            });
        }
    }
}
