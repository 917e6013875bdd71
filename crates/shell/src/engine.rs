//! The one table of machines.

use std::{fmt, io};

use langx_account::Subject;
use langx_ae::Program;
use langx_landin::{Loaded, Readback};
use langx_runtime::{Host, Outcome, Value};

use crate::{Answer, Settings};

type Run = fn(&Program, &mut dyn Host, Settings) -> Outcome;
type Watch = for<'p> fn(&'p Program, Settings) -> Box<dyn Subject + 'p>;
type List = fn(&Program, &mut dyn io::Write) -> io::Result<()>;

/// A machine, and what it can do.
#[derive(Clone, Copy)]
pub struct Engine {
    name: &'static str,
    about: &'static str,
    /// Where the settings ask for a term, the value is its text.
    pub(crate) run: Run,
    pub(crate) watch: Option<Watch>,
    pub(crate) list: Option<List>,
    has_terms: bool,
    has_tail_calls: bool,
}

impl Engine {
    /// The fast machine.
    pub const COMPILED: Engine = Engine {
        name: "compiled",
        about: "The fast machine",
        run: |program, host, settings| langx_compiled::run(program, host, settings.limits),
        watch: None,
        list: Some(|program, mut out| langx_compiled::listing(program, &mut out)),
        has_terms: false,
        has_tail_calls: true,
    };

    /// The machine of the 1964 paper.
    pub const LANDIN: Engine = Engine {
        name: "landin",
        about: "Landin's machine, step for step as in the paper",
        run: |program, host, it| run_loaded(Loaded::landin(program, it.variant()), host, it),
        watch: Some(|program, it| Box::new(Loaded::landin(program, it.variant()))),
        list: None,
        has_terms: true,
        has_tail_calls: true,
    };

    /// The same machine as a lecturer draws it.
    pub const SHORT: Engine = Engine {
        name: "short",
        about: "Landin's, with rules of its own for operators, lists and `if`",
        run: |program, host, it| run_loaded(Loaded::short(program, it.variant()), host, it),
        watch: Some(|program, it| Box::new(Loaded::short(program, it.variant()))),
        ..Engine::LANDIN
    };

    /// The machine of most courses, and the only one for object code.
    pub const HENDERSON: Engine = Engine {
        name: "henderson",
        about: "Henderson's machine, with LD, LDF, AP and RTN",
        run: |program, host, settings| langx_henderson::run(program, host, settings.limits),
        watch: Some(|program, _| Box::new(langx_henderson::Compiled::new(program))),
        list: Some(|program, out| langx_henderson::Compiled::new(program).listing(out)),
        has_terms: false,
        has_tail_calls: false,
    };

    /// Every machine. Where none is named, the first that can do what is asked does it.
    pub const ALL: &[Engine] = &[Self::COMPILED, Self::LANDIN, Self::SHORT, Self::HENDERSON];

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
        self.watch.is_some()
    }

    /// Whether it has code to list.
    pub fn has_code(self) -> bool {
        self.list.is_some()
    }

    /// Whether it can do as [`Settings::value`] asks.
    pub fn has_terms(self) -> bool {
        self.has_terms
    }

    /// Whether it can do as [`Settings::tail_calls`] asks.
    pub fn has_tail_calls(self) -> bool {
        self.has_tail_calls
    }
}

fn run_loaded(loaded: Loaded<'_>, host: &mut dyn Host, settings: Settings) -> Outcome {
    let how = match settings.value {
        None => return loaded.run(host, settings.limits),
        Some(Answer::Term) => Readback::Term,
        Some(Answer::Normal) => Readback::Normal,
    };
    let answer = loaded.read_back(how, host, settings.limits);
    Outcome {
        result: answer.result.map(|term| Value::text(&term.to_string())),
        stats: answer.stats,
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
