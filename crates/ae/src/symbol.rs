//! Interned text, so that comparing two names compares two numbers.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::Constant;

/// A name or a string interned in one [`Tree`](crate::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// A small number, dense within its tree, for indexing side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    /// Every text, one after another.
    all: String,
    /// By symbol: its bytes in `all`, and the constant of that name.
    texts: Vec<(Range<u32>, Option<Constant>)>,
    /// By position, the symbols of the named constants that have one.
    constants: Vec<Option<Symbol>>,
    /// Each with half of the hash of its text, so that growing reads no text.
    symbols: HashTable<(Symbol, u32)>,
}

fn hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interner {
    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| {
            let (symbol, start) = (Symbol(self.texts.len() as u32), self.all.len() as u32);
            let constant = Constant::from_name(text);
            self.constants.resize(Constant::NAMED.len(), None);
            if let Some(slot) = constant.and_then(|it| self.constants.get_mut(it.position())) {
                *slot = Some(symbol);
            }
            self.all.push_str(text);
            self.texts.push((start..self.all.len() as u32, constant));
            let hash = hash(text);
            self.symbols.insert_unique(widened(hash), (symbol, hash), |entry| widened(entry.1));
            symbol
        })
    }

    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        let hash = hash(text);
        let is_it = |entry: &(Symbol, u32)| entry.1 == hash && self.text(entry.0) == text;
        Some(self.symbols.find(widened(hash), is_it)?.0)
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &str {
        let bytes = &self.texts[symbol.index()].0;
        &self.all[bytes.start as usize..bytes.end as usize]
    }

    #[inline]
    pub(crate) fn constant(&self, symbol: Symbol) -> Option<Constant> {
        self.texts[symbol.index()].1
    }

    #[inline]
    pub(crate) fn of_constant(&self, position: usize) -> Option<Symbol> {
        *self.constants.get(position)?
    }

    /// The same, for a constant that is sure to have been interned.
    #[inline]
    pub(crate) fn known(&self, position: usize) -> Symbol {
        self.of_constant(position).unwrap_or(Symbol(0))
    }
}
