//! Writes AEs in Landin's notation.
//!
//! [`shape`] decides which sugar an AE gets and whether it needs brackets. [`spell`] turns one
//! level of it into [`pieces`]: text, possible line breaks and parts still to be spelt. Expanding the parts depth
//! first and handing the rest to [`lines`] gives the whole text; expanding them breadth first
//! until the room runs out gives an [`excerpt`]. Nothing recurses.

mod definitions;
mod excerpt;
mod forms;
mod lines;
mod names;
mod pieces;
mod shape;
mod spell;

use std::io;
use std::ops::Range;

use crate::{Ae, Bv, Form, Symbol, Tree};
use lines::{Lines, Sink};
use names::Names;
use pieces::Part;
use shape::Place;
use spell::Speller;

/// How much of Landin's notation to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// With `where`, `rec`, `if … then … else`, commas and infix operators.
    #[default]
    Text,
    /// Identifiers, λ-expressions and combinations only.
    Core,
}

/// How [`Printer::write`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    /// With sugar or without.
    pub notation: Notation,
    /// The columns to fill. Only a name or string that is itself too wide goes past them.
    pub width: usize,
    /// Writes `\`, `&` and `|` for `λ`, `∧` and `∨`, and escapes the rest of Unicode in strings.
    pub ascii: bool,
}

impl Default for Style {
    fn default() -> Self {
        Style { notation: Notation::Text, width: 80, ascii: false }
    }
}

/// An AE laid out as text, with the place of each of its parts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The lines, with no newline after the last.
    pub text: String,
    /// The bytes of `text` that show each sub-AE, outer ones first. One that sugar hides, such as
    /// the `prefix` behind a comma, has the range of the AE around it.
    pub ranges: Vec<(Ae, Range<usize>)>,
}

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
    names: Names,
}

impl<'a> Printer<'a> {
    /// Reads the whole tree once, so keep the printer when there is much to print.
    pub fn new(tree: &'a Tree) -> Self {
        Printer { tree, names: Names::new(tree) }
    }

    /// Writes `ae` and a newline. The text parses back to the same AE, up to bound names.
    pub fn write(&self, ae: Ae, style: Style, out: &mut impl io::Write) -> io::Result<()> {
        let speller = Speller::new(self, style);
        Lines::new(style.width, Stream(&mut *out)).lay_out(&speller, self.whole(ae))?;
        out.write_all(b"\n")
    }

    /// Lays `ae` out for a reader who follows it beside its source: like [`Notation::Text`], but
    /// with `where` only for a λ-expression that was a definition there.
    pub fn layout(&self, ae: Ae, width: usize) -> Layout {
        let speller = Speller::new(self, Style { width, ..Style::default() }).as_written().marked();
        let mut recorder = Recorder::default();
        let Ok(()) = Lines::new(width, &mut recorder).lay_out(&speller, self.whole(ae));
        recorder.finish(self.tree, ae)
    }

    /// `ae` as [`layout`](Self::layout) spells it, on one line of at most `columns`, with `…` for
    /// its innermost parts if need be. The cost depends on `columns` and not on the size of `ae`.
    pub fn excerpt(&self, ae: Ae, columns: usize) -> String {
        self.cut(self.whole(ae), columns)
    }

    /// A bound variable part, cut like an [`excerpt`](Self::excerpt).
    pub fn pattern(&self, bv: Bv, columns: usize) -> String {
        self.cut(Part::Pattern(bv), columns)
    }

    /// A name as it is printed: its own text, unless the notation would misread that.
    pub fn name(&self, name: Symbol) -> &str {
        self.names.respelt(name).unwrap_or_else(|| self.tree.text(name))
    }

    fn whole(&self, ae: Ae) -> Part<'a> {
        Part::Expression(ae, Place::whole(self.names.shadows_around(ae)))
    }

    fn cut(&self, part: Part<'_>, columns: usize) -> String {
        let speller = Speller::new(self, Style::default()).as_written().looking_ahead(columns);
        excerpt::excerpt(&speller, part, columns)
    }
}

struct Stream<W>(W);

impl<W: io::Write> Sink for Stream<W> {
    type Error = io::Error;

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.0.write_all(text.as_bytes())
    }
}

#[derive(Default)]
struct Recorder {
    layout: Layout,
    /// Indices of the ranges that have begun and not ended.
    open: Vec<usize>,
}

impl Sink for &mut Recorder {
    type Error = std::convert::Infallible;

    fn write(&mut self, text: &str) -> Result<(), Self::Error> {
        self.layout.text.push_str(text);
        Ok(())
    }

    fn enter(&mut self, ae: Ae) {
        let Layout { text, ranges } = &mut self.layout;
        self.open.push(ranges.len());
        ranges.push((ae, text.len()..text.len()));
    }

    fn leave(&mut self) {
        if let Some(index) = self.open.pop() {
            self.layout.ranges[index].1.end = self.layout.text.len();
        }
    }
}

impl Recorder {
    /// Gives a range to the sub-AEs that were not printed as such.
    fn finish(self, tree: &Tree, root: Ae) -> Layout {
        let printed: rustc_hash::FxHashMap<_, _> = self.layout.ranges.into_iter().collect();
        let (mut ranges, mut pending) = (Vec::new(), vec![(root, 0..self.layout.text.len())]);
        while let Some((ae, around)) = pending.pop() {
            let range = printed.get(&ae).cloned().unwrap_or(around);
            match tree.form(ae) {
                Form::Identifier(_) => {}
                Form::Lambda { body, .. } => pending.push((body, range.clone())),
                Form::Combination { rator, rand } => {
                    pending.extend([(rand, range.clone()), (rator, range.clone())]);
                }
            }
            ranges.push((ae, range));
        }
        Layout { text: self.layout.text, ranges }
    }
}
