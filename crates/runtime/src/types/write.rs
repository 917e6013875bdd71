//! Writes a type as the expression that builds it.

use std::fmt::{self, Write};

use super::{Head, Type};
use crate::Value;
use crate::fault::EXCERPT;

impl Type {
    pub(crate) fn excerpt(self) -> String {
        Value::from(self).excerpt(EXCERPT)
    }

    pub(crate) fn write(self, out: &mut dyn Write) -> fmt::Result {
        // The types whose brackets are open, each with how many of its parts have been started.
        let (mut open, mut next) = (Vec::<(Type, u32)>::new(), Some(self));
        loop {
            if let Some(whole) = next {
                let shape = whole.shape();
                write!(out, "{:?}", shape.head)?;
                match shape.parts() {
                    _ if whole.is_one_word() => {}
                    &[only] if shape.head != Head::Product && only.is_one_word() => {
                        write!(out, " {:?}", only.shape().head)?;
                    }
                    _ => open.push((whole, 0)),
                }
            }
            let Some((whole, started)) = open.pop() else { return Ok(()) };
            let shape = whole.shape();
            next = shape.parts().get(started as usize).copied();
            open.extend(next.map(|_| (whole, started + 1)));
            out.write_str(match (next, started) {
                (Some(_), 0) => " (",
                (Some(_), _) => ", ",
                (None, 1) if shape.head == Head::Product => ",)",
                (None, _) => ")",
            })?;
        }
    }

    pub(crate) fn is_one_word(self) -> bool {
        self.id() <= Type::ANY.id()
    }
}

impl Value {
    /// If this is a type: the name of its constructor, and the types that it was applied to.
    pub fn type_parts(&self) -> Option<(String, Vec<Value>)> {
        let whole = self.as_type()?;
        let shape = whole.shape();
        let parts = shape.parts().iter().filter(|_| !whole.is_one_word());
        Some((format!("{:?}", shape.head), parts.map(|&part| part.into()).collect()))
    }
}
