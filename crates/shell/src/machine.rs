//! Gives a text to an engine, whether that is written in Rust or defined by rules.

use std::io;

use langx_ae::Program;
use langx_defined::{Definition, Given, Refusal};
use langx_front::{Input, Watcher};
use langx_runtime::{Capture, Host, Limits, Outcome};

use crate::engine::{Code, Kind, Written};
use crate::lang::Tokens;
use crate::{Engine, Lang, Problem, Settings, Setup, Status};

/// What a compiler may use when it is run only to see whether it takes a text.
pub(crate) const TRIAL: Limits = Limits { max_steps: Some(1_000_000), max_memory: 256 << 20 };
const FIRST_STEPS: u64 = 10_000;

/// An [`Engine`], with its definition read if it has one.
pub(crate) enum Machine {
    Written(&'static Written),
    Defined(Definition),
}

/// A script on its machine, ready for the first step.
pub(crate) enum Ready<'p> {
    Ae(&'static Written, &'p Program),
    Code(Box<dyn Code>),
    Defined(Box<langx_defined::Loaded>),
}

impl Setup {
    pub(crate) fn machine(&self, engine: Engine) -> Result<Machine, Problem> {
        match (engine.kind, &self.definition) {
            (Kind::Written(it), _) => Ok(Machine::Written(it)),
            (Kind::BuiltIn(it), _) => Ok(Machine::Defined(it.definition())),
            (Kind::Own, Some(definition)) => Ok(Machine::Defined(definition.clone())),
            (Kind::Own, None) => Err(Problem::plain(Status::Usage, "no definition was given")),
        }
    }
}

impl Machine {
    /// Reads Lisp or object code, as a program whose AEs only stand for places in the text.
    pub(crate) fn places(
        &self,
        lang: Lang,
        input: Input<'_>,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Program, Problem> {
        match self {
            Machine::Written(it) => Ok(it.read(input, &[], watcher)?.program().clone()),
            Machine::Defined(it) => Ok(it.places(given(lang, input), watcher)?),
        }
    }

    /// Whether `text` is object code for this machine.
    pub(crate) fn recognises(&self, text: &str) -> bool {
        match self {
            Machine::Written(it) => it.read(Input::new("", text), &[], None).is_ok(),
            Machine::Defined(it) => it.recognises(text),
        }
    }

    /// Whether it is, and also does not get stuck in its first steps.
    pub(crate) fn runs(&self, text: &str) -> bool {
        let limits = Limits { max_steps: Some(FIRST_STEPS), ..TRIAL };
        let (settings, mut host) = (Settings { limits, ..Settings::default() }, Capture::default());
        self.recognises(text)
            && self.places(Lang::Secd, Input::new("", text), None).is_ok_and(|program| {
                let ready = self.load(Lang::Secd, &program, &host, limits);
                let result = ready.map(|ready| ready.run(&mut host, settings).result);
                result.is_ok_and(|it| it.err().is_none_or(|failure| failure.fault().is_limit()))
            })
    }

    pub(crate) fn highlight_code(&self, text: &str) -> Tokens {
        match self {
            Machine::Written(it) => {
                it.object_code.iter().flat_map(|it| (it.highlight)(text)).collect()
            }
            Machine::Defined(it) => it.highlight_code(text),
        }
    }

    /// Lisp and object code are read again, together with the arguments that `host` has.
    pub(crate) fn load<'p>(
        &self,
        lang: Lang,
        program: &'p Program,
        host: &dyn Host,
        limits: Limits,
    ) -> Result<Ready<'p>, Problem> {
        let source = program.sources.iter().next();
        let input = source.map_or(Input::new("", ""), |it| Input::new(it.name(), it.text()));
        match self {
            Machine::Written(it) if lang.has_ae() => Ok(Ready::Ae(it, program)),
            Machine::Written(it) => Ok(Ready::Code(it.read(input, &host.args(), None)?)),
            Machine::Defined(it) => {
                let given = if lang.has_ae() { Given::Ae(program) } else { given(lang, input) };
                match langx_defined::Loaded::new(it, given, host, limits) {
                    Ok(loaded) => Ok(Ready::Defined(Box::new(loaded))),
                    Err(Refusal::Rejected(why) | Refusal::NoTerm(why)) => Err(why.into()),
                    Err(Refusal::Stopped(fault)) => Err(fault.into()),
                }
            }
        }
    }

    /// Whether it finds nothing wrong with `program` before the first step.
    pub(crate) fn accepts(&self, lang: Lang, program: &Program) -> bool {
        let loaded = self.load(lang, program, &Capture::default(), TRIAL);
        loaded.err().is_none_or(|problem| problem.status == Status::Limit)
    }
}

fn given(lang: Lang, input: Input<'_>) -> Given<'_> {
    if lang == Lang::Lisp { Given::Lisp(input) } else { Given::ObjectCode(input) }
}

impl Written {
    fn read(
        &self,
        input: Input<'_>,
        args: &[String],
        watcher: Option<Watcher<'_>>,
    ) -> Result<Box<dyn Code>, Problem> {
        let none = || Problem::plain(Status::Usage, "this machine has no object code");
        Ok((self.object_code.as_ref().ok_or_else(none)?.read)(input, args, watcher)?)
    }
}

impl Ready<'_> {
    /// What its failures point into.
    pub(crate) fn program(&self) -> &Program {
        match self {
            Ready::Ae(_, program) => program,
            Ready::Code(code) => code.program(),
            Ready::Defined(loaded) => loaded.program(),
        }
    }

    pub(crate) fn run(&self, host: &mut dyn Host, settings: Settings) -> Outcome {
        match self {
            Ready::Ae(machine, program) => (machine.run)(program, host, settings),
            Ready::Code(code) => code.run(host, settings.limits),
            Ready::Defined(loaded) => loaded.run(host, settings.limits),
        }
    }

    pub(crate) fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        match self {
            Ready::Ae(machine, program) => machine.list.map_or(Ok(()), |list| list(program, out)),
            Ready::Code(code) => code.listing(out),
            Ready::Defined(loaded) => loaded.listing(out),
        }
    }
}
