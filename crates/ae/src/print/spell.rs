//! Spells one level of an AE as pieces.

use std::borrow::Cow;

use super::names::{Shadows, is_operator};
use super::pieces::{CURLY, Part, Piece, Pieces, ROUND};
use super::shape::{Level, Place, Shape};
use super::{Notation, Printer, Style};
use crate::{Ae, Form, Identifier, Numeral, Quoted, Sugar, Symbol, Tree};

pub(super) struct Speller<'a> {
    printer: &'a Printer<'a>,
    pub tree: &'a Tree,
    pub style: Style,
    /// Whether a λ-expression's role, and not only its place, decides between `where` and `{λ…}[…]`.
    pub as_written: bool,
    /// How many items or characters of anything are worth looking at.
    pub lookahead: usize,
    marked: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(printer: &'a Printer<'a>, style: Style) -> Self {
        let tree = printer.tree;
        Speller { printer, tree, style, as_written: false, lookahead: usize::MAX, marked: false }
    }

    #[expect(clippy::wrong_self_convention, reason = "a builder step, not a conversion")]
    pub(super) fn as_written(self) -> Self {
        Speller { as_written: true, ..self }
    }

    /// Adds [`Piece::Enter`] and [`Piece::Leave`].
    pub(super) fn marked(self) -> Self {
        Speller { marked: true, ..self }
    }

    pub(super) fn looking_ahead(self, columns: usize) -> Self {
        Speller { lookahead: columns.saturating_add(2), ..self }
    }

    pub(super) fn sugar(&self, shadows: Shadows) -> Sugar<'a, impl Fn(Symbol) -> bool> {
        self.tree.sugar(move |name| self.printer.names.is_shadowed(name, shadows))
    }

    /// `place`, under the names that `lambda` binds.
    pub(super) fn inside(&self, lambda: Ae, mut place: Place) -> Place {
        place.shadows = self.printer.names.shadows_inside(lambda, place.shadows);
        place
    }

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

    pub(super) fn mark(&self, ae: Ae, out: &mut Pieces<'a>, text: impl FnOnce(&mut Pieces<'a>)) {
        if self.marked {
            text(out.push(Piece::Enter(ae)));
            out.push(Piece::Leave);
        } else {
            text(out);
        }
    }

    fn expression(&self, ae: Ae, place: Place, out: &mut Pieces<'a>) {
        let shape = self.shape(ae, place);
        // As in the paper, `{Y λf. …} 6` rather than `Y (λf. …) 6`.
        let is_operator = place.level == Level::Application;
        let knot = is_operator && self.sugar(place.shadows).fixed_point(ae).is_some();
        if !knot && !shape.needs_brackets(place) {
            return self.bare(ae, shape, place, out);
        }
        let is_long = knot || matches!(shape, Shape::Lambda(..) | Shape::Where(_));
        let brackets = if is_operator && is_long { CURLY } else { ROUND };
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
            Shape::List => out.block(ROUND, |out| self.items(ae, place.shadows, out)),
            Shape::Lambda(bv, body) => self.lambda(bv, body, self.inside(ae, place), out),
            Shape::Where(binding) => self.qualified(binding, place, out),
            Shape::Applied(binding) => self.applied(binding, place, out),
            Shape::Conditional(conditional) => self.conditional(conditional, place, out),
            Shape::Infix(infix) => self.infix(ae, infix, place, out),
            Shape::Prefixed(prefixed) => self.prefixed(prefixed, place, out),
            Shape::Negation(operand) => _ = out.text("-").ae(operand, place.last(Level::Negation)),
            Shape::Application(rator, rand) => self.application(rator, rand, place, out),
        });
    }

    fn identifier(&self, identifier: Identifier, place: Place) -> Cow<'a, str> {
        match identifier {
            Identifier::Name(name) if place.in_condition && self.tree.text(name) == "if" => {
                "(if)".into()
            }
            Identifier::Name(name) => self.name(name),
            // The notation has no name for infinity, but a numeral this large rounds to it.
            Identifier::Number(f64::INFINITY) => "1e999".into(),
            Identifier::Number(number) => Numeral(number).to_string().into(),
            Identifier::Text(text) => {
                let quoted = Quoted(self.visible(self.tree.text(text))).to_string();
                if self.style.ascii { escape_unicode(&quoted).into() } else { quoted.into() }
            }
        }
    }

    pub(super) fn name(&self, name: Symbol) -> Cow<'a, str> {
        match self.visible(self.printer.name(name)) {
            name if is_operator(name) => format!("({})", self.sign(name)).into(),
            name => name.into(),
        }
    }

    fn visible<'t>(&self, text: &'t str) -> &'t str {
        &text[..text.floor_char_boundary(self.lookahead.saturating_mul(char::MAX_LEN_UTF8))]
    }

    pub(super) fn sign<'t>(&self, sign: &'t str) -> &'t str {
        match sign {
            "λ" if self.style.ascii => "\\",
            "∧" if self.style.ascii => "&",
            "∨" if self.style.ascii => "|",
            sign => sign,
        }
    }

    pub(super) fn is_token(&self, part: Part<'_>) -> bool {
        match part {
            Part::Expression(ae, _) => {
                matches!(
                    self.tree.form(ae),
                    Form::Identifier(Identifier::Name(_) | Identifier::Number(_))
                )
            }
            part => matches!(part, Part::Pattern(_)),
        }
    }

    pub(super) fn is_identifier(&self, ae: Ae) -> bool {
        matches!(self.tree.form(ae), Form::Identifier(_))
    }

    pub(super) fn is_lambda(&self, ae: Ae) -> bool {
        matches!(self.tree.form(ae), Form::Lambda { .. })
    }
}

fn escape_unicode(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_ascii() { escaped.push(c) } else { escaped.extend(c.escape_unicode()) }
    }
    escaped
}
