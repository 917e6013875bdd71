//! Writes s-expressions: of any depth, circular or not, a piece at a time.

use std::rc::Rc;

use langx_account::Shown;
use rustc_hash::FxHashSet;

use crate::datum::{Datum, Pair};
use crate::instruction::Instruction;

/// Data that share their halves can be too long to write out, even for a view that wants it all.
const LONGEST: usize = 1 << 20;

/// What is still to be written.
pub(crate) enum Piece {
    Text(&'static str),
    Datum(Datum),
    /// A list whose instructions go by their mnemonics.
    Code(Datum),
    /// One instruction, with its operands.
    Instruction(Instruction),
    /// What follows the first item of a list, and whether the list is code.
    Rest(Datum, bool),
    /// Leaves the pairs that were entered once the path was this long.
    Leave(usize),
}

/// Lets a view write an atom or a pair in its own way.
type Namer<'a> = &'a mut dyn FnMut(&Datum) -> Option<Shown>;

pub(crate) struct Writer {
    /// The most columns for one of an AE's values.
    columns: usize,
    pub(crate) line: Shown,
    pending: Vec<Piece>,
    /// The pairs being written. To meet one again is to have come round.
    path: Vec<*const Pair>,
    on_path: FxHashSet<*const Pair>,
}

impl Writer {
    pub(crate) fn new(piece: Piece) -> Writer {
        Writer {
            columns: usize::MAX,
            line: Shown::default(),
            pending: vec![piece],
            path: Vec::new(),
            on_path: FxHashSet::default(),
        }
    }

    /// As much as fits in `columns`.
    pub(crate) fn within(mut self, columns: usize, namer: Namer<'_>) -> Shown {
        self.columns = columns.min(LONGEST);
        // No character takes more than four bytes.
        while self.line.text.len() <= 4 * self.columns && self.advance(namer) {}
        self.line.fit(self.columns)
    }

    /// Writes one more piece, if there is one.
    pub(crate) fn advance(&mut self, namer: Namer<'_>) -> bool {
        let Some(piece) = self.pending.pop() else { return false };
        match piece {
            Piece::Text(text) => self.line.text.push_str(text),
            Piece::Datum(datum) => match namer(&datum) {
                Some(name) => self.line.push(name),
                None => self.open(datum, false),
            },
            Piece::Code(code) => self.open(code, true),
            Piece::Instruction(Instruction { op, operands, .. }) => {
                self.line.text.push_str(op.mnemonic());
                let piece = if op.holds_code() { Piece::Code } else { Piece::Datum };
                for operand in operands.into_iter().take(op.operands()).rev() {
                    self.pending.extend([piece(operand), Piece::Text(" ")]);
                }
            }
            Piece::Rest(Datum::Nil, _) => {}
            Piece::Rest(rest, is_code) => match rest.as_pair() {
                Some(pair) if namer(&rest).is_none() && self.enter(pair) => {
                    self.line.text.push(' ');
                    self.item(&rest, pair, is_code);
                }
                _ => self.pending.extend([Piece::Datum(rest), Piece::Text(" . ")]),
            },
            Piece::Leave(outside) => {
                self.path.drain(outside..).for_each(|left| _ = self.on_path.remove(&left));
            }
        }
        true
    }

    fn enter(&mut self, pair: &Rc<Pair>) -> bool {
        let is_new = self.on_path.insert(Rc::as_ptr(pair));
        self.path.extend(is_new.then_some(Rc::as_ptr(pair)));
        is_new
    }

    fn open(&mut self, datum: Datum, is_code: bool) {
        let outside = self.path.len();
        let text = match &datum {
            Datum::Pair(pair) if self.enter(pair) => {
                self.pending.extend([Piece::Leave(outside), Piece::Text(")")]);
                self.item(&datum, pair, is_code);
                "("
            }
            Datum::Pair(_) => "...",
            Datum::Nil => "NIL",
            Datum::Truth(true) => "T",
            Datum::Truth(false) => "F",
            Datum::Dummy => "Ω",
            Datum::Symbol(text) => text,
            Datum::Named(named) => &named.text,
            Datum::Number(number) => &number.to_string(),
            Datum::Value(value) => &value.excerpt(self.columns),
        };
        self.line.text.push_str(text);
    }

    fn item(&mut self, list: &Datum, pair: &Pair, is_code: bool) {
        self.pending.extend(match is_code.then(|| Instruction::at(list)).flatten() {
            Some(it) => [Piece::Rest(it.rest.clone(), true), Piece::Instruction(it)],
            None => [Piece::Rest(pair.cdr.clone(), false), Piece::Datum(pair.car())],
        });
    }
}

/// Leaves everything to the writer.
pub(crate) fn plainly(_: &Datum) -> Option<Shown> {
    None
}

/// `datum` on one harmless line of at most `columns`.
pub(crate) fn excerpt(datum: &Datum, columns: usize) -> String {
    Writer::new(Piece::Datum(datum.clone())).within(columns, &mut plainly).text
}
