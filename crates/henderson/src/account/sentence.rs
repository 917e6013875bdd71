//! Says what a step did, in the program's own terms.

use langx_account::{Call, Cell, Frame, Outline, Step, Transfer, code};
use langx_ae::{Constant, Role};
use langx_runtime::Value;

use super::environment::Env;
use super::values::show;
use crate::datum::Datum;
use crate::instruction::{Instruction, Op};
use crate::machine::Initial;
use crate::state::State;
use crate::write::Piece;

/// The most columns for one datum in a sentence.
const EXCERPT: usize = 36;

/// Speaks of `step`, which ran `instruction`.
pub(super) struct Speaker<'a> {
    pub(super) outline: &'a Outline<'a>,
    pub(super) initial: &'a Initial<'a>,
    pub(super) before: &'a State,
    pub(super) instruction: Instruction,
    pub(super) step: &'a Step,
    pub(super) after: &'a State,
}

impl Speaker<'_> {
    pub(super) fn sentence(&self) -> String {
        let ([a, b], top) = (self.operands(), self.code(&self.top()));
        let Instruction { op, operands: [x, _], .. } = &self.instruction;
        if let Some(call) = self.step.entered() {
            return self.enter(call, &b);
        }
        match op {
            Op::Ld => self.load(x, &top),
            Op::Ldc | Op::Ldv
                if let Datum::Named(named) = x
                    && code(&named.text) != top =>
            {
                format!("push {top}, the value of {}", self.code(x))
            }
            Op::Ldc if matches!(x, Datum::Nil) && !self.outline.is_object_code() => {
                format!("push {top}, to start a list of arguments")
            }
            Op::Ldc | Op::Ldv => format!("push {top}"),
            Op::Ldf => {
                format!("push a closure that pairs {} with {}", self.function(), self.here())
            }
            Op::Rtn => self.leave(&top),
            Op::Dum => {
                format!("make {}, with Ω in place of a frame that is yet to come", self.here())
            }
            Op::Sel => {
                let branch = if let Datum::Truth(true) = a { "first" } else { "second" };
                let test = self.code(&a);
                format!(
                    "the test gave {test}, so run the {branch} branch: save the rest of C on the dump"
                )
            }
            Op::Join => "the branch is over: restore C from the dump".into(),
            Op::Car => format!("take the head of {}: push {top}", self.code(&a)),
            Op::Cdr => format!("take the tail of {}: push {top}", self.code(&a)),
            Op::Atom => format!("test whether {} is an atom: push {top}", self.code(&a)),
            Op::Cons => format!("put {} in front of {}: push {top}", self.code(&a), self.code(&b)),
            Op::Eq => self.work_out("="),
            Op::Add => self.work_out("+"),
            Op::Sub => self.work_out("-"),
            Op::Mul => self.work_out("*"),
            Op::Div => self.work_out("/"),
            Op::Rem => self.work_out("rem"),
            Op::Leq => self.work_out("<="),
            Op::Stop => format!("stop: the value is {top}"),
            Op::Prim => match Value::from(self.initial.value(x.clone())).as_basic() {
                Some(operator) if operator.is_infix() => self.work_out(&operator.name()),
                Some(Constant::If) => {
                    format!("test whether {} is other than 0: push {top}", self.code(&a))
                }
                _ => format!("apply {} to {}: push {top}", self.code(x), self.code(&a)),
            },
            Op::Tie => format!("tie the knot: copy {top} into Y's cell"),
            _ if self.step.cell == Some(Cell::Taken) => {
                format!("Y takes a fresh, empty cell to give to {}", self.code(&b))
            }
            _ => format!("apply {} to {}: push {top}", self.code(&a), self.code(&b)),
        }
    }

    /// The top two of S before the step.
    pub(super) fn operands(&self) -> [Datum; 2] {
        let mut items = self.before.s.0.items();
        [(); 2].map(|()| items.next().unwrap_or_default())
    }

    pub(super) fn top(&self) -> Datum {
        self.after.s.0.items().next().unwrap_or_default()
    }

    pub(super) fn text(&self, datum: &Datum, columns: usize) -> String {
        show(self.outline, Piece::Datum(datum.clone()), columns).text
    }

    fn code(&self, datum: &Datum) -> String {
        code(self.text(datum, self.outline.room(EXCERPT)))
    }

    fn here(&self) -> String {
        Env(self.after.e.clone()).label()
    }

    fn work_out(&self, operator: &str) -> String {
        let [a, b] = self.operands().map(|operand| self.text(&operand, self.outline.room(EXCERPT)));
        format!("work out {}: push {}", code(format!("{b} {operator} {a}")), self.code(&self.top()))
    }

    fn load(&self, address: &Datum, top: &str) -> String {
        let (i, j) = address.as_address().unwrap_or_default();
        let home = self.after.e.nth(i).map(|pair| Env(Datum::Pair(pair.clone())));
        let home =
            home.filter(|home| home.number() > 0).map(|home| format!(", in {}", home.label()));
        let name = self.outline.name(self.step.ae).filter(|_| !self.outline.is_object_code());
        let name = name.map(|name| format!("{}, ", code(self.outline.spelling(name))));
        let (name, home) = (name.unwrap_or_default(), home.unwrap_or_default());
        format!("load {name}item {j} of frame {i}{home}: push {top}")
    }

    /// What the operand of `LDF` is the code of.
    fn function(&self) -> String {
        let (outline, lambda) = (self.outline, self.step.ae);
        match outline.program.tree.role(lambda) {
            None => "this code".into(),
            Some(Role::Binding | Role::Branch) => {
                format!(
                    "the code for {}",
                    outline.awaited(Some(Call::new(lambda, lambda)), self.outline.room(EXCERPT))
                )
            }
            _ => {
                let name = outline.function_name(lambda);
                format!(
                    "the code of {}",
                    code(name.unwrap_or_else(|| outline.ae(lambda, self.outline.room(EXCERPT))))
                )
            }
        }
    }

    fn enter(&self, call: Call, argument: &Datum) -> String {
        let (outline, argument, here) = (self.outline, self.code(argument), self.here());
        let deed = match outline.program.tree.role(call.lambda) {
            _ if self.instruction.op == Op::Rap => {
                let outer = self.before.e.as_pair().map(|pair| Env(pair.cdr.clone()).label());
                return format!(
                    "overwrite Ω in {here} with {argument}, and enter the closure: \
                     save S, {} and C on the dump",
                    outer.unwrap_or_default(),
                );
            }
            None => format!("apply the closure to {argument}"),
            Some(Role::Branch) => "enter the chosen branch".into(),
            Some(Role::Binding) => match outline.pattern(call.lambda).as_str() {
                "_" => "go on to the next item".into(),
                names => format!("enter the scope of {} with {argument}", code(names)),
            },
            _ => format!(
                "apply {} to {argument}",
                code(outline.callee(call, self.outline.room(EXCERPT)))
            ),
        };
        format!("{deed}, in the new {here}: save S, E and C on the dump")
    }

    fn leave(&self, top: &str) -> String {
        let from = match self.step.transfer {
            Some(Transfer::Leave(call)) if !self.outline.is_object_code() => {
                let from = self.outline.awaited(Some(call), self.outline.room(EXCERPT));
                let is_function = call.is_function(self.outline.program);
                format!(" from {}", if is_function { code(from) } else { from })
            }
            _ => String::new(),
        };
        format!("return {top}{from}: restore S, E and C from the dump")
    }
}
