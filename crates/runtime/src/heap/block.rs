//! Blocks: a header, then a fixed number of values.
//!
//! Invariant: a block's `size` fields are initialised from the moment a `Value` points to it, and
//! change only through the block's sole owner or through `overwrite`.

use std::slice;

use super::{Tag, Value, pool};

/// The largest note that a block can carry.
pub(crate) const MAX_NOTE: u32 = (1 << 24) - 1;

/// In the place of a size: the size is where the note would be.
const WIDE: u32 = 0xFF;

#[repr(C)]
pub(super) struct Header {
    count: u32,
    /// The size in the low byte, and above it a note whose meaning depends on the tag.
    shape: u32,
}

impl Value {
    /// A block of `size` fields, the `i`th being `field(i)`. One of 255 fields or more has no note.
    #[inline(always)]
    pub(crate) fn block(
        tag: Tag,
        note: u32,
        size: usize,
        mut field: impl FnMut(usize) -> Value,
    ) -> Value {
        assert!(tag != Tag::Boxed && size <= MAX_NOTE as usize);
        let shape =
            if size < WIDE as usize { note << 8 | size as u32 } else { (size as u32) << 8 | WIDE };
        let start = pool::allocate(size + 1);
        // SAFETY: there is room for the header and the fields, and all are written before use.
        unsafe {
            start.cast::<Header>().write(Header { count: 1, shape });
            for index in 0..size {
                start.add(1 + index).cast::<Value>().write(field(index));
            }
            Value::pointer(tag, start)
        }
    }

    #[inline(always)]
    pub(crate) fn block_of<const N: usize>(tag: Tag, note: u32, mut fields: [Value; N]) -> Value {
        Value::block(tag, note, N, |index| fields[index].take())
    }

    #[inline(always)]
    pub(super) fn is_block(&self) -> bool {
        self.is_pointer() && !self.is(Tag::Boxed)
    }

    #[inline(always)]
    fn shape(&self) -> u32 {
        // SAFETY: a block starts with its header.
        if self.is_block() { unsafe { (*self.address::<Header>()).shape } } else { 0 }
    }

    /// The fields of a block; none for any other value.
    #[inline(always)]
    pub(crate) fn fields(&self) -> &[Value] {
        if !self.is_block() {
            return &[];
        }
        let size = match self.shape() & 0xFF {
            WIDE => self.shape() >> 8,
            size => size,
        };
        // SAFETY: by the invariant.
        unsafe { slice::from_raw_parts(self.address::<Value>().add(1), size as usize) }
    }

    /// One of the first 255 fields of a block.
    #[inline(always)]
    pub(crate) fn field(&self, index: usize) -> Option<&Value> {
        // SAFETY: by the invariant; a wide block has at least `WIDE` fields.
        (index < (self.shape() & 0xFF) as usize)
            .then(|| unsafe { &*self.address::<Value>().add(1 + index) })
    }

    /// The same for writing, after swapping a shared or too short block for a copy of its own.
    #[inline(always)]
    pub(crate) fn own_field(&mut self, tag: Tag, index: u8) -> &mut Value {
        let index = usize::from(index);
        if !(self.is(tag) && self.count() == 1 && self.field(index).is_some()) {
            // Room for a few more, since blocks that grow do so a field at a time.
            let size = if index < self.fields().len() { 0 } else { (index | 3) + 1 };
            self.copy_block(tag, size);
        }
        // SAFETY: the block now has that field, and `&mut self` is the only way to it.
        unsafe { &mut *self.address::<Value>().add(1 + index) }
    }

    /// The fields of a block with this tag and exactly `N` fields.
    #[inline(always)]
    pub(crate) fn fields_of<const N: usize>(&self, tag: Tag) -> Option<&[Value; N]> {
        const { assert!(N < WIDE as usize) };
        let fits = self.is(tag) && self.shape() as u8 == N as u8;
        // SAFETY: by the invariant.
        fits.then(|| unsafe { &*self.address::<Value>().add(1).cast() })
    }

    /// The fields of a block that nothing else points to.
    #[inline(always)]
    pub(crate) fn fields_mut(&mut self) -> Option<&mut [Value]> {
        let size = self.fields().len();
        // SAFETY: with a count of one, `&mut self` is the only way to the block.
        (self.is_block() && self.count() == 1)
            .then(|| unsafe { slice::from_raw_parts_mut(self.address::<Value>().add(1), size) })
    }

    /// Like `fields_mut`, but first swaps a shared or too small block for a copy of its own.
    #[inline(always)]
    pub(crate) fn own_fields(&mut self, tag: Tag, size: usize) -> &mut [Value] {
        if self.count() != 1 || self.fields().len() < size {
            self.copy_block(tag, size);
        }
        self.fields_mut().unwrap_or_default()
    }

    #[cold]
    #[inline(never)]
    fn copy_block(&mut self, tag: Tag, size: usize) {
        let fields = self.fields();
        *self = Value::block(tag, self.note(), size.max(fields.len()), |index| {
            fields.get(index).cloned().unwrap_or(Value::word(0))
        });
    }

    #[inline(always)]
    pub(crate) fn note(&self) -> u32 {
        self.shape() >> 8
    }

    #[inline(always)]
    pub(crate) fn set_note(&self, note: u32) {
        let size = self.shape() & 0xFF;
        if self.is_block() && size != WIDE {
            // SAFETY: no reference to a header is ever handed out.
            unsafe { (*self.address::<Header>()).shape = note << 8 | size };
        }
    }

    /// Replaces a field of a block that may be shared, and returns the old one.
    ///
    /// # Safety
    /// The block has that field, and no reference to its fields is in use.
    pub(crate) unsafe fn overwrite(&self, index: usize, field: Value) -> Value {
        // SAFETY: as the caller promises.
        unsafe { self.address::<Value>().add(1 + index).replace(field) }
    }
}
