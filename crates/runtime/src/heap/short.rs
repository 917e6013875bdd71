//! Strings of up to five bytes, which lie in the value's own word.
//!
//! Invariant: the low five bytes of a short word begin, in memory order, with as many bytes of
//! UTF-8 as the word says, and the rest of them are zero.

use std::marker::PhantomData;
use std::{ptr, slice, str};

use super::Value;
use super::word::ATOM;

/// The most bytes in a short string.
pub(crate) const SHORT: usize = 5;

/// Above the text, three bits count its characters and three its bytes.
const MARK: u64 = ATOM | 1 << 47;
const CHARS: u32 = 40;
const BYTES: u32 = 43;
const TEXT: u64 = (1 << CHARS) - 1;

const LITTLE: bool = cfg!(target_endian = "little");

/// How far up the word byte `at` of the text lies.
#[inline(always)]
fn place(at: usize) -> usize {
    8 * if LITTLE { at } else { SHORT - 1 - at }
}

impl Value {
    /// The string `text`, if it is short enough.
    #[inline(always)]
    pub(crate) fn short(text: &str) -> Option<Value> {
        if text.len() > SHORT {
            return None;
        }
        let mut word = MARK | (text.len() as u64) << BYTES;
        for (at, byte) in text.bytes().enumerate() {
            word |= u64::from(byte) << place(at);
            word += u64::from(byte & 0xC0 != 0x80) << CHARS;
        }
        Some(Value(word, PhantomData))
    }

    /// The string of this one character, if it is ASCII.
    #[inline(always)]
    pub(crate) fn ascii(byte: u8) -> Option<Value> {
        let text = u64::from(byte) << place(0);
        byte.is_ascii().then_some(Value(MARK | 1 << BYTES | 1 << CHARS | text, PhantomData))
    }

    /// `self @ other`, if both are short and so is that.
    #[inline(always)]
    pub(crate) fn short_join(&self, other: &Value) -> Option<Value> {
        let (first, second) = (self.as_short()?.len(), other.as_short()?.len());
        let text = other.0 & TEXT;
        let moved = if LITTLE { text << (8 * first) } else { text >> (8 * first) };
        (first + second <= SHORT)
            .then(|| Value(self.0 + (other.0 - MARK - text) + moved, PhantomData))
    }

    #[inline(always)]
    pub(crate) fn is_short(&self) -> bool {
        self.0 >> 47 == MARK >> 47
    }

    #[inline(always)]
    pub(crate) fn as_short(&self) -> Option<&str> {
        // SAFETY: by the invariant, and the word is borrowed for as long as the result.
        self.is_short().then(|| unsafe {
            let start = ptr::from_ref(self).cast::<u8>().add(if LITTLE { 0 } else { 8 - SHORT });
            str::from_utf8_unchecked(slice::from_raw_parts(start, (self.0 >> BYTES & 7) as usize))
        })
    }

    /// The characters in a short string.
    #[inline(always)]
    pub(crate) fn short_len(&self) -> Option<usize> {
        self.is_short().then_some((self.0 >> CHARS & 7) as usize)
    }

    /// A number by which short strings are in order: the bytes from the top down, then how many.
    #[inline(always)]
    pub(crate) fn short_rank(&self) -> Option<u64> {
        let text = self.0 & TEXT;
        let text = if LITTLE { text.swap_bytes() } else { text << (64 - CHARS) };
        self.is_short().then_some(text | self.0 >> BYTES & 7)
    }
}
