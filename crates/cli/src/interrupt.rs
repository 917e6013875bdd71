//! Ctrl-C, and the other signals that end the process.
//!
//! The signal handler itself ends the process, so no loop has to look out for it. There are two
//! exceptions: while a [`Catch`] lives it only raises a flag, and once output is buffered a
//! thread flushes first. Short runs never start that thread, which would cost start-up time and
//! slow down the allocator.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::exit::Exit;

/// Whether the handler ends the process.
static FATAL: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));
static RAISED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CAUGHT: AtomicBool = AtomicBool::new(false);
static WATCHED: AtomicBool = AtomicBool::new(false);

/// Installs the handler. Should that fail, Ctrl-C keeps its default meaning, which will do.
pub(crate) fn install() {
    let _ = flag::register_conditional_shutdown(SIGINT, Exit::Interrupted as i32, FATAL.clone());
    let _ = flag::register(SIGINT, RAISED.clone());
}

/// Whether Ctrl-C was pressed during the current [`Catch`].
pub(crate) fn raised() -> bool {
    CAUGHT.load(SeqCst) && RAISED.load(SeqCst)
}

/// While this lives, Ctrl-C only makes [`raised`] true.
#[must_use]
pub(crate) struct Catch(());

pub(crate) fn catch() -> Catch {
    CAUGHT.store(true, SeqCst);
    FATAL.store(false, SeqCst);
    Catch(())
}

impl Drop for Catch {
    fn drop(&mut self) {
        RAISED.store(false, SeqCst);
        CAUGHT.store(false, SeqCst);
        FATAL.store(!WATCHED.load(SeqCst), SeqCst);
    }
}

/// Arranges for `last_words` to run before a signal ends the process; false if that cannot be
/// done. The process ends while its result is still held, so that may be a lock.
#[cfg(unix)]
pub(crate) fn before_exit<T: 'static>(last_words: fn() -> T) -> bool {
    use signal_hook::consts::SIGTERM;
    use signal_hook::{iterator::Signals, low_level::exit};
    use std::{thread, time::Duration};

    /// How long a reader that has stopped reading can hold up the exit.
    const PATIENCE: Duration = Duration::from_millis(500);

    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return false };
    let watcher = thread::Builder::new().spawn(move || {
        // A `Catch` may have dealt with the signal, and lowered the flag, before this thread wakes.
        let uncaught = || !CAUGHT.load(SeqCst) && RAISED.load(SeqCst);
        let fatal = |&signal: &i32| signal != SIGINT || uncaught();
        if let Some(signal) = signals.forever().find(fatal) {
            let _ = thread::Builder::new().spawn(move || {
                let _held = last_words();
                exit(128 + signal)
            });
            thread::sleep(PATIENCE);
            exit(128 + signal)
        }
    });
    if watcher.is_ok() {
        WATCHED.store(true, SeqCst);
        FATAL.store(false, SeqCst);
    }
    watcher.is_ok()
}

#[cfg(not(unix))]
pub(crate) fn before_exit<T: 'static>(_last_words: fn() -> T) -> bool {
    false
}

/// Makes each signal that ends the process leave the stepper's screen first.
#[cfg(unix)]
pub(crate) fn restore_terminal_on_signals() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let watcher = std::thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // Holding the lock keeps the stepper from drawing on the restored screen.
            let _stdout = std::io::stdout().lock();
            langx_views::restore_terminal();
            signal_hook::low_level::exit(128 + signal);
        }
    });
    watcher.map(drop)
}

#[cfg(not(unix))]
pub(crate) fn restore_terminal_on_signals() -> std::io::Result<()> {
    Ok(())
}
