//! Ctrl-C where there are no other signals. The C library's own way out has exit code 3, which
//! means something else here, so the handler exits with 130.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::RAISED;
use crate::exit::Exit;

/// Whether the handler ends the process.
static FATAL: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

/// Should this fail, Ctrl-C keeps its default meaning, which will do.
pub(crate) fn install() {
    let _ = flag::register_conditional_shutdown(SIGINT, Exit::Interrupted as i32, FATAL.clone());
    let _ = flag::register(SIGINT, RAISED.clone());
}

pub(super) fn set_caught(caught: bool) {
    FATAL.store(!caught, SeqCst);
}

pub(crate) fn before_exit<T>(_: impl FnOnce() -> T + Send + 'static) -> bool {
    false
}

pub(crate) fn end_if_signalled() {
    if RAISED.load(SeqCst) {
        std::process::exit(Exit::Interrupted as i32);
    }
}

/// Ctrl-C ends a read from the console by itself.
pub(super) fn input_is_ready() -> bool {
    true
}
