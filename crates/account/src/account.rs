//! What any machine implements in order to be watched.

use langx_ae::Ae;
use langx_runtime::{Failure, Host, Limits};

use crate::{
    Call, Cell, Environment, List, MOST_REGISTERS, Outline, Sentence, Shown, Transfer, Value,
};

/// A program, made ready for one machine.
pub trait Watchable {
    /// The program and the machine, prepared for showing.
    fn outline(&self) -> Outline<'_>;

    /// The run before its first step. `outline` is this one's, and `host` gives the program its
    /// arguments.
    fn account<'a>(
        &'a self,
        outline: &'a Outline<'a>,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Result<Box<dyn Account + 'a>, Failure>;
}

/// A run at one of its steps. All that it says depends on the step's number alone.
pub trait Account {
    /// Takes a step, or gives `None` once the machine has halted. A failure, or a limit, leaves the
    /// state as it was. A stepper takes millions of these, so they put nothing into words.
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Transition>, Failure>;

    /// What the last step did, or how the run starts, with no capital and no full stop.
    fn sentence(&self) -> Sentence;

    /// The AEs whose evaluation the last step began, for breakpoints. In object code, the
    /// instruction if it is the first to be run on its line.
    fn begun(&self) -> &[Ae];

    /// How a student might have got the last step wrong. Each is another state than this.
    fn wrong_states(&self, columns: usize) -> Vec<WrongState>;

    /// A register that [holds items](crate::Holds::Items), from its head. What is no list is one
    /// item. Neither making the list nor asking its length walks it.
    fn items(&self, register: usize) -> List<'_, Value>;

    /// All of a register as one term, if the machine has a notation for that.
    fn printed(&self, _register: usize, _columns: usize) -> Option<Shown> {
        None
    }

    /// The current environment, if the machine has them.
    fn environment(&self) -> Option<Environment> {
        None
    }

    /// The length of the dump, if there is one. Asked after every step.
    fn depth(&self) -> usize {
        0
    }

    /// Of a dump that [holds states](crate::Holds::States), the one with `depth` others beneath it.
    fn saved(&self, _depth: usize) -> Option<Saved<'_>> {
        None
    }

    /// The program's value, once the machine has halted. Asked after every step.
    fn result(&self) -> Option<Value>;

    /// That value as an AE, if it holds a closure and the machine can read one back.
    fn term(&self, _columns: usize) -> Option<String> {
        None
    }

    /// A copy to come back to, which shares nearly all of its storage with this one.
    fn checkpoint<'a>(&mut self) -> Box<dyn Account + 'a>
    where
        Self: 'a;

    /// A copy of this checkpoint to go on from. It takes the place of the copy in use, so it may
    /// undo whatever that one has overwritten since, as when it filled a cell.
    fn resume<'a>(&self) -> Box<dyn Account + 'a>
    where
        Self: 'a;
}

/// One step. It takes items from the heads of registers, then makes its [`Transfer`] if it has
/// one, and then puts items on them. Without a transfer, whatever it did not take is still there.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Transition {
    /// An index into [`Anatomy::rules`](crate::Anatomy::rules).
    pub rule: usize,
    /// The AE that it worked on.
    pub ae: Ae,
    /// By register: how many items it took. Another environment counts as one taken and one put.
    pub taken: [u32; MOST_REGISTERS],
    /// By register: how many it put.
    pub put: [u32; MOST_REGISTERS],
    /// What it did with a dump that holds states.
    pub transfer: Option<Transfer>,
    /// Its part in tying a knot.
    pub cell: Option<Cell>,
    /// Whether it applied a function, basic or not, for the combination `ae`.
    pub applies: bool,
    /// Whether only the fullest view shows it.
    pub is_minor: bool,
}

impl Transition {
    /// A step that has changed nothing so far.
    pub fn new(rule: usize, ae: Ae) -> Self {
        Transition {
            rule,
            ae,
            taken: [0; MOST_REGISTERS],
            put: [0; MOST_REGISTERS],
            transfer: None,
            cell: None,
            applies: false,
            is_minor: false,
        }
    }

    /// The call that it entered.
    #[inline]
    pub fn entered(&self) -> Option<Call> {
        self.transfer?.entered()
    }

    /// The call that it entered or left.
    #[inline]
    pub fn call(&self) -> Option<Call> {
        self.transfer?.call()
    }
}

/// A state on the dump.
#[non_exhaustive]
pub struct Saved<'a> {
    /// The call that it is waiting for; none if a [`Transfer::Branch`] saved it.
    pub call: Option<Call>,
    /// By register: its items, if it holds items and was saved.
    pub items: Vec<Option<List<'a, Value>>>,
    /// Its environment, if that was saved.
    pub environment: Option<Environment>,
}

impl<'a> Saved<'a> {
    /// The state with these parts.
    pub fn new(
        call: Option<Call>,
        items: Vec<Option<List<'a, Value>>>,
        environment: Option<Environment>,
    ) -> Self {
        Saved { call, items, environment }
    }
}

/// A state that a typical mistake leads to. It differs from the right one in one register.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WrongState {
    /// What went wrong, with no capital and no full stop: "the operands are swapped".
    pub mistake: String,
    /// Where.
    pub register: usize,
    /// How.
    pub difference: Difference,
}

impl WrongState {
    /// The state that `mistake` leads to.
    pub fn new(mistake: impl Into<String>, register: usize, difference: Difference) -> Self {
        WrongState { mistake: mistake.into(), register, difference }
    }
}

/// How a register differs from the right one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Difference {
    /// It is as it was before the step.
    Kept,
    /// The step's new items are on it as it was before, with none taken off.
    NoneTaken,
    /// These, head first, stand for the items that the step put on it.
    Put(Vec<String>),
    /// The new environment extends the one with this number.
    Parent(u64),
}
