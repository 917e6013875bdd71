//! The wrong states that students write down.

use langx_account::{Mistake, Register, Slip};
use langx_ae::{Constant, Form, Identifier};
use langx_runtime::{Capture, Value, apply};

use super::sentence::Speaker;
use super::values::{item_text, show};
use crate::rule::Move;
use crate::short::Sugared;
use crate::{Closure, Control, Environment, Rule};

/// The most items of a list whose order is worth getting wrong.
const ITEMS: usize = 8;

/// How many names are looked through for another binding of the same one.
const SEARCH: usize = 64;

impl Speaker<'_> {
    /// For each rule, the likeliest first.
    pub(super) fn mistakes(&self, columns: usize) -> Vec<Mistake> {
        let (taken, state) = (self.taken, self.state);
        let text = |value: &Value| show(self.outline, value, columns).text;
        let item = |item| item_text(self.outline, self.sugars, item, columns);
        let top = state.s.h().map(text);
        let stack = |wrong: Option<String>| {
            wrong.filter(|wrong| Some(wrong) != top.as_ref()).map(|wrong| Slip::Stack(vec![wrong]))
        };
        let pushes = Some(taken.step.control.pushes).filter(|&pushes| pushes <= ITEMS + 1);
        let pushed: Vec<_> =
            state.current().control().copied().take(pushes.unwrap_or(0)).map(item).collect();
        let control = |change: &dyn Fn(&mut Vec<String>)| {
            let mut wrong = pushed.clone();
            change(&mut wrong);
            (wrong != pushed).then_some(Slip::Control(wrong))
        };
        let reversed = || control(&|items| _ = items.split_last_mut().map(|it| it.1.reverse()));
        let unfinished = || control(&|items| _ = items.pop());
        let (kept, unpopped) = (|register| Some(Slip::Kept(register)), Some(Slip::Unpopped));
        let stays = ("the head of C is not taken off", kept(Register::Control));
        let moved = state.e.number() != taken.environment;
        let slips = match taken.rule {
            Move::Landin(Rule::Return) => vec![
                ("E is not restored from the dump", kept(Register::Environment).filter(|_| moved)),
                ("the saved state is left on the dump", kept(Register::Dump)),
                ("the result is not pushed on the restored S", Some(Slip::Stack(Vec::new()))),
            ],
            Move::Landin(Rule::Identifier) => vec![
                (
                    "an outer binding of the name is used, not the nearest",
                    stack(self.hidden().map(text)),
                ),
                (
                    "the name is pushed, not its value",
                    stack(Some(item(Control::Ae(taken.step.ae)))),
                ),
                stays,
                ("nothing is pushed on S", kept(Register::Stack)),
            ],
            Move::Landin(Rule::Lambda) => {
                let initial = self.outline.closure(taken.step.ae, &Environment::default(), columns);
                vec![
                    (
                        "the λ-expression is pushed without its environment",
                        stack(Some(item(Control::Ae(taken.step.ae)))),
                    ),
                    (
                        "the closure holds the initial environment, not the current one",
                        stack(Some(initial)),
                    ),
                    stays,
                ]
            }
            Move::Landin(Rule::ApplyClosure) => vec![
                ("the caller's environment is used for the closure's", self.callers_environment()),
                (
                    "the state is not saved on the dump",
                    kept(Register::Dump).filter(|_| !taken.is_tail_call()),
                ),
                (
                    "E does not change, so the argument is not bound",
                    kept(Register::Environment).filter(|_| moved),
                ),
                ("the function and its argument are left on S", kept(Register::Stack)),
            ],
            Move::Landin(Rule::ApplyBasic) | Move::Operate | Move::Gather => vec![
                ("the operands are swapped", stack(self.swapped().as_ref().map(text))),
                ("the operands are left on S", unpopped),
                stays,
            ],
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
        };
        slips.into_iter().filter_map(|(name, slip)| Some(Mistake::new(name, slip?))).collect()
    }

    /// The value of a binding that the name just looked up shadows.
    fn hidden(&self) -> Option<&Value> {
        let Form::Identifier(Identifier::Name(name)) =
            self.outline.program.tree.form(self.taken.step.ae)
        else {
            return None;
        };
        let chain = std::iter::successors(Some(&self.state.e), |it| it.parent());
        let pairs = chain.flat_map(|environment| {
            let names = environment.bv().into_iter().flat_map(|bv| self.outline.bound_names(bv));
            names.zip(environment.values())
        });
        pairs.take(SEARCH).filter(|pair| pair.0 == name).nth(1).map(|pair| pair.1)
    }

    fn callers_environment(&self) -> Option<Slip> {
        let function = self.taken.operands[0].clone()?.followed();
        let (own, callers) =
            (function.as_closure::<Closure>()?.environment(), self.taken.environment);
        (own.number() != callers).then(|| match own.is(&self.state.e) {
            true => Slip::Kept(Register::Environment),
            false => Slip::Parent(callers),
        })
    }

    /// What an operator, or a list of two, gives with its operands the other way round.
    fn swapped(&self) -> Option<Value> {
        let [first, second] = self.taken.operands.clone();
        let (operator, operands) = match self.sugars.and_then(|it| it.of(self.taken.step.ae)) {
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
        // Joining long values again would cost more than the question is worth.
        let is_small = |value: &Value| !value.excerpt(200).ends_with('…');
        if operator == Constant::Equal || !operands.iter().all(is_small) {
            return None;
        }
        let host = &mut Capture::default();
        apply(&Value::constant(operator, host), Value::product(operands), host).ok()
    }

    fn other_branch(&self) -> Option<Control> {
        let Sugared::Choose(branches) = self.sugars?.of(self.taken.step.ae)? else { return None };
        let chosen = self.state.c.h()?.ae();
        branches.iter().copied().find(|&branch| branch != chosen).map(Control::Ae)
    }
}
