//! Symbols, interned so that comparing two compares numbers.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Atom;

/// One word, so that a term is quick to copy. From its low end: what it is compared by, its primes,
/// and how it was written. Primes are counted and not interned, so a run can make symbols without a
/// table to change.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Symbol(u64);

/// The bits for the number of a word, which are enough for the longest text, and for the primes.
const WORD: u32 = 25;
const PRIMES: u32 = 13;
const MOST_PRIMES: usize = (1 << PRIMES) - 1;

/// Sets the key of a name from an AE apart from those of words.
const NAME: u32 = 1 << WORD;

impl Symbol {
    fn new(key: u32, primes: usize, spelling: u32) -> Symbol {
        Symbol((u64::from(spelling) << PRIMES | primes as u64) << (WORD + 1) | u64::from(key))
    }

    /// A small number, which is the same for equal symbols.
    pub(crate) fn number(self) -> usize {
        self.0 as usize % (1 << (WORD + 1))
    }

    /// With one more prime, if it has room.
    pub(crate) fn primed(self) -> Option<Symbol> {
        (self.primes() < MOST_PRIMES).then(|| Symbol(self.0 + (1 << (WORD + 1))))
    }

    fn primes(self) -> usize {
        (self.0 >> (WORD + 1)) as usize & MOST_PRIMES
    }

    fn spelling(self) -> u32 {
        (self.0 >> (WORD + 1 + PRIMES)) as u32
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        (self.0 ^ other.0) << WORD == 0
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.number().hash(hasher);
    }
}

/// The symbols that mean something to langx itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Known {
    True,
    False,
    Lisp,
    Num,
    Var,
    Lam,
    App,
    Op,
    If,
    Let,
    Rec,
}

impl Known {
    const ALL: [Known; 11] = {
        use Known::*;
        [True, False, Lisp, Num, Var, Lam, App, Op, If, Let, Rec]
    };
}

#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    /// Whether the notation is Lisp's, where letter case makes no difference.
    pub(crate) is_lisp: bool,
    words: Vec<String>,
    numbers: FxHashMap<String, u32>,
    known: Vec<Symbol>,
}

impl Symbols {
    pub(crate) fn new(is_lisp: bool) -> Symbols {
        let mut symbols = Symbols {
            is_lisp,
            words: Vec::new(),
            numbers: FxHashMap::default(),
            known: Vec::new(),
        };
        symbols.known = Known::ALL.map(|known| symbols.intern(&format!("{known:?}"))).into();
        symbols
    }

    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        let text: String = text.nfc().map(|c| if c == '’' { '\'' } else { c }).collect();
        let primes = (text.len() - text.trim_end_matches('\'').len()).min(MOST_PRIMES);
        let stem = &text[..text.len() - primes];
        let spelling = self.number(stem);
        let key = if self.is_lisp { self.number(&stem.to_uppercase()) } else { spelling };
        Symbol::new(key, primes, spelling)
    }

    /// What a word stands for: a symbol, unless it is Lisp's `NIL`.
    pub(crate) fn atom(&mut self, text: &str) -> Atom {
        if self.is_lisp && text.eq_ignore_ascii_case("NIL") {
            return Atom::Nil;
        }
        Atom::Symbol(self.intern(text))
    }

    /// A name from an AE. In Lisp it equals only itself, so that `x` is not `X`, nor `car` `CAR`.
    pub(crate) fn name(&mut self, text: &str) -> Symbol {
        let symbol = self.intern(text);
        let spelling = symbol.spelling();
        if self.is_lisp { Symbol::new(NAME | spelling, symbol.primes(), spelling) } else { symbol }
    }

    pub(crate) fn known(&self, known: Known) -> Symbol {
        self.known[known as usize]
    }

    pub(crate) fn recognise(&self, symbol: Symbol) -> Option<Known> {
        Known::ALL.into_iter().find(|&known| self.known(known) == symbol)
    }

    /// Its text without its primes.
    pub(crate) fn stem(&self, symbol: Symbol) -> &str {
        &self.words[symbol.spelling() as usize]
    }

    pub(crate) fn text(&self, symbol: Symbol) -> String {
        self.stem(symbol).to_owned() + &"'".repeat(symbol.primes())
    }

    fn number(&mut self, word: &str) -> u32 {
        *self.numbers.entry(word.into()).or_insert_with(|| {
            self.words.push(word.into());
            self.words.len() as u32 - 1
        })
    }
}
