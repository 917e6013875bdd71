//! Repeats `Transform`, within limits.

use std::rc::Rc;

use langx_ae::Program;
use langx_runtime::{Failure, Host, Limits, Outcome, Stats, Value, memory};

use crate::initial::Initial;
use crate::rule::Move;
use crate::short::{Sugars, short};
use crate::transform::transform;
use crate::{Rule, State, Variant};

/// A run in progress.
///
/// A clone carries on from the same state. The two share any cell that `Y` has yet to fill, so
/// they are independent only if cloned while every `Y1` has had its `Y2`. Otherwise
/// [`Value::untie`] and [`Value::tie`] put such a cell back as one of them left it.
#[derive(Clone)]
pub struct Machine<'p> {
    pub(crate) initial: Rc<Initial<'p>>,
    /// Makes it the short machine.
    pub(crate) sugars: Option<Rc<Sugars>>,
    pub(crate) state: State,
    pub(crate) limits: Limits,
}

impl<'p> Machine<'p> {
    /// The machine before its first step. Those of the program's definitions that it needs are
    /// evaluated now, with no input or output, and their steps are not counted.
    pub fn new(
        program: &'p Program,
        host: &mut dyn Host,
        limits: Limits,
        variant: Variant,
    ) -> Result<Self, Failure> {
        limits.start();
        let initial = Rc::new(Initial::new(program, host, variant)?);
        Ok(Machine { initial, sugars: None, state: State::new(program.root), limits })
    }

    /// Takes one step and names it, or gives `None` if the machine has halted. After a failure the
    /// state is the one that was stuck.
    #[inline]
    pub fn step(&mut self, host: &mut dyn Host) -> Result<Option<Rule>, Failure> {
        Ok(match self.advance(host)? {
            Some(Move::Landin(rule)) => Some(rule),
            // Only this crate can make a short machine.
            _ => None,
        })
    }

    #[inline]
    pub(crate) fn advance(&mut self, host: &mut dyn Host) -> Result<Option<Move>, Failure> {
        step(&mut self.state, &self.initial, self.sugars.as_deref(), host, self.limits)
    }

    /// Takes all the steps that are left.
    pub fn run(&mut self, host: &mut dyn Host) -> Outcome {
        let result =
            finish(&mut self.state, &self.initial, self.sugars.as_deref(), host, self.limits);
        Outcome { result, stats: Stats { peak_memory: memory::peak(), ..self.state.stats } }
    }

    /// The current state.
    #[inline]
    pub fn state(&self) -> &State {
        &self.state
    }

    /// How many steps have been taken.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.state.stats.steps
    }
}

pub(crate) fn finish(
    state: &mut State,
    initial: &Initial<'_>,
    sugars: Option<&Sugars>,
    host: &mut dyn Host,
    limits: Limits,
) -> Result<Value, Failure> {
    while step(state, initial, sugars, host, limits)?.is_some() {}
    Ok(state.s.nth(1).clone())
}

#[inline]
pub(crate) fn step(
    state: &mut State,
    initial: &Initial<'_>,
    sugars: Option<&Sugars>,
    host: &mut dyn Host,
    limits: Limits,
) -> Result<Option<Move>, Failure> {
    // A machine that has halted has met no limit.
    let allowed = limits.allow_step(state.stats.steps, host);
    let rule =
        allowed.or_else(|fault| state.result().map(drop).ok_or(fault)).and_then(
            |()| match sugars {
                Some(sugars) => short(state, initial, sugars, host),
                None => Ok(transform(state, initial, host)?.map(Move::Landin)),
            },
        );
    let rule = rule.map_err(|fault| state.failure(initial.program, fault))?;
    if rule == Some(Move::Landin(Rule::TieKnot)) {
        initial.loops.watch(state.s.nth(1), &initial.program.tree);
    }
    let stats = &mut state.stats;
    stats.steps += u64::from(rule.is_some());
    stats.max_dump_depth = stats.max_dump_depth.max(state.d.len() as u64);
    Ok(rule)
}
