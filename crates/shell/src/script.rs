//! From a text to something that a machine can run.

use std::ops::ControlFlow;

use langx_ae::{Diagnostic, Program, Sources};
use langx_front::{Input, Language, Loader, Step};

use crate::{Lang, Problem, Settings, Status};

/// Is shown each step of a reduction, until it breaks.
type Watcher<'w> = &'w mut dyn FnMut(&Step<'_>) -> ControlFlow<()>;

/// A text that has been read without error, and the settings to run it with.
#[derive(Debug)]
pub struct Script {
    pub(crate) lang: Lang,
    pub(crate) settings: Settings,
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
        let lang = settings.lang.unwrap_or_else(|| guess(input, loader, settings));
        read_as(lang, input, loader, settings, None)
    }

    /// Does what [`read`](Self::read) does, and shows `watcher` each step of the reduction.
    pub fn read_watched(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
        watcher: Watcher<'_>,
    ) -> Result<Script, Problem> {
        let lang = settings.lang.unwrap_or_else(|| guess(input, loader, settings));
        read_as(lang, input, loader, settings, Some(watcher))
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
        Some(&self.program)
    }
}

/// The language of a text that names none.
fn guess(input: Input<'_>, loader: &mut dyn Loader, settings: Settings) -> Lang {
    let mut is = |lang| read_as(lang, input, loader, settings, None).is_ok();
    if input.text.contains(['λ', '\\']) && !is(Lang::Lx) && is(Lang::Ae) {
        Lang::Ae
    } else {
        Lang::Lx
    }
}

fn read_as(
    lang: Lang,
    input: Input<'_>,
    loader: &mut dyn Loader,
    settings: Settings,
    watcher: Option<Watcher<'_>>,
) -> Result<Script, Problem> {
    let language = match lang {
        Lang::Lx => Language::LangX,
        Lang::Ae => Language::Landin,
        Lang::Secd => return Err(Problem::plain(Status::Usage, "object code cannot be read")),
    };
    let program = match watcher {
        Some(watcher) => langx_front::derive(language, input, loader, watcher),
        None => langx_front::read(language, input, loader),
    }?;
    Ok(Script { lang, settings, program, warnings: Vec::new() })
}
