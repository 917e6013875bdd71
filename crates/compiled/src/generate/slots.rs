//! What the generator knows of a frame's slots at one point in the code.
//!
//! Only the first 64 are followed, as bits, so that saving and merging this at every branch costs
//! nothing. Slots above those are never reused, and always taken to be pointing at something.

use crate::instruction::Slot;

pub(super) const FOLLOWED: Slot = u64::BITS;

pub(super) fn bit(slot: Slot) -> u64 {
    1u64.checked_shl(slot).unwrap_or(0)
}

/// The first slot above all those in `mask`.
pub(super) fn above(mask: u64) -> Slot {
    u64::BITS - mask.leading_zeros()
}

#[derive(Clone, Copy)]
pub(super) struct Slots {
    /// Those whose value may still be wanted.
    pub(super) live: u64,
    /// Those that may point at something. A live slot that does not holds a number.
    pub(super) pointers: u64,
}

impl Slots {
    /// A frame with only its link.
    pub(super) const START: Slots = Slots { live: 1, pointers: 0 };

    /// What holds where two paths meet.
    pub(super) fn merge(self, other: Slots) -> Slots {
        Slots { live: self.live & other.live, pointers: self.pointers | other.pointers }
    }

    /// Those that are of no more use but have yet to be emptied.
    pub(super) fn garbage(self) -> u64 {
        self.pointers & !self.live
    }

    pub(super) fn free(self) -> u64 {
        !(self.live | self.pointers)
    }

    pub(super) fn is_number(self, slot: Slot) -> bool {
        slot < FOLLOWED && self.pointers & bit(slot) == 0
    }

    pub(super) fn fill(&mut self, slot: Slot, is_number: bool) {
        self.live |= bit(slot);
        self.pointers = self.pointers & !bit(slot) | if is_number { 0 } else { bit(slot) };
    }

    pub(super) fn empty(&mut self, slot: Slot) {
        self.live &= !bit(slot);
        self.pointers &= !bit(slot);
    }
}
