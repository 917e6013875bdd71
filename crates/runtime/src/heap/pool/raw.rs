//! Ways into a block that skip a check, for lists and the compiled machine.
//!
//! Invariant: that of `heap::block`, which each caller answers for.

use std::mem::ManuallyDrop;
use std::slice;

use crate::heap::{Tag, Value};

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
        unsafe { super::recycle(ManuallyDrop::new(self).address(), size + 1) }
    }
}
