//! Turns a value back into an AE.
//!
//! A [`Reader`] unfolds values, one level at a time, into a [`Draft`] whose variables are numbers.
//! Names are chosen only when it is complete, so nothing can be captured. Nothing recurses.

mod closure;
mod data;
mod draft;
mod normal;
mod sharing;
mod spell;

use std::fmt;

use langx_ae::{Ae, Printer, Style, Tree};
use langx_runtime::{Failure, Fault, Host, Kind, Stats, Value, memory};
use rustc_hash::FxHashMap;

use self::draft::{Draft, Token, Variable};
use crate::Machine;

/// About what a token costs by the time that it is printed.
const BYTES_A_TOKEN: usize = 96;

/// How many parts of a value [`holds`] looks at.
const GLANCE: usize = 256;

/// How to read a value back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Readback {
    /// A closure is its λ-expression with the environment put in.
    Term,
    /// Also reduces under each λ, by running the machine on inert arguments. What cannot be
    /// reduced there, such as `x + 1` or `print x`, stays as it is.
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
        was_in_branch: bool,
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
    /// Whether a conditional that could not choose lies around what is being normalised.
    in_branch: bool,
    pub(crate) stats: Stats,
    /// How many more pieces may be unfolded.
    pub(crate) budget: usize,
}

impl<'a, 'p> Reader<'a, 'p> {
    pub(crate) fn new(machine: &'a Machine<'p>, host: &'a mut dyn Host) -> Self {
        let prelude = machine.initial.prelude_functions().collect();
        let (draft, named, in_branch) = Default::default();
        let (stats, budget) = (machine.state.stats, usize::MAX);
        Reader { machine, host, draft, named, prelude, in_branch, stats, budget }
    }

    pub(crate) fn read(&mut self, value: Value, how: Readback) -> Result<Term, Failure> {
        let mut pending = match how {
            Readback::Term => self.definitions(value.clone())?,
            Readback::Normal => vec![Piece::Value(value.clone())],
        };
        pending.reverse();
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Token(token) => self.draft.tokens.push(token),
                Piece::Leave { identity, was_in_branch } => {
                    self.named.remove(&identity);
                    self.in_branch = was_in_branch;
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
        let (tree, root) = spell::spell(std::mem::take(&mut self.draft));
        Ok(Term { tree, root, value })
    }

    /// One level of `value`, with a closure's code as it was written.
    fn unfold(&mut self, value: &Value) -> Result<Vec<Piece>, Failure> {
        let pieces = match self.code_of(value) {
            Some(closure) => self.copy(closure),
            None => self.data(value),
        };
        pieces.map_err(|fault| self.failure(fault))
    }

    /// Makes sure that `more` pieces, beside those `held`, are within the limits.
    fn spend(&mut self, held: usize, more: usize) -> Result<(), Failure> {
        let before = self.budget;
        self.budget = before.saturating_sub(more);
        let checked = if self.budget == 0 {
            Err(Fault::interrupted())
        } else if before >> 10 == self.budget >> 10 {
            Ok(())
        } else if self.host.interrupted() {
            Err(Fault::interrupted())
        } else {
            memory::reserve((held + more).saturating_mul(BYTES_A_TOKEN))
        };
        checked.map_err(|fault| self.failure(fault))
    }

    fn failure(&self, fault: Fault) -> Failure {
        let program = self.machine.initial.program;
        Failure::new(fault, program, program.root, [])
    }
}

/// Whether `value` is of this kind, or has such a part near its front.
pub(crate) fn holds(value: &Value, kind: Kind) -> bool {
    let mut found = vec![value.clone()];
    for index in 0..GLANCE {
        let Some(value) = found.get(index).cloned() else { break };
        if value.kind() == kind {
            return true;
        }
        found.extend(value.parts().take(GLANCE - found.len()));
    }
    false
}
