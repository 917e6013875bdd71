//! Measures a trace's first rows beforehand, since its columns must be chosen before it streams.

use std::io;

use langx_account::{Outline, Subject};
use langx_runtime::Host;

use super::Trace;
use super::blank::Gaps;
use super::registers::{Widths, registers};
use crate::Options;
use crate::description::{Description, Run};

/// The most steps that are taken, and the most rows that are measured.
const REHEARSED: u64 = 2000;
const SAMPLES: usize = 100;

/// The most columns of a line, and the most lines of the dump, that count.
const LONGEST: usize = 400;
const DEEPEST: usize = 8;

/// What a line is taken to lose to its marks and to breaking at a space.
const SLACK: usize = 3;

/// Makes a run of its own, which ends at its first read.
pub(super) fn rehearse(
    Trace { from, to, .. }: Trace,
    subject: &dyn Subject,
    outline: &Outline<'_>,
    host: &dyn Host,
    options: Options,
) -> Vec<Sample> {
    let (host, mut samples) = (&mut Rehearsal(host), Vec::new());
    let started = (from <= REHEARSED).then(|| Run::new(subject, outline, host, options.limits));
    let Some(Ok(mut run)) = started else { return samples };
    loop {
        if run.number() >= from && run.is_shown(options.detail) {
            samples.push(Sample::of(run.describe(options.detail)));
        }
        let is_enough =
            samples.len() == SAMPLES || run.number() == REHEARSED.min(to.unwrap_or(u64::MAX));
        if is_enough || !run.advance(host).is_ok_and(|has_moved| has_moved) {
            return samples;
        }
    }
}

/// How much S, C and D have to say at one step: the width of each of their lines.
pub(super) struct Sample([Vec<usize>; 3]);

impl Sample {
    fn of(description: Description<'_>) -> Self {
        let widths = Widths { stack: LONGEST, control: LONGEST, dump: LONGEST, value: 0 };
        let ([stack, _, control, dump], _) = registers(description, widths, Gaps::default());
        Sample([stack, control, dump].map(|cell| {
            let lines = cell.lines(usize::MAX, 0).into_iter().take(DEEPEST);
            lines.map(|line| line.width().min(LONGEST) + SLACK).collect()
        }))
    }

    /// The height of its row. Room to spare counts a little, which settles ties.
    pub(super) fn cost(&self, columns: [usize; 3]) -> usize {
        let cells = || self.0.iter().zip(columns);
        let heights =
            cells().map(|(lines, n)| lines.iter().map(|it| it.div_ceil(n)).sum::<usize>());
        let fullness = cells().map(|(lines, n)| 100 * lines.iter().sum::<usize>() / n);
        400 * heights.max().unwrap_or(0) + fullness.sum::<usize>()
    }
}

/// Leaves the world as it is.
struct Rehearsal<'a>(&'a dyn Host);

impl Host for Rehearsal<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn args(&self) -> Vec<String> {
        self.0.args()
    }

    fn interrupted(&self) -> bool {
        self.0.interrupted()
    }
}
