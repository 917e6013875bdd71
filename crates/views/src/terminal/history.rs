//! Moves a run forwards and backwards.
//!
//! Going back restores the nearest earlier checkpoint and replays from it. Checkpoints share their
//! storage, and their number is bounded: when there are too many, every other one goes.

use std::io;
use std::time::{Duration, Instant};

use langx_runtime::{Cause, Host, memory};

use crate::description::{Checkpoint, Ending, EndlessCalls, Run};

/// The steps between checkpoints at first, and between calls of [`Operator::progress`].
const SPACING: u64 = 1024;

/// The most checkpoints. Each may keep large values alive, so fewer stay once memory is `CROWDED`.
const MOST: usize = 256;
const MOST_WHEN_CROWDED: usize = 16;
const CROWDED: usize = 96 << 20;

/// How far, and for how long, to look ahead for the end of the run.
const HORIZON: u64 = 20_000;
const PATIENCE: Duration = Duration::from_millis(250);

/// Whoever waits for a move.
pub(super) trait Operator {
    /// A long move has got as far as `step`.
    fn progress(&mut self, _step: u64) {}

    /// The lines that the program wants after printing `output`, unless the move must stop for them.
    fn read(&mut self, _want: Want, _output: &str) -> Option<io::Result<Vec<String>>> {
        None
    }

    /// Whether to cut the move short.
    fn interrupted(&self) -> bool {
        false
    }
}

/// Why a move stopped short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Short {
    Start,
    End,
    Interrupted,
    /// The next step reads, and its line has yet to be [given](History::give).
    Input,
}

pub(super) type Moved = Result<(), Short>;

pub(super) struct History<'a> {
    run: Run<'a>,
    /// In order, from step 0.
    checkpoints: Vec<Checkpoint<'a>>,
    spacing: u64,
    /// One more, shortly before the target of the last long replay.
    near: Option<Checkpoint<'a>>,
    /// The furthest step reached.
    frontier: u64,
    /// How the run ends, at the frontier.
    ending: Option<Ending>,
    inputs: Inputs,
    /// Watches only as far as [`HORIZON`], so that long moves stay quick.
    endless: EndlessCalls,
    max_memory: usize,
}

impl<'a> History<'a> {
    pub(super) fn new(mut run: Run<'a>, max_memory: usize) -> Self {
        History {
            checkpoints: vec![Checkpoint::of(&mut run)],
            run,
            spacing: SPACING,
            near: None,
            frontier: 0,
            ending: None,
            inputs: Inputs::default(),
            endless: EndlessCalls::default(),
            max_memory,
        }
    }

    pub(super) fn run(&self) -> &Run<'a> {
        &self.run
    }

    /// The number of the last step, once that is known.
    pub(super) fn length(&self) -> Option<u64> {
        self.ending.as_ref().map(|_| self.frontier)
    }

    /// How the run ends, if it does so at the current step.
    pub(super) fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref().filter(|_| self.run.number() == self.frontier)
    }

    /// Answers the `read_line` that stopped the last move; none is the end of input.
    pub(super) fn give(&mut self, line: Option<String>) {
        self.inputs.supply(Ok(Vec::from_iter(line)));
    }

    /// Goes to the next step for which `wanted` holds.
    pub(super) fn forward_to(
        &mut self,
        operator: &mut dyn Operator,
        wanted: impl Fn(&Run<'_>) -> bool,
    ) -> Moved {
        loop {
            self.advance(operator)?;
            if wanted(&self.run) {
                return Ok(());
            }
        }
    }

    /// Goes to the latest earlier step for which `wanted` holds.
    pub(super) fn back_to(
        &mut self,
        operator: &mut dyn Operator,
        wanted: impl Fn(&Run<'_>) -> bool,
    ) -> Moved {
        let mut searched_from = self.run.number();
        while let Some(last) = searched_from.checked_sub(1) {
            self.run = self.checkpoint_for(last).resume();
            searched_from = self.run.number();
            let mut found = wanted(&self.run).then_some(searched_from);
            while self.run.number() < last {
                self.advance(operator)?;
                found = if wanted(&self.run) { Some(self.run.number()) } else { found };
            }
            if let Some(step) = found {
                return self.go_to(operator, step);
            }
        }
        self.go_to(operator, 0).and(Err(Short::Start))
    }

    pub(super) fn go_to(&mut self, operator: &mut dyn Operator, step: u64) -> Moved {
        let checkpoint = self.checkpoint_for(step);
        if !(checkpoint.number()..=step).contains(&self.run.number()) {
            self.run = checkpoint.resume();
        }
        while self.run.number() < step {
            if step - self.run.number() == SPACING {
                self.near = Some(Checkpoint::of(&mut self.run));
            }
            self.advance(operator)?;
        }
        Ok(())
    }

    /// Finds out whether the run ends soon, so that its last step shows the ending however it is
    /// reached. This reads no input, and comes back to the current step.
    pub(super) fn look_ahead(&mut self) {
        let here = self.run.number();
        if self.ending.is_none() && here == self.frontier {
            let deadline = Some(Instant::now() + PATIENCE);
            let far_enough = |run: &Run<'_>| {
                run.number() - here == HORIZON || Unattended(deadline).interrupted()
            };
            let _ = self.forward_to(&mut Unattended(deadline), far_enough);
            let _ = self.go_to(&mut Unattended(None), here);
        }
    }

    fn checkpoint_for(&self, step: u64) -> &Checkpoint<'a> {
        let after = self.checkpoints.partition_point(|checkpoint| checkpoint.number() <= step);
        let regular = &self.checkpoints[after - 1];
        let is_nearer = |near: &&Checkpoint<'_>| (regular.number()..=step).contains(&near.number());
        self.near.as_ref().filter(is_nearer).unwrap_or(regular)
    }

    fn advance(&mut self, operator: &mut dyn Operator) -> Moved {
        let number = self.run.number();
        let is_new = number == self.frontier;
        if is_new && self.ending.is_some() {
            return Err(Short::End);
        }
        if number.is_multiple_of(SPACING) {
            operator.progress(number);
        }
        // A step that has been taken once must not fail when replayed beside later checkpoints.
        memory::start(if is_new { self.max_memory } else { usize::MAX });
        let (stepped, wanted) =
            self.inputs.during(self.run.reads(), operator, |host| self.run.advance(host));
        if let Some(want) = wanted {
            let lines = operator.read(want, self.run.output().recent()).ok_or(Short::Input)?;
            self.inputs.supply(lines);
            return self.advance(operator);
        }
        match stepped {
            Ok(_) if is_new => self.extend(),
            // The value that an earlier pass ended in may hold cells that are empty again.
            Ok(_) if let Some(value) = self.run.account().result() => {
                self.ending = Some(Ok(value));
            }
            Ok(_) => {}
            Err(failure) if is_new && !matches!(failure.fault().cause(), Cause::Interrupted) => {
                self.ending = Some(Err(self.endless.explain(failure)));
                return Err(Short::End);
            }
            Err(_) => return Err(Short::Interrupted),
        }
        Ok(())
    }

    /// Records a step that has been taken for the first time.
    fn extend(&mut self) {
        self.frontier = self.run.number();
        if self.frontier <= HORIZON {
            self.endless.watch(&self.run);
        }
        if let Some(value) = self.run.account().result() {
            self.ending = Some(Ok(value));
        }
        if self.frontier - self.checkpoints.last().map_or(0, Checkpoint::number) < self.spacing {
            return;
        }
        self.checkpoints.push(Checkpoint::of(&mut self.run));
        let is_crowded = memory::used() > CROWDED.min(self.max_memory / 2);
        if self.checkpoints.len() > if is_crowded { MOST_WHEN_CROWDED } else { MOST } {
            let mut keep = false;
            self.checkpoints.retain(|_| {
                keep = !keep;
                keep
            });
            self.spacing = (self.frontier / self.checkpoints.len() as u64).max(SPACING);
        }
    }
}

/// Has no input to give, and no patience past its deadline.
struct Unattended(Option<Instant>);

impl Operator for Unattended {
    fn interrupted(&self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() > deadline)
    }
}

/// What a step asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Want {
    Line,
    Rest,
}

/// The program's input, which is read once however often its steps are replayed.
#[derive(Default)]
struct Inputs {
    /// What each read gave. A `read_line` that met the end has no line.
    reads: Vec<Vec<String>>,
    /// Why the next one fails.
    refusal: Option<io::Error>,
}

impl Inputs {
    fn supply(&mut self, lines: io::Result<Vec<String>>) {
        match lines {
            Ok(lines) => self.reads.push(lines),
            Err(why) => self.refusal = Some(why),
        }
    }

    /// Takes `step` in a run that has made `next` reads. If it makes one that has not been
    /// supplied, it fails, and this says what it wants.
    fn during<T>(
        &mut self,
        next: usize,
        operator: &dyn Operator,
        step: impl FnOnce(&mut dyn Host) -> T,
    ) -> (T, Option<Want>) {
        let mut host = Replay { inputs: self, next, operator, wanted: None };
        (step(&mut host), host.wanted)
    }
}

struct Replay<'a> {
    inputs: &'a mut Inputs,
    next: usize,
    operator: &'a dyn Operator,
    wanted: Option<Want>,
}

impl Replay<'_> {
    fn read(&mut self, want: Want) -> io::Result<Vec<String>> {
        self.inputs.reads.get(self.next).cloned().ok_or_else(|| {
            self.inputs.refusal.take().unwrap_or_else(|| {
                self.wanted = Some(want);
                io::ErrorKind::WouldBlock.into()
            })
        })
    }
}

impl Host for Replay<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.read(Want::Rest)
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        Ok(self.read(Want::Line)?.pop())
    }

    fn interrupted(&self) -> bool {
        self.operator.interrupted()
    }
}

#[cfg(test)]
mod tests;
