//! The names that every program may use, and the part of them that is written in Lang-X.

use std::borrow::Cow;

use langx_ae::{Builtin, Definition, Origin};

use crate::langx::lower;
use crate::langx::parse::{Job, Texts, parse};
use crate::langx::scope::{Scopes, resolve};
use crate::{Input, NoImports};

/// The names that `prelude.lx` offers.
pub(crate) const NAMES: [&str; 8] =
    ["map", "filter", "fold", "sum", "zip", "sort_by", "any", "all"];

/// Which of [`NAMES`] a program uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs([bool; NAMES.len()]);

impl Needs {
    pub(crate) const ALL: Needs = Needs([true; NAMES.len()]);

    /// Notes the use of a name that the program does not bind, and says whether it is one of ours.
    pub(crate) fn note(&mut self, name: &str) -> bool {
        let index = NAMES.iter().position(|&ours| ours == name);
        index.inspect(|&index| self.0[index] = true).is_some()
    }

    /// Reads the prelude into `texts` if any of it is needed, and defines that much of it.
    pub(crate) fn definitions(self, texts: &mut Texts) -> Vec<Definition> {
        if !self.0.contains(&true) {
            return Vec::new();
        }
        let job = Job::new(Input::new("<prelude>", include_str!("prelude.lx")));
        let file = parse(Job { origin: Origin::Prelude, ..job }, None, texts, &mut NoImports).block;
        let mut scopes = Scopes::default();
        resolve(file, texts, &mut scopes, None);
        let mut functions = texts.syntax.children(file).to_vec();
        functions.retain(|&function| {
            let name = texts.sources.text(texts.syntax.span(texts.syntax.function_name(function)));
            NAMES.iter().position(|&ours| ours == name).is_none_or(|index| self.0[index])
        });
        lower::definitions(&functions, texts, &mut scopes)
    }
}

/// Whether a Lang-X program may use `name` without binding it.
pub(crate) fn defines(name: &str) -> bool {
    NAMES.contains(&name) || Builtin::from_name(name).is_some_and(Builtin::in_library)
}

/// Every name that [`defines`] accepts.
pub(crate) fn library_names() -> Vec<Cow<'static, str>> {
    let builtins = Builtin::all().filter(|builtin| builtin.in_library());
    NAMES.into_iter().map(Cow::from).chain(builtins.map(Builtin::name)).collect()
}
