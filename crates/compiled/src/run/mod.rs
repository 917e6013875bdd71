//! Runs compiled code.
//!
//! `general` gives every instruction its meaning, in safe code. `link` pairs each instruction with
//! a handler from `ops` that does the common case quickly and jumps straight to the next handler;
//! on anything unusual a handler changes nothing and leaves the instruction to `general`.

mod directory;
mod fuse;
mod general;
mod link;
mod ops;
mod patterns;
mod select;
mod threaded;

use std::cell::RefCell;

use directory::{Directory, Functions};
use langx_ae::{Ae, Program, Tree};
use langx_runtime::memory::{self, Charge};
use langx_runtime::quick::{self, Knots};
use langx_runtime::{Failure, Fault, Host, Limits, Outcome, Stats, Value};
use link::{Origin, Unit};
use threaded::{Pace, Position, Threaded};

use crate::instruction::{Code, Instruction};
use crate::ir::{FunctionId, PlaceId};

/// The calls, loops and heavy operations between two looks at the memory limit and the host.
const FUEL: usize = 2048;

/// All the code that a machine has compiled. A closure points into it, so none is ever dropped.
#[derive(Default)]
pub(crate) struct Store {
    /// In order of address.
    units: Vec<Unit>,
    /// What they are all linked for.
    pace: Option<Pace>,
    /// The header of the code for `Y`.
    fix: Option<*const Threaded>,
    frame_size: usize,
    knots: Knots,
    directory: Directory,
    /// The bound variable parts that the code names.
    patterns: Tree,
}

/// Input and output borrow the host. At all other times a long basic function may ask it whether
/// to stop.
type SharedHost<'h> = RefCell<&'h mut dyn Host>;

/// The state of a run.
struct Run<'a, 'h> {
    units: &'a [Unit],
    fix: Option<*const Threaded>,
    frame_size: usize,
    knots: &'a mut Knots,
    functions: Functions<'a>,
    patterns: &'a Tree,
    host: &'a SharedHost<'h>,
    /// Every frame, with at least `frame_size` slots from `at.base` on.
    stack: Vec<Value>,
    stack_charge: Charge,
    at: Position,
}

impl Store {
    pub(crate) fn run(
        &mut self,
        mut code: Code,
        program: &Program,
        root: Ae,
        host: &mut dyn Host,
        limits: Limits,
    ) -> Outcome {
        let pace = if limits.max_steps.is_some() { Pace::Stepping } else { Pace::Running };
        self.frame_size = self.frame_size.max(code.frame_size);
        if self.pace.replace(pace) != Some(pace) {
            self.units.iter_mut().for_each(|unit| unit.link(pace));
        }
        patterns::adopt(&mut code, &program.tree, &mut self.patterns);
        let mut unit = Unit::new(code, Origin::of(program, root), &mut self.directory);
        unit.link(pace);
        let start = unit.at(0);
        self.fix = self.fix.or(unit.header(FunctionId::FIX));
        self.units.insert(self.units.partition_point(|other| other.at(0) < start), unit);

        let Store { units, fix, frame_size, knots, directory, patterns, .. } = self;
        let (fix, frame_size, stack_charge) = (*fix, *frame_size, Charge::new(0));
        let stack = vec![quick::word(0); frame_size + 256];
        let at = Position { next: start, base: 0, fuel: FUEL };
        let (functions, host) = (directory.functions(), &RefCell::new(host));
        let mut run = Run {
            units,
            fix,
            frame_size,
            knots,
            functions,
            patterns,
            host,
            stack,
            stack_charge,
            at,
        };
        let mut stats = Stats::default();
        let is_interrupted = || host.try_borrow().is_ok_and(|host| host.interrupted());
        let result = quick::heeding(&is_interrupted, || match limits.max_steps {
            Some(max_steps) => run.count(max_steps, &mut stats),
            None => run.finish(),
        });
        stats.peak_memory = memory::peak();
        Outcome { result: result.map_err(|fault| run.failure(fault, program, root)), stats }
    }
}

/// One basic function can take long and allocate much, so the limits are checked after each.
#[inline(always)]
fn poll(host: &dyn Host) -> Result<(), Fault> {
    if host.interrupted() { Err(Fault::interrupted()) } else { memory::reserve(0) }
}

impl<'a> Run<'a, '_> {
    fn finish(&mut self) -> Result<Value, Fault> {
        loop {
            if !self.resume()?
                && let Some(value) = self.execute()?
            {
                return Ok(value);
            }
            if self.at.fuel == 0 {
                self.refuel()?;
            }
        }
    }

    fn count(&mut self, max_steps: u64, stats: &mut Stats) -> Result<Value, Fault> {
        // The call that starts the program, and the halt after it, are not its own.
        self.execute()?;
        let mut depth = 0u64;
        while self.at.base > 0 {
            if stats.steps == max_steps {
                return Err(Fault::step_limit(max_steps));
            }
            let before = self.at.base;
            if !self.resume()? {
                self.execute()?;
            }
            stats.steps += 1;
            depth = depth.saturating_add_signed(self.at.base.cmp(&before) as i64);
            stats.max_dump_depth = stats.max_dump_depth.max(depth);
        }
        self.finish()
    }

    /// Runs handlers. Says whether they dealt with the last instruction that they came to.
    #[inline(always)]
    fn resume(&mut self) -> Result<bool, Fault> {
        #[allow(unsafe_code)]
        // SAFETY: `at.next` is in a linked unit and the stack has room for its frame, which is how
        // the run starts and how every instruction leaves it.
        unsafe {
            threaded::resume(
                &mut self.at,
                &mut self.stack,
                self.frame_size,
                self.functions,
                self.host,
            )
        }
    }

    /// The unit that `pointer` points into, and the address within it.
    #[inline]
    fn locate(&self, pointer: *const Threaded) -> (&'a Unit, usize) {
        let unit = match self.units {
            [only] => only,
            units => &units[units.partition_point(|unit| unit.at(0) <= pointer) - 1],
        };
        (unit, unit.address_of(pointer))
    }

    fn instruction(&self, pointer: *const Threaded) -> &'a Instruction {
        let (unit, address) = self.locate(pointer);
        &unit.code().instructions[address]
    }

    /// The call that the frame at `base` returns to.
    fn link(&self, base: usize) -> *const Threaded {
        std::ptr::with_exposed_provenance(quick::bits(&self.stack[base]) as usize)
    }

    /// `fault`, with the place of the current instruction and of every call on the dump.
    fn failure(&self, fault: Fault, program: &Program, root: Ae) -> Failure {
        let (mut unit, address) = self.locate(self.at.next);
        let mut pending: Vec<PlaceId> = vec![unit.code().place_near(address)];
        let (mut base, mut is_ours) = (self.at.base, unit.origin().is_in(program));
        let mut places = std::iter::from_fn(|| {
            loop {
                if !is_ours {
                    pending.clear();
                }
                let next = unit.code().next_ae(&mut pending);
                if next.is_some() || base == 0 {
                    return next;
                }
                let (caller, address) = self.locate(self.link(base));
                if !std::ptr::eq(caller, unit) {
                    (unit, is_ours) = (caller, caller.origin().is_in(program));
                }
                base -= unit.code().instructions[address].call_slots()?.0 as usize;
                pending.push(unit.code().place_of[address]);
            }
        });
        Failure::new(fault, program, places.next().unwrap_or(root), places)
    }
}
