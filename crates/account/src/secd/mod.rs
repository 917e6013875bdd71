//! What the machines with S, E, C and D do alike.
//!
//! Before a run, a [`Scope`] finds what each name means and which of the prelude's definitions are
//! [`Needed`]. During it, [`Watched`] makes a [`Machine`] of anything that is [`Secd`]: it remembers
//! the last step and keeps the checkpoints, and its [`Narrator`] has the sentences and mistakes
//! that belong to a call, a return or an operator on any such machine.

mod narrator;
mod scope;

use langx_ae::{Ae, Tree};
use langx_runtime::{Failure, Host};

pub use self::narrator::{Mistakes, Narrator, Wording};
pub use self::scope::{Location, Needed, Scope};
use crate::{Call, Cells, Level, Machine, Mistake, Outline, Sentence, Step, Value};

/// A run that keeps enough of the state before its last step to speak of it. A copy shares its
/// storage. A method that [`Machine`] has too means the same.
pub trait Secd: Clone {
    /// What a step may take empty, and a later one fill.
    type Cell: Clone;

    /// Its words for the usual mistakes.
    const WORDING: Wording;

    /// Takes a step, and notes in `cells` any that it takes or fills.
    fn step(
        &mut self,
        outline: &Outline<'_>,
        cells: &mut Cells<Self::Cell>,
        host: &mut dyn Host,
    ) -> Result<Option<Step>, Failure>;

    /// Calls [`Cells::restore`].
    fn restore(cells: &Cells<Self::Cell>, tree: &Tree);

    /// How the run starts.
    fn opening(&self) -> String;

    /// What the narrator's step did.
    fn sentence(&self, narrator: Narrator<'_>) -> Option<String>;

    /// How a student might have got it wrong, the likeliest first.
    fn mistakes(&self, narrator: Narrator<'_>, columns: usize) -> Option<Mistakes>;

    /// The AEs whose evaluation `step`, which was the last, began.
    fn begun<'a>(&'a self, outline: &Outline<'_>, step: &'a Step) -> &'a [Ae];

    /// How many states D holds.
    fn dump_depth(&self) -> usize;

    /// The state that has `depth` others beneath it.
    fn level(&self, depth: usize) -> Level<'_>;

    /// The call that that state is waiting for.
    fn awaited(&self, depth: usize) -> Option<Call>;

    /// The program's value, once the machine has halted.
    fn result(&self) -> Option<Value>;

    /// That value as an AE.
    fn term(&self, _outline: &Outline<'_>, _columns: usize) -> Option<String> {
        None
    }
}

/// A run that remembers its last step, and can go back past the filling of a cell.
#[derive(Clone)]
pub struct Watched<'a, M: Secd> {
    outline: &'a Outline<'a>,
    machine: M,
    cells: Cells<M::Cell>,
    last: Option<Step>,
    /// The number of E before that step.
    environment: u64,
}

impl<'a, M: Secd> Watched<'a, M> {
    /// Watches `machine` from before its first step.
    pub fn new(outline: &'a Outline<'a>, machine: M) -> Self {
        Watched { outline, machine, cells: Cells::default(), last: None, environment: 0 }
    }

    fn narrator(&self) -> Option<Narrator<'_>> {
        Some(Narrator {
            outline: self.outline,
            step: self.last.as_ref()?,
            machine: self,
            old_environment: self.environment,
            wording: M::WORDING,
        })
    }
}

impl<M: Secd> Machine for Watched<'_, M> {
    #[inline]
    fn step(&mut self, host: &mut dyn Host) -> Result<Option<Step>, Failure> {
        let step = self.machine.step(self.outline, &mut self.cells, host)?;
        if step.is_some() {
            self.environment = self.last.as_ref().map_or(0, |last| last.environment);
            self.last = step;
        }
        Ok(step)
    }

    fn sentence(&self) -> Sentence {
        match self.narrator() {
            Some(narrator) => self.machine.sentence(narrator).unwrap_or_default().into(),
            None => self.machine.opening().into(),
        }
    }

    fn begun(&self) -> &[Ae] {
        self.last.as_ref().map_or(&[], |step| self.machine.begun(self.outline, step))
    }

    fn mistakes(&self, columns: usize) -> Vec<Mistake> {
        let mistakes = self.narrator().and_then(|it| self.machine.mistakes(it, columns));
        let possible = |(name, slip): (_, Option<_>)| Some(Mistake::new(name, slip?));
        mistakes.into_iter().flatten().filter_map(possible).collect()
    }

    fn dump_depth(&self) -> usize {
        self.machine.dump_depth()
    }

    fn level(&self, depth: usize) -> Level<'_> {
        self.machine.level(depth)
    }

    fn awaited(&self, depth: usize) -> Option<Call> {
        self.machine.awaited(depth)
    }

    fn result(&self) -> Option<Value> {
        self.machine.result()
    }

    fn term(&self, columns: usize) -> Option<String> {
        self.machine.term(self.outline, columns)
    }

    fn checkpoint<'b>(&mut self) -> Box<dyn Machine + 'b>
    where
        Self: 'b,
    {
        self.cells.share();
        Box::new(self.clone())
    }

    fn resume<'b>(&self) -> Box<dyn Machine + 'b>
    where
        Self: 'b,
    {
        M::restore(&self.cells, &self.outline.program.tree);
        Box::new(self.clone())
    }
}
