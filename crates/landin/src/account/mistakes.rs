//! The wrong states that students write down.

use langx_account::secd::Mistakes;
use langx_account::{Register, Slip};
use langx_ae::{Constant, Form, Identifier};
use langx_runtime::{Capture, Value, apply};

use super::Taken;
use super::values::{datum, show_item};
use crate::rule::Move;
use crate::short::Sugared;
use crate::{Closure, Control, Environment, Rule};

/// The most items of a list whose order is worth getting wrong.
const ITEMS: usize = 8;

impl Taken<'_> {
    pub(super) fn mistakes(&self, columns: usize) -> Option<Mistakes> {
        let (narrator, outline, ae) = (self.narrator, self.narrator.outline, self.narrator.step.ae);
        let item = |item| show_item(outline, self.sugars, item, columns).text;
        let pushes = Some(narrator.step.control.pushes).filter(|&pushes| pushes <= ITEMS + 1);
        let pushed: Vec<_> =
            self.state.current().control().copied().take(pushes.unwrap_or(0)).map(item).collect();
        let control = |change: &dyn Fn(&mut Vec<String>)| {
            let mut wrong = pushed.clone();
            change(&mut wrong);
            (wrong != pushed).then_some(Slip::Control(wrong))
        };
        let reversed = || control(&|items| _ = items.split_last_mut().map(|it| it.1.reverse()));
        let unfinished = || control(&|items| _ = items.pop());
        let (kept, unpopped) = (|register| Some(Slip::Kept(register)), Some(Slip::Unpopped));
        let stays = narrator.keeps_control();
        Some(match self.rule {
            Move::Landin(Rule::Return) => narrator.slips_of_return(),
            Move::Landin(Rule::Identifier) => {
                let hidden = self.hidden().map(|it| datum(it.clone()).show(outline, columns).text);
                let [hidden, name] =
                    [hidden, Some(item(Control::Ae(ae)))].map(|it| narrator.pushes(it, columns));
                vec![
                    ("an outer binding of the name is used, not the nearest", hidden),
                    ("the name is pushed, not its value", name),
                    stays,
                    ("nothing is pushed on S", kept(Register::Stack)),
                ]
            }
            Move::Landin(Rule::Lambda) => {
                let initial = outline.closure(ae, &Environment::default(), columns);
                [narrator.slips_of_closure(item(Control::Ae(ae)), initial, columns), vec![stays]]
                    .concat()
            }
            Move::Landin(Rule::ApplyClosure) => {
                let function = self.operands[0].clone()?.followed();
                narrator.slips_of_call(function.as_closure::<Closure>()?.environment().number())
            }
            Move::Landin(Rule::ApplyBasic) | Move::Operate | Move::Gather => {
                narrator.slips_of_operation(self.swapped().map(datum), columns)
            }
            Move::Landin(Rule::Combination) => vec![
                ("the operator is put before the operand", reversed()),
                ("ap is left out", unfinished()),
                ("ap is put first", control(&|items| items.rotate_right(1))),
            ],
            Move::SplitInfix => vec![
                ("the operands are swapped: the right one goes first", reversed()),
                ("the operator is left between its operands", control(&|items| items.swap(1, 2))),
                ("the operator is left out", unfinished()),
            ],
            Move::SplitList => vec![
                ("the items are taken from the left", reversed()),
                ("nothing is left on C to make the list", unfinished()),
                stays,
            ],
            Move::SplitConditional => vec![
                (
                    "the branch is chosen before the test is evaluated",
                    control(&|items| items.reverse()),
                ),
                ("the branches are dropped", unfinished()),
            ],
            Move::Choose => {
                let other = self.other_branch().map(item);
                vec![
                    (
                        "the other branch is taken",
                        control(&|items| *items = Vec::from_iter(other.clone())),
                    ),
                    ("the test's value is left on S", kept(Register::Stack)),
                ]
            }
            Move::Landin(Rule::TakeCell) => vec![
                ("nothing is left on C to tie the knot", unfinished()),
                ("Y and its argument are left on S", unpopped),
            ],
            Move::Landin(Rule::TieKnot) => {
                vec![("the result and the cell are left on S", unpopped), stays]
            }
        })
    }

    /// The value of a binding that the name just looked up shadows.
    fn hidden(&self) -> Option<&Value> {
        let form = self.narrator.outline.program.tree.form(self.narrator.step.ae);
        let Form::Identifier(Identifier::Name(name)) = form else { return None };
        self.bindings_of(name).nth(1).map(|(_, value)| value)
    }

    /// What an operator, or a list of two, gives with its operands the other way round.
    fn swapped(&self) -> Option<Value> {
        let [first, second] = self.operands.clone();
        let (operator, operands) = match self.sugars.and_then(|it| it.of(self.narrator.step.ae)) {
            Some(&Sugared::Infix { operator, .. }) => (operator, vec![second?, first?]),
            Some(Sugared::List(items)) if items.len() == 2 => {
                return Some(Value::product(vec![second?, first?]));
            }
            _ => {
                let operator = first?.followed().as_basic().filter(|it| it.is_infix())?;
                let mut operands: Vec<_> = second?.followed().parts().take(2).collect();
                operands.reverse();
                (operator, operands)
            }
        };
        let is_small = |value: &Value| self.narrator.is_small(&datum(value.clone()));
        if operator == Constant::Equal || !operands.iter().all(is_small) {
            return None;
        }
        let host = &mut Capture::default();
        apply(&Value::constant(operator, host), Value::product(operands), host).ok()
    }

    fn other_branch(&self) -> Option<Control> {
        let Sugared::Choose(branches) = self.sugars?.of(self.narrator.step.ae)? else {
            return None;
        };
        let chosen = self.state.c.h()?.ae();
        branches.iter().copied().find(|&branch| branch != chosen).map(Control::Ae)
    }
}
