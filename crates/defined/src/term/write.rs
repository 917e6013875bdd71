//! Writes terms: of any depth, circular or not, a piece at a time.

use langx_account::text::fit;
use langx_ae::{Numeral, Quoted};
use rustc_hash::FxHashSet;

use super::{Atom, CellId, Cells, Form, Known, Symbol, Symbols, Tag, Term};

/// A term that shares its halves can be too long to write out, even for a view that wants it all.
const LONGEST: usize = 1 << 20;

/// In a listing, a list that is wider than this gets a line for each instruction.
const WIDEST: usize = 64;

/// Indentation stops growing here, so that a listing stays linear in the size of the code.
const DEEPEST: usize = 20;

/// How tightly the text of an AE holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Loose,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

/// What it takes to write code so that it reads back.
pub(crate) trait Layout {
    /// How many of the items after this one are its operands.
    fn operands(&self, item: &Term) -> usize;

    /// Whether a symbol that is spelt so would be misread without quotes.
    fn needs_quotes(&self, text: &str) -> bool;
}

/// What is still to be written.
enum Piece<'t> {
    Text(&'static str),
    /// A term, in a place that needs brackets around anything looser than this.
    Term(&'t Term, Level),
    /// The tail of a list that has been opened.
    Rest(&'t Term, Spacing),
    /// A new line, this much further in.
    Line(isize),
    Leave(CellId),
}

#[derive(Clone, Copy)]
struct Spacing {
    /// Whether it is written with `:` between its items.
    is_chain: bool,
    /// If it has a line for each instruction: how many operands are still to come on this one.
    operands: Option<usize>,
}

pub(crate) struct Writer<'t> {
    symbols: &'t Symbols,
    cells: &'t Cells,
    /// Set for a listing.
    pub(crate) layout: Option<&'t dyn Layout>,
    /// Picks the terms to leave out, so that a view can put labels in their places.
    pub(crate) is_labelled: &'t dyn Fn(&Term) -> bool,
    pub(crate) text: String,
    /// What was left out, each with its offset in the text.
    pub(crate) labelled: Vec<(usize, &'t Term)>,
    /// Whether it has met a cell inside itself.
    pub(crate) came_round: bool,
    pending: Vec<Piece<'t>>,
    /// The cells that are being written.
    inside: FxHashSet<CellId>,
    depth: usize,
}

impl<'t> Writer<'t> {
    pub(crate) fn new(term: &'t Term, symbols: &'t Symbols, cells: &'t Cells) -> Self {
        Writer {
            symbols,
            cells,
            layout: None,
            is_labelled: &|_| false,
            text: String::new(),
            labelled: Vec::new(),
            came_round: false,
            pending: vec![Piece::Term(term, Level::Loose)],
            inside: FxHashSet::default(),
            depth: 0,
        }
    }

    /// The term on one harmless line of at most `columns`.
    pub(crate) fn excerpt(mut self, columns: usize) -> String {
        let ending = if self.fill(columns) { "" } else { "…" };
        fit(&(self.text + ending), columns)
    }

    /// Writes until it is sure to have filled `columns`, and says whether the term ended first.
    pub(crate) fn fill(&mut self, columns: usize) -> bool {
        // No character takes more than four bytes.
        while self.text.len() <= columns.saturating_mul(4).min(LONGEST) && self.advance() {}
        self.pending.is_empty()
    }

    /// Writes one more piece, if there is one.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(piece) = self.pending.pop() else { return false };
        match piece {
            Piece::Text(text) => self.text += text,
            Piece::Term(term, level) => self.term(term, level),
            Piece::Rest(rest, spacing) => self.rest(rest, spacing),
            Piece::Leave(cell) => _ = self.inside.remove(&cell),
            Piece::Line(further) => {
                self.depth = self.depth.saturating_add_signed(further);
                self.text += "\n";
                self.text += &"  ".repeat(self.depth.min(DEEPEST));
            }
        }
        true
    }

    /// Makes `pieces` the next to be written.
    fn next(&mut self, pieces: impl IntoIterator<Item = Piece<'t>, IntoIter: DoubleEndedIterator>) {
        self.pending.extend(pieces.into_iter().rev());
    }

    /// What a cell holds, unless that is being written already.
    fn enter(&mut self, cell: CellId) -> Option<&'t Term> {
        let contents = self.cells.get(cell).filter(|_| self.inside.insert(cell))?;
        self.pending.push(Piece::Leave(cell));
        Some(contents)
    }

    fn term(&mut self, term: &'t Term, level: Level) {
        if (self.is_labelled)(term) {
            return self.labelled.push((self.text.len(), term));
        }
        match &term.form {
            Form::Atom(Atom::Nil) => self.text += if self.symbols.is_lisp { "NIL" } else { "[]" },
            Form::Atom(Atom::Number(bits)) => {
                self.text += &Numeral(f64::from_bits(*bits)).to_string()
            }
            Form::Atom(Atom::Symbol(symbol)) => self.symbol(*symbol),
            Form::Atom(Atom::Cell(cell)) => match self.enter(*cell) {
                Some(contents) => self.next([Piece::Term(contents, level)]),
                None => {
                    self.came_round = true;
                    self.text += "...";
                }
            },
            Form::Node(node) => match node.tag {
                Tag::Pair => self.list(term),
                Tag::Tuple | Tag::Joined => self.bracketed("(", &node.parts, ")"),
                Tag::Closure => self.bracketed("⟨", &node.parts, "⟩"),
                Tag::Named(tag) => match self.ae(tag, &node.parts) {
                    Some((own, pieces)) if own >= level => self.next(pieces),
                    Some(_) => {
                        self.next([
                            Piece::Text("("),
                            Piece::Term(term, Level::Loose),
                            Piece::Text(")"),
                        ]);
                    }
                    None => {
                        self.symbol(tag);
                        self.bracketed("(", &node.parts, ")");
                    }
                },
            },
        }
    }

    fn symbol(&mut self, symbol: Symbol) {
        let text = self.symbols.text(symbol);
        let is_quoted = self.layout.is_some_and(|layout| layout.needs_quotes(&text));
        self.text += &if is_quoted { Quoted(&text).to_string() } else { text };
    }

    fn bracketed(&mut self, open: &str, parts: &'t [Term], close: &'static str) {
        self.text += open;
        self.pending.push(Piece::Text(close));
        for (index, part) in parts.iter().enumerate().rev() {
            self.pending.push(Piece::Term(part, Level::Loose));
            self.pending.extend((index > 0).then_some(Piece::Text(", ")));
        }
    }

    fn list(&mut self, list: &'t Term) {
        let is_chain = !self.symbols.is_lisp && !self.cells.measure(list).1;
        let is_square = !self.symbols.is_lisp && !is_chain;
        let is_wide = || {
            let mut line = Writer::new(list, self.symbols, self.cells);
            !line.fill(WIDEST) || line.text.chars().count() > WIDEST
        };
        let is_broken = self.layout.is_some() && is_wide();
        self.text += if is_square { "[" } else { "(" };
        self.pending.push(Piece::Text(if is_square { "]" } else { ")" }));
        self.pending.extend(is_broken.then_some(Piece::Line(-1)));
        self.item(list, Spacing { is_chain, operands: is_broken.then_some(0) });
        self.pending.extend(is_broken.then_some(Piece::Line(1)));
    }

    /// The head of a pair, and then its tail.
    fn item(&mut self, pair: &'t Term, mut spacing: Spacing) {
        let [head, tail] = pair.parts() else { return };
        if let (Some(operands), Some(layout)) = (&mut spacing.operands, self.layout) {
            *operands = operands.checked_sub(1).unwrap_or_else(|| layout.operands(head));
        }
        let has_commas = !self.symbols.is_lisp && !spacing.is_chain;
        let level = if has_commas { Level::Loose } else { Level::Atom };
        self.next([Piece::Term(head, level), Piece::Rest(tail, spacing)]);
    }

    fn rest(&mut self, rest: &'t Term, spacing: Spacing) {
        let (between, before_end) = match (self.symbols.is_lisp, spacing.is_chain) {
            (true, _) => ("", " . "),
            (false, true) => (" :", " : "),
            (false, false) => (",", " : "),
        };
        if let Form::Atom(Atom::Cell(cell)) = rest.form
            && let Some(contents) = self.enter(cell)
        {
            self.next([Piece::Rest(contents, spacing)]);
        } else if rest.halves(Tag::Pair).is_some() && !(self.is_labelled)(rest) {
            self.item(rest, spacing);
            let gap = if spacing.operands == Some(0) { Piece::Line(0) } else { Piece::Text(" ") };
            self.next([Piece::Text(between), gap]);
        } else if !rest.is_nil() {
            self.next([Piece::Text(before_end), Piece::Term(rest, Level::Atom)]);
        }
    }

    /// A tagged term as the AE whose shape it has, if it has one. A listing keeps to the tags.
    fn ae(&self, tag: Symbol, parts: &'t [Term]) -> Option<(Level, Vec<Piece<'t>>)> {
        use Level::{Application, Comparison, Loose, Product, Sum};
        use Piece::Text;
        let name = |term| self.cells.through(term).as_symbol();
        let part = |term| Piece::Term(term, Loose);
        let known = self.symbols.recognise(tag).filter(|_| self.layout.is_none())?;
        Some(match (known, parts) {
            (Known::Num, [n]) => {
                let is_negative = self.cells.through(n).as_number()? < 0.0;
                (if is_negative { Loose } else { Level::Atom }, vec![part(n)])
            }
            (Known::Var, [x]) if name(x).is_some() => (Level::Atom, vec![part(x)]),
            (Known::Lam, [x, b]) if name(x).is_some() => {
                (Loose, vec![Text("λ"), part(x), Text(". "), part(b)])
            }
            (Known::App, [f, a]) => (
                Application,
                vec![Piece::Term(f, Application), Text(" "), Piece::Term(a, Level::Atom)],
            ),
            (Known::Op, [o, a, b]) => {
                let (own, tighter) = match self.symbols.stem(name(o)?) {
                    "*" | "/" | "%" => (Product, Application),
                    "+" | "-" => (Sum, Product),
                    "=" | "!=" | "<" | "<=" | ">" | ">=" => (Comparison, Sum),
                    _ => return None,
                };
                (
                    own,
                    vec![
                        Piece::Term(a, own),
                        Text(" "),
                        part(o),
                        Text(" "),
                        Piece::Term(b, tighter),
                    ],
                )
            }
            (Known::If, [p, a, b]) => (
                Loose,
                vec![Text("if "), part(p), Text(" then "), part(a), Text(" else "), part(b)],
            ),
            (Known::Let, [x, m, b]) if name(x).is_some() => {
                (Loose, vec![Text("let "), part(x), Text(" = "), part(m), Text(" in "), part(b)])
            }
            (Known::Rec, [f, x, m, b]) if name(f).and(name(x)).is_some() => {
                let head = [Text("let rec "), part(f), Text(" "), part(x), Text(" = ")];
                (Loose, head.into_iter().chain([part(m), Text(" in "), part(b)]).collect())
            }
            _ => return None,
        })
    }
}
