//! Spells definitions and bound variable parts.

use super::pieces::{Break, Part, Pieces};
use super::place::{Follower, Level, Place};
use super::shape::Shape;
use super::speller::Speller;
use crate::{Ae, Binding, BoundVariable, Bv, Constant, Form, Prefixed};

impl<'a> Speller<'a> {
    /// What follows the word `where` or `let`.
    pub(super) fn clause(
        &self,
        Binding { bv, value, .. }: Binding,
        place: Place,
        out: &mut Pieces<'a>,
    ) {
        let place = place.last(Level::Where);
        match self.sugar(place.shadows).fixed_point(value) {
            Some(knot) if self.same_names(bv, knot.bv) => self.mark(value, out, |out| {
                self.simultaneous(bv, knot.body, self.inside(knot.lambda, place), out.text("rec "));
            }),
            _ => self.simultaneous(bv, value, place, out),
        }
    }

    fn simultaneous(&self, bv: Bv, value: Ae, place: Place, out: &mut Pieces<'a>) {
        match self.tree.bound_variable(bv) {
            BoundVariable::List(bvs)
                if bvs.len() > 1
                    && self.length(value, place.shadows) == Some(bvs.len().min(self.lookahead))
                    && !(self.top_down && self.takes_apart(bvs[1], value, place)) =>
            {
                self.definitions(bvs, value, place, out);
            }
            _ => self.definition(bv, value, place, out),
        }
    }

    /// Whether the source had `(a, b) = (1, 2)` rather than `a = 1 and b = 2`.
    fn takes_apart(&self, second: Bv, list: Ae, place: Place) -> bool {
        self.sugar(place.shadows).prefixed(list).is_some_and(|Prefixed { head, .. }| {
            !self.is_lambda(head) && self.tree.bv_span(second).start < self.tree.span(head).start
        })
    }

    pub(super) fn definitions(&self, bvs: &'a [Bv], list: Ae, place: Place, out: &mut Pieces<'a>) {
        let Some((&bv, others)) = bvs.split_first() else { return };
        let Some(Prefixed { head, tail }) = self.sugar(place.shadows).prefixed(list) else {
            return;
        };
        self.mark(list, out, |out| {
            if others.is_empty() {
                self.definition(bv, head, place, out);
            } else {
                self.definition(bv, head, place.before(Follower::And, Level::Where), out);
                let gap = if self.top_down { Break::Hard } else { Break::Line };
                out.gap(gap).text("and ").part(Part::Definitions(others, tail, place));
            }
        });
    }

    fn definition(&self, bv: Bv, value: Ae, place: Place, out: &mut Pieces<'a>) {
        out.group(2, |out| {
            self.pattern(bv, out);
            match self.tree.bound_variable(bv) {
                BoundVariable::Name(name) if self.tree.text(*name) != "_" => {
                    self.after_name(value, place, out);
                }
                _ => self.right_hand_side(value, place, out),
            }
        });
    }

    fn after_name(&self, value: Ae, place: Place, out: &mut Pieces<'a>) {
        if self.is_lambda(value) {
            out.part(Part::Parameters(value, place));
        } else {
            self.right_hand_side(value, place, out);
        }
    }

    pub(super) fn parameters(&self, lambda: Ae, place: Place, out: &mut Pieces<'a>) {
        let Form::Lambda { bv, body } = self.tree.form(lambda) else { return };
        self.mark(lambda, out, |out| {
            match self.tree.bound_variable(bv) {
                _ if self.top_down => self.pattern(bv, out.text(" ")),
                BoundVariable::Name(name) => _ = out.text("(").text(self.name(*name)).text(")"),
                BoundVariable::List(_) => self.pattern(bv, out),
            }
            self.after_name(body, self.inside(lambda, place), out);
        });
    }

    fn right_hand_side(&self, value: Ae, place: Place, out: &mut Pieces<'a>) {
        // `x = a = b` would parse, but not read.
        let infix = self.sugar(place.shadows).infix(value);
        let is_equation = infix.is_some_and(|infix| infix.operator == Constant::Equal);
        let level = if is_equation { Level::Prefixing } else { Level::Where };
        let place = place.last(level);
        if let Shape::Let(_) = self.shape(value, place) {
            // `let x = let y = 1 in y in` on one line would not read either.
            out.text(" =").gap(Break::Hard).ae(value, place.chained(true));
        } else {
            out.text(" =").gap(Break::Fill).ae(value, place);
        }
    }

    pub(super) fn pattern(&self, bv: Bv, out: &mut Pieces<'a>) {
        match self.tree.bound_variable(bv) {
            BoundVariable::Name(name) => out.text(self.name(*name)),
            BoundVariable::List(bvs) if bvs.is_empty() => out.text("()"),
            BoundVariable::List(bvs) => out.group(2, |out| {
                out.text("(").part(Part::Patterns(bvs)).text(if bvs.len() == 1 {
                    ",)"
                } else {
                    ")"
                });
            }),
        };
    }

    pub(super) fn patterns(&self, bvs: &'a [Bv], out: &mut Pieces<'a>) {
        let Some((&bv, others)) = bvs.split_first() else { return };
        self.pattern(bv, out);
        if !others.is_empty() {
            out.text(",").gap(Break::Fill).part(Part::Patterns(others));
        }
    }

    /// Whether two bound variable parts agree, as far as the lookahead goes.
    fn same_names(&self, one: Bv, other: Bv) -> bool {
        let (mut pending, mut budget) = (vec![(one, other)], self.lookahead);
        while let Some((one, other)) = pending.pop() {
            match (self.tree.bound_variable(one), self.tree.bound_variable(other)) {
                (BoundVariable::List(ones), BoundVariable::List(others))
                    if ones.len() == others.len() =>
                {
                    pending.extend(ones.iter().copied().zip(others.iter().copied()).take(budget));
                    budget = budget.saturating_sub(ones.len());
                }
                (BoundVariable::Name(one), BoundVariable::Name(other)) if one == other => {}
                _ => return false,
            }
        }
        true
    }
}
