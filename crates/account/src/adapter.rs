//! Gives the [`Account`] of a machine that has S, E, C and D.

use std::rc::Rc;

use langx_ae::Ae;
use langx_runtime::{Failure, Host, Limits};

use crate::{
    About, Account, Anatomy, Code, Datum, Difference, Environment, Holds, List, Machine, Mistake,
    NamedRegister, Outline, Register, RuleText, Saved, Sentence, Shape, Shown, Slip, Subject,
    Transfer, Transition, Value, Watchable, WrongState,
};

const S: usize = Register::Stack as usize;
const E: usize = Register::Environment as usize;
const C: usize = Register::Control as usize;
const D: usize = Register::Dump as usize;

impl From<About> for Anatomy {
    fn from(about: About) -> Self {
        let registers =
            [("S", Holds::Items), ("E", Holds::Frames), ("C", Holds::Items), ("D", Holds::States)];
        let registers = registers.map(|(name, holds)| NamedRegister::new(name, holds));
        let rules = about.rules.iter().map(|rule| RuleText::new(rule.name, rule.meaning));
        Anatomy {
            stack: Some(S),
            environment: Some(E),
            control: Some(C),
            dump: Some(D),
            has_minor_steps: about.folds,
            has_papers_notation: about.folds,
            is_summed_up: about.folds,
            tail_calls: about.tail_calls,
            ..Anatomy::new(about.name, registers.into(), rules.collect(), about.halted)
        }
    }
}

impl<T: Subject + ?Sized> Watchable for T {
    fn outline(&self) -> Outline<'_> {
        Outline::of(self.program(), self.about().into(), self.is_object_code())
    }

    fn account<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn Account + 'a>, Failure> {
        Ok(Box::new(Adapter { machine: self.start(outline, host, limits)?, environment: 0 }))
    }
}

impl Watchable for Box<dyn Subject + '_> {
    fn outline(&self) -> Outline<'_> {
        (**self).outline()
    }

    fn account<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn Account + 'a>, Failure> {
        (**self).account(outline, host, limits)
    }
}

struct Adapter<'m> {
    machine: Box<dyn Machine + 'm>,
    /// The number of E.
    environment: u64,
}

impl Account for Adapter<'_> {
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Transition>, Failure> {
        let stepped = self.machine.step(host);
        let Ok(Some(step)) = &stepped else { return stepped.map(|_| None) };
        let moved = std::mem::replace(&mut self.environment, step.environment) != step.environment;
        let restores = matches!(step.transfer, Some(Transfer::Leave(_) | Transfer::Join));
        let saves = matches!(step.transfer, Some(Transfer::Enter(_) | Transfer::Branch));
        let counts =
            |s: usize, c: usize, d: bool| [s as u32, moved.into(), c as u32, d.into(), 0, 0, 0, 0];
        Ok(Some(Transition {
            rule: step.rule,
            ae: step.ae,
            taken: counts(step.stack.pops, step.control.pops, restores),
            put: counts(step.stack.pushes, step.control.pushes, saves),
            transfer: step.transfer,
            cell: step.cell,
            applies: step.applies,
            is_minor: step.is_minor,
        }))
    }

    fn sentence(&self) -> Sentence {
        self.machine.sentence()
    }

    fn begun(&self) -> &[Ae] {
        self.machine.begun()
    }

    fn wrong_states(&self, columns: usize) -> Vec<WrongState> {
        self.machine.mistakes(columns).into_iter().map(wrong_state).collect()
    }

    fn items(&self, register: usize) -> List<'_, Value> {
        let level = self.machine.level(self.depth());
        match register {
            S => level.stack,
            C => as_values(level.control),
            _ => Box::new(std::iter::empty()),
        }
    }

    fn environment(&self) -> Option<Environment> {
        self.machine.level(self.depth()).environment
    }

    fn depth(&self) -> usize {
        self.machine.dump_depth()
    }

    fn saved(&self, depth: usize) -> Option<Saved<'_>> {
        let level = (depth < self.depth()).then(|| self.machine.level(depth))?;
        let stack = level.environment.is_some().then_some(level.stack);
        let items = vec![stack, None, Some(as_values(level.control)), None];
        Some(Saved::new(self.machine.awaited(depth), items, level.environment))
    }

    fn result(&self) -> Option<Value> {
        self.machine.result()
    }

    fn term(&self, columns: usize) -> Option<String> {
        self.machine.term(columns)
    }

    fn checkpoint<'a>(&mut self) -> Box<dyn Account + 'a>
    where
        Self: 'a,
    {
        Box::new(Adapter { machine: self.machine.checkpoint(), environment: self.environment })
    }

    fn resume<'a>(&self) -> Box<dyn Account + 'a>
    where
        Self: 'a,
    {
        Box::new(Adapter { machine: self.machine.resume(), environment: self.environment })
    }
}

fn wrong_state(Mistake { name, slip }: Mistake) -> WrongState {
    let (register, difference) = match slip {
        Slip::Kept(register) => (register as usize, Difference::Kept),
        Slip::Unpopped => (S, Difference::NoneTaken),
        Slip::Stack(items) => (S, Difference::Put(items)),
        Slip::Control(items) => (C, Difference::Put(items)),
        Slip::Parent(number) => (E, Difference::Parent(number)),
    };
    WrongState::new(name, register, difference)
}

fn as_values(control: List<'_, Code>) -> List<'_, Value> {
    Box::new(control.map(|code| Rc::new(CodeAsValue(code)) as Value))
}

struct CodeAsValue(Code);

impl Datum for CodeAsValue {
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        self.0.shown(outline, columns)
    }

    fn shape(&self) -> Shape {
        Shape::Plain
    }

    fn identity(&self) -> Option<u64> {
        None
    }

    fn code_of(&self) -> Option<Ae> {
        Some(self.0.ae())
    }

    fn is_minor_code(&self, outline: &Outline<'_>) -> bool {
        self.0.is_minor(outline)
    }
}
