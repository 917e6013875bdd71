//! From a text to something that a machine can run.

use langx_account::Subject;
use langx_ae::{Diagnostic, Program, Sources};
use langx_front::{Accepted, Input, Loader, Options, Watcher, read_with};
use langx_henderson::ObjectCode;
use langx_runtime::Host;

use crate::{Lang, Problem, Settings};

/// A text that has been read without error, and the settings to run it with.
#[derive(Debug)]
pub struct Script {
    pub(crate) lang: Lang,
    pub(crate) settings: Settings,
    /// For object code, only its text and places.
    pub(crate) program: Program,
    warnings: Vec<Diagnostic>,
}

impl Script {
    /// Reads a text and its imports, or gives every error that can be found without running.
    pub fn read(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
    ) -> Result<Script, Problem> {
        read(input, loader, settings, None)
    }

    /// Does what [`read`](Self::read) does, and shows `watcher` each step of the reduction.
    pub fn read_watched(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
        watcher: Watcher<'_>,
    ) -> Result<Script, Problem> {
        read(input, loader, settings, Some(watcher))
    }

    pub(crate) fn of_program(
        lang: Lang,
        settings: Settings,
        program: Program,
        warnings: Vec<Diagnostic>,
    ) -> Script {
        Script { lang, settings, program, warnings }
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

    /// Its AE. Object code has none.
    pub fn program(&self) -> Option<&Program> {
        (self.lang != Lang::Secd).then_some(&self.program)
    }

    /// The object code, read again together with its arguments, which are s-expressions too.
    pub(crate) fn object_code(&self, host: &dyn Host) -> Result<ObjectCode, Problem> {
        let source = self.sources().iter().next();
        let input = source.map_or(Input::new("", ""), |it| Input::new(it.name(), it.text()));
        Ok(ObjectCode::read(input, &host.args())?)
    }
}

fn read(
    input: Input<'_>,
    loader: &mut dyn Loader,
    settings: Settings,
    watcher: Option<Watcher<'_>>,
) -> Result<Script, Problem> {
    let lang = settings.lang.unwrap_or_else(|| Lang::guess(input.text));
    let Some(language) = lang.language() else {
        let program = ObjectCode::read_watched(input, &[], watcher)?.program().clone();
        return Ok(Script::of_program(lang, settings, program, Vec::new()));
    };
    let mut options = Options::default().free_names(settings.free);
    if let Some(watcher) = watcher {
        options = options.watched(watcher);
    }
    let Accepted { program, warnings, .. } = read_with(language, input, loader, options)?;
    Ok(Script::of_program(lang, settings, program, warnings))
}
