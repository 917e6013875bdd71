//! The wrong states that students write down.

use langx_account::{Mistake, Register, Slip};
use langx_runtime::Capture;

use super::abridge;
use super::environment::Env;
use super::sentence::Speaker;
use super::values::{control, instructions};
use crate::basic;
use crate::datum::{Datum, Note, cons, list, noted};
use crate::instruction::{Instruction, Op};
use crate::state::Stack;

/// The most instructions in a branch that is worth writing out as a wrong answer.
const INSTRUCTIONS: usize = 64;

/// Working with values that are longer than this again would cost more than the question is worth.
const SMALL: usize = 200;

impl Speaker<'_> {
    /// For each instruction, the likeliest first.
    pub(super) fn mistakes(&self, columns: usize) -> Vec<Mistake> {
        let Instruction { op, operands: [x, y], .. } = &self.instruction;
        let ([a, _], right) = (self.operands(), self.text(&self.top(), columns));
        let pushes = |wrong: String| (wrong != right).then(|| Slip::Stack(vec![wrong]));
        let stack = |wrong: Option<Datum>| pushes(self.text(&wrong?, columns));
        let (kept, unpopped) = (|register| Some(Slip::Kept(register)), Some(Slip::Unpopped));
        let stays = ("the instruction is not taken off C", kept(Register::Control));
        let (old, new) = (Env::number_of(&self.before.e), Env::number_of(&self.after.e));
        let unchanged = kept(Register::Environment).filter(|_| old != new);
        let unsaved = ("the state is not saved on the dump", kept(Register::Dump));
        let uncleared = ("the closure and its arguments are left on S", kept(Register::Stack));
        let slips = match op {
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
                let bare = abridge::block(x, columns);
                let in_nil = noted(x.clone(), Datum::Nil, Note::Closure(self.step.ae));
                vec![
                    ("the code is pushed without its environment", pushes(bare)),
                    (
                        "the closure holds the empty environment, not the current one",
                        stack(Some(in_nil)),
                    ),
                    ("the code is run at once", self.runs(x, columns)),
                ]
            }
            Op::Rap => vec![unsaved, uncleared, stays],
            Op::Ap | Op::Apply if self.step.transfer.is_some() => {
                let own = self.after.e.as_pair().map_or(0, |pair| Env::number_of(&pair.cdr));
                let callers = (own != old).then_some(Slip::Parent(old));
                vec![
                    ("the caller's environment is used for the closure's", callers),
                    unsaved,
                    ("E does not change, so the arguments are not bound", unchanged),
                    uncleared,
                ]
            }
            Op::Rtn => vec![
                ("E is not restored from the dump", unchanged),
                ("the saved state is left on the dump", kept(Register::Dump)),
                ("the result is not pushed on the restored S", Some(Slip::Stack(Vec::new()))),
            ],
            Op::Dum => {
                let on_stack = Some(Slip::Stack(vec![self.text(&Datum::Dummy, columns)]));
                vec![
                    ("E does not change", unchanged),
                    ("Ω is pushed on S as well", on_stack),
                    stays,
                ]
            }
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
            _ => vec![
                ("the operands are swapped", stack(self.swapped())),
                ("the operands are left on S", unpopped),
                stays,
            ],
        };
        slips.into_iter().filter_map(|(name, slip)| Some(Mistake::new(name, slip?))).collect()
    }

    /// `code` takes the place of whatever the step put on C.
    fn runs(&self, code: &Datum, columns: usize) -> Option<Slip> {
        let texts = control(code, self.step.ae).map(|item| item.text(self.outline, columns));
        (1..=INSTRUCTIONS).contains(&instructions(code)).then(|| Slip::Control(texts.collect()))
    }

    /// What the instruction gives with its two operands the other way round.
    fn swapped(&self) -> Option<Datum> {
        let (Instruction { op, operands: [f, _], .. }, [a, b]) =
            (&self.instruction, self.operands());
        let is_small = |it: &Datum| !self.text(it, SMALL).ends_with('…');
        let host = &mut Capture::default();
        match op {
            _ if self.step.stack.pops != 2 || !is_small(&a) || !is_small(&b) => None,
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
