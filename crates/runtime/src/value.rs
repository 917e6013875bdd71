//! The kinds of value, and the ways to make and inspect one.

use std::any::Any;
use std::num::NonZeroU32;

use langx_ae::{Builtin, Constant, Library};

use crate::heap::{Atom, Object, Tag};
use crate::library::{self, Body};
use crate::types::Type;
use crate::{Host, Value, dictionary, list};

/// What sort of thing a [`Value`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kind {
    /// An IEEE double.
    Number,
    /// A string.
    Text,
    /// A list whose items agree in type.
    List,
    /// A product, which is what Landin calls a list.
    Product,
    /// A λ-expression with its environment.
    Closure,
    /// A function that is not a closure.
    Basic,
    /// A type.
    Type,
    /// A value cast to a type that it does not fit.
    Relabelled,
    /// The cell that `Y` takes. Once tied, it stands for its contents.
    Knot,
    /// A free name, or one applied to something: see [`Value::inert`].
    Inert,
    /// A dictionary.
    Dictionary,
}

/// The notes of blocks tagged [`Tag::Misc`]. The nodes of a list's trie have none.
#[derive(Clone, Copy)]
pub(crate) enum Misc {
    /// `prefix x`, waiting for its list.
    Prefixing = 1,
    /// A value and its type.
    Relabelled,
    /// A name, or an operator and its operand.
    Inert,
    Dictionary,
    /// A node of a dictionary's tree, which keeps more in its note above these four bits.
    Node,
}

impl Value {
    /// The empty product, `()`.
    pub const NULLIST: Value = Value::atom(Atom::Nullist, 0);

    /// The value of a constant of the initial environment.
    pub fn constant(constant: Constant, host: &dyn Host) -> Value {
        match constant {
            Constant::Nullist => Value::NULLIST,
            Constant::True => Value::truth(true),
            Constant::False => Value::truth(false),
            Constant::Pi => Value::number(std::f64::consts::PI),
            Constant::NumType => Type::NUM.into(),
            Constant::StringType => Type::STRING.into(),
            Constant::ListType => Type::LIST.into(),
            Constant::ProductType => Type::PRODUCT.into(),
            Constant::ClosureType => Type::CLOSURE.into(),
            Constant::PrimitiveType => Type::PRIMITIVE.into(),
            Constant::TypeType => Type::TYPE.into(),
            Constant::Args => list::of_texts(host.args().iter().map(String::as_str)),
            Constant::Nth(n) => Value::atom(Atom::Nth, n.get()),
            basic => Value::atom(Atom::Basic, basic.position() as u32),
        }
    }

    /// The value of a name of the initial environment.
    pub fn builtin(builtin: Builtin, host: &dyn Host) -> Value {
        match builtin {
            Builtin::Constant(constant) => Value::constant(constant, host),
            Builtin::Library(name) => match library::body(name) {
                Body::Value(value) => value(),
                _ => Value::atom(Atom::Library, name as u32),
            },
            _ => unreachable!("`{}` is in neither table", builtin.name()),
        }
    }

    /// What `name` means where nothing binds it, if anything.
    pub fn named(name: &str, host: &dyn Host) -> Option<Value> {
        Builtin::from_name(name).map(|builtin| Value::builtin(builtin, host))
    }

    /// Wraps a machine's own representation of a closure.
    pub fn closure<T: Any>(closure: T) -> Value {
        Value::boxed(Object::Closure(Box::new(closure)))
    }

    /// What [`closure`](Self::closure) wrapped. Does not look inside a knot.
    pub fn as_closure<T: Any>(&self) -> Option<&T> {
        match self.object()? {
            Object::Closure(closure) => closure.downcast_ref(),
            _ => None,
        }
    }

    /// The constant, if this is a basic function that has a name.
    #[inline]
    pub fn as_basic(&self) -> Option<Constant> {
        match self.as_atom(Atom::Basic) {
            Some(position) => Constant::NAMED.get(position as usize).copied(),
            None => NonZeroU32::new(self.as_atom(Atom::Nth)?).map(Constant::Nth),
        }
    }

    /// The name, if this is a basic function that has one in either table.
    #[inline]
    pub fn as_builtin(&self) -> Option<Builtin> {
        self.as_basic().map(Builtin::Constant).or_else(|| self.as_library().map(Builtin::Library))
    }

    #[inline]
    pub(crate) fn as_library(&self) -> Option<Library> {
        Library::ALL.get(self.as_atom(Atom::Library)? as usize).copied()
    }

    /// `x`, if this is the basic function `prefix x`.
    #[inline]
    pub fn as_prefixing(&self) -> Option<&Value> {
        self.misc(Misc::Prefixing).map(|[head]| head)
    }

    /// Whether this is `()`, or a knot tied to it.
    pub fn is_nullist(&self) -> bool {
        self.clone().followed().as_atom(Atom::Nullist).is_some()
    }

    /// What sort of thing this is.
    pub fn kind(&self) -> Kind {
        let atom = |atom| self.as_atom(atom).is_some();
        match self.object() {
            Some(Object::Text(_)) => Kind::Text,
            Some(Object::Knot(_)) => Kind::Knot,
            Some(Object::Closure(_)) => Kind::Closure,
            None if self.as_number().is_some() => Kind::Number,
            None if self.is_short() => Kind::Text,
            None if self.is(Tag::List) || atom(Atom::EmptyList) => Kind::List,
            None if self.is_product() => Kind::Product,
            None if self.is(Tag::Compiled) => Kind::Closure,
            None if atom(Atom::Type) => Kind::Type,
            None if self.as_relabelled().is_some() => Kind::Relabelled,
            None if dictionary::len(self).is_some() => Kind::Dictionary,
            None if self.as_inert().is_some() => Kind::Inert,
            None => Kind::Basic,
        }
    }

    /// The values directly inside this one: the items of a list or product, each key of a
    /// dictionary and then its value, the contents of a tied knot or a relabelled value, the `x` of
    /// `prefix x`, the two sides of an inert application. A product whose tail is a knot gives that
    /// knot last. A closure gives none: ask its machine.
    pub fn parts(&self) -> Box<dyn Iterator<Item = Value>> {
        match self.kind() {
            Kind::List => Box::new(list::Items::new(self.clone())),
            Kind::Product => Box::new(self.product_parts()),
            Kind::Dictionary => Box::new(dictionary::entries(self).flatten()),
            Kind::Knot => Box::new(self.knot_contents().into_iter()),
            Kind::Basic | Kind::Relabelled => Box::new(self.fields().first().cloned().into_iter()),
            Kind::Inert if let Some([rator, rand]) = self.misc(Misc::Inert) => {
                Box::new([rator.clone(), rand.clone()].into_iter())
            }
            _ => Box::new(std::iter::empty()),
        }
    }

    /// A number that differs between any two values alive at once, unless one is a clone of the
    /// other. Small values, such as numbers and short strings, have none.
    pub fn identity(&self) -> Option<u64> {
        self.is_pointer().then_some(self.bits())
    }

    #[inline(always)]
    pub(crate) fn truth(holds: bool) -> Value {
        Value::number(f64::from(u8::from(holds)))
    }

    pub(crate) fn prefixing(head: Value) -> Value {
        Value::block_of(Tag::Misc, Misc::Prefixing as u32, [head])
    }

    pub(crate) fn relabelled(contents: Value, label: Type) -> Value {
        Value::block_of(Tag::Misc, Misc::Relabelled as u32, [contents, label.into()])
    }

    pub(crate) fn as_relabelled(&self) -> Option<(&Value, Type)> {
        let [contents, label] = self.misc(Misc::Relabelled)?;
        Some((contents, label.as_type()?))
    }

    pub(crate) fn is_function(&self) -> bool {
        matches!(self.kind(), Kind::Closure | Kind::Basic)
    }

    /// Whether a program sees a `Closure`. The whole prelude does, however it is written.
    pub(crate) fn passes_for_closure(&self) -> bool {
        self.kind() == Kind::Closure
            || self.as_library().is_some()
            || self.as_basic().is_some_and(Constant::in_prelude)
    }

    #[inline]
    pub(crate) fn misc<const N: usize>(&self, misc: Misc) -> Option<&[Value; N]> {
        self.fields_of(Tag::Misc).filter(|_| self.note() == misc as u32)
    }
}
