//! Tells the views what each step did.

mod abridge;
mod mistakes;
mod sentence;
mod values;

use std::rc::Rc;

use langx_account::secd::{Mistakes, Narrator, Secd, Watched, Wording};
use langx_account::{
    self as account, About, Call, Cell, Cells, Level, Outline, Step, Subject, Transfer,
};
use langx_ae::{Ae, Program, Tree};
use langx_runtime::{Failure, Host, Limits};

use self::values::{Env, control, instructions, items, stack, value};
use crate::compile::Beginnings;
use crate::datum::Datum;
use crate::instruction::{HENDERSONS, Instruction, Op};
use crate::machine::{Initial, Machine};
use crate::state::State;
use crate::{Compiled, ObjectCode, basic};

fn about(rules: usize) -> About {
    About::new("Henderson's machine", &Op::RULES[..rules], "STOP has been reached")
}

impl Subject for Compiled<'_> {
    fn about(&self) -> About {
        about(if self.needs_extensions { Op::ALL.len() } else { HENDERSONS })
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
        let (machine, beginnings) = (self.machine(host, limits)?, Some(&self.beginnings));
        Ok(Box::new(Watched::new(outline, Remembering { before: None, machine, beginnings })))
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
        let machine = Remembering { before: None, machine: self.machine(limits), beginnings: None };
        Ok(Box::new(Watched::new(outline, machine)))
    }
}

/// A machine that remembers the state before its last step.
#[derive(Clone)]
struct Remembering<'a> {
    /// First, so that it is let go before the machine sweeps its loops.
    before: Option<State>,
    machine: Machine<'a>,
    /// None for object code.
    beginnings: Option<&'a Beginnings>,
}

/// The step that ran `instruction`, as sentences and mistakes need it.
struct Taken<'a> {
    narrator: Narrator<'a>,
    instruction: Instruction,
    /// The top two of S before it.
    operands: [Datum; 2],
    initial: &'a Initial<'a>,
    before: &'a State,
    after: &'a State,
}

impl Remembering<'_> {
    fn taken<'a>(&'a self, narrator: Narrator<'a>) -> Option<Taken<'a>> {
        let (before, Machine { state: after, initial }) = (self.before.as_ref()?, &self.machine);
        let (instruction, mut items) = (Instruction::at(&before.c)?, before.s.0.items());
        let operands = [(); 2].map(|()| items.next().unwrap_or_default());
        Some(Taken { narrator, instruction, operands, initial, before, after })
    }

    /// What the step `op` did, from the state `before` to this one.
    fn describe(&self, op: Op, before: &State, cells: &mut Cells<Datum>) -> Step {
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
            Some((Cell::Taken, cell)) => cells.take(cell),
            Some((_, cell)) => fill(cells, &cell),
            None => {}
        }
        step
    }
}

/// `Y`'s cells are filled newest first, but object code may fill its environments in any order.
fn fill(cells: &mut Cells<Datum>, cell: &Datum) {
    let is_it = |known: &Datum| match (known, cell) {
        (Datum::Pair(known), Datum::Pair(e)) => Rc::ptr_eq(known, e),
        both => matches!(both, (Datum::Value(_), Datum::Value(_))),
    };
    cells.fill(is_it, |cell| match cell {
        Datum::Value(z) => Datum::Value(z.clone().followed()),
        e => e.first(),
    });
}

impl Secd for Remembering<'_> {
    /// An environment that `DUM` makes, or a cell that `Y` takes.
    type Cell = Datum;

    const WORDING: Wording = Wording {
        control_kept: "the instruction is not taken off C",
        environment_kept: "E does not change, so the arguments are not bound",
        stack_kept: "the closure and its arguments are left on S",
        no_environment: "the code is pushed without its environment",
        first_environment: "the closure holds the empty environment, not the current one",
    };

    fn step(
        &mut self,
        _: &Outline<'_>,
        cells: &mut Cells<Datum>,
        host: &mut dyn Host,
    ) -> Result<Option<Step>, Failure> {
        let Machine { state, initial } = &mut self.machine;
        let before = state.clone();
        let Some(op) = initial.step(state, host)? else { return Ok(None) };
        let step = self.describe(op, &before, cells);
        self.before = Some(before);
        Ok(Some(step))
    }

    fn restore(cells: &Cells<Datum>, tree: &Tree) {
        let empty = |cell: &Datum| match cell {
            Datum::Pair(e) => e.overwrite(Datum::Dummy),
            Datum::Value(z) => z.untie(),
            _ => {}
        };
        cells.restore(empty, |cell, contents| match cell {
            Datum::Pair(e) => e.overwrite(contents),
            // The cell has taken these contents once already.
            z => _ = basic::tie(z.clone(), contents, tree),
        });
    }

    fn opening(&self) -> String {
        match self.beginnings {
            Some(_) => "start with the program's code on C, and S, E and D empty".into(),
            None => "start with the code on C, and the list of arguments on S".into(),
        }
    }

    fn sentence(&self, narrator: Narrator<'_>) -> Option<String> {
        Some(self.taken(narrator)?.sentence())
    }

    fn mistakes(&self, narrator: Narrator<'_>, columns: usize) -> Option<Mistakes> {
        Some(self.taken(narrator)?.mistakes(columns))
    }

    fn begun<'a>(&'a self, outline: &Outline<'_>, step: &'a Step) -> &'a [Ae] {
        let Some(before) = &self.before else { return &[] };
        let Some(beginnings) = self.beginnings else {
            let line = |ae| outline.line(ae);
            let is_first = before.stats.steps == 0 || line(before.last_place) != line(step.ae);
            return if is_first { std::slice::from_ref(&step.ae) } else { &[] };
        };
        let begun = before.c.as_pair().and_then(|first| beginnings.get(&Rc::as_ptr(first)));
        begun.map_or(&[], Vec::as_slice)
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
}
