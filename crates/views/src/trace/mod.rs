//! Writes a run step by step, as it goes.

mod blank;
mod cell;
mod grid;
mod handout;
mod introductions;
mod json;
mod latex;
mod markdown;
mod marked;
mod registers;
mod row;
mod rule_table;
mod text;

use std::io::{self, Write};

use langx_account::Watchable;
use langx_runtime::{Failure, Host};

use self::blank::Gaps;
pub use self::blank::{Blank, BlankError};
pub use self::handout::Handout;
#[cfg(feature = "terminal")]
pub(crate) use self::marked::{Ink, Marked, wrap_items};
pub use self::rule_table::RuleTable;
use crate::Options;
use crate::description::{Description, Ending, Run};

/// How a trace is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A table for a terminal.
    Text {
        /// The columns to fill. Fewer than 40 count as 40.
        width: usize,
        /// Whether to use ANSI colours. A Windows console must first be told to obey them.
        color: bool,
    },
    /// JSON Lines: an object for every step, whatever the detail, then one for the outcome.
    Json,
    /// A GitHub-style table.
    Markdown,
    /// A whole document for `pdflatex`.
    Latex,
}

/// Which steps of a run to write, and how.
///
/// ```
/// use langx_front::{Input, Language, NoImports, read};
/// use langx_runtime::Capture;
/// use langx_views::{Format, Options, Trace};
///
/// let program = read(Language::Landin, Input::new("id.ae", "{λx. x}[3]"), &mut NoImports)?;
/// let (trace, mut out) = (Trace { format: Format::Markdown, from: 4, to: Some(4) }, Vec::new());
/// trace.write(&program, &mut Capture::default(), Options::default(), &mut out)?;
/// assert!(String::from_utf8(out)?.contains("apply λx. x to 3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trace {
    /// How to write them.
    pub format: Format,
    /// The first step to write; 0 is the initial state.
    pub from: u64,
    /// The last. A table stops the run there, while JSON lets it go on to its outcome.
    pub to: Option<u64>,
}

/// Why a trace did not end in a value.
#[derive(Debug, thiserror::Error)]
pub enum TraceError {
    /// The program failed or reached a limit. The trace is complete, and says so.
    #[error(transparent)]
    Stopped(#[from] Failure),
    /// The trace could not be written.
    #[error(transparent)]
    Write(#[from] io::Error),
}

impl Trace {
    /// Runs `subject` and writes its trace to `out`. The program reads from `host`, and what it
    /// prints becomes part of the trace.
    pub fn write_of(
        self,
        subject: &(impl Watchable + ?Sized),
        host: &mut dyn Host,
        options: Options,
        out: &mut dyn Write,
    ) -> Result<(), TraceError> {
        Handout::new(self).write_of(subject, host, options, out)
    }
}

/// One format. Each method gives the next piece of the trace.
trait Writer {
    fn begin(&mut self, start: Description<'_>) -> String;
    fn step(&mut self, description: Description<'_>, gaps: Gaps) -> String;
    /// `gaps` are those of the last step written.
    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>, gaps: Gaps) -> String;
}

/// The bytes that one register may take even in a whole trace, since values that share their
/// storage have no bound as text.
struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Budget(16 << 20)
    }
}

impl Budget {
    /// Whether any is left afterwards.
    fn spend(&mut self, bytes: usize) -> bool {
        self.0 = self.0.saturating_sub(bytes);
        self.0 > 0
    }
}
