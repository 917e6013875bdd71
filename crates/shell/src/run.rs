//! Runs a script to its end, and prints its value.

use std::io;

use langx_account::Subject;
use langx_ae::Constant;
use langx_runtime::{Capture, Host, Outcome, Stats, Value, apply};

use crate::{Engine, Lang, Problem, Script, Status, Task};

/// How many characters of a value are searched for a function.
const LOOKED_AT: usize = 4096;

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
    /// Runs it, and prints its value if the language or the settings call for that.
    pub fn run(&self, host: &mut dyn Host) -> Ran {
        let (engine, stats, _value) = Default::default();
        let mut ran = Ran { result: Ok(()), engine, stats, hides_a_function: false, _value };
        ran.result = self.run_into(&mut ran, host);
        ran
    }

    fn run_into(&self, ran: &mut Ran, host: &mut dyn Host) -> Result<(), Problem> {
        let (engine, settings) = (self.engine(Task::Run)?, self.settings);
        let code = (self.lang == Lang::Secd).then(|| self.object_code(host)).transpose()?;
        let (Outcome { result, stats }, program) = match &code {
            Some(code) => (code.run(host, settings.limits), code.program()),
            None => ((engine.run)(&self.program, host, settings), &self.program),
        };
        (ran.engine, ran.stats) = (Some(engine), stats);
        let value = result.map_err(|failure| Problem::of_failure(program, &failure))?;
        let value = ran._value.insert(value);
        if settings.print || settings.value.is_some() || self.lang != Lang::Lx {
            print_value(value, host)?;
        }
        ran.hides_a_function = self.lang == Lang::Ae && shows_a_function(value);
        Ok(())
    }

    /// Writes the code that a machine makes of it; or object code laid out, with mnemonics.
    pub fn listing(&self, out: &mut dyn io::Write) -> Result<(), Problem> {
        let written = match (self.lang, self.engine(Task::List)?.list) {
            (Lang::Secd, _) => self.object_code(&Capture::default())?.listing(out),
            (_, list) => list.map_or(Ok(()), |list| list(&self.program, out)),
        };
        written.map_err(|error| Problem::plain(Status::Failed, error.to_string()))
    }
}

pub(crate) fn shows_a_function(value: &Value) -> bool {
    value.as_str().is_none() && value.excerpt(LOOKED_AT).contains("<fun>")
}

/// Prints the value of a program or of a REPL entry, unless it is `()`.
pub(crate) fn print_value(value: &Value, host: &mut dyn Host) -> Result<(), Problem> {
    if !value.is_nullist() {
        apply(&Value::constant(Constant::Print, host), value.clone(), host)?;
    }
    Ok(())
}
