//! Ctrl-C, and the other signals that end the process.
//!
//! A signal ends the process as that signal, so that a shell's loop ends too, and one that was
//! ignored when the process started stays ignored. Until there is something to tidy up, no handler
//! is installed at all. After that a thread tidies up first. Short runs never start that thread,
//! which would cost start-up time and slow down the allocator.

#[cfg(unix)]
mod unix;
#[cfg(not(unix))]
mod windows;

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

#[cfg(unix)]
use self::unix as system;
#[cfg(not(unix))]
use self::windows as system;
pub(crate) use system::{before_exit, end_if_signalled, install};

/// Ctrl-C has been pressed, and not dealt with.
static RAISED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CAUGHT: AtomicBool = AtomicBool::new(false);
static BUSY: Mutex<()> = Mutex::new(());

/// Whether Ctrl-C was pressed during the current [`Catch`].
pub(crate) fn raised() -> bool {
    CAUGHT.load(SeqCst) && RAISED.load(SeqCst)
}

/// Tells the current [`Catch`] of a Ctrl-C that came as a key, and not as a signal.
pub(crate) fn raise() {
    RAISED.store(CAUGHT.load(SeqCst), SeqCst);
}

/// While this lives, Ctrl-C only makes [`raised`] true.
#[must_use]
pub(crate) struct Catch(());

pub(crate) fn catch() -> Catch {
    CAUGHT.store(true, SeqCst);
    system::set_caught(true);
    Catch(())
}

impl Drop for Catch {
    fn drop(&mut self) {
        RAISED.store(false, SeqCst);
        CAUGHT.store(false, SeqCst);
        system::set_caught(false);
    }
}

/// While the result lives, a signal waits to end the process.
pub(crate) fn postpone() -> MutexGuard<'static, ()> {
    system::set_caught(true);
    BUSY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits until standard input can be read; false if Ctrl-C is caught first.
pub(crate) fn wait_for_input() -> bool {
    while !raised() {
        if !CAUGHT.load(SeqCst) || system::input_is_ready() {
            return true;
        }
    }
    false
}
