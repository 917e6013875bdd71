//! A machine, with all that the views need to remember about how it got where it is.

use langx_account::{About, Call, Cell, Level, Machine, Outline, Rule, Step, Subject, Transfer};
use langx_ae::Ae;
use langx_runtime::{Failure, Host, Limits};

use super::output::{Diverted, Output};
use crate::Detail;

/// A run at one of its steps. Everything in it depends on the step's number alone.
pub(crate) struct Run<'a> {
    pub(crate) outline: &'a Outline<'a>,
    pub(crate) about: About,
    machine: Box<dyn Machine + 'a>,
    past: Past,
}

#[derive(Clone, Default)]
struct Past {
    number: u64,
    /// With the least detail at which it is shown.
    last: Option<(Step, Detail)>,
    output: Output,
    /// By detail.
    changes: [Changes; 3],
    calls: usize,
    reads: usize,
    /// The user's calls of prelude functions that have not returned, each with its dump depth.
    prelude_calls: im::Vector<(usize, Ae)>,
}

/// A step that a run has been at.
#[cfg(feature = "terminal")]
pub(crate) struct Checkpoint<'a>(Run<'a>);

#[cfg(feature = "terminal")]
impl<'a> Checkpoint<'a> {
    /// Keeps the step that `run` is at, to come back to.
    pub(crate) fn of(run: &mut Run<'a>) -> Self {
        Checkpoint(Run { machine: run.machine.checkpoint(), past: run.past.clone(), ..*run })
    }

    pub(crate) fn number(&self) -> u64 {
        self.0.number()
    }

    /// The run as it was. It takes the place of the run in use, whose cells it may change.
    pub(crate) fn resume(&self) -> Run<'a> {
        Run { machine: self.0.machine.resume(), past: self.0.past.clone(), ..self.0 }
    }
}

/// What has changed since the previous step that some detail shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Changes {
    /// How many items at the head of S are new.
    pub(crate) stack: usize,
    /// How many at the head of C.
    pub(crate) control: usize,
    /// How many at the head of D.
    pub(crate) dump: usize,
    /// Whether E is another environment.
    pub(crate) environment: bool,
    /// Whether a cell was filled, which changes every environment that holds it.
    pub(crate) tied: bool,
}

impl<'a> Run<'a> {
    /// The run at step 0. `host` gives the program its arguments.
    pub(crate) fn new(
        subject: &'a dyn Subject,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Self, Failure> {
        let machine = subject.start(outline, host, limits)?;
        Ok(Run { outline, about: subject.about(), machine, past: Past::default() })
    }

    /// Takes a step, unless the machine has halted. After a failure the run is still at the step
    /// before it. Input comes from `host`; output is kept here.
    pub(crate) fn advance(&mut self, host: &mut dyn Host) -> Result<bool, Failure> {
        let mut host = Diverted::new(host, &mut self.past.reads);
        let Some(step) = self.machine.step(&mut host)? else { return Ok(false) };
        self.past.output.add(host.printed);
        let is_silent = self.past.output.latest().is_empty();
        let detail = if is_silent { self.least_detail(&step) } else { Detail::Calls };
        self.note_changes(&step);
        self.note_calls(&step);
        self.past.last = Some((step, detail));
        self.past.number += 1;
        Ok(true)
    }

    fn least_detail(&self, step: &Step) -> Detail {
        let outline = self.outline;
        let minor = if self.about.folds { Detail::Full } else { Detail::Compact };
        let hidden = outline.in_prelude(step.ae);
        match step.call() {
            Some(call) if hidden && outline.in_prelude(call.lambda) => minor,
            Some(call) if call.is_function(outline.program) => Detail::Calls,
            None if hidden || step.is_minor => minor,
            _ => Detail::Compact,
        }
    }

    fn note_changes(&mut self, step: &Step) {
        let moved = step.environment != self.last().map_or(0, |last| last.environment);
        let last_shown_at = self.detail();
        for (changes, detail) in self.past.changes.iter_mut().zip(Detail::ALL) {
            if last_shown_at <= detail {
                *changes = Changes::default();
            }
            match step.transfer {
                Some(Transfer::Enter(_) | Transfer::Branch) => changes.dump += 1,
                Some(Transfer::Leave(_) | Transfer::Join) => {
                    changes.dump = changes.dump.saturating_sub(1);
                }
                _ => {}
            }
            if step.call().is_some() {
                changes.stack = 0;
            }
            if step.transfer.is_some() {
                changes.control = 0;
            }
            changes.stack = changes.stack.saturating_sub(step.stack.pops) + step.stack.pushes;
            changes.control =
                changes.control.saturating_sub(step.control.pops) + step.control.pushes;
            changes.environment |= moved;
            changes.tied |= step.cell == Some(Cell::Filled);
        }
    }

    fn note_calls(&mut self, step: &Step) {
        let (outline, past) = (self.outline, &mut self.past);
        let is_function = |call: Call| call.is_function(outline.program);
        let (call, replaced) = match step.transfer {
            Some(Transfer::Leave(call)) => {
                past.calls = past.calls.saturating_sub(usize::from(is_function(call)));
                return past.leave_prelude(self.machine.dump_depth() + 1);
            }
            Some(Transfer::Enter(call)) => (call, None),
            Some(Transfer::Replace { call, replaced }) => (call, replaced),
            _ => return,
        };
        if is_function(call) {
            past.calls += usize::from(!replaced.is_some_and(is_function));
            if outline.in_prelude(call.lambda) && !outline.in_prelude(step.ae) {
                let depth = self.machine.dump_depth();
                past.leave_prelude(depth);
                past.prelude_calls.push_back((depth, step.ae));
            }
        }
    }

    /// How many steps have been taken.
    #[inline]
    pub(crate) fn number(&self) -> u64 {
        self.past.number
    }

    /// The machine after the last step.
    #[inline]
    pub(crate) fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    /// The current S, E and C.
    pub(crate) fn current(&self) -> Level<'_> {
        self.machine.level(self.machine.dump_depth())
    }

    /// The last step; none at the start.
    pub(crate) fn last(&self) -> Option<&Step> {
        self.past.last.as_ref().map(|(step, _)| step)
    }

    /// The rule that it followed.
    pub(crate) fn rule(&self) -> Option<Rule> {
        self.about.rules.get(self.last()?.rule).copied()
    }

    /// The least detail that shows it.
    pub(crate) fn detail(&self) -> Detail {
        self.past.last.map_or(Detail::Calls, |(_, detail)| detail)
    }

    /// Whether `detail` shows this step. All show the first state and the halted one.
    #[inline]
    pub(crate) fn is_shown(&self, detail: Detail) -> bool {
        self.detail() <= detail || self.machine.result().is_some()
    }

    pub(crate) fn changes(&self, detail: Detail) -> Changes {
        self.past.changes[detail as usize]
    }

    pub(crate) fn output(&self) -> &Output {
        &self.past.output
    }

    /// How many functions are at work; a `let` or a branch is not one. Stepping over goes to the
    /// next shown step at which this is no greater, and stepping out to the next where it is less.
    pub(crate) fn calls(&self) -> usize {
        self.past.calls
    }

    /// How many times the program has read its input.
    pub(crate) fn reads(&self) -> usize {
        self.past.reads
    }

    /// The user's AE that the last step worked on: inside the prelude, the call that led there.
    pub(crate) fn place(&self) -> Ae {
        let root = self.outline.program.root;
        match self.last().map(|last| last.ae) {
            Some(ae) if !self.outline.in_prelude(ae) => ae,
            Some(_) => self.past.prelude_calls.back().map_or(root, |call| call.1),
            None => root,
        }
    }

    /// The depth of the dump just after the user's latest call of the prelude, among those that
    /// are older than the state at `depth`.
    pub(super) fn prelude_entered_below(&self, depth: usize) -> Option<usize> {
        let found = self.past.prelude_calls.binary_search_by(|call| call.0.cmp(&depth));
        let (Ok(index) | Err(index)) = found;
        Some(self.past.prelude_calls.get(index.checked_sub(1)?)?.0)
    }
}

impl Past {
    fn leave_prelude(&mut self, depth: usize) {
        if self.prelude_calls.back().is_some_and(|call| call.0 == depth) {
            self.prelude_calls.pop_back();
        }
    }
}
