//! A fault with its place and the calls that led to it.

use std::collections::VecDeque;
use std::fmt;

use langx_ae::{Ae, Call, Diagnostic, Form, Program, Role, Slip};

use crate::Fault;

/// A long chain keeps this many lines at each end.
const INNERMOST: usize = 8;
const OUTERMOST: usize = 4;

/// Why a run has no value.
#[derive(Debug)]
pub struct Failure {
    fault: Fault,
    /// Whether the fault itself arose in the prelude, and not at the place reported.
    in_prelude: bool,
    inner: Vec<Waiting>,
    folded: u64,
    outer: VecDeque<Waiting>,
}

/// Calls in a row that wait at one place.
#[derive(Clone, Copy, Debug)]
struct Waiting {
    at: Ae,
    times: u64,
}

impl Failure {
    /// `fault` arose at `place`, while each of the combinations in `calls`, innermost first, was
    /// waiting for a function to return. Places in the prelude are passed over, so the failure
    /// points at the user's own call.
    pub fn new(
        fault: Fault,
        program: &Program,
        place: Ae,
        calls: impl IntoIterator<Item = Ae>,
    ) -> Failure {
        let in_prelude = program.sources.in_prelude(program.tree.span(place));
        let mut failure =
            Failure { fault, in_prelude, inner: Vec::new(), folded: 0, outer: VecDeque::new() };
        for at in std::iter::once(place).chain(calls) {
            match failure.outer.back_mut().or(failure.inner.last_mut()) {
                Some(last) if last.at == at => last.times += 1,
                _ if program.sources.in_prelude(program.tree.span(at)) => {}
                _ => failure.push(Waiting { at, times: 1 }),
            }
        }
        if failure.inner.is_empty() {
            failure.push(Waiting { at: program.root, times: 1 });
        }
        failure
    }

    fn push(&mut self, waiting: Waiting) {
        if self.inner.len() < INNERMOST {
            return self.inner.push(waiting);
        }
        if self.outer.len() == OUTERMOST {
            self.folded += self.outer.pop_front().map_or(0, |dropped| dropped.times);
        }
        self.outer.push_back(waiting);
    }

    /// The same failure, with `hint` for what to try in place of its own.
    #[must_use]
    pub fn with_hint(mut self, hint: String) -> Failure {
        self.fault.0.hint = Some(hint);
        self
    }

    /// What went wrong.
    pub fn fault(&self) -> &Fault {
        &self.fault
    }

    /// The AE at which it went wrong, never one of the prelude's.
    pub fn place(&self) -> Ae {
        self.inner[0].at
    }

    /// The failure as an error to show. `program` is the one that ran.
    pub fn diagnostic(&self, program: &Program) -> Diagnostic {
        let span = program.pinpoint(self.place(), self.fault.item().filter(|_| !self.in_prelude));
        let mut diagnostic = self.fault.diagnostic(span);
        if let (Some(adviser), Some(slip)) = (program.sources.adviser, self.fault.0.slip)
            && !self.in_prelude
        {
            let advice = adviser(program, self.place(), slip);
            // Where the arguments came one at a time, the first alone says nothing of what was meant.
            if matches!(slip, Slip::NotAList(_))
                && !advice.is_empty()
                && !self.fault.is_about_inert()
            {
                diagnostic.hints.clear();
            }
            diagnostic.hints.extend(advice);
        }
        let line = |waiting: &Waiting| Call::At {
            function: enclosing_function(program, waiting.at),
            span: program.pinpoint(waiting.at, None),
            times: waiting.times,
        };
        if self.inner.len() > 1 {
            diagnostic.calls = (self.inner.iter().map(line))
                .chain((self.folded > 0).then_some(Call::Folded(self.folded)))
                .chain(self.outer.iter().map(line))
                .collect();
        }
        diagnostic
    }
}

/// Climbs from `place` in one pass: whatever holds an AE is younger than it.
fn enclosing_function(program: &Program, place: Ae) -> String {
    let tree = &program.tree;
    let mut holds_place = vec![false; tree.all().len()];
    holds_place[place.index()] = true;
    for ae in tree.all().skip(place.index() + 1) {
        holds_place[ae.index()] = match tree.form(ae) {
            Form::Identifier(_) => false,
            Form::Lambda { body, .. } => holds_place[body.index()],
            Form::Combination { rator, rand } => {
                holds_place[rator.index()] || holds_place[rand.index()]
            }
        };
        match tree.role(ae).filter(|_| holds_place[ae.index()]) {
            Some(Role::Function(name)) => return format!("`{}`", tree.text(name)),
            Some(Role::Anonymous) => return "an anonymous function".into(),
            _ => {}
        }
    }
    "the top level".into()
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fault.fmt(f)
    }
}

impl std::error::Error for Failure {}
