//! The thread that tidies up, and then lets a signal end the process.

use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::{io, process, thread, time::Duration};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::{flag, iterator::Signals, low_level};

use super::{BUSY, CAUGHT, RAISED};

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
    let watched = not_ignored(&[SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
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

/// Those of `signals` that were not ignored when the process started, as they are under `nohup`.
/// Asking `sigaction` would take `unsafe`. Call it before installing any handler.
fn not_ignored(signals: &[i32]) -> Vec<i32> {
    from_linux(signals).or_else(|| from_a_shell(signals)).unwrap_or_else(|| signals.into())
}

fn from_linux(signals: &[i32]) -> Option<Vec<i32>> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
    Some(signals.iter().copied().filter(|signal| mask >> (signal - 1) & 1 == 0).collect())
}

/// A child inherits what is ignored, and POSIX forbids a shell to trap such a signal.
fn from_a_shell(signals: &[i32]) -> Option<Vec<i32>> {
    let script = "for signal; do trap \"echo $signal\" $signal; kill -$signal $$; done";
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script, "sh"]).args(signals.iter().map(i32::to_string));
    let output = shell.stdin(Stdio::null()).output().ok().filter(|it| it.status.success())?;
    String::from_utf8(output.stdout).ok()?.lines().map(|line| line.parse().ok()).collect()
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn a_shell_gives_the_same_answer_as_linux() {
    let signals = [1, 2, 3, 15];
    assert_eq!(from_a_shell(&signals), from_linux(&signals));
    // Again, in a copy of this test that starts with two of them ignored.
    if std::env::var_os("AGAIN").is_none() {
        let mut again = Command::new("sh");
        again.args(["-c", "trap '' 2 15; exec \"$0\" a_shell_gives"]).env("AGAIN", "1");
        assert!(again.arg(std::env::current_exe().unwrap()).output().unwrap().status.success());
    }
}
