//! Conditionals, and the labels that they jump to. All these jumps go forwards.

use langx_ae::{Constant, deeper};

use super::Generator;
use super::slots::Slots;
use super::steps::Destination;
use crate::instruction::{Address, Instruction, Question};
use crate::ir::{Atom, BlockId, PlaceId, Step};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LabelId(u32);

#[derive(Default)]
pub(super) struct Label {
    address: Address,
    /// What holds after every jump here so far; `None` while there is none.
    slots: Option<Slots>,
}

/// Where to go on a condition.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    /// For a number other than 0, and for 0.
    labels: [LabelId; 2],
    /// The label that will be placed next, and so needs no jump.
    next: LabelId,
    /// Where to report a condition that is not a number.
    place: PlaceId,
}

impl Generator<'_> {
    pub(super) fn label(&mut self) -> LabelId {
        self.labels.push(Label::default());
        LabelId(self.labels.len() as u32 - 1)
    }

    fn arrive(&mut self, label: LabelId, slots: Slots) {
        let known = &mut self.labels[label.0 as usize].slots;
        *known = Some(known.map_or(slots, |known| known.merge(slots)));
    }

    pub(super) fn jump(&mut self, label: LabelId) {
        self.arrive(label, self.slots);
        self.emit(Instruction::Jump(label.0), PlaceId::NOWHERE);
        self.reachable = false;
    }

    /// Puts `label` before the next instruction, which is reached only by jumps.
    pub(super) fn place_label(&mut self, label: LabelId) {
        let code = &mut self.code;
        if matches!(code.instructions.last(), Some(&Instruction::Jump(to)) if to == label.0)
            && self.last_target < code.instructions.len()
        {
            code.instructions.pop();
            code.place_of.pop();
        }
        self.last_target = code.instructions.len();
        let label = &mut self.labels[label.0 as usize];
        label.address = self.last_target as Address;
        self.reachable = label.slots.is_some();
        self.slots = label.slots.unwrap_or(self.slots);
    }

    /// Until now the jumps of the current function have held the numbers of labels.
    pub(super) fn resolve_labels(&mut self) {
        for instruction in &mut self.code.instructions[self.current.start as usize..] {
            if let Instruction::Jump(target) | Instruction::Branch { target, .. } = instruction {
                *target = self.labels[*target as usize].address;
            }
        }
        self.labels.clear();
    }

    /// `step` is an `If`, and `condition` is the steps, if any, that decide it by jumping.
    pub(super) fn conditional(
        &mut self,
        step: &Step,
        condition: &[Step],
        arms: [BlockId; 2],
        destination: &Destination,
    ) {
        // Inside another condition, an arm that is just a number is a jump already.
        let short_cuts = arms.map(|arm| match (destination, &self.ir[arm]) {
            (Destination::Fork(fork), block) if block.steps.is_empty() => {
                block.results[0].number().map(|number| fork.labels[usize::from(number == 0.0)])
            }
            _ => None,
        });
        let labels = short_cuts.map(|short_cut| short_cut.unwrap_or_else(|| self.label()));
        // What follows arm `index`, or the condition if that is `None`.
        let following = |index: Option<usize>| {
            let later = (index.map_or(0, |index| index + 1)..2).find(|&i| short_cuts[i].is_none());
            match (later, destination) {
                (None, Destination::Fork(outer)) => outer.next,
                (later, _) => labels[later.unwrap_or(0)],
            }
        };
        let fork = Fork { labels, next: following(None), place: step.place };
        if !deeper(|| self.last_step(condition, &Destination::Fork(fork))) {
            self.test(&step.operands[0], &fork);
        }
        for index in (0..2).filter(|&index| short_cuts[index].is_none()) {
            self.place_label(labels[index]);
            match destination {
                _ if !self.reachable => {}
                Destination::Fork(outer) => {
                    let fork = Fork { next: following(Some(index)), ..*outer };
                    self.block(arms[index], &Destination::Fork(fork));
                }
                _ => self.block(arms[index], destination),
            }
        }
    }

    pub(super) fn test(&mut self, condition: &Atom, fork: &Fork) {
        if let Some(number) = condition.number() {
            return self.jump(fork.labels[usize::from(number == 0.0)]);
        }
        let operand = self.operand(condition, None);
        self.branch(Question::Truth(operand), fork.place, fork);
    }

    pub(super) fn branch(&mut self, question: Question, place: PlaceId, fork: &Fork) {
        // Beside a number, only a number can be ordered, and only a number can be equal.
        let operands = question.operands();
        let beside_number = operands.iter().any(|operand| self.is_number(operand));
        let proven = match question {
            Question::Truth(_) => [true, true],
            Question::Compare(Constant::Equal, _) => [beside_number, false],
            Question::Compare(Constant::NotEqual, _) => [false, beside_number],
            Question::Compare(..) => [beside_number; 2],
        };
        self.consume(operands);
        let before = self.slots;
        let after = proven.map(|proven| {
            self.slots = before;
            if proven {
                self.proves_numbers(operands);
            }
            self.slots
        });
        let away = usize::from(fork.labels[0] == fork.next);
        self.arrive(fork.labels[away], after[away]);
        let target = fork.labels[away].0;
        self.emit(Instruction::Branch { question, answer: away == 0, target }, place);
        self.slots = after[1 - away];
        self.jump(fork.labels[1 - away]);
    }
}
