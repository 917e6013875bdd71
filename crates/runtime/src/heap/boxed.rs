//! The values that are ordinary Rust objects behind a count.
//!
//! Invariant: a value tagged `Boxed` points to a live `Counted` from the pool.

use std::any::Any;

use super::{Tag, Value, pool};
use crate::knot::Knot;
use crate::text::Text;

pub(crate) enum Object {
    Text(Text),
    Knot(Knot),
    /// A closure whose form only its machine knows.
    Closure(Box<dyn Any>),
}

#[repr(C)]
struct Counted {
    count: u32,
    object: Object,
}

const WORDS: usize = size_of::<Counted>().div_ceil(8);
const _: () = assert!(align_of::<Counted>() <= align_of::<u64>());

impl Value {
    pub(crate) fn boxed(object: Object) -> Value {
        let start = pool::allocate(WORDS).cast::<Counted>();
        // SAFETY: the cell is large enough and aligned.
        unsafe {
            start.write(Counted { count: 1, object });
            Value::pointer(Tag::Boxed, start)
        }
    }

    #[inline(always)]
    pub(crate) fn object(&self) -> Option<&Object> {
        // SAFETY: by the invariant; the reference does not cover the count.
        self.is(Tag::Boxed).then(|| unsafe { &(*self.address::<Counted>()).object })
    }

    /// The object, if nothing else points to it.
    pub(crate) fn object_mut(&mut self) -> Option<&mut Object> {
        // SAFETY: with a count of one, `&mut self` is the only way to the object.
        (self.is(Tag::Boxed) && self.count() == 1)
            .then(|| unsafe { &mut (*self.address::<Counted>()).object })
    }
}

/// # Safety
/// `dead` is tagged `Boxed`, its count is zero, and it is not used again.
pub(super) unsafe fn free_boxed(dead: &Value) {
    // SAFETY: as the caller promises.
    unsafe {
        dead.address::<Counted>().drop_in_place();
        pool::release(dead.address(), WORDS);
    }
}
