//! Counts what each thread asks of the system.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

#[derive(Default)]
struct Account {
    allocated: AtomicUsize,
    held: AtomicIsize,
}

thread_local! {
    static ACCOUNT: Cell<Option<&'static Account>> = const { Cell::new(None) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: the system does all the allocating.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if let Some(account) = ACCOUNT.get() {
            account.allocated.fetch_add(layout.size(), Relaxed);
            account.held.fetch_add(layout.size() as isize, Relaxed);
        }
        // SAFETY: as the caller promises.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        if let Some(account) = ACCOUNT.get() {
            account.held.fetch_sub(layout.size() as isize, Relaxed);
        }
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(start, layout) }
    }
}

/// The bytes that a thread asked for in all, and those that it had not given back when it ended.
pub(crate) struct Usage {
    pub(crate) allocated: usize,
    pub(crate) kept: isize,
}

pub(crate) fn on_a_new_thread(work: impl FnOnce() + Send + 'static) -> Usage {
    let account: &Account = Box::leak(Box::default());
    let thread = std::thread::spawn(move || {
        ACCOUNT.set(Some(account));
        work();
    });
    thread.join().expect("the work is done");
    Usage { allocated: account.allocated.load(Relaxed), kept: account.held.load(Relaxed) }
}
