//! The sentences and mistakes that any machine with S, E, C and D has.

use langx_ae::Ae;

use crate::{Call, Level, Machine, Outline, Register, Shown, Slip, Step, Transfer, Value, code};

/// The most columns for one value or AE in a sentence.
const EXCERPT: usize = 36;

/// Working with a longer value again would cost more than the question is worth.
const SMALL: usize = 200;

/// What may go wrong in a step, each with the slip that it makes, if it makes one here.
pub type Mistakes = Vec<(&'static str, Option<Slip>)>;

/// The mistakes that machines share but word in their own ways.
#[derive(Clone, Copy)]
pub struct Wording {
    /// C is as it was.
    pub control_kept: &'static str,
    /// A call leaves E as it was.
    pub environment_kept: &'static str,
    /// A call leaves S as it was.
    pub stack_kept: &'static str,
    /// Code is pushed in place of its closure.
    pub no_environment: &'static str,
    /// A closure holds E0.
    pub first_environment: &'static str,
}

/// Speaks of the step that a machine has just taken. Each text is for a
/// [`Sentence`](crate::Sentence).
#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    /// The program.
    pub outline: &'a Outline<'a>,
    /// The step.
    pub step: &'a Step,
    pub(super) machine: &'a dyn Machine,
    pub(super) old_environment: u64,
    pub(super) wording: Wording,
}

/// The parts of sentences.
impl<'a> Narrator<'a> {
    /// The columns for one part.
    pub fn room(self) -> usize {
        self.outline.room(EXCERPT)
    }

    /// `value`, as code.
    pub fn value(self, value: &Value) -> String {
        code(value.show(self.outline, self.room()).said())
    }

    /// `ae`, as code.
    pub fn ae(self, ae: Ae) -> String {
        code(self.outline.ae(ae, self.room()))
    }

    /// The top of S.
    pub fn top(self) -> String {
        self.state().stack.next().map(|top| self.value(&top)).unwrap_or_default()
    }

    /// The label of E.
    pub fn here(self) -> String {
        self.state().environment.map(|it| Shown::label(it).said()).unwrap_or_default()
    }

    fn state(self) -> Level<'a> {
        self.machine.level(self.machine.dump_depth())
    }
}

/// Whole sentences.
impl Narrator<'_> {
    /// The step has made a closure of `function`.
    pub fn closed(self, function: &str) -> String {
        format!("push a closure that pairs {function} with {}", self.here())
    }

    /// It has entered a function of the program's; the machine adds what it saved.
    pub fn called(self, call: Call, argument: &Value) -> String {
        let callee = code(self.outline.callee(call, self.room()));
        format!("apply {callee} to {}", self.value(argument))
    }

    /// It has left a call.
    pub fn returned(self, call: Call) -> String {
        let awaited = self.outline.awaited(Some(call), self.room());
        let from = match call.is_function(self.outline.program) {
            _ if self.outline.is_object_code() => String::new(),
            true => format!(" from {}", code(awaited)),
            false => format!(" from {awaited}"),
        };
        format!("return {}{from}: restore S, E and C from the dump", self.top())
    }

    /// It has applied a basic function.
    pub fn applied(self, function: &Value, argument: &Value) -> String {
        format!("apply {} to {}: push {}", self.value(function), self.value(argument), self.top())
    }

    /// It has applied an operator.
    pub fn worked_out(self, left: &Value, operator: &str, right: &Value) -> String {
        let [left, right] = [left, right].map(|it| it.show(self.outline, self.room()).said());
        format!("work out {}: push {}", code(format!("{left} {operator} {right}")), self.top())
    }

    /// It has applied `Y`.
    pub fn took_cell(self, function: &Value) -> String {
        format!("Y takes a fresh, empty cell to give to {}", self.value(function))
    }

    /// It has filled `Y`'s cell, which may stand for `names`.
    pub fn tied(self, names: Option<String>) -> String {
        let cell = names.map_or("Y's cell".into(), |names| format!("the cell of {}", code(names)));
        format!("tie the knot: copy {} into {cell}", self.top())
    }
}

/// Mistakes.
impl Narrator<'_> {
    /// `wrong` is on top of S, unless that reads the same as what is.
    pub fn pushes(self, wrong: Option<String>, columns: usize) -> Option<Slip> {
        let right = self.state().stack.next().map(|top| top.show(self.outline, columns).text);
        wrong.filter(|wrong| Some(wrong) != right.as_ref()).map(|wrong| Slip::Stack(vec![wrong]))
    }

    /// E is as it was, if the step has changed it.
    pub fn keeps_environment(self) -> Option<Slip> {
        (self.old_environment != self.step.environment).then_some(Slip::Kept(Register::Environment))
    }

    /// The mistake that any step allows.
    pub fn keeps_control(self) -> (&'static str, Option<Slip>) {
        (self.wording.control_kept, Some(Slip::Kept(Register::Control)))
    }

    /// Those of making a closure, given its bare code and the same with the first environment.
    pub fn slips_of_closure(self, bare: String, in_first: String, columns: usize) -> Mistakes {
        vec![
            (self.wording.no_environment, self.pushes(Some(bare), columns)),
            (self.wording.first_environment, self.pushes(Some(in_first), columns)),
        ]
    }

    /// Those of entering a closure whose environment has the number `own`.
    pub fn slips_of_call(self, own: u64) -> Mistakes {
        let callers = match own == self.step.environment {
            _ if own == self.old_environment => None,
            true => Some(Slip::Kept(Register::Environment)),
            false => Some(Slip::Parent(self.old_environment)),
        };
        let mut slips = self.slips_of_saving();
        slips.insert(0, ("the caller's environment is used for the closure's", callers));
        slips.insert(2, (self.wording.environment_kept, self.keeps_environment()));
        slips
    }

    /// Those of entering a closure that have nothing to do with E.
    pub fn slips_of_saving(self) -> Mistakes {
        let saves = matches!(self.step.transfer, Some(Transfer::Enter(_)));
        vec![
            ("the state is not saved on the dump", saves.then_some(Slip::Kept(Register::Dump))),
            (self.wording.stack_kept, Some(Slip::Kept(Register::Stack))),
        ]
    }

    /// Those of a return.
    pub fn slips_of_return(self) -> Mistakes {
        vec![
            ("E is not restored from the dump", self.keeps_environment()),
            ("the saved state is left on the dump", Some(Slip::Kept(Register::Dump))),
            ("the result is not pushed on the restored S", Some(Slip::Stack(Vec::new()))),
        ]
    }

    /// Those of an operator, which gives `swapped` with its operands the other way round.
    pub fn slips_of_operation(self, swapped: Option<Value>, columns: usize) -> Mistakes {
        let swapped = swapped.map(|value| value.show(self.outline, columns).text);
        vec![
            ("the operands are swapped", self.pushes(swapped, columns)),
            ("the operands are left on S", Some(Slip::Unpopped)),
            self.keeps_control(),
        ]
    }

    /// Whether an operand is small enough to try the other way round.
    pub fn is_small(self, operand: &Value) -> bool {
        !operand.show(self.outline, SMALL).is_cut
    }
}
