//! The exit codes.

use std::process::ExitCode;

use langx_shell::Status;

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

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Usage => Exit::Usage,
            Status::Rejected => Exit::Rejected,
            Status::Limit => Exit::Limit,
            Status::Interrupted => Exit::Interrupted,
            _ => Exit::Failed,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        ExitCode::from(exit as u8)
    }
}
