//! A machine, with all that the views need to remember about how it got where it is.

use langx_account::{
    Account, Call, Cell, Holds, MOST_REGISTERS, Outline, RuleText, Transfer, Transition, Watchable,
};
use langx_ae::Ae;
use langx_runtime::{Failure, Host, Limits};

use super::output::{Diverted, Output};
use crate::Detail;

/// A run at one of its steps. Everything in it depends on the step's number alone.
pub(crate) struct Run<'a> {
    pub(crate) outline: &'a Outline<'a>,
    account: Box<dyn Account + 'a>,
    has_calls: bool,
    past: Past,
}

#[derive(Clone, Default)]
struct Past {
    number: u64,
    /// With the least detail at which it is shown.
    last: Option<(Transition, Detail)>,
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
        Checkpoint(Run { account: run.account.checkpoint(), past: run.past.clone(), ..*run })
    }

    pub(crate) fn number(&self) -> u64 {
        self.0.number()
    }

    /// The run as it was. It takes the place of the run in use, whose cells it may change.
    pub(crate) fn resume(&self) -> Run<'a> {
        Run { account: self.0.account.resume(), past: self.0.past.clone(), ..self.0 }
    }
}

/// What has changed since the previous step that some detail shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Changes {
    /// By register: how many items at its head are new. Another environment counts as one.
    pub(crate) new: [u32; MOST_REGISTERS],
    /// Whether a cell was filled, which changes every environment that holds it.
    pub(crate) tied: bool,
}

impl<'a> Run<'a> {
    /// The run at step 0. `host` gives the program its arguments.
    pub(crate) fn new(
        subject: &'a (impl Watchable + ?Sized),
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Self, Failure> {
        let account = subject.account(outline, host, limits)?;
        Ok(Run { outline, account, has_calls: outline.machine.has_calls(), past: Past::default() })
    }

    /// Takes a step, unless the machine has halted. After a failure the run is still at the step
    /// before it. Input comes from `host`; output is kept here.
    pub(crate) fn advance(&mut self, host: &mut dyn Host) -> Result<bool, Failure> {
        let mut host = Diverted::new(host, &mut self.past.reads);
        // Read where it lies: a copy of what has only just been written takes longer than the step.
        let stepped = self.account.step(&mut host);
        let Ok(Some(step)) = &stepped else { return stepped.map(|_| false) };
        self.past.output.add(host.printed);
        let is_silent = self.past.output.latest().is_empty();
        let detail = if is_silent { self.least_detail(step) } else { Detail::Calls };
        self.note_changes(step);
        self.note_calls(step);
        self.past.last = Some((*step, detail));
        self.past.number += 1;
        Ok(true)
    }

    fn least_detail(&self, step: &Transition) -> Detail {
        let outline = self.outline;
        let minor = if outline.machine.has_minor_steps { Detail::Full } else { Detail::Compact };
        let hidden = outline.in_prelude(step.ae);
        let changes_depth = |dump: usize| step.taken[dump] != step.put[dump];
        match step.call() {
            None if !self.has_calls && outline.machine.dump.is_some_and(changes_depth) => {
                Detail::Calls
            }
            Some(call) if hidden && outline.in_prelude(call.lambda) => minor,
            Some(call) if call.is_function(outline.program) => Detail::Calls,
            None if hidden || step.is_minor => minor,
            _ => Detail::Compact,
        }
    }

    fn note_changes(&mut self, step: &Transition) {
        let (machine, last_shown_at) = (&self.outline.machine, self.detail());
        for (changes, detail) in self.past.changes.iter_mut().zip(Detail::ALL) {
            changes.tied =
                changes.tied && last_shown_at > detail || step.cell == Some(Cell::Filled);
        }
        for (index, register) in machine.registers.iter().enumerate() {
            // What a transfer sets aside is out of sight, and what it brings back is not new.
            let is_moved = step.transfer.is_some()
                && register.holds == Holds::Items
                && (step.call().is_some() || Some(index) == machine.control);
            let gone = if is_moved { u32::MAX } else { step.taken[index] };
            for (changes, detail) in self.past.changes.iter_mut().zip(Detail::ALL) {
                let unshown = if last_shown_at > detail { changes.new[index] } else { 0 };
                changes.new[index] = unshown.saturating_sub(gone).wrapping_add(step.put[index]);
            }
        }
    }

    fn note_calls(&mut self, step: &Transition) {
        let (outline, past) = (self.outline, &mut self.past);
        let is_function = |call: Call| call.is_function(outline.program);
        let (call, replaced) = match step.transfer {
            Some(Transfer::Leave(call)) => {
                past.calls = past.calls.saturating_sub(usize::from(is_function(call)));
                return past.leave_prelude(self.account.depth() + 1);
            }
            Some(Transfer::Enter(call)) => (call, None),
            Some(Transfer::Replace { call, replaced }) => (call, replaced),
            _ => return,
        };
        if is_function(call) {
            past.calls += usize::from(!replaced.is_some_and(is_function));
            if outline.in_prelude(call.lambda) && !outline.in_prelude(step.ae) {
                let depth = self.account.depth();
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
    pub(crate) fn account(&self) -> &dyn Account {
        &*self.account
    }

    /// The last step; none at the start.
    pub(crate) fn last(&self) -> Option<&Transition> {
        self.past.last.as_ref().map(|(step, _)| step)
    }

    /// The rule that it followed.
    pub(crate) fn rule(&self) -> Option<&'a RuleText> {
        self.outline.machine.rules.get(self.last()?.rule)
    }

    /// The least detail that shows it.
    pub(crate) fn detail(&self) -> Detail {
        self.past.last.as_ref().map_or(Detail::Calls, |(_, detail)| *detail)
    }

    /// Whether `detail` shows this step. All show the first state and the halted one.
    #[inline]
    pub(crate) fn is_shown(&self, detail: Detail) -> bool {
        self.detail() <= detail || self.account.result().is_some()
    }

    pub(crate) fn changes(&self, detail: Detail) -> Changes {
        self.past.changes[detail as usize]
    }

    pub(crate) fn output(&self) -> &Output {
        &self.past.output
    }

    /// How many functions are at work; a `let` or a branch is not one. Stepping over goes to the
    /// next shown step at which this is no greater, and stepping out to the next where it is less.
    /// Where a machine has no calls, the length of its dump stands in.
    pub(crate) fn calls(&self) -> usize {
        if self.has_calls { self.past.calls } else { self.account.depth() }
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
