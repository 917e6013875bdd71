//! A run as one web page.
//!
//! Rust records every step, and the page's script only replays the record: it knows no machine, no
//! rule and no language. `script/recording.js` describes the record from the other side.
//!
//! The `recorder` drives the run. At each step `registers` links the new items onto what is left of
//! the old lists, and `values` writes each value and environment the first time that it is met, so
//! the record grows with what the steps do and not with the size of their states. Everything that a
//! program can make large is kept to a budget by the module that records it.

mod derivation;
mod document;
mod ending;
mod listing;
mod machine;
mod mistakes;
mod places;
mod printed;
mod recorder;
mod registers;
mod text;
mod values;

use std::io;

use langx_account::Watchable;
use langx_runtime::{Failure, Host};

pub use self::derivation::{Derivation, DerivationStep, DerivedTerm};
use self::recorder::Recording;
use crate::description::Run;
use crate::{Breakpoint, Options, StepperError};

/// A recorded run, ready to be written as an HTML file that needs no other.
pub struct Page {
    recording: Recording,
}

impl Page {
    /// A run stops here whatever its own limit, since a browser has to hold every step.
    pub const MAX_STEPS: u64 = 500_000;

    /// Runs `subject` until it ends, fails or reaches a limit. Its input comes from `host`, and
    /// its output goes into the page. An error in the run is part of the page too.
    pub fn record_of(
        subject: &(impl Watchable + ?Sized),
        derivation: &Derivation,
        breakpoints: &[Breakpoint],
        host: &mut dyn Host,
        mut options: Options,
    ) -> Result<Page, StepperError> {
        let steps = options.limits.max_steps.unwrap_or(u64::MAX);
        options.limits.max_steps = Some(steps.min(Self::MAX_STEPS));
        let outline = subject.outline();
        let run = Run::new(subject, &outline, host, options.limits)?;
        let stops = breakpoints.iter().map(|breakpoint| breakpoint.find_in(&run));
        let stops = stops.collect::<Result<Vec<_>, _>>()?;
        Ok(Page { recording: recorder::record(run, derivation, &stops, host, options.detail) })
    }

    /// How many steps the page holds.
    pub fn steps(&self) -> u64 {
        self.recording.steps.len() as u64 - 1
    }

    /// Why the run has no value, if it has none. The page shows this beside its last step.
    pub fn failure(&self) -> Option<&Failure> {
        self.recording.failure.as_ref()
    }

    /// Has the page open at `place` when its address names none. That is written as in an address,
    /// after the `#`: `step=40&detail=full`.
    pub fn open_at(&mut self, place: &str) {
        self.recording.opens_at = place.into();
    }

    /// Writes the record alone, as JSON, for a page that already has the script. Its form is
    /// whatever that script reads, and may change with it.
    pub fn write_record(&self, out: &mut dyn io::Write) -> io::Result<()> {
        Ok(serde_json::to_writer(out, &self.recording)?)
    }

    /// Writes the HTML.
    pub fn write(&self, out: &mut dyn io::Write) -> io::Result<()> {
        document::write(&self.recording.heading, &self.recording, out)
    }
}
