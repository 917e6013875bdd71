//! What one step did, and what a student might have done instead.

use langx_ae::{Ae, Program, Role};

/// One transition. It first takes items from S and C, then makes its [`Transfer`], then puts items
/// on S and C: so the code that a call enters counts as pushed, and the result of a return is
/// taken from one stack and put on another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step {
    /// An index into [`About::rules`](crate::About::rules).
    pub rule: usize,
    /// The AE that it worked on.
    pub ae: Ae,
    /// What it did to S.
    pub stack: Effect,
    /// What it did to C.
    pub control: Effect,
    /// The [number](crate::Frame::number) of E after it.
    pub environment: u64,
    /// What it did with D.
    pub transfer: Option<Transfer>,
    /// Its part in tying a knot.
    pub cell: Option<Cell>,
    /// Whether it applied a function, basic or not, for the combination `ae`.
    pub applies: bool,
    /// Whether only the fullest view shows it.
    pub is_minor: bool,
}

impl Step {
    /// A step that changes only the heads of S and C, each by `(pops, pushes)`.
    pub fn new(
        rule: usize,
        ae: Ae,
        [stack, control]: [(usize, usize); 2],
        environment: u64,
    ) -> Self {
        let [stack, control] = [stack, control].map(|(pops, pushes)| Effect { pops, pushes });
        let (transfer, cell, applies, is_minor) = Default::default();
        Step { rule, ae, stack, control, environment, transfer, cell, applies, is_minor }
    }

    /// The call that it entered.
    pub fn entered(&self) -> Option<Call> {
        match self.transfer? {
            Transfer::Enter(call) | Transfer::Replace { call, .. } => Some(call),
            _ => None,
        }
    }

    /// The call that it entered or left.
    pub fn call(&self) -> Option<Call> {
        match self.transfer? {
            Transfer::Leave(call) => Some(call),
            _ => self.entered(),
        }
    }
}

/// How many items a step takes from the head of a list, and then puts there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effect {
    /// Those taken.
    pub pops: usize,
    /// Those put.
    pub pushes: usize,
}

/// An exchange between D and the other registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transfer {
    /// Saves S, E and C, and starts on an empty S and C.
    Enter(Call),
    /// A tail call, which saves nothing.
    Replace {
        /// The new call.
        call: Call,
        /// The one whose body it ends; none at the top level.
        replaced: Option<Call>,
    },
    /// Restores S, E and C.
    Leave(Call),
    /// Saves C alone, and starts on an empty one.
    Branch,
    /// Restores C alone.
    Join,
}

/// The application of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The combination or instruction that applied it.
    pub site: Ae,
    /// The closure's λ-expression, or where its code stands.
    pub lambda: Ae,
}

impl Call {
    /// `lambda`, applied at `site`.
    pub fn new(site: Ae, lambda: Ae) -> Self {
        Call { site, lambda }
    }

    /// Whether the program's author would think of this as a call, unlike a `let` or a branch.
    pub fn is_function(self, program: &Program) -> bool {
        program.tree.role(self.lambda).is_none_or(Role::is_function)
    }
}

/// The only way in which a step changes something that an earlier step made. Cells are filled in
/// the opposite order to that in which they were taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// It made an empty cell, or an [open frame](crate::Frame::is_open).
    Taken,
    /// It filled the newest.
    Filled,
}

/// A wrong state that a typical mistake leads to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Mistake {
    /// What went wrong, with no capital and no full stop: "the operands are swapped".
    pub name: &'static str,
    /// How the wrong state differs from the right one.
    pub slip: Slip,
}

impl Mistake {
    /// The mistake called `name`.
    pub fn new(name: &'static str, slip: Slip) -> Self {
        Mistake { name, slip }
    }
}

/// A difference from the right state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slip {
    /// This register is as it was before the step.
    Kept(Register),
    /// The step's new items are on S as it was before, with none taken off.
    Unpopped,
    /// These, head first, stand for the items that the step put on S.
    Stack(Vec<String>),
    /// These, head first, stand for the items that the step put on C.
    Control(Vec<String>),
    /// The new E extends the environment with this number.
    Parent(u64),
}

/// One of the four.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Register {
    /// S.
    Stack,
    /// E.
    Environment,
    /// C.
    Control,
    /// D.
    Dump,
}
