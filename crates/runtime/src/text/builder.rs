//! Makes a string of a size that is not known beforehand, within the limits.

use crate::work::{ITEM_TEXT, Meter};
use crate::{Fault, Value, memory};

pub(crate) struct Builder {
    text: String,
    meter: Meter,
}

impl Builder {
    /// For a string that will have about `bytes`.
    pub(crate) fn with_room(bytes: usize) -> Result<Builder, Fault> {
        memory::reserve(bytes)?;
        Ok(Builder { text: String::with_capacity(bytes), meter: Meter::free() })
    }

    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, piece: &str) -> Result<(), Fault> {
        self.meter.count(1 + piece.len() / ITEM_TEXT)?;
        if self.text.capacity() - self.text.len() < piece.len() {
            self.grow(piece.len())?;
        }
        match piece.as_bytes() {
            [] => {}
            &[byte] => self.text.push((byte & 0x7F).into()),
            _ => self.text.push_str(piece),
        }
        Ok(())
    }

    /// Doubles the room, or takes what is left.
    #[cold]
    fn grow(&mut self, extra: usize) -> Result<(), Fault> {
        let len = self.text.len();
        memory::reserve(len.saturating_add(extra))?;
        self.text.reserve_exact(len.min(memory::room() - len).max(extra));
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Value {
        if self.text.len() < self.text.capacity() / 4 * 3 {
            self.text.shrink_to_fit();
        }
        Value::from_string(self.text)
    }
}
