//! From a text to a program.

use std::ops::ControlFlow;

use langx_ae::{Ae, Origin, Program};

use crate::derivation::{Recorder, Watcher};
use crate::langx::lower;
use crate::langx::parse::{Job, Texts, parse};
use crate::langx::scope::{Scopes, resolve};
use crate::prelude::Needs;
use crate::{Input, Language, Loader, Rejection, Step, notation, slips};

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
    loader: &mut dyn Loader,
    watcher: Option<Watcher<'_>>,
) -> Result<Program, Rejection> {
    let (mut texts, mut needs) = (Texts::default(), Needs::default());
    let root = match language {
        Language::LangX => lang_x(input, loader, watcher, &mut texts, &mut needs),
        Language::Landin => {
            let source = texts.sources.add(input.name, input.text, Origin::User);
            let mut recorder = Recorder::new(watcher, source);
            let root = notation::parse(source, &mut texts.tree, &mut needs, &mut recorder);
            root.map_err(|errors| texts.faults.errors = errors).ok()
        }
    };
    let Some(root) = root else { return Err(Rejection::new(texts.sources, texts.faults.errors)) };
    let definitions = needs.definitions(&mut texts);
    texts.sources.adviser = Some(match language {
        Language::LangX => slips::lang_x,
        Language::Landin => slips::notation,
    });
    Ok(Program { tree: texts.tree, sources: texts.sources, definitions, root })
}

/// The AE of a Lang-X program, unless it leaves errors in `texts`.
fn lang_x(
    input: Input<'_>,
    loader: &mut dyn Loader,
    watcher: Option<Watcher<'_>>,
    texts: &mut Texts,
    needs: &mut Needs,
) -> Option<Ae> {
    let file = parse(Job::new(input), watcher, texts, loader).block;
    let mut scopes = Scopes::default();
    resolve(file, texts, &mut scopes, None);
    for name in scopes.library_names() {
        needs.note(texts.tree.text(name));
    }
    texts.faults.errors.is_empty().then(|| lower::program(file, texts, &mut scopes))
}
