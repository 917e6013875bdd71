//! Turns a value back into an AE.
//!
//! A [`Reader`] unfolds values, one level at a time, into a [`Draft`] whose variables are numbers.
//! Names are chosen only when it is complete, so nothing can be captured. Nothing recurses.

mod draft;
mod normal;
mod sharing;
mod unfold;

use std::fmt;

use langx_ae::{Ae, Printer, Style, Tree};
use langx_runtime::{Failure, Fault, Host, Kind, Stats, Value, memory};
use rustc_hash::{FxHashMap, FxHashSet};

use self::draft::{Draft, Token, Variable};
use self::normal::{Surroundings, inline_definitions};
use crate::Machine;

/// About what a token costs by the time that it is printed.
const BYTES_A_TOKEN: usize = 96;

/// How often the text of a term is in memory at once, by then.
const COPIES_OF_TEXT: usize = 2;

/// How to read a value back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Readback {
    /// A closure is its λ-expression with the environment put in.
    Term,
    /// Also reduces under each λ, by running the machine on inert arguments. What cannot be
    /// reduced there, such as `x + 1` or `print x`, is still done once and in its turn.
    Normal,
}

/// How a run, and the reading back of its value, ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The value as an AE, or why there is none.
    pub result: Result<Term, Failure>,
    /// What both cost.
    pub stats: Stats,
}

/// A value as an AE. It displays in Landin's notation, from the top down.
#[derive(Debug)]
#[non_exhaustive]
pub struct Term {
    /// Holds `root`.
    pub tree: Tree,
    /// The AE.
    pub root: Ae,
    /// The value that it was read from.
    pub value: Value,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (printer, mut text) = (Printer::new(&self.tree).top_down(), Vec::new());
        printer.write(self.root, Style::default(), &mut text).map_err(|_| fmt::Error)?;
        f.write_str(String::from_utf8_lossy(&text).trim_end())
    }
}

/// The next things to write, first things first.
enum Piece {
    Token(Token),
    Value(Value),
    /// The end of what a value in normal form unfolded into.
    Leave {
        identity: u64,
        outside: Surroundings,
    },
}

pub(crate) struct Reader<'a, 'p> {
    machine: &'a Machine<'p>,
    host: &'a mut dyn Host,
    draft: Draft,
    /// By identity, the values for which a variable stands. Holding them keeps identities apart.
    named: FxHashMap<u64, (Variable, Value)>,
    /// By identity, the prelude's functions.
    prelude: FxHashMap<u64, &'a str>,
    /// By identity, the inert values that stand for what only a real argument would tell.
    unknowns: FxHashSet<u64>,
    /// The variables that name an application which was left standing.
    standing: Vec<Variable>,
    surroundings: Surroundings,
    /// What strings and names cost, beyond their tokens.
    text_bytes: usize,
    pub(crate) stats: Stats,
    /// How many more pieces may be unfolded.
    pub(crate) budget: usize,
}

impl<'a, 'p> Reader<'a, 'p> {
    pub(crate) fn new(machine: &'a Machine<'p>, host: &'a mut dyn Host) -> Self {
        Reader {
            machine,
            host,
            draft: Draft::default(),
            named: FxHashMap::default(),
            prelude: machine.initial.prelude_functions().collect(),
            unknowns: FxHashSet::default(),
            standing: Vec::new(),
            surroundings: Surroundings::default(),
            text_bytes: 0,
            stats: machine.state.stats,
            budget: usize::MAX,
        }
    }

    pub(crate) fn read(&mut self, value: Value, how: Readback) -> Result<Term, Failure> {
        let mut pending = match how {
            Readback::Term => self.definitions(value.clone())?,
            Readback::Normal => vec![Piece::Value(value.clone())],
        };
        pending.reverse();
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Token(token) => self.write(token, pending.len())?,
                Piece::Leave { identity, outside } => {
                    self.named.remove(&identity);
                    self.surroundings = outside;
                }
                Piece::Value(value) => {
                    let value = value.followed();
                    let pieces = match value.identity().and_then(|it| self.named.get(&it)) {
                        Some(&(variable, _)) => vec![Piece::Token(Token::Use(variable))],
                        None if how == Readback::Normal => self.normalise(value)?,
                        None => self.unfold(&value)?,
                    };
                    self.spend(pending.len() + self.draft.tokens.len(), pieces.len())?;
                    pending.extend(pieces.into_iter().rev());
                }
            }
        }
        inline_definitions(&mut self.draft, &self.standing);
        let (tree, root) = std::mem::take(&mut self.draft).finish();
        Ok(Term { tree, root, value })
    }

    /// Adds `token` to the draft, while so many pieces are `pending`.
    fn write(&mut self, token: Token, pending: usize) -> Result<(), Failure> {
        let before = self.text_bytes;
        self.text_bytes += COPIES_OF_TEXT * self.draft.text_bytes(token);
        self.draft.tokens.push(token);
        if before >> 16 == self.text_bytes >> 16 {
            return Ok(());
        }
        self.check_limits(pending + self.draft.tokens.len())
    }

    /// Makes sure that `more` pieces, beside those `held`, are within the limits.
    fn spend(&mut self, held: usize, more: usize) -> Result<(), Failure> {
        let before = self.budget;
        self.budget = before.saturating_sub(more);
        match self.budget {
            0 => Err(self.failure(Fault::interrupted())),
            left if left >> 10 == before >> 10 => Ok(()),
            _ => self.check_limits(held + more),
        }
    }

    fn check_limits(&self, pieces: usize) -> Result<(), Failure> {
        if self.host.interrupted() {
            return Err(self.failure(Fault::interrupted()));
        }
        let bytes = pieces.saturating_mul(BYTES_A_TOKEN).saturating_add(self.text_bytes);
        memory::reserve(bytes).map_err(|fault| self.failure(fault))
    }

    fn failure(&self, fault: Fault) -> Failure {
        let program = self.machine.initial.program;
        Failure::new(fault, program, program.root, [])
    }
}

/// Whether `value` is of this kind, or has such a part near its front.
pub(crate) fn holds(value: &Value, kind: Kind) -> bool {
    const MOST_PARTS: usize = 256;
    let mut found = vec![value.clone()];
    for index in 0..MOST_PARTS {
        let Some(value) = found.get(index).cloned() else { break };
        if value.kind() == kind {
            return true;
        }
        found.extend(value.parts().take(MOST_PARTS - found.len()));
    }
    false
}
