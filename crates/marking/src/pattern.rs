//! A pattern is all the ways to type one thing. This file matches them; `spelling.rs` makes them.

use std::collections::HashMap;
use std::rc::Rc;

use langx_ae::deeper;

use crate::key::Key;
use crate::spelling;
use crate::text::{Text, label_number};

/// Tokens, any one of which will do, in any letter case.
pub(crate) type Signs = &'static [&'static str];

/// What stands between the head of a list and its tail.
pub(crate) const CONS: Signs = &[".", ":"];

/// The most environments that may be written out one inside another.
const DEEPEST: usize = 32;

pub(crate) type Pattern = Rc<Kind>;

pub(crate) enum Kind {
    /// This token. Only the program's own names and strings keep their letter case.
    Token(String),
    OneOf(Signs),
    /// Up to three of these, as in `::`, or none.
    Gap(Signs),
    /// Any word that starts with a letter.
    Word,
    /// Nothing, not even a space.
    Joined,
    /// Each in turn.
    All(Vec<Pattern>),
    Any(Vec<Pattern>),
    /// In brackets of any kind.
    Bracketed(Pattern),
    /// Items with gaps between them. Any tail may be a list of its own: `a . (b c)`, `a : b : []`.
    List(Vec<Pattern>, Signs),
    /// That, or else any text that is the same AE as this.
    Expression(Pattern, Text),
    Label(u64),
    /// This environment, by its label or written out.
    Environment(u64),
}

/// Which environment a student means by a label.
#[derive(Clone)]
pub(crate) enum Numbering {
    /// Not yet known, so any label will do.
    Unknown,
    /// The machine's, but for these.
    Except(HashMap<u64, u64>),
}

impl Numbering {
    pub(crate) fn machines() -> Numbering {
        Numbering::Except(HashMap::new())
    }
}

/// Matches patterns against one cell. Typing is ambiguous (is `(2)` a stack, or a list on one?), so
/// it follows every reading at once: from a set of places to the set of places where they end.
pub(crate) struct Matcher<'a> {
    key: &'a Key,
    step: u64,
    numbering: &'a Numbering,
    typed: &'a Text,
    /// The environments that are being written out.
    open: Vec<u64>,
    /// Where an environment ends, by its number and its start. Without it, nesting takes for ever.
    known: HashMap<(u64, usize), Vec<usize>>,
    /// How many more patterns may be tried. Only a cell that is built to be slow runs out.
    tries: usize,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(key: &'a Key, step: u64, numbering: &'a Numbering, typed: &'a Text) -> Self {
        let tries = 100_000 + 1000 * typed.len();
        Matcher { key, step, numbering, typed, open: Vec::new(), known: HashMap::new(), tries }
    }

    pub(crate) fn matches(mut self, pattern: &Kind) -> bool {
        self.ends(pattern, &[0]).contains(&self.typed.len())
    }

    /// The labels that stand for a whole environment in the cell, each with that environment.
    pub(crate) fn labels(mut self, pattern: &Kind) -> Vec<(u64, u64)> {
        let typed = self.typed;
        self.ends(pattern, &[0]);
        // In `E1[x = 2]` the label is the parent's.
        let is_own =
            |at: usize, ends: &[usize]| ends == [at + 1] || ["=", "is"].contains(&typed.at(at + 1));
        let own = self.known.iter().filter(|((_, at), ends)| is_own(*at, ends));
        own.filter_map(|(&(number, at), _)| Some((label_number(typed.at(at))?, number))).collect()
    }

    fn ends(&mut self, pattern: &Kind, starts: &[usize]) -> Vec<usize> {
        if starts.is_empty() || self.tries == 0 {
            return Vec::new();
        }
        self.tries -= 1;
        let typed = self.typed;
        let token = |fits: &dyn Fn(usize) -> bool| -> Vec<usize> {
            starts.iter().filter(|&&at| fits(at)).map(|at| at + 1).collect()
        };
        let mut ends = match pattern {
            Kind::Token(wanted) => token(&|at| self.key.is_same_token(wanted, typed.at(at))),
            Kind::OneOf(signs) => token(&|at| self.is_among(signs, at)),
            Kind::Gap(signs) => self.after_gap(signs, starts),
            Kind::Word => token(&|at| typed.at(at).starts_with(char::is_alphabetic)),
            Kind::Joined => starts.iter().copied().filter(|&at| typed.is_joined(at)).collect(),
            Kind::All(parts) => parts.iter().fold(starts.to_vec(), |at, part| self.ends(part, &at)),
            Kind::Any(ways) => {
                deeper(|| ways.iter().flat_map(|way| self.ends(way, starts)).collect())
            }
            Kind::Bracketed(inner) => self.bracketed(starts, |this, at| this.ends(inner, &[at])),
            Kind::List(items, gap) => self.list(items, gap, starts),
            Kind::Expression(as_shown, wanted) => {
                let ends = |&at| match self.ends(as_shown, &[at]) {
                    none if none.is_empty() => self.key.expressions.ends(wanted, typed, at),
                    ends => ends,
                };
                starts.iter().flat_map(ends).collect()
            }
            Kind::Label(number) => token(&|at| self.is_label(at, *number)),
            Kind::Environment(number) => {
                starts.iter().flat_map(|&at| self.environment(*number, at)).collect()
            }
        };
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    fn is_among(&self, signs: Signs, at: usize) -> bool {
        let token = self.typed.at(at);
        signs.iter().any(|sign| sign.eq_ignore_ascii_case(token))
    }

    fn after_gap(&self, signs: Signs, starts: &[usize]) -> Vec<usize> {
        let length = |start| (start..start + 3).take_while(|&at| self.is_among(signs, at)).count();
        starts.iter().flat_map(|&start| start..=start + length(start)).collect()
    }

    fn bracketed(
        &mut self,
        starts: &[usize],
        mut inner: impl FnMut(&mut Self, usize) -> Vec<usize>,
    ) -> Vec<usize> {
        let (typed, mut ends) = (self.typed, Vec::new());
        for &start in starts {
            let closers: Signs = match typed.at(start) {
                "(" => &[")"],
                "[" => &["]"],
                "{" => &["}"],
                "<" | "⟨" => &[">", "⟩"],
                _ => continue,
            };
            let inside = deeper(|| inner(self, start + 1)).into_iter();
            ends.extend(inside.filter(|&at| closers.contains(&typed.at(at))).map(|at| at + 1));
        }
        ends
    }

    fn list(&mut self, items: &[Pattern], gap: Signs, starts: &[usize]) -> Vec<usize> {
        let (mut here, mut ends) = (starts.to_vec(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            here = self.ends(item, &here);
            if here.is_empty() {
                break;
            }
            let mut tails = self.after_gap(CONS, &here);
            tails.retain(|at| !here.contains(at));
            ends.extend(match &items[index + 1..] {
                _ if tails.is_empty() => Vec::new(),
                [] => self.ends(&spelling::empty(), &tails),
                rest => self.bracketed(&tails, |this, at| this.list(rest, gap, &[at])),
            });
            here = self.ends(&Kind::Gap(gap), &here);
        }
        ends.extend(here);
        ends
    }

    fn is_label(&self, at: usize, wanted: u64) -> bool {
        let Some(label) = label_number(self.typed.at(at)) else { return false };
        let Numbering::Except(own) = self.numbering else { return true };
        let is_free = || !own.values().any(|&number| number == label);
        let meant = own.get(&label).copied().or_else(|| is_free().then_some(label));
        meant.is_some_and(|meant| self.key.environments.are_equal(meant, wanted))
    }

    fn environment(&mut self, number: u64, at: usize) -> Vec<usize> {
        // A circular one cannot be written to its end.
        if self.open.contains(&number) && self.typed.slice(at..at + 3) == "..." {
            return vec![at + 3];
        }
        if !self.known.contains_key(&(number, at)) && self.open.len() < DEEPEST {
            let pattern = self.key.environment(number, self.step);
            self.open.push(number);
            let ends = self.ends(&pattern, &[at]);
            self.open.pop();
            self.known.insert((number, at), ends);
        }
        self.known.get(&(number, at)).cloned().unwrap_or_default()
    }
}
