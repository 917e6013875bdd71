//! Frees values of any depth in a bounded amount of host stack.
//!
//! Invariant: a [`Dead`] value's count is zero, and it is freed exactly once.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

use super::boxed::free_boxed;
use super::{Object, Value, pool};

type Dead = ManuallyDrop<Value>;

/// Recursion is quicker than a work list, so the list starts only below this depth.
const MAX_DEPTH: u32 = 48;

thread_local! {
    // Never dropped, so that values can still be freed while the thread ends.
    static WAITING: ManuallyDrop<RefCell<Vec<Dead>>> =
        const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    static DRAINING: Cell<bool> = const { Cell::new(false) };
}

/// # Safety
/// `dead` is a pointer that meets the invariant.
#[inline(always)]
pub(super) unsafe fn free(dead: Dead) {
    // SAFETY: as the caller promises.
    unsafe { free_at(dead, 0) }
}

#[inline(never)]
unsafe extern "C" fn free_at(mut dead: Dead, depth: u32) {
    // SAFETY: each field is given up once, after which its block is never read again.
    unsafe {
        while dead.is_block() && depth < MAX_DEPTH {
            let mut next = None;
            let size = dead.fields().len();
            for field in dead.fields() {
                // The last dead field is followed by the loop, so a long list needs no depth.
                if field.give_up()
                    && let Some(earlier) = next.replace(Dead::new(std::ptr::read(field)))
                {
                    free_at(earlier, depth + 1);
                }
            }
            pool::release(dead.address(), size + 1);
            match next {
                Some(field) => dead = field,
                None => return,
            }
        }
        free_later(dead);
    }
}

#[inline(never)]
unsafe fn free_later(dead: Dead) {
    // SAFETY: whatever is pushed is popped, and so freed, once.
    unsafe {
        if let Some(Object::Text(_)) = dead.object() {
            return free_boxed(&dead);
        }
        if DRAINING.replace(true) {
            return WAITING.with(|waiting| waiting.borrow_mut().push(dead));
        }
        let mut next = Some(dead);
        while let Some(dead) = next {
            if dead.is_block() {
                free(dead)
            } else {
                free_boxed(&dead)
            }
            next = WAITING.with(|waiting| waiting.borrow_mut().pop());
        }
        DRAINING.set(false);
    }
}
