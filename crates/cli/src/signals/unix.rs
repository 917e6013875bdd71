//! The thread that tidies up, and then lets a signal end the process.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{io, process, thread, time::Duration};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::{flag, iterator::Signals, low_level};

use super::{BUSY, CAUGHT, RAISED, ignored};

/// How long a reader that has stopped reading can hold up the exit.
const PATIENCE: Duration = Duration::from_millis(500);

type LastWords = Box<dyn FnOnce() + Send>;

static LAST_WORDS: Mutex<Vec<LastWords>> = Mutex::new(Vec::new());
/// The signal other than Ctrl-C that has come, or 0.
static PENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static WATCHED: LazyLock<bool> = LazyLock::new(|| watch().is_ok());

/// The first process of a container is spared the signals that it does not handle.
fn is_immortal() -> bool {
    process::id() == 1
}

pub(crate) fn install() {
    if is_immortal() {
        LazyLock::force(&WATCHED);
    }
}

pub(super) fn set_caught(_: bool) {
    LazyLock::force(&WATCHED);
}

/// Arranges for `last_words` to run before a signal ends the process; false if that cannot be
/// done. Its result is never dropped, so that may be a lock.
pub(crate) fn before_exit<T>(last_words: impl FnOnce() -> T + Send + 'static) -> bool {
    let hold = Box::new(|| std::mem::forget(last_words()));
    LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner).push(hold);
    *WATCHED
}

/// Keeps the process from ending in any other way once a signal has come.
pub(crate) fn end_if_signalled() {
    if let Some(signal) = fatal_signal() {
        end(signal);
    }
}

fn fatal_signal() -> Option<i32> {
    match PENDING.load(SeqCst) {
        // A `Catch` may have dealt with the signal, and lowered the flag, before the thread wakes.
        0 => (!CAUGHT.load(SeqCst) && RAISED.load(SeqCst)).then_some(SIGINT),
        signal => Some(signal as i32),
    }
}

fn watch() -> io::Result<()> {
    let watched = ignored::all_but_those(&[SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
    // The thread comes first: without it, the handlers would only swallow the signals.
    let mut signals = Signals::new::<_, i32>([])?;
    let handle = signals.handle();
    thread::Builder::new()
        .spawn(move || signals.forever().find_map(|_| fatal_signal()).map(tidy_up))?;
    for signal in watched {
        match signal {
            SIGINT => flag::register(signal, RAISED.clone()),
            _ => flag::register_usize(signal, PENDING.clone(), signal as usize),
        }?;
        handle.add_signal(signal)?;
    }
    Ok(())
}

fn tidy_up(signal: i32) {
    let _idle = BUSY.lock();
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(PATIENCE);
        end(signal)
    });
    let all = std::mem::take(&mut *LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner));
    all.into_iter().for_each(|last_words| last_words());
    end(signal)
}

fn end(signal: i32) -> ! {
    if !is_immortal() {
        let _ = low_level::emulate_default_handler(signal);
    }
    low_level::exit(128 + signal)
}

/// Waits a moment at most, since the signal may go to another thread and leave this one waiting.
pub(super) fn input_is_ready() -> bool {
    let (stdin, moment) = (io::stdin(), Timespec { tv_sec: 0, tv_nsec: 100_000_000 });
    let polled = poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&moment));
    !matches!(polled, Ok(0) | Err(rustix::io::Errno::INTR))
}
