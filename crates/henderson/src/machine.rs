//! Repeats the transition, within limits.

use std::rc::Rc;

use langx_ae::Program;
use langx_runtime::{Failure, Fault, Host, Limits, Stats, memory};

use crate::datum::Datum;
use crate::frame_index::{FrameIndex, NEAR};
use crate::instruction::Op;
use crate::loops::Loops;
use crate::state::State;
use crate::transition::transition;
use crate::{basic, exact, stuck};

/// What a run computes with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Data {
    /// Whole numbers, symbols and pairs.
    Exact,
    /// The values of an AE, and closures.
    Basic,
}

impl Data {
    #[inline]
    pub(crate) fn allows(self, op: Op) -> bool {
        self == Data::Basic || !op.is_extension()
    }

    #[inline]
    pub(crate) fn unary(self, op: Op, a: Datum, host: &mut dyn Host) -> Result<Datum, Fault> {
        match self {
            Data::Exact => exact::unary(op, a),
            Data::Basic => basic::unary(op, a, host),
        }
    }

    #[inline]
    pub(crate) fn binary(
        self,
        op: Op,
        b: Datum,
        a: Datum,
        host: &mut dyn Host,
    ) -> Result<Datum, Fault> {
        match self {
            Data::Exact => exact::binary(op, b, a),
            Data::Basic => basic::binary(op, b, a, host),
        }
    }

    #[cold]
    pub(crate) fn no_closure(self, op: Op, f: &Datum, v: &Datum, host: &mut dyn Host) -> Fault {
        let as_elsewhere = (self == Data::Basic).then(|| basic::not_a_function(f, v, host));
        as_elsewhere.flatten().unwrap_or_else(|| stuck::no_closure(op, f))
    }
}

/// All that the states of a run have in common.
pub(crate) struct Initial<'p> {
    pub(crate) program: &'p Program,
    pub(crate) data: Data,
    pub(crate) limits: Limits,
    /// By slot: the values that `LDV` and `PRIM` name.
    pub(crate) values: Vec<Datum>,
    frames: FrameIndex,
    /// Last, so that it sweeps once nothing else holds a loop.
    pub(crate) loops: Loops,
}

impl<'p> Initial<'p> {
    pub(crate) fn new(program: &'p Program, data: Data, limits: Limits) -> Self {
        limits.start();
        Initial {
            program,
            data,
            limits,
            values: Vec::new(),
            frames: FrameIndex::default(),
            loops: Loops::default(),
        }
    }

    /// Item j of frame i of `e`, where `address` is `(i . j)`.
    #[inline]
    pub(crate) fn locate(&self, address: &Datum, e: &Datum) -> Option<Datum> {
        let (i, j) = address.as_address()?;
        let is_far = i > NEAR && self.data == Data::Basic;
        let item = |frame: &Datum| Some(frame.nth(j)?.car());
        if is_far { self.frames.frame(e, i)?.with_car(item) } else { e.nth(i)?.with_car(item) }
    }

    /// What the operand of `LDV` or `PRIM` stands for.
    #[inline]
    pub(crate) fn value(&self, operand: Datum) -> Datum {
        if let Datum::Named(named) = operand { self.values[named.slot].clone() } else { operand }
    }

    /// Takes one step and names it, or gives `None` if the machine has halted.
    #[inline]
    pub(crate) fn step(
        &self,
        state: &mut State,
        host: &mut dyn Host,
    ) -> Result<Option<Op>, Failure> {
        if state.halted {
            return Ok(None);
        }
        let op = self
            .limits
            .allow_step(state.stats.steps, host)
            .and_then(|()| transition(state, self, host));
        let op = op.map_err(|fault| self.failure(state, fault))?;
        state.stats.steps += 1;
        state.stats.max_dump_depth = state.stats.max_dump_depth.max(state.d.depth() as u64);
        Ok(Some(op))
    }

    /// Takes all the steps that are left, and gives the top of S.
    pub(crate) fn finish(&self, state: &mut State, host: &mut dyn Host) -> Result<Datum, Failure> {
        while let Some(op) = self.step(state, host)? {
            if matches!(op, Op::Ap | Op::Rap | Op::Apply | Op::Sel) {
                state.d.forget_unneeded();
            }
        }
        Ok(state.s.0.first())
    }

    /// Places `fault` at the head of C, under the calls that are waiting.
    #[cold]
    pub(crate) fn failure(&self, state: &State, fault: Fault) -> Failure {
        let calls = state.d.calls().filter(|call| call.is_function(self.program));
        Failure::new(fault, self.program, state.place(), calls.map(|call| call.site))
    }
}

/// A run in progress.
#[derive(Clone)]
pub(crate) struct Machine<'p> {
    pub(crate) state: State,
    pub(crate) initial: Rc<Initial<'p>>,
}

impl Machine<'_> {
    pub(crate) fn stats(&self) -> Stats {
        Stats { peak_memory: memory::peak(), ..self.state.stats }
    }
}
