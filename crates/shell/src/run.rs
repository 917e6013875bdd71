//! Runs a script to its end, and prints its value.

use langx_ae::Constant;
use langx_runtime::{Host, Outcome, Stats, Value, apply};

use crate::{Engine, Lang, Problem, Script};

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
        let engine = self.settings.engine.unwrap_or(Engine::COMPILED);
        let Outcome { result, stats } = (engine.run)(&self.program, host, &self.settings);
        let (result, value) = match result {
            Ok(value) if self.settings.print || self.lang != Lang::Lx => {
                (print_value(&value, host), Some(value))
            }
            Ok(value) => (Ok(()), Some(value)),
            Err(failure) => (Err(Problem::of_failure(&self.program, &failure)), None),
        };
        let hides_a_function =
            self.lang == Lang::Ae && value.as_ref().is_some_and(shows_a_function);
        Ran { result, engine: Some(engine), stats, hides_a_function, _value: value }
    }
}

fn shows_a_function(value: &Value) -> bool {
    value.as_str().is_none() && value.excerpt(1000).contains("<fun>")
}

/// Prints the value of a program or of a REPL entry, unless it is `()`.
pub fn print_value(value: &Value, host: &mut dyn Host) -> Result<(), Problem> {
    if !value.is_nullist() {
        apply(&Value::constant(Constant::Print, host), value.clone(), host)?;
    }
    Ok(())
}
