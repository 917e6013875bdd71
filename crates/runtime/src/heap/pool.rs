//! Free lists of small cells, one for each size.
//!
//! Invariant: every cell on list `n` is unused, has room for `n` words, and holds the address of
//! the next such cell, or null, in its first word. Cells are never given back to the system.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ptr;

use crate::memory;

/// The largest pooled cell: a header and a full node of a list's trie.
const MAX_WORDS: usize = 33;
const CHUNK_WORDS: usize = 2048;

thread_local! {
    static FREE: [Cell<*mut u64>; MAX_WORDS + 1] =
        const { [const { Cell::new(ptr::null_mut()) }; MAX_WORDS + 1] };
}

#[inline(always)]
fn is_pooled(words: usize) -> bool {
    words <= MAX_WORDS && !cfg!(feature = "unpooled")
}

/// Uninitialised room for `words` words, at least one.
#[inline(always)]
pub(super) fn allocate(words: usize) -> *mut u64 {
    at_hand(words).unwrap_or_else(|| allocate_anew(words))
}

/// The same, if it takes no call.
#[inline(always)]
pub(super) fn at_hand(words: usize) -> Option<*mut u64> {
    if !is_pooled(words) {
        return cfg!(feature = "unpooled").then(|| allocate_anew(words));
    }
    FREE.with(|free| {
        let cell = Some(free[words].get()).filter(|cell| !cell.is_null())?;
        // SAFETY: a cell on a list starts with the address of the next.
        free[words].set(unsafe { cell.cast::<*mut u64>().read() });
        memory::add(words * 8);
        Some(cell)
    })
}

#[cold]
#[inline(never)]
fn allocate_anew(words: usize) -> *mut u64 {
    memory::add(words * 8);
    if !is_pooled(words) {
        return from_system(words);
    }
    let chunk = from_system(CHUNK_WORDS);
    for index in (1..CHUNK_WORDS / words).rev() {
        // SAFETY: the cell lies inside the fresh chunk.
        unsafe { push(chunk.add(index * words), words) };
    }
    chunk
}

#[inline(always)]
unsafe fn push(cell: *mut u64, words: usize) {
    // SAFETY: the caller gives the cell up.
    unsafe { cell.cast::<*mut u64>().write(FREE.with(|free| free[words].replace(cell))) };
}

/// # Safety
/// `cell` came from `allocate(words)` on this thread and is not used again.
#[inline(always)]
pub(super) unsafe fn release(cell: *mut u64, words: usize) {
    memory::remove(words * 8);
    // SAFETY: the caller gives the cell up, and `is_pooled` says where it came from.
    unsafe {
        if is_pooled(words) {
            push(cell, words);
        } else {
            alloc::dealloc(cell.cast(), layout(words));
        }
    }
}

#[inline(never)]
fn from_system(words: usize) -> *mut u64 {
    // SAFETY: `words` is never zero.
    let start = unsafe { alloc::alloc(layout(words)) };
    if start.is_null() {
        alloc::handle_alloc_error(layout(words));
    }
    start.cast()
}

fn layout(words: usize) -> Layout {
    Layout::array::<u64>(words).unwrap_or_else(|_| std::process::abort())
}
