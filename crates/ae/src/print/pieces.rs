//! What one level of an AE is spelt as.

use std::borrow::Cow;

use super::names::Shadows;
use super::place::Place;
use crate::{Ae, Bv};

#[derive(Clone, Debug)]
pub(super) enum Piece<'a> {
    /// One token, never split. Spaces at its ends give way to a line break.
    Text(Cow<'a, str>),
    Break(Break),
    /// Starts a group, whose lines are indented this much more than those of the group around it.
    Begin(i8),
    End,
    /// Starts the text of an AE.
    Enter(Ae),
    Leave,
    Part(Part<'a>),
}

/// A place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Break {
    /// A space, unless what follows up to the group's next break does not fit.
    Fill,
    /// A space, unless the group does not fit.
    Line,
    /// A new line, so that no group around it fits, unless the page has no margin.
    Hard,
    /// Like `Line`, but what comes before it must leave room for the word after it.
    Trail,
    /// Like `Line`, but the new line starts under the group around.
    Next,
    /// Nothing, unless the group does not fit: after an opening bracket.
    Open,
    /// Likewise before a closing bracket, which lines up with the group around.
    Close,
    /// Like `Open`, but kept however deep the nest is.
    OpenChain,
    /// Like `Close`, but kept however deep the nest is.
    CloseChain,
}

impl Break {
    pub(super) fn flat(self) -> &'static str {
        if matches!(self, Break::Fill | Break::Line | Break::Hard | Break::Trail | Break::Next) {
            " "
        } else {
            ""
        }
    }
}

/// Something still to be spelt. Each expands to a bounded number of pieces, and to some text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part<'a> {
    Expression(Ae, Place),
    /// The items of a list that is not empty, with commas between.
    Items(Ae, Shadows),
    Pattern(Bv),
    /// One or more, with commas between.
    Patterns(&'a [Bv]),
    /// One or more, paired with the items of a list, with `and` between.
    Definitions(&'a [Bv], Ae, Place),
    /// What follows the name in `f(x)(y) = body`, given `λx. λy. body`.
    Parameters(Ae, Place),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Brackets(pub &'static str, pub &'static str);

pub(super) const ROUND: Brackets = Brackets("(", ")");
pub(super) const SQUARE: Brackets = Brackets("[", "]");
pub(super) const CURLY: Brackets = Brackets("{", "}");

/// The pieces of one level, in order.
#[derive(Debug, Default)]
pub(super) struct Pieces<'a>(pub Vec<Piece<'a>>);

impl<'a> Pieces<'a> {
    pub(super) fn text(&mut self, text: impl Into<Cow<'a, str>>) -> &mut Self {
        self.push(Piece::Text(text.into()))
    }

    pub(super) fn gap(&mut self, gap: Break) -> &mut Self {
        self.push(Piece::Break(gap))
    }

    pub(super) fn part(&mut self, part: Part<'a>) -> &mut Self {
        self.push(Piece::Part(part))
    }

    pub(super) fn ae(&mut self, ae: Ae, place: Place) -> &mut Self {
        self.part(Part::Expression(ae, place))
    }

    pub(super) fn group(&mut self, indent: i8, inside: impl FnOnce(&mut Self)) -> &mut Self {
        inside(self.push(Piece::Begin(indent)));
        self.push(Piece::End)
    }

    /// A group, unless `place` continues a chain that has one. So a chain does not drift right.
    pub(super) fn link(&mut self, place: Place, indent: i8, inside: impl FnOnce(&mut Self)) {
        if place.continues_chain() {
            inside(self);
        } else {
            self.group(indent, inside);
        }
    }

    /// Brackets that get lines of their own when what is inside does not fit.
    pub(super) fn block(&mut self, brackets: Brackets, inside: impl FnOnce(&mut Self)) {
        self.group(2, |out| {
            inside(out.text(brackets.0).gap(Break::Open));
            out.gap(Break::Close).text(brackets.1);
        });
    }

    pub(super) fn push(&mut self, piece: Piece<'a>) -> &mut Self {
        self.0.push(piece);
        self
    }
}
