//! Writes AEs in Landin's notation.
//!
//! The [`speller`] turns one level of an AE into pieces: text, possible line breaks and parts still
//! to be spelt. Expanding the parts depth first and handing the rest to [`lines`] gives the whole
//! text; expanding them breadth first until the room runs out gives an [`excerpt`](mod@excerpt).
//! Nothing recurses.

mod capture;
mod excerpt;
mod layout;
mod lines;
mod speller;
mod style;

use std::io;

pub use layout::Layout;
pub use style::{Notation, Style};

use crate::{Ae, Bv, Symbol, Tree};
use capture::SafeNames;
use excerpt::excerpt;
use layout::RangeSink;
use lines::{Lines, Sink};
use speller::{Part, Speller};

/// Writes the AEs of one [`Tree`] in Landin's notation.
///
/// ```
/// use langx_ae::{Notation, Printer, Role, Span, Style, Tree};
///
/// let (mut tree, span) = (Tree::default(), Span::default());
/// let x = tree.intern("x");
/// let (bv, body) = (tree.bind_name(x, span), tree.name(x, span));
/// let (rator, rand) = (tree.lambda(bv, body, Role::Anonymous, span), tree.number(3.0, span));
/// let ae = tree.combination(rator, rand, span);
///
/// let (printer, mut out) = (Printer::new(&tree), Vec::new());
/// printer.write(ae, Style::default(), &mut out)?;
/// printer.write(ae, Style { notation: Notation::Core, ascii: true, width: 40 }, &mut out)?;
/// assert_eq!(out, b"x where x = 3\n{\\x. x}[3]\n");
/// assert_eq!(printer.excerpt(ae, 20), "{λx. x}[3]");
/// # std::io::Result::Ok(())
/// ```
#[derive(Clone, Debug)]
pub struct Printer<'a> {
    tree: &'a Tree,
    names: SafeNames,
    top_down: bool,
}

impl<'a> Printer<'a> {
    /// Reads the whole tree once, so keep the printer when there is much to print.
    pub fn new(tree: &'a Tree) -> Self {
        Printer { tree, names: SafeNames::new(tree), top_down: false }
    }

    /// The same printer, writing [`Text`](Notation::Text) as course notes do:
    /// `let x = 3 in x` for a λ-expression that was a definition, and `(λx. x) 3` for any other.
    /// Each definition has its own line, unless the width is `usize::MAX`.
    #[must_use]
    pub fn top_down(mut self) -> Self {
        self.names.reserve_let_words(self.tree);
        Printer { top_down: true, ..self }
    }

    /// Writes `ae` and a newline. The text parses back to the same AE, up to bound names.
    pub fn write(&self, ae: Ae, style: Style, out: &mut impl io::Write) -> io::Result<()> {
        let speller = self.speller(style);
        Lines::new(style.width, Stream(&mut *out)).lay_out(&speller, speller.whole(ae))?;
        out.write_all(b"\n")
    }

    /// Lays `ae` out for a reader who follows it beside its source: with all the sugar, but
    /// `where` or `let` only for a λ-expression that was a definition there.
    pub fn layout(&self, ae: Ae, width: usize) -> Layout {
        let speller = self.speller(Style { width, ..Style::default() }).as_written().marked();
        let mut recorder = RangeSink::default();
        let Ok(()) = Lines::new(width, &mut recorder).lay_out(&speller, speller.whole(ae));
        recorder.finish(self.tree, ae)
    }

    /// `ae` as [`layout`](Self::layout) spells it, on one line of at most `columns`, with `…` for
    /// its innermost parts if need be. The cost depends on `columns` and not on the size of `ae`.
    pub fn excerpt(&self, ae: Ae, columns: usize) -> String {
        self.abridge(ae, columns).0
    }

    /// The [`excerpt`](Self::excerpt), and whether it leaves anything out.
    pub fn abridge(&self, ae: Ae, columns: usize) -> (String, bool) {
        let speller = self.excerpter(columns);
        excerpt(&speller, speller.whole(ae), columns)
    }

    /// A bound variable part, cut like an [`excerpt`](Self::excerpt).
    pub fn pattern(&self, bv: Bv, columns: usize) -> String {
        excerpt(&self.excerpter(columns), Part::Pattern(bv), columns).0
    }

    /// A name as it is printed: its own text, unless the notation would misread that.
    pub fn name(&self, name: Symbol) -> &str {
        self.names.spelling(name, self.tree)
    }

    fn speller(&self, style: Style) -> Speller<'_> {
        Speller::new(self.tree, &self.names, style, self.top_down)
    }

    fn excerpter(&self, columns: usize) -> Speller<'_> {
        self.speller(Style::default()).as_written().looking_ahead(columns)
    }
}

struct Stream<W>(W);

impl<W: io::Write> Sink for Stream<W> {
    type Error = io::Error;

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.0.write_all(text.as_bytes())
    }
}
