//! What each identifier means at the place being translated.

use langx_ae::{Ae, Bv, Constant, Identifier, Infix, Program, Sugar, Symbol, Tree};
use langx_runtime::{Host, Value};
use rustc_hash::FxHashMap;

use crate::ir::Atom;

/// The values that earlier runs defined, by name: a symbol means something only in its own tree.
pub(crate) type Defined = FxHashMap<Box<str>, Value>;

/// A name that nothing binds, which only an AE that was never checked can hold.
pub(crate) struct Unbound(pub(crate) Symbol, pub(crate) Ae);

struct Binding {
    name: Symbol,
    value: Atom,
    /// What `innermost` had for the name before.
    hidden: u32,
}

/// The names in scope. Every translating method takes one beside the builder.
pub(super) struct Scope<'a> {
    tree: &'a Tree,
    defined: &'a Defined,
    host: &'a dyn Host,
    free_names_allowed: bool,
    /// Those in force, innermost last.
    bindings: Vec<Binding>,
    /// For each symbol, how many of the bindings there are up to its innermost; 0 if it has none.
    innermost: Vec<u32>,
    /// Equal literals share one value, which makes comparing them quick.
    strings: FxHashMap<Symbol, Value>,
    pub(super) uses_y: bool,
    pub(super) unbound: Option<Unbound>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(program: &'a Program, defined: &'a Defined, host: &'a dyn Host) -> Self {
        Scope {
            tree: &program.tree,
            defined,
            host,
            free_names_allowed: program.sources.free_names_allowed(),
            bindings: Vec::new(),
            innermost: Vec::new(),
            strings: FxHashMap::default(),
            uses_y: false,
            unbound: None,
        }
    }

    #[inline(always)]
    fn meaning(&self, name: Symbol) -> Option<&Atom> {
        let index = self.innermost.get(name.index())?.checked_sub(1)?;
        Some(&self.bindings[index as usize].value)
    }

    #[inline(always)]
    fn earlier(&self, name: Symbol) -> Option<&Value> {
        if self.defined.is_empty() { None } else { self.defined.get(self.tree.text(name)) }
    }

    pub(super) fn sugar(&self) -> Sugar<'_, impl Fn(Symbol) -> bool> {
        self.tree.sugar(|name| self.meaning(name).is_some() || self.earlier(name).is_some())
    }

    #[inline(always)]
    pub(super) fn infix(&self, ae: Ae) -> Option<Infix> {
        let (operator, [left, right]) = self.sugar().operation(ae)?;
        operator.is_infix().then_some(Infix { operator, left, right })
    }

    /// The value of `identifier`, which is the AE `ae`.
    #[inline]
    pub(super) fn identifier(&mut self, identifier: Identifier, ae: Ae) -> Atom {
        match identifier {
            Identifier::Number(number) => Atom::Constant(Value::number(number)),
            Identifier::Text(text) => {
                let string = self.strings.entry(text);
                Atom::Constant(string.or_insert_with(|| Value::text(self.tree.text(text))).clone())
            }
            Identifier::Name(name) => match self.meaning(name) {
                Some(meaning) => meaning.clone(),
                None => Atom::Constant(self.outer(name, ae)),
            },
        }
    }

    /// The value of a name that no λ binds.
    #[inline(never)]
    fn outer(&mut self, name: Symbol, ae: Ae) -> Value {
        let text = self.tree.text(name);
        let constant = || self.tree.constant_named(name).map(|it| Value::constant(it, self.host));
        let value = self.earlier(name).cloned().or_else(constant);
        let value = value.or_else(|| Value::named(text, self.host));
        let value = value.or_else(|| self.free_names_allowed.then(|| Value::inert(text)));
        let value = value.unwrap_or_else(|| {
            self.unbound = Some(Unbound(name, ae));
            Value::NULLIST
        });
        self.uses_y |= value.as_basic() == Some(Constant::Y);
        value
    }

    pub(super) fn bind(&mut self, bv: Bv, values: Vec<Atom>) {
        for (name, value) in self.tree.bound_names(bv).into_iter().zip(values) {
            self.bind_name(name, value);
        }
    }

    pub(super) fn bind_name(&mut self, name: Symbol, value: Atom) {
        if self.innermost.len() <= name.index() {
            self.innermost.resize(name.index() + 1, 0);
        }
        let hidden = self.innermost[name.index()];
        self.bindings.push(Binding { name, value, hidden });
        self.innermost[name.index()] = self.bindings.len() as u32;
    }

    pub(super) fn mark(&self) -> usize {
        self.bindings.len()
    }

    #[inline]
    pub(super) fn unbind_to(&mut self, mark: usize) {
        while self.bindings.len() > mark
            && let Some(Binding { name, hidden, .. }) = self.bindings.pop()
        {
            self.innermost[name.index()] = hidden;
        }
    }
}
