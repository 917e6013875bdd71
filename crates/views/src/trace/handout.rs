//! A trace for a class: whole, with blanks, or as part of a document.

use std::io::{self, Write};

use langx_account::{Anatomy, Watchable};
use langx_runtime::Host;

use super::blank::{Blank, Gaps};
use super::grid::{Grid, Sample, rehearse};
use super::json::Json;
use super::latex::{Sheet, Summary};
use super::markdown::Markdown;
use super::row::Rows;
use super::text::{NARROWEST, Text, WIDEST};
use super::{Format, Trace, TraceError, Writer};
use crate::description::{EndlessCalls, Run};
use crate::{Detail, Options};

/// A [`Trace`] with what a teacher may ask of it. The same without its blanks is its key.
///
/// ```
/// use langx_front::{Input, Language, NoImports, read};
/// use langx_landin::{Loaded, Variant};
/// use langx_runtime::Capture;
/// use langx_views::{Format, Handout, Options, Trace};
///
/// let program = read(Language::Landin, Input::new("sum.ae", "40 + 2"), &mut NoImports)?;
/// let mut handout = Handout::new(Trace { format: Format::Markdown, from: 0, to: None });
/// (handout.whole, handout.blanks) = (true, vec!["S".parse()?]);
/// let (subject, mut out) = (Loaded::short(&program, Variant::Landin), Vec::new());
/// handout.write_of(&subject, &mut Capture::default(), Options::default(), &mut out)?;
/// assert!(!String::from_utf8(out)?.contains("42"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Handout {
    /// The format and the steps.
    pub trace: Trace,
    /// Whether to write out every item, the whole dump and every environment, cutting nothing.
    pub whole: bool,
    /// The cells to leave empty.
    pub blanks: Vec<Blank>,
    /// Whether LaTeX is for `\input`, rather than a document.
    pub fragment: bool,
    /// The characters across a table in Markdown or LaTeX.
    pub width: Option<usize>,
}

impl Handout {
    /// Just `trace`.
    pub fn new(trace: Trace) -> Self {
        Handout { trace, whole: false, blanks: Vec::new(), fragment: false, width: None }
    }

    /// As [`Trace::write_of`].
    pub fn write_of(
        &self,
        subject: &(impl Watchable + ?Sized),
        host: &mut dyn Host,
        options: Options,
        out: &mut dyn Write,
    ) -> Result<(), TraceError> {
        let Trace { format, from, to } = self.trace;
        let (detail, first) = match format {
            Format::Json => (Detail::Full, from.max(1)),
            _ => (options.detail, from),
        };
        let outline = if self.whole { subject.outline().uncut() } else { subject.outline() };
        let samples = || rehearse(self.trace, subject, &outline, host, options);
        let mut writer = self.writer(&outline.machine, samples);
        let mut run = Run::new(subject, &outline, host, options.limits)?;
        out.write_all(writer.begin(run.describe(detail)).as_bytes())?;

        let (wanted, mut gaps) = (first..=to.unwrap_or(u64::MAX), Gaps::default());
        let mut write = |run: &Run<'_>, out: &mut dyn Write| {
            gaps = Gaps::at(&self.blanks, &outline.machine, run.number(), run.number() == from);
            out.write_all(writer.step(run.describe(detail), gaps).as_bytes())
        };
        let mut endless = EndlessCalls::default();
        let ending = loop {
            endless.watch(&run);
            let number = run.number();
            let is_edge = number == first || Some(number) == to;
            let shown = wanted.contains(&number) && (is_edge || run.is_shown(detail));
            if shown {
                write(&run, out)?;
            }
            if let Some(value) = run.account().result() {
                break Some(Ok(value));
            } else if Some(number) == to && format != Format::Json {
                break None;
            } else if let Err(failure) = run.advance(&mut Prompting { host, out }) {
                if wanted.contains(&number) && !shown {
                    write(&run, out)?;
                }
                break Some(Err(endless.explain(failure)));
            }
        };
        out.write_all(writer.end(&run, ending.as_ref(), gaps).as_bytes())?;
        Ok(ending.transpose().map(drop).map_err(|stopped| stopped.failure)?)
    }

    fn writer(&self, machine: &Anatomy, samples: impl FnOnce() -> Vec<Sample>) -> Box<dyn Writer> {
        let (is_summary, is_fragment) = (machine.is_summed_up && !self.whole, self.fragment);
        let grid = |width| Grid::suited(width, machine, &samples());
        match self.trace.format {
            Format::Text { width, color } => {
                let width = width.clamp(NARROWEST, WIDEST);
                let grid = if is_summary { Grid::fixed(width, machine) } else { grid(width) };
                Rows::of(Text { grid, color, is_whole: self.whole })
            }
            Format::Json => Box::<Json>::default(),
            Format::Markdown => {
                Rows::of(Markdown::new(machine, self.width.map(|it| it.clamp(NARROWEST, WIDEST))))
            }
            Format::Latex if is_summary && !is_fragment && self.width.is_none() => {
                Rows::of(Summary::new(machine))
            }
            Format::Latex => {
                let grid = grid(Sheet::width(machine, self.width, is_fragment));
                Rows::of(Sheet { grid, is_fragment })
            }
        }
    }
}

/// Shows the trace so far before the program waits for input, since its last row may be the question.
struct Prompting<'a> {
    host: &'a mut dyn Host,
    out: &'a mut dyn Write,
}

impl Host for Prompting<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.host.write(text)
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.host.read_lines()
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.host.read_line()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn interrupted(&self) -> bool {
        self.host.interrupted()
    }
}
