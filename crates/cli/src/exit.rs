//! The exit codes.

use std::process::ExitCode;

/// How a command ended.
///
/// It is also an error, which `?` carries up to `main`, for a fault that is already reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Exit {
    #[error("done")]
    Done = 0,
    #[error("the program failed while running")]
    Failed = 1,
    #[error("bad usage or an unreadable file")]
    Usage = 2,
    #[error("the program was rejected before running")]
    Rejected = 3,
    #[error("a limit was reached")]
    Limit = 4,
    #[error("interrupted")]
    Interrupted = 130,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        ExitCode::from(exit as u8)
    }
}
