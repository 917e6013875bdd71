//! Spells the two ways to qualify an expression by definitions: `where` and `let`.

use super::pieces::{Break, Pieces};
use super::place::{Follower, Level, Place};
use super::shape::Shape;
use super::speller::Speller;
use crate::{Binding, BoundVariable};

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
                out.text(" ").group(0, |out| self.clause(binding, place, out.text("where ")));
            });
        } else {
            out.link(place, 0, |out| {
                self.mark(lambda, out, |out| _ = out.ae(body, main));
                out.gap(Break::Line)
                    .group(0, |out| self.clause(binding, place, out.text("where ")));
            });
        }
    }

    /// One after another they need no brackets, and stand in one column:
    ///
    /// ```text
    /// let x = 1 in
    /// let f y =
    ///   let z = x + y in
    ///   z * z
    /// in
    /// f 2
    /// ```
    pub(super) fn let_in(&self, binding: Binding, place: Place, out: &mut Pieces<'a>) {
        let Binding { lambda, bv, value, body } = binding;
        let main = self.inside(lambda, place.last(Level::Where));
        let continues = matches!(self.shape(body, main), Shape::Let(_));
        // A name that lowering gave to a part of an expression has no place but that part's.
        let is_slight = self.tree.bv_span(bv) == self.tree.span(value)
            && matches!(self.tree.bound_variable(bv), BoundVariable::Name(name) if self.tree.text(*name) != "_");
        let stays = is_slight && !continues && !place.continues_chain();
        let gap = if stays { Break::Line } else { Break::Hard };
        out.link(place, 0, |out| {
            out.group(0, |out| {
                self.clause(binding, place.before(Follower::Stop, Level::Where), out.text("let "));
                out.gap(Break::Trail).text("in");
            });
            self.mark(lambda, out.gap(gap), |out| _ = out.ae(body, main.chained(continues)));
        });
    }
}
