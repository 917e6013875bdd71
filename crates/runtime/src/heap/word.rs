//! A value in one word: a number as itself, anything else inside a NaN that arithmetic never makes.
//!
//! Invariant: a word whose top 16 bits are a [`Tag`] owns one count of the live allocation whose
//! address is in the other 48, and that allocation starts with its `u32` count.

use std::marker::PhantomData;
use std::ptr;

pub(super) const ATOM: u64 = 0xFFF9 << 48;
const FIRST_POINTER: u64 = (Tag::Tuple as u64) << 48;
const ADDRESS: u64 = (1 << 48) - 1;

/// A result of evaluation. Cloning one is cheap, and it stays on the thread that made it.
#[repr(transparent)]
pub struct Value(pub(super) u64, pub(super) PhantomData<*const ()>);

/// What a pointer points to. All but `Boxed` are blocks of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum Tag {
    /// The items of a short product.
    Tuple = 0xFFFA,
    /// A typed list of at least one item; see `list`.
    List = 0xFFFB,
    /// A closure of the compiled machine: a word that names its code, then what it captured.
    Compiled = 0xFFFC,
    /// A product made by `prefix`: its length or 0 if unknown, its head, its tail.
    Prefixed = 0xFFFD,
    /// A block whose note says what it is; see `value::Misc`.
    Misc = 0xFFFE,
    /// An [`Object`](super::Object).
    Boxed = 0xFFFF,
}

/// The values that are neither numbers, short strings nor pointers. Each carries 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Nullist,
    /// Carries the type of the items it would have.
    EmptyList,
    Type,
    /// Carries a position in `Constant::NAMED`.
    Basic,
    Nth,
    /// Carries a position in `Library::ALL`.
    Library,
}

impl Value {
    /// The number `number`.
    #[inline(always)]
    pub fn number(number: f64) -> Value {
        Value(if number.is_nan() { f64::NAN } else { number }.to_bits(), PhantomData)
    }

    /// The number, if this is one. Does not look inside a knot.
    #[inline(always)]
    pub fn as_number(&self) -> Option<f64> {
        (self.0 < ATOM).then_some(self.float())
    }

    /// The number, or a NaN for every other value.
    #[inline(always)]
    pub(crate) fn float(&self) -> f64 {
        f64::from_bits(self.0)
    }

    /// Bookkeeping stored among values. It passes for a tiny number, so nothing ever frees it.
    #[inline(always)]
    pub(crate) const fn word(word: u64) -> Value {
        Value(word & (u64::MAX >> 1), PhantomData)
    }

    #[inline(always)]
    pub(crate) const fn bits(&self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn atom(atom: Atom, payload: u32) -> Value {
        Value(ATOM | (atom as u64) << 32 | payload as u64, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn as_atom(&self, atom: Atom) -> Option<u32> {
        (self.0 >> 32 == ATOM >> 32 | atom as u64).then_some(self.0 as u32)
    }

    #[inline(always)]
    pub(crate) fn is(&self, tag: Tag) -> bool {
        self.0 >> 48 == tag as u64
    }

    #[inline(always)]
    pub(crate) fn is_pointer(&self) -> bool {
        self.0 >= FIRST_POINTER
    }

    /// Whether the word alone shows that this is neither a knot nor relabelled.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.0 < (Tag::Misc as u64) << 48
    }

    /// How many values point to the same allocation; 0 for a value that has none.
    #[inline(always)]
    pub(crate) fn count(&self) -> u32 {
        // SAFETY: by the invariant.
        if self.is_pointer() { unsafe { *self.address() } } else { 0 }
    }

    /// Moves the value out, leaving a number in its place.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Value {
        std::mem::replace(self, Value::word(0))
    }

    /// Turns a pointer into a number, unless it is the last pointer to its allocation.
    #[inline(always)]
    pub(crate) fn release_shared(&mut self) -> bool {
        if self.is_pointer() {
            // SAFETY: by the invariant.
            let count = unsafe { &mut *self.address::<u32>() };
            if *count == 1 {
                return false;
            }
            *count -= 1;
            self.0 = 0;
        }
        true
    }

    /// # Safety
    /// `start` is laid out as `tag` says, and the result takes over one of its counts.
    #[inline(always)]
    pub(super) unsafe fn pointer<T>(tag: Tag, start: *mut T) -> Value {
        let address = start.expose_provenance() as u64;
        debug_assert!(address <= ADDRESS);
        Value((tag as u64) << 48 | address, PhantomData)
    }

    #[inline(always)]
    pub(super) fn address<T>(&self) -> *mut T {
        #[cfg(test)]
        crate::costs::tally(1);
        ptr::with_exposed_provenance_mut((self.0 & ADDRESS) as usize)
    }

    /// Gives up one count, and says whether it was the last.
    ///
    /// # Safety
    /// The value is not dropped afterwards, and is freed if the answer is yes.
    #[inline(always)]
    pub(super) unsafe fn give_up(&self) -> bool {
        // SAFETY: by the invariant.
        self.is_pointer()
            && unsafe {
                *self.address::<u32>() -= 1;
                *self.address::<u32>() == 0
            }
    }
}

impl Clone for Value {
    #[inline(always)]
    fn clone(&self) -> Value {
        let copy = Value(self.0, PhantomData);
        if copy.is_pointer() {
            // SAFETY: by the invariant. A count that wraps round stops the process, as in `Rc`.
            unsafe {
                let count = &mut *copy.address::<u32>();
                *count = count.wrapping_add(1);
                if *count == 0 {
                    std::process::abort();
                }
            }
        }
        copy
    }
}

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        let this = std::mem::ManuallyDrop::new(Value(self.0, PhantomData));
        // SAFETY: this is the value's last use.
        unsafe {
            if this.give_up() {
                super::free::free(this);
            }
        }
    }
}
