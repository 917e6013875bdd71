//! Writes a run step by step, as it goes.

mod introductions;
mod json;
mod latex;
mod markdown;
mod row;
mod table;

use std::io::{self, Write};

use langx_account::{Outline, Subject};
use langx_runtime::{Failure, Host};

use crate::description::{Description, Ending, Rounds, Run};
use crate::{Detail, Options};

/// How a trace is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A table for a terminal.
    Text {
        /// The columns to fill. Fewer than 40 count as 40.
        width: usize,
        /// Whether to use ANSI colours.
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

/// One format. Each method gives the next piece of the trace.
trait Writer {
    fn begin(&mut self, start: Description<'_>) -> String;
    fn step(&mut self, description: Description<'_>) -> String;
    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>) -> String;
}

impl Trace {
    /// Runs `subject` and writes its trace to `out`. The program reads from `host`, and what it
    /// prints becomes part of the trace.
    pub fn write_of(
        mut self,
        subject: &dyn Subject,
        host: &mut dyn Host,
        mut options: Options,
        out: &mut dyn Write,
    ) -> Result<(), TraceError> {
        let mut writer: Box<dyn Writer> = match self.format {
            Format::Text { width, color } => Box::new(table::Table::new(width, color)),
            Format::Markdown => Box::<markdown::Markdown>::default(),
            Format::Latex => Box::<latex::Latex>::default(),
            Format::Json => {
                (options.detail, self.from) = (Detail::Full, self.from.max(1));
                Box::<json::Json>::default()
            }
        };
        let outline = Outline::new(subject);
        let mut run = Run::new(subject, &outline, host, options.limits)?;
        let (detail, wanted) = (options.detail, self.from..=self.to.unwrap_or(u64::MAX));
        out.write_all(writer.begin(run.describe(detail)).as_bytes())?;
        let mut rounds = Rounds::default();
        let ending = loop {
            rounds.watch(&run);
            let number = run.number();
            let is_edge = number == self.from || Some(number) == self.to;
            let shown = wanted.contains(&number) && (is_edge || run.is_shown(detail));
            if shown {
                out.write_all(writer.step(run.describe(detail)).as_bytes())?;
            }
            if let Some(value) = run.machine().result() {
                break Some(Ok(value));
            } else if Some(number) == self.to && self.format != Format::Json {
                break None;
            } else if let Err(failure) = run.advance(host) {
                if wanted.contains(&number) && !shown {
                    out.write_all(writer.step(run.describe(detail)).as_bytes())?;
                }
                break Some(Err(rounds.explain(failure)));
            }
        };
        out.write_all(writer.end(&run, ending.as_ref()).as_bytes())?;
        Ok(ending.transpose().map(drop)?)
    }
}
