//! Takes a machine from state to state.

mod evaluator;
mod primitives;
mod stuck;

use langx_ae::Ae;
use langx_runtime::{Failure, Fault, Host, Limits, Stats, memory};

use self::evaluator::{Evaluator, Work};
pub(crate) use self::primitives::FUNCTIONS;
pub(crate) use self::primitives::{Primitive, name_in};
use crate::Loaded;
use crate::code::{FunctionId, RULES};
use crate::term::{Cells, Place, Term, Writer};

/// Under a limit on steps, equations may do this much work at a stretch, and a little for each
/// part of the program, before their work counts as steps.
const FREE_WORK: u64 = 1 << 17;
const WORK_FOR_A_PART: u64 = 64;

/// How much of that allowance each step earns back.
const WORK_FOR_A_STEP: u64 = 256;

/// Why there is no value, and where in the program.
pub(crate) type Placed = (Fault, Place);

/// The contents of the registers, with all else that the next step depends on.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) registers: Vec<Term>,
    pub(crate) cells: Cells,
    /// The place of the head of the control, or of the last head that had one.
    pub(crate) place: Ae,
    /// The value, if the machine has halted.
    pub(crate) result: Option<Term>,
    pub(crate) stats: Stats,
    work: Work,
}

impl State {
    /// The length of a dump: a list, or a continuation whose last part is the next.
    pub(crate) fn depth(&self, dump: Option<usize>) -> usize {
        let Some(dump) = dump.map(|dump| self.cells.through(&self.registers[dump])) else {
            return 0;
        };
        dump.as_node().map_or(0, |node| node.chain as usize)
    }
}

/// What takes steps. It keeps nothing from one to the next but room to work in.
pub(crate) struct Runner<'m> {
    evaluator: Evaluator<'m>,
    limits: Limits,
    /// The work that equations may do at a stretch.
    allowance: u64,
    /// The memory in use at which to look for cells that are no longer needed.
    next_collection: usize,
}

impl<'m> Runner<'m> {
    pub(crate) fn new(loaded: &'m Loaded, limits: Limits) -> Self {
        let parts = loaded.program.tree.all().len() as u64;
        let allowance =
            (FREE_WORK + WORK_FOR_A_PART * parts).saturating_add(limits.max_steps.unwrap_or(0));
        let evaluator = Evaluator {
            loaded,
            cells: loaded.cells.clone(),
            work: Work { done: 0, allowed: allowance },
            max_steps: limits.max_steps,
            frames: Vec::new(),
            stack: Vec::new(),
        };
        Runner { evaluator, limits, allowance, next_collection: 0 }
    }

    /// Applies `code` or `start`, which leaves its value on the stack.
    fn call(
        &mut self,
        function: FunctionId,
        argument: &Term,
        host: &dyn Host,
    ) -> Result<(), Placed> {
        let evaluator = &mut self.evaluator;
        match evaluator.given(std::slice::from_ref(argument)).apply(
            function,
            None,
            argument.place,
            host,
        ) {
            Ok(true) => Ok(()),
            Ok(false) => Err(evaluator.no_value()),
            Err(fault) => Err(evaluator.placed(fault)),
        }
    }

    /// The code that `compiler` makes of `program`, with the cells in it.
    pub(crate) fn compile(
        mut self,
        compiler: FunctionId,
        program: &Term,
        host: &dyn Host,
    ) -> Result<(Term, Cells), Placed> {
        self.call(compiler, program, host)?;
        Ok((self.evaluator.take(1).remove(0), self.evaluator.cells))
    }

    pub(crate) fn start(&mut self, host: &dyn Host) -> Result<State, Failure> {
        let loaded = self.evaluator.loaded;
        let (root, work) = (loaded.program.root, self.evaluator.work);
        self.call(loaded.machine.start, &loaded.code, host)
            .map_err(|(fault, place)| self.failure(fault, place.unwrap_or(root)))?;
        if !self.evaluator.spread() {
            return Err(self.failure(self.evaluator.no_first_state(), root));
        }
        let registers = self.evaluator.take(loaded.machine.headings.registers.len()).into_vec();
        let (cells, stats) = (self.evaluator.cells.clone(), Stats::default());
        let mut state = State { registers, cells, place: root, result: None, stats, work };
        self.arrive(&mut state, host).map_err(|fault| self.failure(fault, state.place))?;
        Ok(state)
    }

    /// Takes a step from a state that has not halted, and gives the number of its rule. After a
    /// failure the state is of no further use.
    pub(crate) fn step(&mut self, state: &mut State, host: &dyn Host) -> Result<usize, Failure> {
        let place = state.place;
        self.transition(state, host).map_err(|fault| self.failure(fault, place))
    }

    fn transition(&mut self, state: &mut State, host: &dyn Host) -> Result<usize, Fault> {
        self.collect(state);
        self.limits.allow_step(state.stats.steps, host)?;
        if self.limits.max_steps.is_some() {
            let most = state.work.done.saturating_add(self.allowance);
            state.work.allowed = state.work.allowed.saturating_add(WORK_FOR_A_STEP).min(most);
        }
        // The registers are lent to the evaluator, as the bottom of its stack.
        let count = state.registers.len();
        self.evaluator.stack.clear();
        std::mem::swap(&mut self.evaluator.stack, &mut state.registers);
        if !self.apply(RULES, state, host)? {
            state.registers = self.evaluator.stack[..count].to_vec();
            return Err(self.evaluator.no_rule(state, host));
        }
        state.registers.extend(self.evaluator.stack.drain(self.evaluator.stack.len() - count..));
        let rule = self.evaluator.frames[0].case;
        state.stats.steps += 1;
        self.arrive(state, host).map(|()| rule)
    }

    /// Sees where a state that has just been made is, and whether it has halted.
    fn arrive(&mut self, state: &mut State, host: &dyn Host) -> Result<(), Fault> {
        let machine = &self.evaluator.loaded.machine;
        if let Some(control) = machine.headings.control.map(|control| &state.registers[control]) {
            let place = match state.cells.pair(control) {
                Some([head, _]) => head.place.or(control.place),
                None => control.place.filter(|_| !control.is_nil()),
            };
            state.place = place.unwrap_or(state.place);
        }
        let depth = state.depth(machine.headings.dump) as u64;
        state.stats.max_dump_depth = state.stats.max_dump_depth.max(depth);
        let mut endings = machine.functions[machine.result].cases.iter();
        if endings.any(|it| it.may_apply(&state.registers, &state.cells)) {
            self.evaluator.given(&state.registers);
            let has_halted = self.apply(machine.result, state, host)?;
            state.result = self.evaluator.stack.pop().filter(|_| has_halted);
        }
        Ok(())
    }

    /// Applies a function to the stack, with the cells of `state`, and says whether it has a case
    /// for them.
    fn apply(
        &mut self,
        function: FunctionId,
        state: &mut State,
        host: &dyn Host,
    ) -> Result<bool, Fault> {
        let evaluator = &mut self.evaluator;
        // The cells are lent and not copied, so that they can be changed in place.
        std::mem::swap(&mut evaluator.cells, &mut state.cells);
        evaluator.work = state.work;
        let value = match evaluator.apply(function, None, Some(state.place), host) {
            Ok(false) if evaluator.frames[0].has_committed => Err(evaluator.no_value().0),
            value => value.map_err(|fault| evaluator.placed(fault).0),
        };
        std::mem::swap(&mut evaluator.cells, &mut state.cells);
        state.work = evaluator.work;
        value
    }

    /// Takes the step from `state` again with other `registers`, or with its own. Gives the number
    /// of the rule, the new registers, and the terms in the rule's slots.
    pub(crate) fn rehearse(
        &mut self,
        state: &State,
        registers: &[Term],
        host: &dyn Host,
    ) -> Option<(usize, &[Term], &[Term])> {
        let evaluator = &mut self.evaluator;
        (evaluator.cells, evaluator.work) = (state.cells.clone(), state.work);
        let has_applied =
            evaluator.given(registers).apply(RULES, None, Some(state.place), host).ok()?;
        let (slots, after) = evaluator.stack.split_at(evaluator.stack.len() - registers.len());
        has_applied.then_some((evaluator.frames[0].case, after, slots))
    }

    /// Collects whenever the memory has doubled, or sooner near its limit, so that the cost for
    /// each step is constant.
    fn collect(&mut self, state: &mut State) {
        if state.cells.made > 0 && memory::used() > self.next_collection {
            state.cells.collect(&state.registers);
            let used = memory::used();
            self.next_collection = used + (used + (1 << 16)).min(memory::room() / 2).max(used / 16);
        }
    }

    /// Takes all the steps that are left, and gives the text of the value.
    pub(crate) fn finish(&mut self, state: &mut State, host: &dyn Host) -> Result<String, Failure> {
        loop {
            match &state.result {
                Some(value) => {
                    return self
                        .text(value, state, host)
                        .map_err(|it| self.failure(it, state.place));
                }
                None => _ = self.step(state, host)?,
            }
        }
    }

    /// Writing each part once is free. A value that shares its parts pays in steps for the rest.
    fn text(&self, value: &Term, state: &State, host: &dyn Host) -> Result<String, Fault> {
        let mut work =
            Work { done: 0, allowed: self.allowance.saturating_add(memory::used() as u64) };
        let mut writer = Writer::new(value, &self.evaluator.loaded.symbols, &state.cells);
        while writer.advance() {
            // The text is about to be copied.
            work.spend(self.limits.max_steps, 2 * writer.text.len(), host)?;
        }
        Ok(writer.text)
    }

    fn failure(&self, fault: Fault, place: Ae) -> Failure {
        Failure::new(fault, &self.evaluator.loaded.program, place, [])
    }
}
