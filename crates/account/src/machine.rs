//! What a machine implements in order to be watched.

use langx_ae::{Ae, Program};
use langx_runtime::{Failure, Host, Limits};

use crate::{Call, Level, Mistake, Outline, Sentence, Step, Value};

/// A program, made ready for one machine.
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

/// A run at one of its steps. All that it says depends on the step's number alone.
pub trait Machine {
    /// Takes a step, or gives `None` once the machine has halted. A failure, or a limit, leaves the
    /// state as it was. A stepper takes millions of these, so they put nothing into words.
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Step>, Failure>;

    /// What the last step did, or how the run starts, with no capital and no full stop.
    fn sentence(&self) -> Sentence;

    /// The AEs whose evaluation the last step began, for breakpoints on lines. In object code,
    /// the instruction if it is the first to be run on its line.
    fn begun(&self) -> &[Ae];

    /// How a student might have got the last step wrong. Each leads to another state than this.
    fn mistakes(&self, columns: usize) -> Vec<Mistake>;

    /// How many states D holds.
    fn dump_depth(&self) -> usize;

    /// The state that has `depth` others beneath it: 0 gives the oldest on the dump, and
    /// [`dump_depth`](Self::dump_depth) the current one.
    fn level(&self, depth: usize) -> Level<'_>;

    /// The call that the saved state [`level(depth)`](Self::level) is waiting for; none if it is
    /// only the C that a [`Transfer::Branch`](crate::Transfer::Branch) saved.
    fn awaited(&self, depth: usize) -> Option<Call>;

    /// The program's value, once the machine has halted. Asked after every step.
    fn result(&self) -> Option<Value>;

    /// That value as an AE, if it holds a closure and the machine can read one back.
    fn term(&self, _columns: usize) -> Option<String> {
        None
    }

    /// A copy to come back to, which shares nearly all of its storage with this one.
    fn checkpoint<'a>(&mut self) -> Box<dyn Machine + 'a>
    where
        Self: 'a;

    /// A copy of this checkpoint to go on from. It takes the place of the copy in use, so it may
    /// undo whatever that one has overwritten since, as when it filled a cell.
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
    /// Whether some steps are so minor that the usual view leaves them out. If not, that view
    /// shows the prelude's steps too, so that each state follows from the one before.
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
