//! How AEs are packed, since a megabyte of source makes millions of them.
//!
//! Most are the nine that spell `a + b` as `+ (prefix a (prefix b nullist))`. Those share one
//! record, and each AE keeps only a byte that says which part of which record it is.

use crate::{Ae, Span, Symbol};

/// Twelve bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Name(Symbol),
    Number([u8; 8]),
    Text(Symbol),
    Lambda(u32),
    Combination(Ae, Ae),
    /// The constant at this position, applied to a list of two.
    Operation(u8, Ae, Ae),
}

/// How many AEs in a row count their records from the same one.
const BLOCK: usize = 16;

#[derive(Clone, Debug, Default)]
pub(crate) struct Nodes {
    records: Vec<(Node, Span)>,
    /// The record of the first AE of each block.
    bases: Vec<u32>,
    /// For each AE: its record, counted from that of its block, then four bits for its part.
    addresses: Vec<u8>,
}

impl Nodes {
    pub(crate) fn len(&self) -> usize {
        self.addresses.len()
    }

    /// Adds up to nine AEs that share a record, and gives the youngest, whose part is 0.
    #[inline]
    pub(crate) fn push<const PARTS: usize>(&mut self, node: Node, span: Span) -> Ae {
        let record = self.records.len() as u32;
        self.records.push((node, span));
        let room = self.len().next_multiple_of(BLOCK) - self.len();
        let offset = (record - self.bases.last().unwrap_or(&0)) as u8;
        if room < PARTS {
            self.bases.push(record);
        }
        // A byte for each AE, the oldest lowest. Those that start a new block count from this
        // record.
        let parts = 0x00_0102_0304_0506_0708_u128 >> (8 * (9 - PARTS));
        let offsets = (u128::MAX / 0xff * u128::from(offset << 4)) & ((1 << (8 * room)) - 1);
        self.addresses.extend_from_slice(&(parts | offsets).to_le_bytes()[..PARTS]);
        Ae(self.len() as u32 - 1)
    }

    /// The record of `ae`, and how many younger AEs share it.
    #[inline]
    pub(crate) fn get(&self, ae: Ae) -> (&(Node, Span), u8) {
        (&self.records[self.record(ae.index())], self.addresses[ae.index()] & 15)
    }

    /// Goes back to an earlier [`len`](Self::len).
    pub(crate) fn truncate(&mut self, len: usize) {
        self.records.truncate(len.checked_sub(1).map_or(0, |last| self.record(last) + 1));
        self.bases.truncate(len.div_ceil(BLOCK));
        self.addresses.truncate(len);
    }

    #[inline]
    fn record(&self, index: usize) -> usize {
        self.bases[index / BLOCK] as usize + usize::from(self.addresses[index] >> 4)
    }
}
