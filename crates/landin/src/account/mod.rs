//! Tells the views what each step did.

mod mistakes;
mod rules;
mod sentence;
mod values;

use std::rc::Rc;

use langx_account::text::fit;
use langx_account::{
    self as account, Cell, Cells, Mistake, Outline, Part, Sentence, Step, Transfer,
};
use langx_ae::{Ae, Printer};
use langx_runtime::{Capture, Failure, Host, Kind, Value};

pub(crate) use self::rules::about;
use self::sentence::{START, Speaker};
use self::values::{Item, datum};
use crate::readback::{Reader, holds};
use crate::rule::Move;
use crate::short::Sugared;
use crate::{Call, Closure, Control, Environment, Machine, Readback, Rule};

/// A view may ask for the term at every key, so it gets none that has more tokens than this.
const LARGEST_TERM: usize = 100_000;

/// A machine that remembers its last step.
#[derive(Clone)]
pub(crate) struct Watched<'a> {
    outline: &'a Outline<'a>,
    machine: Machine<'a>,
    last: Option<Taken>,
    cells: Cells<Value>,
}

/// A step, with what it needs of the state before it.
#[derive(Clone)]
struct Taken {
    rule: Move,
    step: Step,
    /// Whether it started on an AE, rather than finishing one.
    begins: bool,
    /// `1st S` and `2nd S`, for the steps that use them.
    operands: [Option<Value>; 2],
    /// The number of E.
    environment: u64,
}

impl Taken {
    fn is_tail_call(&self) -> bool {
        matches!(self.step.transfer, Some(Transfer::Replace { .. }))
    }
}

impl From<Call> for account::Call {
    fn from(call: Call) -> Self {
        account::Call::new(call.site, call.lambda)
    }
}

impl<'a> Watched<'a> {
    pub(crate) fn new(outline: &'a Outline<'a>, machine: Machine<'a>) -> Self {
        Watched { outline, machine, last: None, cells: Cells::default() }
    }

    fn speaker(&self) -> Option<Speaker<'_>> {
        let (sugars, state) = (self.machine.sugars.as_deref(), &self.machine.state);
        Some(Speaker {
            outline: self.outline,
            machine: &self.machine,
            sugars,
            taken: self.last.as_ref()?,
            state,
        })
    }

    /// Whether the literal machine's step is only part of the sugar around something written.
    fn is_minor(&self, ae: Ae, begins: bool) -> bool {
        self.machine.sugars.is_none()
            && match self.outline.part(ae) {
                Part::Written => false,
                Part::List | Part::Test => begins,
                _ => true,
            }
    }
}

impl account::Machine for Watched<'_> {
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Step>, Failure> {
        let state = &self.machine.state;
        let (head, inside, depth) = (state.c.h().copied(), state.current().call(), state.d.len());
        let Some(ae) = head.map(Control::ae).or(inside.map(|call| call.site)) else {
            return Ok(None);
        };
        let mut stack =
            state.current().stack().take_while(|_| matches!(head, Some(Control::Ap(_))));
        let operands = [stack.next().cloned(), stack.next().cloned()];
        drop(stack);
        let environment = Environment::number(&state.e);

        let Some(rule) = self.machine.advance(host)? else { return Ok(None) };
        let state = &self.machine.state;
        let (index, effects) =
            rule.line(match self.machine.sugars.as_ref().and_then(|it| it.of(ae)) {
                Some(Sugared::List(items)) => items.len(),
                _ => 0,
            });
        let mut step = Step::new(index, ae, effects, state.e.number());
        let begins = matches!(head, Some(Control::Ae(_)));
        step.is_minor = self.is_minor(ae, begins);
        step.applies = matches!(rule, Move::Landin(Rule::ApplyClosure | Rule::ApplyBasic));
        match rule {
            Move::Landin(Rule::Return) => {
                step.transfer = inside.map(|it| Transfer::Leave(it.into()))
            }
            Move::Landin(Rule::ApplyClosure) => {
                let function = operands[0].clone().map(Value::followed);
                let closure = function.as_ref().and_then(Value::as_closure::<Closure>);
                let call = closure.map(|closure| account::Call::new(ae, closure.lambda()));
                step.transfer = call.map(|call| match state.d.len() == depth {
                    true => Transfer::Replace { call, replaced: inside.map(Into::into) },
                    false => Transfer::Enter(call),
                });
            }
            Move::Landin(Rule::TakeCell) => {
                self.cells.take(state.s.nth(2).clone());
                step.cell = Some(Cell::Taken);
            }
            Move::Landin(Rule::TieKnot) => {
                self.cells.fill(|_| true, |cell| cell.clone().followed());
                step.cell = Some(Cell::Filled);
            }
            _ => {}
        }
        self.last = Some(Taken { rule, step, begins, operands, environment });
        Ok(Some(step))
    }

    fn sentence(&self) -> Sentence {
        self.speaker().map_or_else(|| START.into(), |speaker| speaker.sentence()).into()
    }

    fn begun(&self) -> &[Ae] {
        self.last
            .as_ref()
            .filter(|last| last.begins)
            .map_or(&[], |last| std::slice::from_ref(&last.step.ae))
    }

    fn mistakes(&self, columns: usize) -> Vec<Mistake> {
        self.speaker().map(|speaker| speaker.mistakes(columns)).unwrap_or_default()
    }

    fn dump_depth(&self) -> usize {
        self.machine.state.dump_depth()
    }

    fn level(&self, depth: usize) -> account::Level<'_> {
        let (level, sugars) = (self.machine.state.level(depth), &self.machine.sugars);
        let item = |&control| Rc::new(Item { control, sugars: sugars.clone() }) as account::Code;
        account::Level::new(
            Box::new(level.stack().cloned().map(datum)),
            Rc::new(level.environment().clone()),
            Box::new(level.control().map(item)),
        )
    }

    fn awaited(&self, depth: usize) -> Option<account::Call> {
        self.machine.state.level(depth + 1).call().map(Into::into)
    }

    fn result(&self) -> Option<account::Value> {
        self.machine.state.result().cloned().map(datum)
    }

    fn term(&self, columns: usize) -> Option<String> {
        let value = self.machine.state.result().filter(|value| holds(value, Kind::Closure))?;
        let host = &mut Capture::default();
        let mut reader = Reader::new(&self.machine, host);
        reader.budget = LARGEST_TERM;
        let term = reader.read(value.clone(), Readback::Term).ok()?;
        Some(fit(&Printer::new(&term.tree).top_down().excerpt(term.root, columns), columns))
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
        // Each cell has taken its contents once already.
        let tie = |cell: &Value, contents| _ = cell.tie(contents, &self.outline.program.tree);
        self.cells.restore(Value::untie, tie);
        Box::new(self.clone())
    }
}
