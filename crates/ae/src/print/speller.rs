//! What spelling any part of an AE needs: the choices that hold throughout, and single tokens.

use std::borrow::Cow;

use super::names::{Names, Shadows, is_operator};
use super::pieces::{Part, Piece, Pieces};
use super::place::Place;
use super::style::{Notation, Style};
use crate::{Ae, Form, Identifier, Numeral, Quoted, Sugar, Symbol, Tree};

pub(super) struct Speller<'a> {
    names: &'a Names,
    pub tree: &'a Tree,
    pub style: Style,
    /// With `let` for `where`, and applications as course notes write them.
    pub top_down: bool,
    /// Whether a λ-expression's role, and not only its place, decides between `where` and `{λ…}[…]`.
    pub as_written: bool,
    /// How many items or characters of anything are worth looking at.
    pub lookahead: usize,
    marked: bool,
}

impl<'a> Speller<'a> {
    pub(super) fn new(tree: &'a Tree, names: &'a Names, style: Style, top_down: bool) -> Self {
        let top_down = top_down && style.notation == Notation::Text;
        let (as_written, lookahead) = (top_down, usize::MAX);
        Speller { names, tree, style, top_down, as_written, lookahead, marked: false }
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
        self.tree.sugar(move |name| self.names.is_shadowed(name, shadows))
    }

    /// `place`, under the names that `lambda` binds.
    pub(super) fn inside(&self, lambda: Ae, mut place: Place) -> Place {
        place.shadows = self.names.shadows_inside(lambda, place.shadows);
        place
    }

    pub(super) fn mark(&self, ae: Ae, out: &mut Pieces<'a>, text: impl FnOnce(&mut Pieces<'a>)) {
        if self.marked {
            text(out.push(Piece::Enter(ae)));
            out.push(Piece::Leave);
        } else {
            text(out);
        }
    }

    pub(super) fn identifier(&self, identifier: Identifier, place: Place) -> Cow<'a, str> {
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
        match self.visible(self.names.spelling(name, self.tree)) {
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
