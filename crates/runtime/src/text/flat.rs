//! A string in a buffer of its own, indexed in constant time.

use std::cell::OnceCell;

use super::{Form, Text};
use crate::Value;
use crate::memory::{self, Charge};

/// What the system allocator adds to each buffer, roughly.
const OVERHEAD: usize = 24;

/// So few characters that one byte can say how far into them each one starts.
const BLOCK: usize = 64;

pub(super) struct Flat {
    buffer: String,
    is_ascii: bool,
    /// Made when text that is not ASCII is first indexed.
    offsets: OnceCell<Box<Offsets>>,
    charge: Charge,
}

/// Where each character starts.
struct Offsets {
    blocks: Vec<usize>,
    /// Left out where there is no room for it.
    within_block: Option<Vec<u8>>,
    chars: usize,
    charge: Charge,
}

impl Offsets {
    /// Takes in `text`, which starts at byte `start`.
    #[inline(never)]
    fn extend(&mut self, start: usize, text: &str) {
        let (mut block, mut chars) = (self.blocks.last().copied().unwrap_or(0), self.chars);
        for (offset, _) in (start..).zip(text.bytes()).filter(|(_, byte)| byte & 0xC0 != 0x80) {
            if chars.is_multiple_of(BLOCK) {
                block = offset;
                self.blocks.push(block);
            }
            if let Some(within_block) = &mut self.within_block {
                within_block.push((offset - block) as u8);
            }
            chars += 1;
        }
        self.chars = chars;
        let blocks = self.blocks.capacity() * size_of::<usize>();
        self.charge = Charge::new(
            blocks + self.within_block.as_ref().map_or(0, Vec::capacity) + 4 * OVERHEAD,
        );
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Option<usize> {
        Some(
            self.blocks.get(index / BLOCK)? + usize::from(*self.within_block.as_ref()?.get(index)?),
        )
    }
}

impl Flat {
    /// The string in `buffer`, which has `chars` characters.
    pub(super) fn string(chars: usize, buffer: String) -> Value {
        let (bytes, charge) = (buffer.len(), Charge::new(buffer.capacity() + OVERHEAD));
        let flat = Flat { buffer, is_ascii: chars == bytes, offsets: OnceCell::new(), charge };
        Text::boxed(chars, bytes, Form::Flat(flat))
    }

    #[inline(always)]
    pub(super) fn as_str(&self) -> &str {
        &self.buffer
    }

    /// The offset of character `index`, or the end if there is none.
    #[inline]
    pub(super) fn offset(&self, index: usize) -> usize {
        if self.is_ascii || index == 0 {
            return index;
        }
        self.offsets.get().and_then(|it| it.get(index)).unwrap_or_else(|| self.find_offset(index))
    }

    #[cold]
    fn find_offset(&self, index: usize) -> usize {
        let offsets = self.offsets.get_or_init(|| {
            let blocks = Vec::with_capacity(self.buffer.len().div_ceil(BLOCK));
            let has_room = self.buffer.len() < memory::room() / 2;
            let within_block = has_room.then(|| Vec::with_capacity(self.buffer.len()));
            let mut offsets = Offsets { blocks, within_block, chars: 0, charge: Charge::new(0) };
            offsets.extend(0, &self.buffer);
            Box::new(offsets)
        });
        if index >= offsets.chars {
            return self.buffer.len();
        }
        let start = offsets.blocks[index / BLOCK];
        let mut rest = self.buffer[start..].char_indices();
        rest.nth(index % BLOCK).map_or(self.buffer.len(), |(offset, _)| start + offset)
    }

    /// Character `index`, if it is ASCII and finding it takes no call.
    #[inline(always)]
    pub(super) fn ascii_at_hand(&self, index: usize) -> Option<Value> {
        let offset = if self.is_ascii { index } else { self.offsets.get()?.get(index)? };
        Value::ascii(*self.buffer.as_bytes().get(offset)?)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, extra: &str, chars: usize) {
        let Flat { buffer, .. } = self;
        if buffer.capacity() - buffer.len() < extra.len() {
            buffer.reserve_exact(extra.len().max(buffer.len() / 2));
            self.charge = Charge::new(buffer.capacity() + OVERHEAD);
        }
        if let Some(offsets) = self.offsets.get_mut() {
            offsets.extend(buffer.len(), extra);
        }
        match extra.as_bytes() {
            &[byte] => buffer.push((byte & 0x7F).into()),
            _ => buffer.push_str(extra),
        }
        self.is_ascii &= chars == extra.len();
    }
}

impl Value {
    #[inline(always)]
    pub(super) fn as_flat(&self) -> Option<&Flat> {
        match &self.as_text()?.form {
            Form::Flat(flat) => Some(flat),
            _ => None,
        }
    }
}
