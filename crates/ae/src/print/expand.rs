//! Spells one level of an AE as pieces.

use super::pieces::{CURLY, Part, Pieces, ROUND};
use super::place::{Level, Place};
use super::shape::Shape;
use super::speller::Speller;
use super::style::Notation;
use crate::Ae;

impl<'a> Speller<'a> {
    pub(super) fn expand(&self, part: Part<'a>, out: &mut Pieces<'a>) {
        match part {
            Part::Expression(ae, place) => self.expression(ae, place, out),
            Part::Items(list, shadows) => {
                self.mark(list, out, |out| self.items(list, shadows, out))
            }
            Part::Pattern(bv) => self.pattern(bv, out),
            Part::Patterns(bvs) => self.patterns(bvs, out),
            Part::Definitions(bvs, list, place) => self.definitions(bvs, list, place, out),
            Part::Parameters(lambda, place) => self.parameters(lambda, place, out),
        }
    }

    fn expression(&self, ae: Ae, place: Place, out: &mut Pieces<'a>) {
        let shape = self.shape(ae, place);
        // As in the paper, `{Y λf. …} 6` rather than `Y (λf. …) 6`.
        let is_operator = place.level == Level::Application;
        let knot =
            is_operator && !self.top_down && self.sugar(place.shadows).fixed_point(ae).is_some();
        // Course notes bracket a λ or an `if` that is an operand, even the last.
        let set_off = self.top_down
            && place.level > Level::Or
            && matches!(shape, Shape::Lambda(..) | Shape::Conditional(_));
        if !knot && !set_off && !shape.needs_brackets(place) {
            return self.bare(ae, shape, place, out);
        }
        let is_long = knot || matches!(shape, Shape::Lambda(..) | Shape::Where(_));
        let brackets = if is_operator && is_long && !self.top_down { CURLY } else { ROUND };
        let inside = Place::whole(place.shadows);
        if self.style.notation == Notation::Text {
            out.block(brackets, |out| self.bare(ae, shape, inside, out));
        } else {
            self.bare(ae, shape, inside.chained(place.continues_chain()), out.text(brackets.0));
            out.text(brackets.1);
        }
    }

    fn bare(&self, ae: Ae, shape: Shape, place: Place, out: &mut Pieces<'a>) {
        self.mark(ae, out, |out| match shape {
            Shape::Identifier(identifier) => _ = out.text(self.identifier(identifier, place)),
            Shape::Empty => _ = out.text("()"),
            Shape::List => out.block(ROUND, |out| {
                self.items(ae, place.shadows, out);
                if self.top_down && self.length(ae, place.shadows) == Some(1) {
                    out.text(",");
                }
            }),
            Shape::Lambda(bv, body) => self.lambda(bv, body, self.inside(ae, place), out),
            Shape::Where(binding) => self.qualified(binding, place, out),
            Shape::Let(binding) => self.let_in(binding, place, out),
            Shape::Applied(binding) => self.applied(binding, place, out),
            Shape::Conditional(conditional) => self.conditional(conditional, place, out),
            Shape::Infix(infix) => self.infix(ae, infix, place, out),
            Shape::Sparing(infix) => self.sparing_infix(infix, place, out),
            Shape::Prefixed(prefixed) => self.prefixed(prefixed, place, out),
            Shape::Negation(operand) => _ = out.text("-").ae(operand, place.last(Level::Negation)),
            Shape::Application(rator, rand) => self.application(rator, rand, place, out),
        });
    }
}
