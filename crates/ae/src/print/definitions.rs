//! Spells `where` with its definitions, and bound variable parts.

use super::pieces::{Break, Part, Pieces};
use super::shape::{Follower, Level, Place, Shape};
use super::spell::Speller;
use crate::{Ae, Binding, BoundVariable, Bv, Constant, Form, Prefixed};

impl<'a> Speller<'a> {
    /// A second `where` would qualify the definition before it, so a sequence of definitions needs
    /// a bracket for each. The closing ones lead their lines, and everything stays in one column:
    ///
    /// ```text
    /// {{
    ///   print z
    ///   where z = x + y
    /// } where y = 2
    /// } where x = 1
    /// ```
    pub(super) fn qualified(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, body, .. } = binding;
        let main = self.inside(lambda, place.before(Follower::Where, Level::Or));
        if let Shape::Where(inner) = self.shape(body, main) {
            let main = Place::whole(main.shadows);
            let inner_main = self.inside(inner.lambda, main);
            let continues = matches!(self.shape(inner.body, inner_main), Shape::Where(_));
            out.link(place, 2, |out| {
                self.mark(lambda, out, |out| {
                    out.text("{");
                    if !continues {
                        out.gap(Break::OpenChain);
                    }
                    out.ae(body, main.chained(true)).gap(Break::CloseChain).text("}");
                });
                out.text(" ").group(0, |out| self.clause(binding, place, out));
            });
        } else {
            out.link(place, 0, |out| {
                self.mark(lambda, out, |out| _ = out.ae(body, main));
                out.gap(Break::Line).group(0, |out| self.clause(binding, place, out));
            });
        }
    }

    /// From the word `where` on.
    fn clause(&self, Binding { bv, value, .. }: Binding, place: Place, out: &mut Pieces<'a>) {
        let place = place.last(Level::Where);
        out.text("where ");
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
                    && self.length(value, place.shadows) == Some(bvs.len().min(self.lookahead)) =>
            {
                self.definitions(bvs, value, place, out);
            }
            _ => self.definition(bv, value, place, out),
        }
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
                out.gap(Break::Line).text("and ").part(Part::Definitions(others, tail, place));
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
        out.text(" =").gap(Break::Fill).ae(value, place.last(level));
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
