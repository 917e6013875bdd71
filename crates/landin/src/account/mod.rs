//! Tells the views what each step did.

mod mistakes;
mod rules;
mod sentence;
mod values;

use std::rc::Rc;

use langx_account::secd::{Mistakes, Narrator, Secd, Wording};
use langx_account::text::fit;
use langx_account::{self as account, Cell, Cells, Outline, Part, Shown, Step, Transfer};
use langx_ae::{Ae, Printer, Tree};
use langx_runtime::{Capture, Failure, Host, Kind, Value};

pub(crate) use self::rules::about;
use self::values::{Item, datum};
use crate::readback::{Reader, holds};
use crate::rule::Move;
use crate::short::{Sugared, Sugars};
use crate::{Call, Closure, Control, Environment, Machine, Readback, Rule, State};

/// A view may ask for the term at every key, so it gets none that has more tokens than this.
const LARGEST_TERM: usize = 100_000;

/// A machine, with what its last step needs of the state before it.
#[derive(Clone)]
pub(crate) struct Remembering<'a> {
    machine: Machine<'a>,
    rule: Option<Move>,
    /// Whether the step started on an AE, rather than finishing one.
    begins: bool,
    /// `1st S` and `2nd S`, for the steps that use them.
    operands: [Option<Value>; 2],
}

/// The step that followed `rule` and led to `state`, as sentences and mistakes need it.
struct Taken<'a> {
    narrator: Narrator<'a>,
    rule: Move,
    operands: &'a [Option<Value>; 2],
    machine: &'a Machine<'a>,
    state: &'a State,
    sugars: Option<&'a Sugars>,
}

impl From<Call> for account::Call {
    fn from(call: Call) -> Self {
        account::Call::new(call.site, call.lambda)
    }
}

impl<'a> Remembering<'a> {
    pub(crate) fn new(machine: Machine<'a>) -> Self {
        Remembering { machine, rule: None, begins: false, operands: [None, None] }
    }

    fn taken<'n>(&'n self, narrator: Narrator<'n>) -> Option<Taken<'n>> {
        let Remembering { machine, rule, operands, .. } = self;
        let (state, sugars) = (&machine.state, machine.sugars.as_deref());
        Some(Taken { narrator, rule: (*rule)?, operands, machine, state, sugars })
    }

    /// Whether the literal machine's step is only part of the sugar around something written.
    fn is_minor(&self, outline: &Outline<'_>, ae: Ae) -> bool {
        self.machine.sugars.is_none()
            && match outline.part(ae) {
                Part::Written => false,
                Part::List | Part::Test => self.begins,
                _ => true,
            }
    }
}

impl Secd for Remembering<'_> {
    type Cell = Value;

    const WORDING: Wording = Wording {
        control_kept: "the head of C is not taken off",
        environment_kept: "E does not change, so the argument is not bound",
        stack_kept: "the function and its argument are left on S",
        no_environment: "the λ-expression is pushed without its environment",
        first_environment: "the closure holds the initial environment, not the current one",
    };

    #[inline]
    fn step(
        &mut self,
        outline: &Outline<'_>,
        cells: &mut Cells<Value>,
        host: &mut dyn Host,
    ) -> Result<Option<Step>, Failure> {
        let state = &self.machine.state;
        let (head, depth) = (state.c.h().copied(), state.d.len());
        let inside = state.call_at(depth);
        let Some(ae) = head.map(Control::ae).or(inside.map(|call| call.site)) else {
            return Ok(None);
        };
        let operand = |n| (n <= state.s.len()).then(|| state.s.nth(n).clone());
        let operands =
            if let Some(Control::Ap(_)) = head { [operand(1), operand(2)] } else { [None, None] };

        let Some(rule) = self.machine.advance(host)? else { return Ok(None) };
        (self.rule, self.operands) = (Some(rule), operands);
        self.begins = matches!(head, Some(Control::Ae(_)));
        let state = &self.machine.state;
        let (index, effects) =
            rule.line(match self.machine.sugars.as_ref().and_then(|it| it.of(ae)) {
                Some(Sugared::List(items)) => items.len(),
                _ => 0,
            });
        let mut step = Step::new(index, ae, effects, state.e.number());
        step.is_minor = self.is_minor(outline, ae);
        step.applies = matches!(rule, Move::Landin(Rule::ApplyClosure | Rule::ApplyBasic));
        match rule {
            Move::Landin(Rule::Return) => {
                step.transfer = inside.map(|it| Transfer::Leave(it.into()))
            }
            Move::Landin(Rule::ApplyClosure) => {
                let function = self.operands[0].clone().map(Value::followed);
                let closure = function.as_ref().and_then(Value::as_closure::<Closure>);
                let call = closure.map(|closure| account::Call::new(ae, closure.lambda()));
                step.transfer = call.map(|call| match state.d.len() == depth {
                    true => Transfer::Replace { call, replaced: inside.map(Into::into) },
                    false => Transfer::Enter(call),
                });
            }
            Move::Landin(Rule::TakeCell) => {
                cells.take(state.s.nth(2).clone());
                step.cell = Some(Cell::Taken);
            }
            Move::Landin(Rule::TieKnot) => {
                cells.fill(|_| true, |cell| cell.clone().followed());
                step.cell = Some(Cell::Filled);
            }
            _ => {}
        }
        Ok(Some(step))
    }

    fn restore(cells: &Cells<Value>, tree: &Tree) {
        // Each cell has taken its contents once already.
        cells.restore(Value::untie, |cell, contents| _ = cell.tie(contents, tree));
    }

    fn opening(&self) -> String {
        let initial = Shown::label(Rc::new(Environment::default())).said();
        format!("start with the whole program on C, in the initial environment {initial}")
    }

    fn sentence(&self, narrator: Narrator<'_>) -> Option<String> {
        self.taken(narrator)?.sentence()
    }

    fn mistakes(&self, narrator: Narrator<'_>, columns: usize) -> Option<Mistakes> {
        self.taken(narrator)?.mistakes(columns)
    }

    fn begun<'a>(&'a self, _: &Outline<'_>, step: &'a Step) -> &'a [Ae] {
        if self.begins { std::slice::from_ref(&step.ae) } else { &[] }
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
        self.machine.state.call_at(depth + 1).map(Into::into)
    }

    fn result(&self) -> Option<account::Value> {
        self.machine.state.result().cloned().map(datum)
    }

    fn term(&self, _: &Outline<'_>, columns: usize) -> Option<String> {
        let value = self.machine.state.result().filter(|value| holds(value, Kind::Closure))?;
        let host = &mut Capture::default();
        let mut reader = Reader::new(&self.machine, host);
        reader.budget = LARGEST_TERM;
        let term = reader.read(value.clone(), Readback::Term).ok()?;
        Some(fit(&Printer::new(&term.tree).top_down().excerpt(term.root, columns), columns))
    }
}
