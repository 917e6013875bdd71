//! Says what a step did, in the program's own terms.

use langx_account::{Call, Cell, code};
use langx_ae::{Constant, Role};
use langx_runtime::Value;

use super::Taken;
use super::values::{Env, label, value};
use crate::datum::Datum;
use crate::instruction::{Instruction, Op};

impl Taken<'_> {
    pub(super) fn sentence(&self) -> String {
        let Taken { narrator, operands: [a, b], instruction, .. } = self;
        let (Instruction { op, operands: [x, _], .. }, top) = (instruction, narrator.top());
        match (narrator.step.entered(), narrator.step.call()) {
            (Some(call), _) => return self.enter(call, b),
            (_, Some(call)) => return narrator.returned(call),
            _ => {}
        }
        let applied = |f: &Datum, a: &Datum| narrator.applied(&value(f.clone()), &value(a.clone()));
        match op {
            Op::Ld => self.load(x, &top),
            Op::Ldc | Op::Ldv
                if let Datum::Named(named) = x
                    && code(&named.text) != top =>
            {
                format!("push {top}, the value of {}", self.code(x))
            }
            Op::Ldc if matches!(x, Datum::Nil) && !self.narrator.outline.is_object_code() => {
                format!("push {top}, to start a list of arguments")
            }
            Op::Ldc | Op::Ldv => format!("push {top}"),
            Op::Ldf => narrator.closed(&self.function()),
            Op::Dum => {
                format!("make {}, with Ω in place of a frame that is yet to come", narrator.here())
            }
            Op::Sel => {
                let branch = if let Datum::Truth(true) = a { "first" } else { "second" };
                let test = self.code(a);
                format!(
                    "the test gave {test}, so run the {branch} branch: save the rest of C on the dump"
                )
            }
            Op::Join => "the branch is over: restore C from the dump".into(),
            Op::Car => format!("take the head of {}: push {top}", self.code(a)),
            Op::Cdr => format!("take the tail of {}: push {top}", self.code(a)),
            Op::Atom => format!("test whether {} is an atom: push {top}", self.code(a)),
            Op::Cons => format!("put {} in front of {}: push {top}", self.code(a), self.code(b)),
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
                    format!("test whether {} is other than 0: push {top}", self.code(a))
                }
                _ => applied(x, a),
            },
            Op::Tie => narrator.tied(None),
            _ if narrator.step.cell == Some(Cell::Taken) => narrator.took_cell(&value(b.clone())),
            _ => applied(a, b),
        }
    }

    fn code(&self, datum: &Datum) -> String {
        self.narrator.value(&value(datum.clone()))
    }

    fn work_out(&self, operator: &str) -> String {
        let [a, b] = self.operands.clone().map(value);
        self.narrator.worked_out(&b, operator, &a)
    }

    fn load(&self, address: &Datum, top: &str) -> String {
        let (i, j) = address.as_address().unwrap_or_default();
        let home = self.after.e.nth(i).map(|pair| Datum::Pair(pair.clone()));
        let home = home.filter(|home| Env::number_of(home) > 0);
        let home = home.map(|home| format!(", in {}", label(&home).said()));
        let name = self
            .narrator
            .outline
            .name(self.narrator.step.ae)
            .filter(|_| !self.narrator.outline.is_object_code());
        let name = name.map(|name| format!("{}, ", code(self.narrator.outline.spelling(name))));
        let (name, home) = (name.unwrap_or_default(), home.unwrap_or_default());
        format!("load {name}item {j} of frame {i}{home}: push {top}")
    }

    /// What the operand of `LDF` is the code of.
    fn function(&self) -> String {
        let (narrator, outline, lambda) =
            (self.narrator, self.narrator.outline, self.narrator.step.ae);
        match outline.program.tree.role(lambda) {
            None => "this code".into(),
            Some(Role::Binding | Role::Branch) => {
                let call = Call::new(lambda, lambda);
                format!("the code for {}", outline.awaited(Some(call), narrator.room()))
            }
            _ => {
                let name = outline.function_name(lambda);
                format!("the code of {}", name.map_or_else(|| narrator.ae(lambda), code))
            }
        }
    }

    fn enter(&self, call: Call, arguments: &Datum) -> String {
        let (outline, frame, here) =
            (self.narrator.outline, self.code(arguments), self.narrator.here());
        let deed = match outline.program.tree.role(call.lambda) {
            _ if self.instruction.op == Op::Rap => {
                let outer = self.before.e.as_pair().map(|pair| label(&pair.cdr).said());
                return format!(
                    "overwrite Ω in {here} with {frame}, and enter the closure: \
                     save S, {} and C on the dump",
                    outer.unwrap_or_default(),
                );
            }
            None => format!("apply the closure to {frame}"),
            Some(Role::Branch) => "enter the chosen branch".into(),
            Some(Role::Binding) => match outline.pattern(call.lambda).as_str() {
                "_" => "go on to the next item".into(),
                names => format!("enter the scope of {} with {frame}", code(names)),
            },
            _ => self.narrator.called(call, &value(arguments.clone())),
        };
        format!("{deed}, in the new {here}: save S, E and C on the dump")
    }
}
