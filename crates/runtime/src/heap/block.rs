//! Blocks: a header, then a fixed number of values.
//!
//! Invariant: a block's `size` fields are initialised from the moment a `Value` points to it, and
//! change only through the block's sole owner or through `overwrite`.

use std::mem::ManuallyDrop;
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

/// Whether every block with this tag has three fields.
#[inline(always)]
fn is_triple(tag: Tag) -> bool {
    matches!(tag, Tag::List | Tag::Prefixed)
}

impl Value {
    /// A block of `size` fields, the `i`th being `field(i)`. One of 255 fields or more has no note.
    #[inline(always)]
    pub(crate) fn block(
        tag: Tag,
        note: u32,
        size: usize,
        field: impl FnMut(usize) -> Value,
    ) -> Value {
        assert!(size <= MAX_NOTE as usize);
        // SAFETY: there is room for the header and the fields.
        unsafe { Value::fill(pool::allocate(size + 1), tag, note, size, field) }
    }

    /// The same, if there is a free cell at hand. Otherwise `field` is not called.
    #[inline(always)]
    pub(crate) fn try_block(
        tag: Tag,
        note: u32,
        size: usize,
        field: impl FnMut(usize) -> Value,
    ) -> Option<Value> {
        let start = pool::at_hand(usize::from(u8::try_from(size).ok()?) + 1)?;
        // SAFETY: there is room for the header and the fields.
        Some(unsafe { Value::fill(start, tag, note, size, field) })
    }

    #[inline(always)]
    unsafe fn fill(
        start: *mut u64,
        tag: Tag,
        note: u32,
        size: usize,
        mut field: impl FnMut(usize) -> Value,
    ) -> Value {
        assert!(tag != Tag::Boxed && (size == 3 || !is_triple(tag)));
        let shape =
            if size < WIDE as usize { note << 8 | size as u32 } else { (size as u32) << 8 | WIDE };
        // SAFETY: the caller gives the room, and all of it is written before use.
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

    /// The size of a block with this tag, or 255 for any more.
    #[inline(always)]
    fn short_size(&self, tag: Tag) -> Option<usize> {
        if !self.is(tag) || tag == Tag::Boxed {
            return None;
        }
        // SAFETY: a block starts with its header.
        let size = || unsafe { (*self.address::<Header>()).shape as u8 };
        Some(if is_triple(tag) { 3 } else { size().into() })
    }

    /// One of the first 255 fields of a block with this tag.
    #[inline(always)]
    pub(crate) fn field(&self, tag: Tag, index: usize) -> Option<&Value> {
        // SAFETY: by the invariant.
        (index < self.short_size(tag)?).then(|| unsafe { &*self.address::<Value>().add(1 + index) })
    }

    /// The same for writing, after swapping a shared or too short block for a copy of its own.
    #[inline(always)]
    pub(crate) fn own_field(&mut self, tag: Tag, index: u8) -> &mut Value {
        let index = usize::from(index);
        if self.field(tag, index).is_none() || self.count() != 1 {
            // Room for a few more, since blocks that grow do so a field at a time.
            let size = if index < self.fields().len() { 0 } else { (index | 3) + 1 };
            self.copy_block(tag, size);
        }
        // SAFETY: the block now has that field, and `&mut self` is the only way to it.
        unsafe { &mut *self.address::<Value>().add(1 + index) }
    }

    /// All the fields for writing, after swapping a shared block for a copy of its own.
    #[inline(always)]
    pub(crate) fn own_fields(&mut self, tag: Tag) -> &mut [Value] {
        if !self.is_block() || self.count() != 1 {
            self.copy_block(tag, 0);
        }
        // SAFETY: this is now a block, and `&mut self` is the only way to it.
        unsafe { slice::from_raw_parts_mut(self.address::<Value>().add(1), self.fields().len()) }
    }

    /// The fields of a block with this tag and exactly `N` fields.
    #[inline(always)]
    pub(crate) fn fields_of<const N: usize>(&self, tag: Tag) -> Option<&[Value; N]> {
        const { assert!(N < WIDE as usize) };
        // SAFETY: by the invariant.
        (self.short_size(tag)? == N).then(|| unsafe { &*self.address::<Value>().add(1).cast() })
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

/// Ways into a block that skip a check, for lists and the compiled machine.
impl Value {
    /// Where field `index` is.
    ///
    /// # Safety
    /// This is a block with at least `index` fields.
    #[inline(always)]
    pub(crate) unsafe fn field_at(&self, index: usize) -> *mut Value {
        // SAFETY: as the caller promises.
        unsafe { self.address::<Value>().add(1 + index) }
    }

    /// Whether nothing else points to the same allocation.
    ///
    /// # Safety
    /// This is a pointer.
    #[inline(always)]
    pub(crate) unsafe fn is_sole(&self) -> bool {
        // SAFETY: as the caller promises.
        unsafe { *self.address::<u32>() == 1 }
    }

    /// The fields of a block with this tag, if nothing else holds it.
    #[inline(always)]
    pub(crate) fn sole_fields(&mut self, tag: Tag) -> Option<&mut [Value]> {
        // SAFETY: with a count of one, `&mut self` is the only way to the fields.
        (self.is(tag) && self.is_block() && self.count() == 1)
            .then(|| unsafe { slice::from_raw_parts_mut(self.field_at(0), self.fields().len()) })
    }

    /// Frees a block without dropping its fields. A small one takes no call.
    ///
    /// # Safety
    /// This is the only pointer to a block of `size` fields, which are not used again.
    #[inline(always)]
    pub(crate) unsafe fn free_shell(self, size: usize) {
        // SAFETY: as the caller promises.
        unsafe { pool::recycle(ManuallyDrop::new(self).address(), size + 1) }
    }
}
