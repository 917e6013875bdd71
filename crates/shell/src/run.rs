//! Runs a script to its end, and prints its value.

use std::io;

use langx_ae::{Builtin, Constant};
use langx_runtime::{Capture, Host, Kind, Outcome, Stats, Value, apply};

use crate::{Answer, Engine, Lang, Problem, Script, Status, Task};

/// How many characters of a value are searched for a function.
const LOOKED_AT: usize = 4096;

const CALLS_BY_VALUE: &str = "this machine evaluates an operand even if it is never used, so a term \
    such as Curry's Y does not end; to call by name, use";

/// How a run ended. Its output, and the text of its value, have gone to the host.
#[derive(Debug)]
#[non_exhaustive]
pub struct Ran {
    /// Why it has no value, if it has none.
    pub result: Result<(), Problem>,
    /// The machine that ran it, unless none could.
    pub engine: Option<Engine>,
    /// What it cost.
    pub stats: Stats,
    /// Whether the value was printed with `<fun>` in it, where a term would have said more.
    pub hides_a_function: bool,
    /// Held so that a process that is about to end need not free it.
    _value: Option<Value>,
}

impl Script {
    /// Runs it, and prints its value if the language, the machine or the settings call for that.
    pub fn run(&self, host: &mut dyn Host) -> Ran {
        let mut ran = Ran {
            result: Ok(()),
            engine: None,
            stats: Stats::default(),
            hides_a_function: false,
            _value: None,
        };
        ran.result = self.run_into(&mut ran, host);
        ran
    }

    fn run_into(&self, ran: &mut Ran, host: &mut dyn Host) -> Result<(), Problem> {
        let (engine, settings) = (self.engine(Task::Run)?, self.setup.settings);
        let ready = self.load(engine, Task::Run, host, settings.limits)?;
        let Outcome { result, stats } = ready.run(host, settings);
        (ran.engine, ran.stats) = (Some(engine), stats);
        let value = result.map_err(|failure| {
            let problem = Problem::of_failure(ready.program(), &failure);
            let is_normalising = settings.value == Some(Answer::Normal) && engine.has_terms();
            match is_normalising && failure.fault().is_limit() {
                true => problem.offer(CALLS_BY_VALUE, &self.engines_by_name()),
                false => problem,
            }
        })?;
        let value = ran._value.insert(value);
        let is_quiet = self.lang == Lang::Lx && !engine.is_defined();
        if settings.print || settings.value.is_some() || !is_quiet {
            print_value(value, host)?;
        }
        ran.hides_a_function = self.lang == Lang::Ae && shows_a_function(value);
        Ok(())
    }

    /// Writes the code that a machine makes of it; or object code laid out, with mnemonics.
    pub fn listing(&self, out: &mut dyn io::Write) -> Result<(), Problem> {
        let (engine, limits) = (self.engine(Task::List)?, self.setup.settings.limits);
        let written = self.load(engine, Task::List, &Capture::default(), limits)?.listing(out);
        written.map_err(|error| Problem::plain(Status::Failed, error.to_string()))
    }
}

/// Whether `<fun>` stands for some part of `value`, near the start of its text.
pub(crate) fn shows_a_function(value: &Value) -> bool {
    let mut is_found = false;
    value.excerpt_with(LOOKED_AT, &mut |part| {
        is_found |= match part.as_builtin() {
            Some(Builtin::Constant(constant)) => constant.in_prelude(),
            Some(_) => true,
            None => part.kind() == Kind::Closure,
        };
        None
    });
    is_found
}

/// Prints the value of a program or of a REPL entry, unless it is `()`.
pub(crate) fn print_value(value: &Value, host: &mut dyn Host) -> Result<(), Problem> {
    if !value.is_nullist() {
        apply(&Value::constant(Constant::Print, host), value.clone(), host)?;
    }
    Ok(())
}
