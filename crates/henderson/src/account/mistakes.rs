//! The wrong states that students write down.

use langx_account::secd::Mistakes;
use langx_account::{Register, Slip};
use langx_runtime::Capture;

use super::values::{Env, control, instructions, value};
use super::{Taken, abridge};
use crate::basic;
use crate::datum::{Datum, Note, cons, list, noted};
use crate::instruction::{Instruction, Op};
use crate::state::Stack;

/// The most instructions in a branch that is worth writing out as a wrong answer.
const INSTRUCTIONS: usize = 64;

impl Taken<'_> {
    pub(super) fn mistakes(&self, columns: usize) -> Mistakes {
        let Instruction { op, operands: [x, y], .. } = &self.instruction;
        let (narrator, [a, _]) = (self.narrator, self.operands.clone());
        let text = |datum| value(datum).show(narrator.outline, columns).text;
        let stack = |wrong: Option<Datum>| narrator.pushes(wrong.map(text), columns);
        let (kept, unpopped) = (|register| Some(Slip::Kept(register)), Some(Slip::Unpopped));
        let stays = narrator.keeps_control();
        match op {
            Op::Ld => {
                let (i, j) = x.as_address().map_or((0, 0), |(i, j)| (i as i64, j as i64));
                let at = |i, j| {
                    self.initial.locate(&cons(Datum::Number(i), Datum::Number(j)), &self.after.e)
                };
                vec![
                    ("i and j are swapped", stack(at(j, i))),
                    ("frames are counted from 1", stack(at(i - 1, j))),
                    ("items are counted from 1", stack(at(i, j - 1))),
                    (
                        "the whole frame is pushed",
                        stack(self.after.e.nth(i as u64).map(|it| it.car())),
                    ),
                    ("the address is pushed, not the value", stack(Some(x.clone()))),
                ]
            }
            Op::Ldc | Op::Ldv => vec![stays, ("nothing is pushed on S", kept(Register::Stack))],
            Op::Ldf => {
                let bare = abridge::block(x, columns).text;
                let in_nil = text(noted(x.clone(), Datum::Nil, Note::Closure(narrator.step.ae)));
                let at_once = ("the code is run at once", self.runs(x, columns));
                [narrator.slips_of_closure(bare, in_nil, columns), vec![at_once]].concat()
            }
            Op::Rap => [narrator.slips_of_saving(), vec![stays]].concat(),
            Op::Ap | Op::Apply if narrator.step.transfer.is_some() => narrator
                .slips_of_call(self.after.e.as_pair().map_or(0, |it| Env::number_of(&it.cdr))),
            Op::Rtn => narrator.slips_of_return(),
            Op::Dum => vec![
                ("E does not change", narrator.keeps_environment()),
                ("Ω is pushed on S as well", Some(Slip::Stack(vec![text(Datum::Dummy)]))),
                stays,
            ],
            Op::Sel => {
                let [taken, other] = if let Datum::Truth(true) = a { [x, y] } else { [y, x] };
                let other = self.runs(other, columns);
                let differs = |other: &Slip| self.runs(taken, columns).as_ref() != Some(other);
                vec![
                    ("the other branch is taken", other.filter(differs)),
                    ("the rest of C is not saved on the dump", kept(Register::Dump)),
                    ("the test's value is left on S", kept(Register::Stack)),
                ]
            }
            Op::Join => vec![("the saved code is left on the dump", kept(Register::Dump)), stays],
            Op::Car | Op::Cdr => {
                let other = if *op == Op::Car { Op::Cdr } else { Op::Car };
                let part = self.initial.data.unary(other, a, &mut Capture::default()).ok();
                vec![("the other part is taken", stack(part)), ("the pair is left on S", unpopped)]
            }
            Op::Atom => {
                let opposite = Datum::Truth(a.as_pair().is_some());
                vec![
                    ("the test is reversed", stack(Some(opposite))),
                    ("the operand is left on S", unpopped),
                ]
            }
            Op::Stop => vec![stays],
            _ => narrator.slips_of_operation(self.swapped().map(value), columns),
        }
    }

    /// `code` takes the place of whatever the step put on C.
    fn runs(&self, code: &Datum, columns: usize) -> Option<Slip> {
        let texts = control(code, self.narrator.step.ae)
            .map(|item| item.text(self.narrator.outline, columns));
        (1..=INSTRUCTIONS).contains(&instructions(code)).then(|| Slip::Control(texts.collect()))
    }

    /// What the instruction gives with its two operands the other way round.
    fn swapped(&self) -> Option<Datum> {
        let (Instruction { op, operands: [f, _], .. }, [a, b]) =
            (&self.instruction, self.operands.clone());
        let is_small = |it: &Datum| self.narrator.is_small(&value(it.clone()));
        let host = &mut Capture::default();
        match op {
            _ if self.narrator.step.stack.pops != 2 || !is_small(&a) || !is_small(&b) => None,
            Op::Apply | Op::Tie => None,
            Op::Cons => Some(cons(b, a)),
            Op::Prim => {
                let swapped = Stack(list([b, a].into_iter()));
                Some(basic::primitive(self.initial.value(f.clone()), &swapped, host).ok()?.1)
            }
            _ => self.initial.data.binary(*op, a, b, host).ok(),
        }
    }
}
