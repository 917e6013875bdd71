//! Counts what each thread asks of the system.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

#[derive(Default)]
struct Account {
    allocated: AtomicUsize,
    held: AtomicIsize,
    peak: AtomicIsize,
}

impl Account {
    fn hold(&self, more: isize) {
        self.peak.fetch_max(self.held.fetch_add(more, Relaxed) + more, Relaxed);
    }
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
            account.hold(layout.size() as isize);
        }
        // SAFETY: as the caller promises.
        unsafe { System.alloc(layout) }
    }

    /// The system moves a large block without holding it twice.
    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if let Some(account) = ACCOUNT.get() {
            account.allocated.fetch_add(size, Relaxed);
            account.hold(size as isize - layout.size() as isize);
        }
        // SAFETY: as the caller promises.
        unsafe { System.realloc(start, layout, size) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        if let Some(account) = ACCOUNT.get() {
            account.hold(-(layout.size() as isize));
        }
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(start, layout) }
    }
}

/// The bytes that a thread asked for in all, the most that it held, and those that it had not
/// given back when it ended.
pub(crate) struct Usage {
    pub(crate) allocated: usize,
    pub(crate) peak: usize,
    pub(crate) kept: isize,
}

pub(crate) fn on_a_new_thread(work: impl FnOnce() + Send + 'static) -> Usage {
    let account: &Account = Box::leak(Box::default());
    let thread = std::thread::spawn(move || {
        ACCOUNT.set(Some(account));
        work();
    });
    thread.join().expect("the work is done");
    Usage {
        allocated: account.allocated.load(Relaxed),
        peak: account.peak.load(Relaxed) as usize,
        kept: account.held.load(Relaxed),
    }
}
