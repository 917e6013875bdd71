//! The interface for a machine that has exactly S, E, C and D.

use std::rc::Rc;

use langx_ae::{Ae, Program};
use langx_runtime::{Failure, Host, Limits};

use crate::{Call, Cell, Environment, List, Outline, Sentence, Shown, Transfer, Value};

/// A program, made ready for one such machine. It is [`Watchable`](crate::Watchable).
pub trait Subject {
    /// The machine.
    fn about(&self) -> About;

    /// The program. Every place that the machine names is one of its AEs.
    fn program(&self) -> &Program;

    /// Whether the program's AEs only stand for places in a text of instructions.
    fn is_object_code(&self) -> bool {
        false
    }

    /// The machine before its first step. `outline` is this subject's, and `host` gives the program
    /// its arguments.
    fn start<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn Machine + 'a>, Failure>;
}

/// A run at one of its steps. A method that [`Account`](crate::Account) has too means the same.
pub trait Machine {
    /// Takes a step, or gives `None` once the machine has halted.
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Step>, Failure>;

    /// What the last step did, or how the run starts.
    fn sentence(&self) -> Sentence;

    /// The AEs whose evaluation the last step began.
    fn begun(&self) -> &[Ae];

    /// How a student might have got the last step wrong. Each leads to another state than this.
    fn mistakes(&self, columns: usize) -> Vec<Mistake>;

    /// How many states D holds.
    fn dump_depth(&self) -> usize;

    /// The state that has `depth` others beneath it: 0 gives the oldest on the dump, and
    /// [`dump_depth`](Self::dump_depth) the current one.
    fn level(&self, depth: usize) -> Level<'_>;

    /// The call that the saved state [`level(depth)`](Self::level) is waiting for; none if it is
    /// only the C that a [`Transfer::Branch`] saved.
    fn awaited(&self, depth: usize) -> Option<Call>;

    /// The program's value, once the machine has halted.
    fn result(&self) -> Option<Value>;

    /// That value as an AE, if it holds a closure and the machine can read one back.
    fn term(&self, _columns: usize) -> Option<String> {
        None
    }

    /// A copy to come back to.
    fn checkpoint<'a>(&mut self) -> Box<dyn Machine + 'a>
    where
        Self: 'a;

    /// A copy of this checkpoint to go on from.
    fn resume<'a>(&self) -> Box<dyn Machine + 'a>
    where
        Self: 'a;
}

/// What is true of a machine whatever it runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct About {
    /// What a caption calls it: "Landin's machine".
    pub name: &'static str,
    /// [`Step::rule`] is an index into these.
    pub rules: &'static [Rule],
    /// What holds when it has halted: "C and D are both empty".
    pub halted: &'static str,
    /// Whether it is shown as the paper's literal machine is: with minor steps left out, in the
    /// paper's notation, and summed up. An [`Anatomy`](crate::Anatomy) has the three apart.
    pub folds: bool,
    /// Whether a call that ends C saves nothing on the dump.
    pub tail_calls: bool,
}

impl About {
    /// A machine that folds no steps and saves its state at every call.
    pub const fn new(name: &'static str, rules: &'static [Rule], halted: &'static str) -> Self {
        About { name, rules, halted, folds: false, tail_calls: false }
    }
}

/// One line of a machine's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// `2c1`, `LDF`.
    pub name: &'static str,
    /// When it applies, a colon, and what it does.
    pub meaning: &'static str,
}

impl Rule {
    /// The rule called `name`.
    pub const fn new(name: &'static str, meaning: &'static str) -> Self {
        Rule { name, meaning }
    }
}

/// S, E and C of the current state, or of one on the dump.
#[non_exhaustive]
pub struct Level<'a> {
    /// S; empty where only C was saved.
    pub stack: List<'a, Value>,
    /// E; none where only C was saved.
    pub environment: Option<Environment>,
    /// C.
    pub control: List<'a, Code>,
}

impl<'a> Level<'a> {
    /// A whole state.
    pub fn new(stack: List<'a, Value>, environment: Environment, control: List<'a, Code>) -> Self {
        Level { stack, environment: Some(environment), control }
    }

    /// What a [`Transfer::Branch`] saved.
    pub fn of_control(control: List<'a, Code>) -> Self {
        Level { stack: Box::new(std::iter::empty()), environment: None, control }
    }
}

/// An item of C.
pub type Code = Rc<dyn Instruction>;

/// An item of a machine's control. `columns` may be `usize::MAX`.
pub trait Instruction {
    /// The item in at most `columns`.
    fn text(&self, outline: &Outline<'_>, columns: usize) -> String;

    /// The same, by a machine that knows whether it is cut.
    fn shown(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        self.text(outline, columns).into()
    }

    /// The AE that it is, or belongs to.
    fn ae(&self) -> Ae;

    /// Whether its step will be [minor](crate::Step::is_minor).
    fn is_minor(&self, _outline: &Outline<'_>) -> bool {
        false
    }
}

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
        Step {
            rule,
            ae,
            stack,
            control,
            environment,
            transfer: None,
            cell: None,
            applies: false,
            is_minor: false,
        }
    }

    /// The call that it entered.
    pub fn entered(&self) -> Option<Call> {
        self.transfer?.entered()
    }

    /// The call that it entered or left.
    pub fn call(&self) -> Option<Call> {
        self.transfer?.call()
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
