//! Writes a type as the expression that builds it.

use std::fmt::{self, Write};

use super::{Head, Type, deeper};
use crate::Value;
use crate::fault::EXCERPT;

impl Type {
    pub(crate) fn excerpt(self) -> String {
        Value::from(self).excerpt(EXCERPT)
    }

    pub(crate) fn write(self, out: &mut dyn Write) -> fmt::Result {
        let shape = self.shape();
        write!(out, "{:?}", shape.head)?;
        match shape.parts() {
            _ if self.is_one_word() => Ok(()),
            &[only] if shape.head != Head::Product && only.is_one_word() => {
                out.write_char(' ')?;
                only.write(out)
            }
            parts => {
                for (index, part) in parts.iter().enumerate() {
                    out.write_str(if index == 0 { " (" } else { ", " })?;
                    deeper(|| part.write(out))?;
                }
                let single = shape.head == Head::Product && parts.len() == 1;
                out.write_str(if single { ",)" } else { ")" })
            }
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
