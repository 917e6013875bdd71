//! Interned text, so that comparing two names compares two numbers.

use std::rc::Rc;

use rustc_hash::FxHashMap;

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
    texts: Vec<(Rc<str>, Option<Constant>)>,
    /// By position, the symbols of the named constants that have one.
    constants: Vec<Option<Symbol>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

impl Interner {
    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.find(text).unwrap_or_else(|| {
            let symbol = Symbol(self.texts.len() as u32);
            let text: Rc<str> = text.into();
            let constant = Constant::from_name(&text);
            self.constants.resize(Constant::NAMED.len(), None);
            if let Some(slot) = constant.and_then(|it| self.constants.get_mut(it.position())) {
                *slot = Some(symbol);
            }
            self.texts.push((text.clone(), constant));
            self.symbols.insert(text, symbol);
            symbol
        })
    }

    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &str {
        &self.texts[symbol.index()].0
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
