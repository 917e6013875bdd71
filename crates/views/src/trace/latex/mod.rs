//! The trace in LaTeX, with only the standard fonts.

mod escape;
mod sheet;
mod summary;

pub(super) use self::sheet::Sheet;
pub(super) use self::summary::Summary;
