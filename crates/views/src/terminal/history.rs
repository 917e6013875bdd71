//! Moves a run forwards and backwards.
//!
//! Going back restores the nearest earlier checkpoint and replays from it. Checkpoints share their
//! storage, and their number is bounded: when there are too many, every other one goes.

use std::io;
use std::time::{Duration, Instant};

use langx_runtime::{Cause, Host, memory};

use crate::description::{Checkpoint, Ending, Run};

/// The steps between checkpoints at first, and between calls of [`Operator::progress`].
const SPACING: u64 = 1024;

/// The most checkpoints. Each may keep large values alive, so fewer stay once memory is `CROWDED`.
const MOST: usize = 256;
const MOST_WHEN_CROWDED: usize = 16;
const CROWDED: usize = 96 << 20;

/// How far, and for how long, to look ahead for the end of the run.
const HORIZON: u64 = 20_000;
const GLANCE: Duration = Duration::from_millis(250);

/// Whoever waits for a move. [`Host::interrupted`] cuts it short.
pub(super) trait Operator: Host {
    /// A long move has got as far as `step`.
    fn progress(&mut self, _step: u64) {}
}

/// Why a move stopped short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Short {
    Start,
    End,
    Interrupted,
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
    /// What each `read_lines` gave.
    inputs: Vec<Vec<String>>,
    max_memory: usize,
}

impl<'a> History<'a> {
    pub(super) fn new(mut run: Run<'a>, max_memory: usize) -> Self {
        let (checkpoints, spacing) = (vec![Checkpoint::of(&mut run)], SPACING);
        let (near, frontier, ending, inputs) = Default::default();
        History { run, checkpoints, spacing, near, frontier, ending, inputs, max_memory }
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
            let deadline = Some(Instant::now() + GLANCE);
            let far_enough =
                |run: &Run<'_>| run.number() - here == HORIZON || Glance(deadline).interrupted();
            let _ = self.forward_to(&mut Glance(deadline), far_enough);
            let _ = self.go_to(&mut Glance(None), here);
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
        let mut host = Replay { inputs: &mut self.inputs, next: self.run.reads(), operator };
        match self.run.advance(&mut host) {
            Ok(_) if is_new => self.extend(),
            // The value that an earlier pass ended in may hold cells that are empty again.
            Ok(_) if let Some(value) = self.run.machine().result() => {
                self.ending = Some(Ok(value));
            }
            Ok(_) => {}
            Err(failure) if is_new && !is_interruption(failure.fault().cause()) => {
                self.ending = Some(Err(failure));
                return Err(Short::End);
            }
            Err(_) => return Err(Short::Interrupted),
        }
        Ok(())
    }

    /// Records a step that has been taken for the first time.
    fn extend(&mut self) {
        self.frontier = self.run.number();
        if let Some(value) = self.run.machine().result() {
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

fn is_interruption(cause: &Cause) -> bool {
    match cause {
        Cause::Input(error) => error.kind() == io::ErrorKind::WouldBlock,
        cause => matches!(cause, Cause::Interrupted),
    }
}

/// Gives a replayed `read_lines` what the first one got.
struct Replay<'a> {
    inputs: &'a mut Vec<Vec<String>>,
    next: usize,
    operator: &'a mut dyn Operator,
}

impl Host for Replay<'_> {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        if self.next >= self.inputs.len() {
            self.inputs.push(self.operator.read_lines()?);
        }
        Ok(self.inputs.get(self.next).cloned().unwrap_or_default())
    }

    fn interrupted(&self) -> bool {
        self.operator.interrupted()
    }
}

/// Has no input to give, and no patience past its deadline.
struct Glance(Option<Instant>);

impl Operator for Glance {}

impl Host for Glance {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        Err(io::ErrorKind::WouldBlock.into())
    }

    fn interrupted(&self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() > deadline)
    }
}

#[cfg(test)]
mod tests {
    use langx_account::Outline;
    use langx_front::{Input, Language, NoImports, read};
    use langx_landin::{Loaded, Variant};

    use super::*;
    use crate::Detail;

    /// Counts the stretches of [`SPACING`] steps that are taken.
    struct Counter(u64);

    impl Operator for Counter {
        fn progress(&mut self, _: u64) {
            self.0 += 1;
        }
    }

    impl Host for Counter {
        fn write(&mut self, _: &str) -> io::Result<()> {
            Ok(())
        }
    }

    /// The sentence, the stack, the nearest bindings and the ending.
    fn picture(history: &History<'_>) -> String {
        let (run, description) = (history.run(), history.run().describe(Detail::Full));
        let stack: Vec<_> = description.stack(60).map(|item| item.text).collect();
        let mut values = Vec::new();
        for environment in crate::description::chain(description.environment()) {
            values.extend(
                environment.bindings(run.outline).map(|it| it.value.show(run.outline, 60).text),
            );
        }
        let ending = history.ending().map(|ending| run.conclusion(ending));
        format!("{} {stack:?} {values:?} {ending:?}", run.machine().sentence())
    }

    #[test]
    fn checkpoints_inside_y_are_near_and_true() {
        let text = "{λf. f 40 : {λL. (f 40, L, f 40)}\
                    [Y λL. 1st(Y λ(a, b). (L : a : f 60 : (), 2nd(f 30, Y λM. (f 60, b, M))))]}\
                    [Y λf. λn. if n = 0 then 0 else f(n - 1)]";
        let program = read(Language::Landin, Input::new("y.ae", text), &mut NoImports).unwrap();
        let subject = Loaded::landin(&program, Variant::Landin);
        let (outline, counter) = (Outline::new(&subject), &mut Counter(0));
        let run = Run::new(&subject, &outline, counter, Default::default()).unwrap();
        let mut history = History::new(run, usize::MAX);
        let mut pictures = vec![picture(&history)];
        while history.advance(counter).is_ok() {
            pictures.push(picture(&history));
        }
        assert!(matches!(history.ending(), Some(Ok(_))) && pictures.len() > 10_000);
        let last = pictures.len() - 1;
        for step in (1..200).map(|turn| turn * 7919 % last).chain([last]) {
            counter.0 = 0;
            history.go_to(counter, step as u64).unwrap();
            assert_eq!(picture(&history), pictures[step], "step {step}");
            assert!(counter.0 <= 1, "a long replay to step {step}");
        }
        history.go_to(counter, 5000).unwrap();
        history.go_to(counter, 0).unwrap();
        assert_eq!(history.forward_to(counter, |_| false), Err(Short::End));
        assert_eq!(picture(&history), pictures[last]);
    }
}
