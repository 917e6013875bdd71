//! Values that stand for themselves: a free name, and such a value applied to another.

use crate::Value;
use crate::heap::Tag;
use crate::value::Misc;

/// What an inert value is made of.
#[derive(Clone, Copy, Debug)]
pub enum Inert<'a> {
    /// A name that has no value.
    Name(&'a str),
    /// An inert operator, and its operand.
    Applied(&'a Value, &'a Value),
}

impl Value {
    /// The inert constant `name`. It can be stored, passed, applied and printed; any other use is
    /// a fault that [is about it](crate::Fault::is_about_inert).
    pub fn inert(name: &str) -> Value {
        Value::block_of(Tag::Misc, Misc::Inert as u32, [Value::text(name)])
    }

    /// The inert value `rator rand`, which [`apply`](crate::apply) gives for an inert `rator`.
    pub fn inert_application(rator: Value, rand: Value) -> Value {
        Value::block_of(Tag::Misc, Misc::Inert as u32, [rator, rand])
    }

    /// Its parts, if this is inert. Does not look inside a knot.
    pub fn as_inert(&self) -> Option<Inert<'_>> {
        match self.misc(Misc::Inert) {
            Some([name]) => name.as_str().map(Inert::Name),
            None => self.misc(Misc::Inert).map(|[rator, rand]| Inert::Applied(rator, rand)),
        }
    }
}
