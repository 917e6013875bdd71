//! What a run is allowed, and how it ended.

use crate::{Failure, Fault, Host, Value, memory, work};

/// Bounds on one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most steps the machine may take. A run of exactly this many succeeds.
    pub max_steps: Option<u64>,
    /// The most bytes that values and the machine's own state may hold.
    pub max_memory: usize,
}

impl Default for Limits {
    /// Any number of steps, and 1 GiB.
    fn default() -> Self {
        Limits { max_steps: None, max_memory: 1 << 30 }
    }
}

impl Limits {
    /// Holds the basic functions on this thread to these limits, until the next run starts. Every
    /// machine calls this before its first step.
    pub fn start(self) {
        memory::start(self.max_memory);
        work::start(self.max_steps);
    }

    /// Whether a machine that has taken `steps` may take another. Now and then this looks at the
    /// host and the memory too.
    #[inline]
    pub fn allow_step(self, steps: u64, host: &dyn Host) -> Result<(), Fault> {
        const STEPS_BETWEEN_LOOKS: u64 = 1024;
        if self.max_steps == Some(steps) {
            Err(Fault::step_limit(steps))
        } else if !steps.is_multiple_of(STEPS_BETWEEN_LOOKS) {
            Ok(())
        } else if host.interrupted() {
            Err(Fault::interrupted())
        } else {
            memory::reserve(0)
        }
    }
}

/// What a run cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    /// The steps taken. The compiled machine counts steps, and `max_dump_depth`, only when
    /// [`Limits::max_steps`] is set, because counting slows it.
    pub steps: u64,
    /// The most states that the dump held at once.
    pub max_dump_depth: u64,
    /// The most bytes seen in use.
    pub peak_memory: usize,
}

/// How a run ended.
#[derive(Debug)]
pub struct Outcome {
    /// The program's value, or why there is none.
    pub result: Result<Value, Failure>,
    /// What it cost.
    pub stats: Stats,
}
