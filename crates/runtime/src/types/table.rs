//! Types, interned: comparing two is comparing two numbers, however large they are.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::heap::{Atom, MAX_NOTE};
use crate::{Fault, Value, memory};

/// What an entry costs, besides its parts.
const ENTRY_BYTES: usize = 112;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    /// The items of a list that has never had any. It agrees with every type.
    Unknown,
    Num,
    String,
    Closure,
    Primitive,
    List,
    Product,
    Type,
    Dict,
    /// The items of a list that need not agree. Beside it, every type gives way.
    Any,
}

/// The head, as a `Type` so that a key is one slice, then the parts.
type Key = Rc<[Type]>;

struct Entry {
    head: Head,
    key: Key,
    /// `List` of this type, once it has been asked for.
    list: Option<Type>,
    /// The last run that was charged for it.
    run: u64,
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    ids: FxHashMap<Key, Type>,
    /// Values from earlier runs may still name their types, so entries stay. But each run pays only
    /// for those that it asks for.
    run: u64,
    charged: usize,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::new(Table::new());
}

impl Table {
    fn new() -> Table {
        let mut table = Table::default();
        // In the order of the constants of `Type`.
        for head in [Head::Unknown, Head::Num, Head::String, Head::Closure, Head::Primitive] {
            table.add(head, &[Type(head as u32)]);
        }
        table.add(Head::List, &[Type::LIST, Type::UNKNOWN]);
        table.add(Head::Product, &[Type::PRODUCT]);
        table.add(Head::Type, &[Type::TYPE, Type::UNKNOWN]);
        table.add(Head::Dict, &[Type::DICT]);
        table.add(Head::Any, &[Type::ANY]);
        table
    }

    fn add(&mut self, head: Head, key: &[Type]) -> Type {
        let (id, key) = (Type(self.entries.len() as u32), Key::from(key));
        self.entries.push(Entry { head, key: key.clone(), list: None, run: self.run });
        self.ids.insert(key, id);
        id
    }

    fn intern(&mut self, head: Head, key: &[Type]) -> Result<Type, Fault> {
        let known = self.ids.get(key).copied();
        if let Some(id) = known.filter(|id| self.entries[id.0 as usize].run == self.run) {
            return Ok(id);
        }
        if known.is_none() && self.entries.len() > MAX_NOTE as usize {
            return Err(Fault::type_limit(MAX_NOTE));
        }
        if !known.is_some_and(Type::is_one_word) {
            self.charge(ENTRY_BYTES + size_of_val(key))?;
        }
        let id = known.unwrap_or_else(|| self.add(head, key));
        self.entries[id.0 as usize].run = self.run;
        Ok(id)
    }

    fn charge(&mut self, bytes: usize) -> Result<(), Fault> {
        memory::reserve(bytes)?;
        memory::add(bytes);
        self.charged += bytes;
        Ok(())
    }
}

/// Counts `bytes` as used until the next run starts.
pub(super) fn charge(bytes: usize) -> Result<(), Fault> {
    TABLE.with_borrow_mut(|table| table.charge(bytes))
}

pub(super) fn start() {
    TABLE.with_borrow_mut(|table| {
        memory::remove(std::mem::take(&mut table.charged));
        table.run += 1;
    });
}

impl Type {
    pub(crate) const UNKNOWN: Type = Type(Head::Unknown as u32);
    pub(crate) const NUM: Type = Type(Head::Num as u32);
    pub(crate) const STRING: Type = Type(Head::String as u32);
    pub(crate) const CLOSURE: Type = Type(Head::Closure as u32);
    pub(crate) const PRIMITIVE: Type = Type(Head::Primitive as u32);
    pub(crate) const LIST: Type = Type(Head::List as u32);
    pub(crate) const PRODUCT: Type = Type(Head::Product as u32);
    pub(crate) const TYPE: Type = Type(Head::Type as u32);
    pub(crate) const DICT: Type = Type(Head::Dict as u32);
    pub(crate) const ANY: Type = Type(Head::Any as u32);

    pub(crate) fn new(head: Head, parts: &[Type]) -> Result<Type, Fault> {
        let mut short = [Type(head as u32); 8];
        TABLE.with_borrow_mut(|table| match short.get_mut(..=parts.len()) {
            Some(key) => {
                key[1..].copy_from_slice(parts);
                table.intern(head, key)
            }
            None => table.intern(head, &[&[Type(head as u32)], parts].concat()),
        })
    }

    /// `List self`
    pub(crate) fn list(self) -> Result<Type, Fault> {
        TABLE.with_borrow_mut(|table| {
            if let Some(list) = table.entries[self.0 as usize].list
                && table.entries[list.0 as usize].run == table.run
            {
                return Ok(list);
            }
            let list = table.intern(Head::List, &[Type::LIST, self])?;
            table.entries[self.0 as usize].list = Some(list);
            Ok(list)
        })
    }

    pub(crate) fn shape(self) -> Shape {
        TABLE.with_borrow(|table| {
            let Entry { head, key, .. } = &table.entries[self.0 as usize];
            Shape { head: *head, key: key.clone() }
        })
    }

    #[inline(always)]
    pub(crate) const fn id(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) fn from_id(id: u32) -> Type {
        Type(id)
    }
}

/// A type, one level deep.
pub(crate) struct Shape {
    pub(crate) head: Head,
    key: Key,
}

impl Shape {
    pub(crate) fn parts(&self) -> &[Type] {
        &self.key[1..]
    }
}

impl From<Type> for Value {
    fn from(id: Type) -> Value {
        Value::atom(Atom::Type, id.0)
    }
}

impl Value {
    pub(crate) fn as_type(&self) -> Option<Type> {
        self.as_atom(Atom::Type).map(Type)
    }
}
