//! From a text to something that a machine can run.

use langx_ae::{Diagnostic, Program, Sources};
use langx_front::{Accepted, Input, Loader, Options, Watcher, read_with};
use langx_runtime::Host;

use crate::engine::DIALECTS;
use crate::machine::Machine;
use crate::{Engine, Lang, Problem, Settings, Setup, Task};

/// A text that has been read without error, and the settings to run it with.
#[derive(Debug)]
pub struct Script {
    pub(crate) lang: Lang,
    pub(crate) setup: Setup,
    /// For Lisp and object code, only the text and its places.
    pub(crate) program: Program,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Script {
    /// Reads a text and its imports, or gives every error that can be found without running.
    pub fn read(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
    ) -> Result<Script, Problem> {
        Setup::from(settings).read(input, loader)
    }

    /// Does what [`read`](Self::read) does, and shows `watcher` each step of the reduction.
    pub fn read_watched(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
        watcher: Watcher<'_>,
    ) -> Result<Script, Problem> {
        Setup::from(settings).read_watched(input, loader, watcher)
    }

    /// The language that it was read in.
    pub fn lang(&self) -> Lang {
        self.lang
    }

    /// The texts that its spans point into.
    pub fn sources(&self) -> &Sources {
        &self.program.sources
    }

    /// What is allowed, but was probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Its AE. Lisp and object code have none.
    pub fn program(&self) -> Option<&Program> {
        self.lang.has_ae().then_some(&self.program)
    }

    /// What its machine finds wrong before the first step, such as a term that a definition cannot
    /// compile. Running, listing and stepping check this for themselves.
    pub fn check(&self, host: &dyn Host) -> Result<(), Problem> {
        let engine = match self.setup.named() {
            Some(_) => self.engine(Task::Run)?,
            None => self.setup.reader_of(self.lang),
        };
        self.load(engine, Task::Run, host, self.setup.settings.limits).map(drop)
    }
}

impl Setup {
    /// [`Script::read`], with this definition too.
    pub fn read(&self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Script, Problem> {
        let lang = match self.settings.lang {
            Some(lang) => lang,
            None if let Some(script) = self.first_to_accept(input, loader) => return Ok(script),
            None => self.resembled(input.text),
        };
        self.read_as(lang, input, loader, None)
    }

    /// [`Script::read_watched`], with this definition too.
    pub fn read_watched(
        &self,
        input: Input<'_>,
        loader: &mut dyn Loader,
        watcher: Watcher<'_>,
    ) -> Result<Script, Problem> {
        self.read_as(self.detect(input, loader), input, loader, Some(watcher))
    }

    pub(crate) fn read_as(
        &self,
        lang: Lang,
        input: Input<'_>,
        loader: &mut dyn Loader,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Script, Problem> {
        let mut setup = self.clone();
        setup.settings.engine = self.settings.engine.or_else(|| engine_of_file(input.name, lang));
        let machine = setup.machine(setup.reader_of(lang))?;
        let Some(language) = lang.language() else {
            let program = machine.places(lang, input, watcher).map_err(|problem| match lang {
                Lang::Secd => problem
                    .offer("this is code for", &self.takers_of_code(input.text, Machine::runs)),
                _ => problem,
            })?;
            return Ok(Script { lang, setup, program, warnings: Vec::new() });
        };
        let Settings { free, letters, .. } = self.settings;
        let mut options = Options::default().free_names(free).letters(letters);
        if let Machine::Defined(definition) = &machine {
            options = options.names(definition.names());
        }
        if let Some(watcher) = watcher {
            options = options.watched(watcher);
        }
        let Accepted { program, warnings, .. } = read_with(language, input, loader, options)?;
        Ok(Script { lang, setup, program, warnings })
    }
}

fn engine_of_file(name: &str, lang: Lang) -> Option<Engine> {
    let (_, extension) = name.rsplit_once('.')?;
    let (.., engine) = DIALECTS
        .iter()
        .find(|(known, its_lang, _)| *its_lang == lang && known.eq_ignore_ascii_case(extension))?;
    Engine::named(engine)
}
