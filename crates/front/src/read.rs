//! From a text to a program.

use std::ops::ControlFlow;

use langx_ae::{Diagnostic, Origin, Program, Sources, Tree};

use crate::derivation::{Recorder, Watcher};
use crate::prelude::Needs;
use crate::{Input, Language, Loader, Rejection, Step, landin};

/// Parses a text, checks its scope and lowers it to an AE.
pub fn read(
    language: Language,
    input: Input<'_>,
    loader: &mut dyn Loader,
) -> Result<Program, Rejection> {
    read_watched(language, input, loader, None)
}

/// Does what [`read`] does, and shows `watcher` each step of the reduction of `input` itself, up
/// to its first syntax error or until `watcher` breaks.
pub fn derive(
    language: Language,
    input: Input<'_>,
    loader: &mut dyn Loader,
    watcher: &mut dyn FnMut(&Step<'_>) -> ControlFlow<()>,
) -> Result<Program, Rejection> {
    read_watched(language, input, loader, Some(watcher))
}

fn read_watched(
    language: Language,
    input: Input<'_>,
    _loader: &mut dyn Loader,
    watcher: Option<Watcher<'_>>,
) -> Result<Program, Rejection> {
    let (mut tree, mut sources, mut needs) =
        (Tree::default(), Sources::default(), Needs::default());
    let source = sources.add(input.name, input.text, Origin::User);
    let mut recorder = Recorder::new(watcher, source);
    let root = match language {
        Language::Landin => landin::parse(source, &mut tree, &mut needs, &mut recorder),
        Language::LangX => Err(vec![Diagnostic::new("Lang-X cannot be read yet", source.span())]),
    };
    match root {
        Ok(root) => Ok(Program { tree, sources, definitions: Vec::new(), root }),
        Err(diagnostics) => Err(Rejection::new(sources, diagnostics)),
    }
}
