//! The one table of machines.

use std::fmt;

use langx_ae::Program;
use langx_runtime::{Host, Outcome};

use crate::Settings;

/// A machine, and what it can do.
#[derive(Clone, Copy)]
pub struct Engine {
    name: &'static str,
    about: &'static str,
    pub(crate) run: fn(&Program, &mut dyn Host, &Settings) -> Outcome,
    pub(crate) steps: bool,
}

impl Engine {
    /// The fast machine.
    pub const COMPILED: Engine = Engine {
        name: "compiled",
        about: "The fast machine",
        run: |program, host, settings| langx_compiled::run(program, host, settings.limits),
        steps: false,
    };

    /// The machine of the 1964 paper.
    pub const LANDIN: Engine = Engine {
        name: "landin",
        about: "Landin's machine, step for step as in the paper",
        run: |program, host, settings| langx_landin::run(program, host, settings.limits),
        steps: true,
    };

    /// Every machine. Where none is named, the first that can do what is asked does it.
    pub const ALL: &[Engine] = &[Engine::COMPILED, Engine::LANDIN];

    /// The machine with this name.
    pub fn named(name: &str) -> Option<Engine> {
        Engine::ALL.iter().copied().find(|engine| engine.name == name)
    }

    /// Its name, as `--engine` takes it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// A few words for a menu.
    pub fn about(self) -> &'static str {
        self.about
    }

    /// Whether its steps can be shown.
    pub fn can_step(self) -> bool {
        self.steps
    }
}

impl PartialEq for Engine {
    fn eq(&self, other: &Engine) -> bool {
        self.name == other.name
    }
}

impl Eq for Engine {}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
