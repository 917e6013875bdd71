//! The machine, with all that the views need to remember about how it got where it is.

use langx_ae::Ae;
use langx_landin::{Call, Closure, Control, Machine, Rule, State};
use langx_runtime::{Failure, Host};

use super::cells::Cells;
use super::output::{Diverted, Output};
use super::step::{Application, Step};
use super::{Description, Outline};
use crate::{Detail, Options};

/// A run at one of its steps. Everything in it depends on the step's number alone.
#[derive(Clone)]
pub(crate) struct Run<'a> {
    pub(crate) outline: &'a Outline<'a>,
    machine: Machine<'a>,
    last: Option<Step>,
    output: Output,
    /// By detail.
    changes: [Changes; 3],
    calls: usize,
    cells: Cells,
    reads: usize,
    /// The user's calls of prelude functions that have not returned, each with its dump depth.
    prelude_calls: im::Vector<(usize, Ae)>,
}

/// A step that a run has been at.
pub(crate) struct Checkpoint<'a>(Run<'a>);

impl<'a> Checkpoint<'a> {
    pub(crate) fn number(&self) -> u64 {
        self.0.number()
    }

    /// The run as it was. It takes the place of the run in use, whose cells it may change.
    pub(crate) fn resume(&self) -> Run<'a> {
        self.0.cells.restore(&self.0.outline.program.tree);
        self.0.clone()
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
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        options: Options,
    ) -> Result<Self, Failure> {
        Ok(Run {
            outline,
            machine: Machine::new(outline.program, host, options.limits, options.variant)?,
            last: None,
            output: Output::default(),
            changes: Default::default(),
            calls: 0,
            cells: Cells::default(),
            reads: 0,
            prelude_calls: im::Vector::new(),
        })
    }

    /// Takes a step, unless the machine has halted. After a failure the run is still at the step
    /// before it. Input comes from `host`; output is kept here.
    pub(crate) fn advance(&mut self, host: &mut dyn Host) -> Result<bool, Failure> {
        let state = self.machine.state();
        let (level, depth) = (state.current(), state.dump_depth());
        let (head, inside) = (level.control().next().copied(), level.call());
        let Some(ae) = head.map(Control::ae).or(inside.map(|call| call.site)) else {
            return Ok(false);
        };
        let environment = level.environment().number();
        let applied = if let Some(Control::Ap(_)) = head { Application::next(state) } else { None };

        let mut host = Diverted::new(host, &mut self.reads);
        let Some(rule) = self.machine.step(&mut host)? else { return Ok(false) };
        self.output.add(host.printed);

        let call = match &applied {
            Some(Application { function, .. }) => {
                function.as_closure::<Closure>().map(|it| Call { site: ae, lambda: it.lambda() })
            }
            None => inside.filter(|_| rule == Rule::Return),
        };
        let is_tail_call = rule == Rule::ApplyClosure && self.state().dump_depth() == depth;
        let mut step = Step { rule, ae, call, is_tail_call, applied, detail: Detail::Calls };
        if self.output.latest().is_empty() {
            step.detail = step.least_detail(self.outline);
        }
        match rule {
            Rule::TakeCell if let Some(cell) = self.machine.state().current().stack().nth(1) => {
                self.cells.take(cell.clone());
            }
            Rule::TieKnot => self.cells.fill(),
            _ => {}
        }
        self.note_changes(&step, environment);
        self.note_calls(&step, inside);
        self.last = Some(step);
        Ok(true)
    }

    fn note_changes(&mut self, step: &Step, environment_before: u64) {
        let [s, c] = step.effects();
        let moved = step.call.is_some()
            && self.state().current().environment().number() != environment_before;
        let last_shown_at = self.last.as_ref().map_or(Detail::Calls, |last| last.detail);
        for (changes, detail) in self.changes.iter_mut().zip(Detail::ALL) {
            if last_shown_at <= detail {
                *changes = Changes::default();
            }
            match step.rule {
                Rule::ApplyClosure => changes.dump += usize::from(!step.is_tail_call),
                Rule::Return => changes.dump = changes.dump.saturating_sub(1),
                _ => {}
            }
            if step.call.is_some() {
                (changes.stack, changes.control) = (0, 0);
            }
            changes.stack = changes.stack.saturating_sub(s.pops) + s.pushes;
            changes.control = changes.control.saturating_sub(c.pops) + c.pushes;
            changes.environment |= moved;
            changes.tied |= step.rule == Rule::TieKnot;
        }
    }

    fn note_calls(&mut self, step: &Step, inside: Option<Call>) {
        let (outline, depth) = (self.outline, self.state().dump_depth());
        let is_function =
            |call: Option<Call>| call.is_some_and(|it| it.is_function(outline.program));
        match step.rule {
            Rule::Return => {
                self.calls -= usize::from(is_function(inside));
                self.leave_prelude(depth + 1);
            }
            Rule::ApplyClosure if is_function(step.call) => {
                self.calls += usize::from(!(step.is_tail_call && is_function(inside)));
                if step.call.is_some_and(|call| outline.in_prelude(call.lambda))
                    && !outline.in_prelude(step.ae)
                {
                    self.leave_prelude(depth);
                    self.prelude_calls.push_back((depth, step.ae));
                }
            }
            _ => {}
        }
    }

    fn leave_prelude(&mut self, depth: usize) {
        if self.prelude_calls.back().is_some_and(|call| call.0 == depth) {
            self.prelude_calls.pop_back();
        }
    }

    /// How many steps have been taken.
    #[inline]
    pub(crate) fn number(&self) -> u64 {
        self.machine.steps()
    }

    /// The state after the last step.
    #[inline]
    pub(crate) fn state(&self) -> &State {
        self.machine.state()
    }

    /// The last step; none at the start.
    pub(crate) fn last(&self) -> Option<&Step> {
        self.last.as_ref()
    }

    /// Whether `detail` shows this step. All show the first state and the halted one.
    #[inline]
    pub(crate) fn is_shown(&self, detail: Detail) -> bool {
        self.last.as_ref().is_none_or(|last| last.detail <= detail)
            || self.state().result().is_some()
    }

    pub(crate) fn changes(&self, detail: Detail) -> Changes {
        self.changes[detail as usize]
    }

    pub(crate) fn output(&self) -> &Output {
        &self.output
    }

    /// How many functions are at work; a `let` or a branch is not one. Stepping over goes to the
    /// next shown step at which this is no greater, and stepping out to the next where it is less.
    pub(crate) fn calls(&self) -> usize {
        self.calls
    }

    /// How many times the program has read its input.
    pub(crate) fn reads(&self) -> usize {
        self.reads
    }

    /// Keeps this step, to come back to.
    pub(crate) fn checkpoint(&mut self) -> Checkpoint<'a> {
        self.cells.share();
        Checkpoint(self.clone())
    }

    /// The user's AE that the last step worked on: inside the prelude, the call that led there.
    pub(crate) fn place(&self) -> Ae {
        let root = self.outline.program.root;
        match self.last.as_ref().map(|last| last.ae) {
            Some(ae) if !self.outline.in_prelude(ae) => ae,
            Some(_) => self.prelude_calls.back().map_or(root, |call| call.1),
            None => root,
        }
    }

    /// The depth of the dump just after the user's latest call of the prelude, among those that
    /// are older than the state at `depth`.
    pub(super) fn prelude_entered_below(&self, depth: usize) -> Option<usize> {
        let found = self.prelude_calls.binary_search_by(|call| call.0.cmp(&depth));
        let (Ok(index) | Err(index)) = found;
        Some(self.prelude_calls.get(index.checked_sub(1)?)?.0)
    }

    /// This step in words.
    pub(crate) fn describe(&self, detail: Detail) -> Description<'_> {
        Description { run: self, detail }
    }
}
