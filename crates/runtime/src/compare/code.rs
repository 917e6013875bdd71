//! The start of a value, as a number that sorts as the value does.
//!
//! A value is spelt in bits so that no spelling begins another, and spellings are in the order of
//! their values. Each half of a code is 62 of those bits, then one that says whether there are more.
//! Numbers, words and pairs of them mostly fit whole, so few comparisons look at the values.

use crate::heap::Tag;
use crate::{Kind, Value, text};

const HALF: u32 = 62;

/// Values with different codes are in the order of their codes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Code {
    pub(crate) high: u64,
    pub(crate) low: u64,
}

/// What each part of a spelling starts with, in three bits.
enum Mark {
    End,
    Number,
    Text,
    List,
    Product,
}

/// Why spelling stopped early.
enum Stop {
    Full,
    Unordered,
}

#[derive(Clone, Copy)]
struct Encoder {
    /// From the top bit down.
    bits: u128,
    used: u32,
}

impl Code {
    /// Below the code of every value.
    pub(crate) const BOTTOM: Code = Code { high: 0, low: 0 };
    /// Above the code of every value.
    pub(crate) const TOP: Code = Code { high: u64::MAX >> 1, low: 0 };

    /// `None` if the start of `value` holds something that has no order.
    #[inline(always)]
    pub(crate) fn of(value: &Value) -> Option<Code> {
        let mut encoder = Encoder { bits: 0, used: 0 };
        let more = match encoder.value(value) {
            Ok(()) => 0,
            Err(Stop::Full) => 1,
            Err(Stop::Unordered) => return None,
        };
        let half = |bits: u128| ((bits >> (128 - HALF)) as u64) << 1;
        let high = half(encoder.bits) | u64::from(encoder.used > HALF);
        Some(Code { high, low: half(encoder.bits << HALF) | more })
    }

    /// Whether only equal values have this high half.
    #[inline(always)]
    pub(crate) fn is_short(self) -> bool {
        self.high & 1 == 0
    }

    /// Whether only equal values have this code.
    #[inline(always)]
    pub(crate) fn is_whole(self) -> bool {
        self.low & 1 == 0
    }
}

impl Encoder {
    /// Adds the top `count` bits of `bits`, whose other bits are zero.
    #[inline(always)]
    fn push(&mut self, bits: u64, count: u32) -> Result<(), Stop> {
        self.bits |= u128::from(bits) << 64 >> self.used;
        self.used += count;
        if self.used > 2 * HALF { Err(Stop::Full) } else { Ok(()) }
    }

    #[inline(always)]
    fn mark(&mut self, mark: Mark) -> Result<(), Stop> {
        self.push((mark as u64) << 61, 3)
    }

    #[inline(always)]
    fn value(&mut self, value: &Value) -> Result<(), Stop> {
        if let Some(number) = value.as_number() {
            self.number(number)
        } else if let Some(rank) = value.short_rank() {
            self.mark(Mark::Text)?;
            self.text(rank & !0xFF, rank as u8 as usize)
        } else {
            // On a copy, so that the common cases can keep theirs in registers.
            let mut copy = *self;
            let result = copy.other(value);
            *self = copy;
            result
        }
    }

    fn other(&mut self, value: &Value) -> Result<(), Stop> {
        if value.is(Tag::Tuple) {
            self.mark(Mark::Product)?;
            value.fields().iter().try_for_each(|item| self.value(item))?;
            return self.mark(Mark::End);
        }
        if let Some(bytes) = text::bytes(value) {
            self.mark(Mark::Text)?;
            let mut starts = (0..=bytes).step_by(8);
            return starts.try_for_each(|at| self.text(text::eight_bytes(value, at), bytes - at));
        }
        match value.kind() {
            Kind::List => {
                self.mark(Mark::List)?;
                value.parts().try_for_each(|item| self.value(&item))?;
            }
            Kind::Product => {
                self.mark(Mark::Product)?;
                if value.known_length().is_some() {
                    value.product_parts().try_for_each(|item| self.value(&item))?;
                } else {
                    let items = value.product_items().map_err(|_| Stop::Unordered)?;
                    items.iter().try_for_each(|item| self.value(item))?;
                }
            }
            Kind::Knot => {
                return self.value(&value.clone().resolved().map_err(|_| Stop::Unordered)?);
            }
            _ => return Err(Stop::Unordered),
        }
        self.mark(Mark::End)
    }

    /// The next `eight` of the bytes that are `left`, each plus one, which UTF-8 leaves room for.
    /// After the last comes a zero.
    #[inline(always)]
    fn text(&mut self, eight: u64, left: usize) -> Result<(), Stop> {
        let bits = 8 * left.min(8) as u32;
        let ones = 0x0101_0101_0101_0101 & !u64::MAX.unbounded_shr(bits);
        self.push(eight + ones, 64.min(bits + 8))
    }

    /// The sign, the width of the whole part, its digits but the first, and a bit that says whether
    /// a fraction follows. A negative number has the same with every bit turned over.
    #[inline(always)]
    fn number(&mut self, number: f64) -> Result<(), Stop> {
        const HUGE: f64 = (1u64 << 52) as f64;
        let size = number.abs();
        let (mut bits, count) = if size < HUGE {
            let whole = size as i64 as u64;
            let width = u64::BITS - whole.leading_zeros();
            let digits = whole.unbounded_shl(65 - width) >> 7;
            let (start, count) = (u64::from(width) << 57 | digits, 7 + width.saturating_sub(1));
            match size - whole as f64 {
                0.0 => (start, count + 1),
                fraction => (start | (1 << 63 | ((fraction * HUGE) as u64) << 11) >> count, 64),
            }
        } else {
            (63 << 57 | size.to_bits() >> 6, 64)
        };
        bits |= 1 << 63;
        if number < 0.0 {
            bits ^= !u64::MAX.unbounded_shr(count);
        }
        self.mark(Mark::Number)?;
        self.push(bits, count)?;
        // A fraction or a huge number may have lost bits, so nothing after it can count.
        if count == 64 { Err(Stop::Full) } else { Ok(()) }
    }
}
