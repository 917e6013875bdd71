//! From a text to a program.

use std::ops::ControlFlow;

use langx_ae::{Ae, Definition, Diagnostic, Origin, Program};

use crate::derivation::{Recorder, Watcher};
use crate::langx::lower;
use crate::langx::parse::{Job, parse};
use crate::langx::resolve::resolve;
use crate::langx::scopes::Scopes;
use crate::langx::texts::Texts;
use crate::library::Needs;
use crate::notation::{self, Setting};
use crate::{Input, Language, Loader, NoImports, Rejection, Step, advice};

/// How [`read_with`] reads.
#[derive(Default)]
pub struct Options<'w> {
    free_names: bool,
    letters: bool,
    names: &'w [String],
    watcher: Option<Watcher<'w>>,
}

impl<'w> Options<'w> {
    /// Whether a name that nothing binds is an inert constant, and not an error.
    #[must_use]
    pub fn free_names(self, free_names: bool) -> Self {
        Options { free_names, ..self }
    }

    /// Whether, in Landin's notation, each letter with its digits and primes is a name, as in
    /// `λxy.xyy`. Keywords stay words.
    #[must_use]
    pub fn letters(self, letters: bool) -> Self {
        Options { letters, ..self }
    }

    /// Lets the text use these names without binding them. They stay plain names in the AE.
    #[must_use]
    pub fn names(self, names: &'w [String]) -> Self {
        Options { names, ..self }
    }

    /// Shows `watcher` each step of the reduction of the text itself, up to its first syntax error
    /// or until `watcher` breaks.
    #[must_use]
    pub fn watched(self, watcher: &'w mut dyn FnMut(&Step<'_>) -> ControlFlow<()>) -> Self {
        Options { watcher: Some(watcher), ..self }
    }
}

/// A text that is a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Accepted {
    /// The program.
    pub program: Program,
    /// What it does that its author is unlikely to have meant, in the order of the text.
    pub warnings: Vec<Diagnostic>,
}

/// Parses a text, checks its scope and lowers it to an AE.
pub fn read(
    language: Language,
    input: Input<'_>,
    loader: &mut dyn Loader,
) -> Result<Program, Rejection> {
    Ok(read_with(language, input, loader, Options::default())?.program)
}

/// Does what [`read`] does, [watched](Options::watched) by `watcher`.
pub fn derive(
    language: Language,
    input: Input<'_>,
    loader: &mut dyn Loader,
    watcher: &mut dyn FnMut(&Step<'_>) -> ControlFlow<()>,
) -> Result<Program, Rejection> {
    Ok(read_with(language, input, loader, Options::default().watched(watcher))?.program)
}

/// Does what [`read`] does, with options, and gives the warnings too.
pub fn read_with(
    language: Language,
    input: Input<'_>,
    loader: &mut dyn Loader,
    Options { free_names, letters, names, watcher }: Options<'_>,
) -> Result<Accepted, Rejection> {
    let (mut texts, mut needs) = (Texts::default(), Needs::default());
    if free_names {
        texts.sources.allow_free_names();
    }
    texts.given = names.iter().map(|name| texts.tree.intern(name)).collect();
    let root = match language {
        Language::LangX => lang_x(input, loader, watcher, &mut texts, &mut needs),
        Language::Landin => {
            let source = texts.sources.add(input.name, input.text, Origin::User);
            let (setting, recorder) = (
                Setting { free_names, letters, given: &texts.given, ..Setting::default() },
                &mut Recorder::new(watcher, source),
            );
            let parsed = notation::parse(source, setting, &mut texts.tree, &mut needs, recorder);
            parsed.map_err(|errors| texts.faults.errors = errors).ok().map(|parsed| {
                texts.faults.warnings = parsed.warnings;
                parsed.root
            })
        }
    };
    let Some(root) = root else {
        return Err(Rejection::new(texts.sources, texts.faults.into_errors()));
    };
    let warnings = texts.faults.take_warnings();
    let definitions = prelude(needs, &mut texts);
    advice::advise(&mut texts.sources, language);
    let program = Program { tree: texts.tree, sources: texts.sources, definitions, root };
    Ok(Accepted { program, warnings })
}

/// The notation of a text that has no file name to go by: Landin's if it cannot be Lang-X and has
/// a λ-expression written with `λ` or `\`.
pub fn guess_language(text: &str) -> Language {
    let is_lang_x = || read(Language::LangX, Input::new("", text), &mut NoImports).is_ok();
    if notation::editor::is_lambda_term(text) && !is_lang_x() {
        Language::Landin
    } else {
        Language::LangX
    }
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
    texts.faults.errors.is_empty().then(|| lower::only_program(file, texts, scopes))
}

/// Reads the prelude into `texts` if any of it is needed, and defines that much of it.
pub(crate) fn prelude(needs: Needs, texts: &mut Texts) -> Vec<Definition> {
    if needs.is_empty() {
        return Vec::new();
    }
    let job = Job::new(Input::new("<prelude>", include_str!("prelude.lx")));
    let file = parse(Job { origin: Origin::Prelude, ..job }, None, texts, &mut NoImports).block;
    let mut scopes = Scopes::default();
    resolve(file, texts, &mut scopes, None);
    let mut functions = texts.syntax.children(file).to_vec();
    functions.retain(|&function| {
        let name = texts.sources.text(texts.syntax.span(texts.syntax.function_name(function)));
        needs.includes(name)
    });
    lower::definitions(&functions, texts, &mut scopes)
}
