//! A state, `(S, E, C, D)`.

use std::ops::Range;

use langx_ae::{Ae, Program, Role};
use langx_runtime::{Failure, Fault, Stats, Value};

use crate::Environment;
use crate::shared_stack::{List, SharedStack, Start};

/// An item of C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Control {
    /// An AE that awaits evaluation.
    Ae(Ae),
    /// `ap`, with the combination that it completes.
    Ap(Ae),
    /// Waits to fill `Y`'s cell, with the combination that applied `Y`.
    Tie(Ae),
}

impl Control {
    /// The AE that the item is, or belongs to.
    pub fn ae(self) -> Ae {
        let (Control::Ae(ae) | Control::Ap(ae) | Control::Tie(ae)) = self;
        ae
    }
}

/// The application of a closure. The rules never read one: it explains errors and views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// The combination that applied it.
    pub site: Ae,
    /// The closure's λ-expression.
    pub lambda: Ae,
}

impl Call {
    /// Whether the program's author would think of this as a call, unlike a `let` or a branch.
    pub fn is_function(self, program: &Program) -> bool {
        program.tree.role(self.lambda).is_some_and(Role::is_function)
    }
}

/// `(S', E', C')`. The rest of the dump is `D'`.
#[derive(Clone)]
pub(crate) struct Saved {
    pub(crate) s: Start,
    pub(crate) e: Environment,
    pub(crate) c: Start,
    /// What this state waits for.
    pub(crate) call: Call,
}

/// The machine's four registers. A copy shares nearly all of its storage with the original.
#[derive(Clone)]
pub struct State {
    pub(crate) s: List<Value>,
    pub(crate) e: Environment,
    pub(crate) c: List<Control>,
    pub(crate) d: SharedStack<Saved>,
    /// The tail call, if any, that was made while the dump was empty.
    outermost: Option<Call>,
    /// How many environments have been derived, where they are being numbered.
    pub(crate) environments: Option<u64>,
    pub(crate) stats: Stats,
}

/// S, E and C of the current state, or of one on its dump.
#[derive(Clone)]
pub struct Level<'a> {
    state: &'a State,
    stack: Range<usize>,
    environment: &'a Environment,
    control: Range<usize>,
    call: Option<Call>,
}

impl State {
    /// `((), initial environment, unitlist ae, ())`
    pub(crate) fn new(ae: Ae) -> Self {
        State { environments: Some(0), ..State::unnumbered(ae) }
    }

    pub(crate) fn unnumbered(ae: Ae) -> Self {
        let (s, mut c, d) = (List::new(), List::new(), SharedStack::new());
        c.prefix(Control::Ae(ae));
        let (e, stats) = (Environment::default(), Stats::default());
        State { s, e, c, d, outermost: None, environments: None, stats }
    }

    /// `(function : argument, initial environment, unitlist ap, ())`, after a run that cost `stats`.
    pub(crate) fn applying(function: Value, argument: Value, site: Ae, stats: Stats) -> Self {
        let mut state = State { stats, ..State::unnumbered(site) };
        state.s.prefix(argument).prefix(function);
        state.c.t().prefix(Control::Ap(site));
        state
    }

    /// How many states the dump holds.
    pub fn dump_depth(&self) -> usize {
        self.d.len()
    }

    /// The current S, E and C.
    pub fn current(&self) -> Level<'_> {
        self.level(self.d.len())
    }

    /// The S, E and C that have `depth` states beneath them: 0 gives the oldest on the dump, and
    /// [`dump_depth`](Self::dump_depth) or more gives the current ones.
    pub fn level(&self, depth: usize) -> Level<'_> {
        let depth = depth.min(self.d.len());
        let starts = |depth| match self.saved(depth) {
            Some(saved) => (saved.s.index(), saved.c.index()),
            None if depth == self.d.len() => (self.s.start.index(), self.c.start.index()),
            None => (self.s.stack.len(), self.c.stack.len()),
        };
        let (from, to) = (starts(depth), starts(depth + 1));
        Level {
            state: self,
            stack: from.0..to.0,
            environment: self.saved(depth).map_or(&self.e, |saved| &saved.e),
            control: from.1..to.1,
            call: self.call_at(depth),
        }
    }

    /// The call whose body the level with `depth` states beneath it evaluates.
    #[inline]
    pub(crate) fn call_at(&self, depth: usize) -> Option<Call> {
        let below = depth.min(self.d.len()).checked_sub(1);
        below.map_or(self.outermost, |below| Some(self.d.at(below).call))
    }

    /// The program's value, once C and D are both empty.
    #[inline]
    pub fn result(&self) -> Option<&Value> {
        self.s.h().filter(|_| self.c.is_null() && self.d.len() == 0)
    }

    /// Lets a tail call stand in for the call that it replaces. An error in the prelude must still
    /// find the user's own call, so a site in the prelude replaces none.
    pub(crate) fn note_tail_call(&mut self, program: &Program, mut call: Call) {
        if !call.is_function(program) {
            return;
        }
        if let Some(replaced) = self.call_at(self.d.len())
            && program.sources.in_prelude(program.tree.span(call.site))
        {
            call.site = replaced.site;
        }
        match self.d.pop() {
            Some(saved) => self.d.push(Saved { call, ..saved }),
            None => self.outermost = Some(call),
        }
    }

    /// Places `fault` at the head of C, under the calls that are waiting.
    #[cold]
    pub(crate) fn failure(&self, program: &Program, fault: Fault) -> Failure {
        let waiting = self.d.newest_first(0..self.d.len()).map(|saved| saved.call);
        let mut calls = waiting.chain(self.outermost);
        let place = self.c.h().map(|item| item.ae()).or_else(|| Some(calls.next()?.site));
        let calls = calls.filter(|call| call.is_function(program)).map(|call| call.site);
        Failure::new(fault, program, place.unwrap_or(program.root), calls)
    }

    fn saved(&self, depth: usize) -> Option<&Saved> {
        (depth < self.d.len()).then(|| self.d.at(depth))
    }
}

impl<'a> Level<'a> {
    /// S, head first.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = &'a Value> + use<'a> {
        self.state.s.stack.newest_first(self.stack.clone())
    }

    /// E.
    pub fn environment(&self) -> &'a Environment {
        self.environment
    }

    /// C, head first.
    pub fn control(&self) -> impl ExactSizeIterator<Item = &'a Control> + use<'a> {
        self.state.c.stack.newest_first(self.control.clone())
    }

    /// The application whose body this level evaluates; none at the top level.
    pub fn call(&self) -> Option<Call> {
        self.call
    }
}
