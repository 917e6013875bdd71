//! What a defined machine tells the views.
//!
//! A definition says nothing about how it is shown, so all of this is worked out from the states.
//! What a step took and put is whatever the old and new registers do not share, and an environment
//! is any list that has been in the environment register.

mod mistakes;
mod sentence;
mod values;

use std::rc::Rc;

use langx_account::{
    Account, Anatomy, Cell, Environment, Holds, List, NamedRegister, Outline, RuleText, Sentence,
    Shown, Transition, Value, Watchable, WrongState, code,
};
use langx_ae::{Ae, Form};
use langx_runtime::{Failure, Host, Limits};

use self::values::Scene;
use crate::Loaded;
use crate::code::{Op, RULES};
use crate::run::{Runner, State};
use crate::term::{Tag, Term};

impl Watchable for Loaded {
    fn outline(&self) -> Outline<'_> {
        let headings = &self.machine.headings;
        let registers =
            headings.registers.iter().map(|name| NamedRegister::new(name, Holds::Items));
        let rules = self.machine.rules.iter().map(|rule| {
            let meaning = rule.says.as_deref().unwrap_or_default().replace(['{', '}'], "");
            let mut text = RuleText::new(&rule.name, meaning);
            text.written = Some(rule.text.clone());
            text
        });
        let mut anatomy = Anatomy::new(
            &headings.title,
            registers.collect(),
            rules.collect(),
            "the state is a final one",
        );
        (anatomy.control, anatomy.environment, anatomy.dump) =
            (headings.control, headings.environment, headings.dump);
        Outline::of(&self.program, anatomy, self.is_text)
    }

    fn account<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn Account + 'a>, Failure> {
        limits.start();
        let mut runner = Runner::new(self, limits);
        let state = runner.start(host)?;
        let mut watched = Watched {
            loaded: self,
            outline,
            limits,
            runner,
            state,
            last: None,
            environments: 0,
            begun: None,
        };
        watched.label_environment();
        Ok(Box::new(watched))
    }
}

struct Watched<'a> {
    loaded: &'a Loaded,
    outline: &'a Outline<'a>,
    limits: Limits,
    runner: Runner<'a>,
    state: State,
    /// The state before the last step, and what that step did.
    last: Option<(State, Transition)>,
    /// How many environments have been given a label.
    environments: u32,
    begun: Option<Ae>,
}

impl<'a> Watched<'a> {
    /// What the terms of `state` need in order to show themselves.
    fn scene(&self, state: &State) -> Rc<Scene> {
        let (symbols, cells) = (self.loaded.symbols.clone(), state.cells.clone());
        Rc::new(Scene {
            symbols,
            cells,
            environments: self.environments,
            root: self.loaded.program.root,
        })
    }

    fn environment_term(&self) -> Option<&Term> {
        Some(&self.state.registers[self.loaded.machine.headings.environment?])
    }

    fn label_environment(&mut self) {
        if let Some(environment) = self.environment_term().cloned() {
            self.label(&environment);
        }
    }

    /// Numbers a list and its tails, oldest first. A label stays in its pair when the stepper goes
    /// back, so one beyond the present count has not been given yet, and will be given again.
    fn label(&mut self, environment: &Term) {
        let cells = &self.state.cells;
        let (mut new, mut rest) = (Vec::new(), cells.through(environment));
        while let (Some(pair), Some([_, tail])) = (rest.as_node(), rest.halves(Tag::Pair))
            && !(1..=self.environments).contains(&pair.label.get())
        {
            // The number is provisional, and ends the walk of a list that comes round.
            self.environments = self.environments.saturating_add(1);
            pair.label.set(self.environments);
            new.push(pair);
            rest = cells.through(tail);
        }
        (0..).zip(new).for_each(|(age, pair)| pair.label.set(self.environments - age));
    }

    /// The environment inside a recursive closure is circular, and so needs a label before any call
    /// has made it the current one.
    fn label_knots(&mut self, before: &State) {
        let new = (before.cells.made + 1..=self.state.cells.made)
            .filter_map(|cell| self.state.cells.get(cell));
        let extends = |part: &&Term| {
            let current = self.environment_term();
            part.halves(Tag::Pair)
                .zip(current)
                .is_some_and(|([head, tail], it)| head.holds_a_cell() && tail.is(it))
        };
        let knots: Vec<_> = new.flat_map(Term::parts).filter(extends).cloned().collect();
        knots.iter().for_each(|knot| self.label(knot));
    }

    /// How many items of a register are not shared between two states: those taken, and those put.
    fn difference(
        before: &State,
        after: &State,
        register: usize,
        has_overwritten: bool,
    ) -> (usize, usize) {
        let (mut old, mut new) = (&before.registers[register], &after.registers[register]);
        if old.is(new) && !old.has_cell_for_a_tail() {
            return (0, 0);
        }
        let lengths = (before.cells.measure(old).0, after.cells.measure(new).0);
        if has_overwritten && old.has_cell_for_a_tail() {
            return lengths;
        }
        let (mut old_left, mut new_left) = lengths;
        while old_left.min(new_left) > 0 && (old_left != new_left || !old.is(new)) {
            if old_left >= new_left {
                (old, old_left) = (before.cells.pair(old).map_or(old, |it| &it[1]), old_left - 1);
            } else {
                (new, new_left) = (after.cells.pair(new).map_or(new, |it| &it[1]), new_left - 1);
            }
        }
        let shared = old_left.min(new_left);
        (lengths.0 - shared, lengths.1 - shared)
    }

    fn copy(&self) -> Watched<'a> {
        let runner = Runner::new(self.loaded, self.limits);
        Watched { runner, state: self.state.clone(), last: self.last.clone(), ..*self }
    }
}

impl Account for Watched<'_> {
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Transition>, Failure> {
        if self.state.result.is_some() {
            return Ok(None);
        }
        let mut after = self.state.clone();
        let rule = self.runner.step(&mut after, host)?;
        let before = std::mem::replace(&mut self.state, after);
        let mut step = Transition::new(rule, before.place);
        let ops = &self.loaded.machine.functions[RULES].cases[rule].ops;
        let has_overwritten = ops.iter().any(|(op, _)| *op == Op::Overwrite);
        for register in 0..before.registers.len() {
            let (taken, put) = Watched::difference(&before, &self.state, register, has_overwritten);
            (step.taken[register], step.put[register]) = (taken as u32, put as u32);
        }
        self.label_environment();
        if has_overwritten {
            step.cell = Some(Cell::Filled);
            self.label_knots(&before);
        }
        let has_moved = self.last.as_ref().is_none_or(|(_, last)| match self.loaded.is_text {
            true => self.outline.line(last.ae) != self.outline.line(step.ae),
            false => last.ae != step.ae,
        });
        self.begun = has_moved.then_some(step.ae);
        step.applies =
            has_moved && matches!(self.loaded.program.tree.form(step.ae), Form::Combination { .. });
        self.last = Some((before, step));
        Ok(Some(step))
    }

    fn sentence(&self) -> Sentence {
        self.last
            .as_ref()
            .map_or_else(
                || format!("begin in the state that {} gives", code("start")),
                |(before, step)| self.tell(before, step),
            )
            .into()
    }

    fn begun(&self) -> &[Ae] {
        self.begun.as_slice()
    }

    fn wrong_states(&self, columns: usize) -> Vec<WrongState> {
        self.last
            .as_ref()
            .map_or_else(Vec::new, |(before, step)| self.mistakes(before, step, columns))
    }

    fn items(&self, register: usize) -> List<'_, Value> {
        let (cells, list, scene) =
            (&self.state.cells, &self.state.registers[register], self.scene(&self.state));
        let is_control = Some(register) == self.loaded.machine.headings.control;
        let mut items = cells.items(list);
        Box::new(
            (0..cells.measure(list).0)
                .map(move |_| scene.value(items.next().unwrap_or(list), is_control)),
        )
    }

    fn printed(&self, register: usize, columns: usize) -> Option<Shown> {
        Some(self.scene(&self.state).written_out(&self.state.registers[register], columns))
    }

    fn environment(&self) -> Option<Environment> {
        Some(self.scene(&self.state).environment(self.environment_term()?))
    }

    fn depth(&self) -> usize {
        self.state.depth(self.loaded.machine.headings.dump)
    }

    fn result(&self) -> Option<Value> {
        self.state.result.as_ref().map(|value| self.scene(&self.state).value(value, false))
    }

    fn checkpoint<'a>(&mut self) -> Box<dyn Account + 'a>
    where
        Self: 'a,
    {
        Box::new(self.copy())
    }

    fn resume<'a>(&self) -> Box<dyn Account + 'a>
    where
        Self: 'a,
    {
        Box::new(self.copy())
    }
}
