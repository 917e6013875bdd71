//! Tells the views what each step did.

mod abridge;
mod cells;
mod environment;
mod mistakes;
mod sentence;
mod values;

use std::rc::Rc;

use langx_account::{
    self as account, About, Call, Cell, Cells, Level, Mistake, Outline, Sentence, Step, Subject,
    Transfer,
};
use langx_ae::{Ae, Program};
use langx_runtime::{Failure, Host, Limits};

use self::environment::Env;
use self::sentence::Speaker;
use self::values::{control, instructions, items, stack, value};
use crate::compile::Beginnings;
use crate::datum::Datum;
use crate::instruction::{HENDERSONS, Instruction, Op};
use crate::machine::Machine;
use crate::state::State;
use crate::{Compiled, ObjectCode};

fn about(rules: usize) -> About {
    About::new("Henderson's machine", &Op::RULES[..rules], "STOP has been reached")
}

impl Subject for Compiled<'_> {
    fn about(&self) -> About {
        about(if self.uses_ours { Op::ALL.len() } else { HENDERSONS })
    }

    fn program(&self) -> &Program {
        self.program
    }

    fn start<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn account::Machine + 'a>, Failure> {
        Ok(Watched::boxed(outline, self.machine(host, limits)?, Some(&self.beginnings)))
    }
}

impl Subject for ObjectCode {
    fn about(&self) -> About {
        about(HENDERSONS)
    }

    fn program(&self) -> &Program {
        &self.program
    }

    fn is_object_code(&self) -> bool {
        true
    }

    fn start<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        _: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn account::Machine + 'a>, Failure> {
        Ok(Watched::boxed(outline, self.machine(limits), None))
    }
}

/// A machine that remembers the state before its last step.
#[derive(Clone)]
struct Watched<'a> {
    last: Option<(State, Step)>,
    cells: Cells<Datum>,
    machine: Machine<'a>,
    outline: &'a Outline<'a>,
    /// None for object code.
    beginnings: Option<&'a Beginnings>,
}

impl<'a> Watched<'a> {
    fn boxed(
        outline: &'a Outline<'a>,
        machine: Machine<'a>,
        beginnings: Option<&'a Beginnings>,
    ) -> Box<Self> {
        Box::new(Watched { last: None, cells: Cells::default(), machine, outline, beginnings })
    }

    fn speaker(&self) -> Option<Speaker<'_>> {
        let (before, step) = self.last.as_ref()?;
        let (Machine { state: after, initial }, outline) = (&self.machine, self.outline);
        Some(Speaker {
            outline,
            initial,
            before,
            instruction: Instruction::at(&before.c)?,
            step,
            after,
        })
    }

    /// What the step `op` did, from the state `before` to this one.
    fn describe(&mut self, op: Op, before: &State) -> Step {
        let after = &self.machine.state;
        let waiting = |state: &State| Some(state.d.head()?.caller.as_ref()?.call);
        let transfer = match op {
            Op::Rtn => waiting(before).map(Transfer::Leave),
            Op::Join => Some(Transfer::Join),
            Op::Sel => Some(Transfer::Branch),
            _ if after.d.depth() > before.d.depth() => waiting(after).map(Transfer::Enter),
            _ => None,
        };
        let (old, new) = (items(&before.s.0), items(&after.s.0));
        let takes_cell = op == Op::Apply && new > old;
        let effects = match (transfer, op) {
            (Some(Transfer::Enter(_)), _) => [(2, 0), (1, instructions(&after.c))],
            (Some(Transfer::Branch), _) => [(1, 0), (1, instructions(&after.c))],
            (Some(Transfer::Leave(_)), _) => [(old, 1), (instructions(&before.c), 0)],
            (Some(_), _) => [(0, 0), (instructions(&before.c), 0)],
            (None, Op::Dum | Op::Stop) => [(0, 0), (1, 0)],
            (None, _) if takes_cell => [(2, 3), (1, 2)],
            (None, _) => [(old + 1 - new, 1), (1, 0)],
        };
        let mut step = Step::new(op as usize, before.place(), effects, Env::number_of(&after.e));
        step.transfer = transfer;
        step.applies = matches!(op, Op::Ap | Op::Rap | Op::Prim | Op::Apply) && !takes_cell;
        let cell = match op {
            Op::Dum => Some((Cell::Taken, after.e.clone())),
            Op::Rap => Some((Cell::Filled, after.e.clone())),
            Op::Tie => after.s.0.items().next().map(|z| (Cell::Filled, z)),
            _ => after.s.0.items().nth(1).filter(|_| takes_cell).map(|z| (Cell::Taken, z)),
        };
        step.cell = cell.as_ref().map(|(part, _)| *part);
        match cell {
            Some((Cell::Taken, cell)) => self.cells.take(cell),
            Some((_, cell)) => cells::fill(&mut self.cells, &cell),
            None => {}
        }
        step
    }
}

impl account::Machine for Watched<'_> {
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Step>, Failure> {
        let Machine { state, initial } = &mut self.machine;
        let before = state.clone();
        let Some(op) = initial.step(state, host)? else { return Ok(None) };
        let step = self.describe(op, &before);
        self.last = Some((before, step));
        Ok(Some(step))
    }

    fn sentence(&self) -> Sentence {
        let start = match self.beginnings {
            Some(_) => "start with the program's code on C, and S, E and D empty",
            None => "start with the code on C, and the list of arguments on S",
        };
        self.speaker().map_or_else(|| start.into(), |speaker| speaker.sentence()).into()
    }

    fn begun(&self) -> &[Ae] {
        let Some((before, step)) = &self.last else { return &[] };
        let Some(beginnings) = self.beginnings else {
            let line = |ae| self.outline.line(ae);
            let is_first = before.stats.steps == 0 || line(before.last_place) != line(step.ae);
            return if is_first { std::slice::from_ref(&step.ae) } else { &[] };
        };
        let begun = before.c.as_pair().and_then(|first| beginnings.get(&Rc::as_ptr(first)));
        begun.map_or(&[], Vec::as_slice)
    }

    fn mistakes(&self, columns: usize) -> Vec<Mistake> {
        self.speaker().map(|speaker| speaker.mistakes(columns)).unwrap_or_default()
    }

    fn dump_depth(&self) -> usize {
        self.machine.state.d.depth()
    }

    fn level(&self, depth: usize) -> Level<'_> {
        let state = &self.machine.state;
        let (s, e, c) = match state.d.at(depth) {
            None => (&state.s, &state.e, &state.c),
            Some(saved) => match &saved.caller {
                Some(caller) => (&caller.s, &caller.e, &saved.c),
                None => return Level::of_control(control(&saved.c, state.last_place)),
            },
        };
        Level::new(stack(s), Rc::new(Env(e.clone())), control(c, state.last_place))
    }

    fn awaited(&self, depth: usize) -> Option<Call> {
        Some(self.machine.state.d.at(depth)?.caller.as_ref()?.call)
    }

    fn result(&self) -> Option<account::Value> {
        let state = &self.machine.state;
        state.halted.then(|| state.s.0.items().next().map(value))?
    }

    fn checkpoint<'b>(&mut self) -> Box<dyn account::Machine + 'b>
    where
        Self: 'b,
    {
        self.cells.share();
        Box::new(self.clone())
    }

    fn resume<'b>(&self) -> Box<dyn account::Machine + 'b>
    where
        Self: 'b,
    {
        cells::restore(&self.cells, &self.outline.program.tree);
        Box::new(self.clone())
    }
}
