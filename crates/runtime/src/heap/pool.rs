//! Free lists of small cells, one for each size.
//!
//! Invariant: every cell on list `n` is unused, has room for `n` words, and holds the address of
//! the next such cell, or null, in its first word. Each cell lies in one of the thread's chunks.
//!
//! Chunks go back to the system only as the thread ends. Other thread-locals may still hold values
//! then, so from that moment each chunk counts its cells, and goes with the last of them.

use std::alloc::{self, Layout};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::ptr;

use crate::memory;

/// The largest pooled cell: a header and a full node of a list's trie.
const MAX_WORDS: usize = 33;
const CHUNK_WORDS: usize = 2048;

/// A value has room for this much of an address.
const ADDRESS_BITS: u32 = 48;

struct Chunk {
    start: *mut u64,
    /// Its cells that have not been retired.
    cells: usize,
}

/// Closes the pool when the thread ends.
struct Closer;

thread_local! {
    static FREE: [Cell<*mut u64>; MAX_WORDS + 1] =
        const { [const { Cell::new(ptr::null_mut()) }; MAX_WORDS + 1] };
    /// In order of address, once the pool is closed.
    static CHUNKS: ManuallyDrop<RefCell<Vec<Chunk>>> =
        const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    /// The chunks not yet given back.
    static HELD: Cell<usize> = const { Cell::new(0) };
    static CLOSED: Cell<bool> = const { Cell::new(false) };
    static CLOSER: Closer = const { Closer };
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
    // The end of the main thread is that of the process, which need not tidy up.
    if HELD.replace(HELD.get() + 1) == 0 && !CLOSED.get() && !on_main_thread() {
        CLOSER.with(|_| {});
    }
    let start = from_system(CHUNK_WORDS);
    let cells = if CLOSED.get() { 1 } else { CHUNK_WORDS / words };
    CHUNKS.with(|chunks| {
        let chunks = &mut *chunks.borrow_mut();
        let at = match CLOSED.get() {
            true => chunks.partition_point(|chunk| chunk.start < start),
            false => chunks.len(),
        };
        chunks.insert(at, Chunk { start, cells });
    });
    for index in (1..cells).rev() {
        // SAFETY: the cell lies inside the fresh chunk.
        unsafe { push(start.add(index * words), words) };
    }
    start
}

fn on_main_thread() -> bool {
    cfg!(target_family = "wasm") || std::thread::current().name() == Some("main")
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
    // SAFETY: as the caller promises.
    unsafe {
        if CLOSED.get() && is_pooled(words) {
            memory::remove(words * 8);
            retire(cell);
        } else {
            recycle(cell, words);
        }
    }
}

/// [`release`] with no call for a small cell, which stays in the pool even if that is closed.
///
/// # Safety
/// As for [`release`].
#[inline(always)]
pub(super) unsafe fn recycle(cell: *mut u64, words: usize) {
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

/// # Safety
/// The pool is closed, and `cell` is one of its own that is on no list and is not used again.
#[cold]
#[inline(never)]
unsafe fn retire(cell: *mut u64) {
    CHUNKS.with(|chunks| {
        let chunks = &mut *chunks.borrow_mut();
        let mut at = chunks.partition_point(|chunk| chunk.start <= cell) - 1;
        // A chunk made since closing may overlap the entries of those that are gone.
        while chunks[at].cells == 0 {
            at -= 1;
        }
        chunks[at].cells -= 1;
        if chunks[at].cells == 0 {
            // SAFETY: no cell of the chunk is left.
            unsafe { alloc::dealloc(chunks[at].start.cast(), layout(CHUNK_WORDS)) };
            if HELD.replace(HELD.get() - 1) == 1 {
                *chunks = Vec::new();
            }
        }
    });
}

impl Drop for Closer {
    fn drop(&mut self) {
        CLOSED.set(true);
        CHUNKS.with(|chunks| chunks.borrow_mut().sort_unstable_by_key(|chunk| chunk.start));
        for words in 0..=MAX_WORDS {
            let mut cell = FREE.with(|free| free[words].replace(ptr::null_mut()));
            while !cell.is_null() {
                // SAFETY: a cell on a list starts with the address of the next, and is unused.
                unsafe {
                    let next = cell.cast::<*mut u64>().read();
                    retire(std::mem::replace(&mut cell, next));
                }
            }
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
    assert!(fits_in_a_value(start.addr(), words), "an address is wider than {ADDRESS_BITS} bits");
    start.cast()
}

fn fits_in_a_value(start: usize, words: usize) -> bool {
    (start as u64).saturating_add(words as u64 * 8) <= 1 << ADDRESS_BITS
}

fn layout(words: usize) -> Layout {
    Layout::array::<u64>(words).unwrap_or_else(|_| std::process::abort())
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::fits_in_a_value;

    #[test]
    fn memory_beyond_48_bits_is_refused() {
        assert!(fits_in_a_value((1 << 48) - 16, 2));
        assert!(!fits_in_a_value((1 << 48) - 16, 3));
        assert!(!fits_in_a_value(0xB400_0070_0000_0000, 1));
    }
}
