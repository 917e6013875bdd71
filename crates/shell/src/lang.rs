//! The languages that a text may be in.

use std::ops::Range;
use std::path::Path;

use langx_front::{Input, Language, NoImports, TokenClass, highlight_in};

use crate::Setup;
use crate::engine::DIALECTS;

pub(crate) type Tokens = Vec<(Range<usize>, TokenClass)>;

/// What a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lang {
    /// Lang-X.
    Lx,
    /// Landin's notation.
    Ae,
    /// Object code, for any machine that has some.
    Secd,
    /// One s-expression, for a machine whose definition compiles Lisp.
    Lisp,
}

impl Lang {
    /// The languages that need no defined machine. [`EVERY`](Self::EVERY) has them all.
    pub const ALL: [Lang; 3] = [Lang::Lx, Lang::Ae, Lang::Secd];

    /// Every language, in the order in which they are tried on a text that names none.
    pub const EVERY: &[Lang] = &[Lang::Lx, Lang::Ae, Lang::Secd, Lang::Lisp];

    /// `lx`, `ae`, `secd` or `lisp`, which is also the extension of its files.
    pub fn name(self) -> &'static str {
        ["lx", "ae", "secd", "lisp"][self as usize]
    }

    /// What the manual calls it.
    pub fn about(self) -> &'static str {
        ["Lang-X", "Landin's notation", "Object code", "Lisp"][self as usize]
    }

    /// The language with this name or extension, in any letter case.
    pub fn named(name: &str) -> Option<Lang> {
        let names = Lang::EVERY.iter().map(|&lang| (lang.name(), lang));
        let mut names = names.chain(DIALECTS.map(|(extension, lang, _)| (extension, lang)));
        names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, lang)| lang)
    }

    /// The language of a file, going by its name.
    pub fn of_file(path: &Path) -> Lang {
        path.extension().and_then(|it| Lang::named(it.to_str()?)).unwrap_or(Lang::Lx)
    }

    /// What [`Setup::detect`] gives with no settings and no imports.
    pub fn guess(text: &str) -> Lang {
        Setup::default().detect(Input::new("", text), &mut NoImports)
    }

    /// What [`Setup::highlight`] gives with no machine named.
    pub fn highlight(self, text: &str) -> Vec<(Range<usize>, TokenClass)> {
        Setup::default().highlight(self, text)
    }

    /// The front end that turns it into an AE, if one does.
    pub(crate) fn language(self) -> Option<Language> {
        match self {
            Lang::Lx => Some(Language::LangX),
            Lang::Ae => Some(Language::Landin),
            Lang::Secd | Lang::Lisp => None,
        }
    }

    pub(crate) fn has_ae(self) -> bool {
        self.language().is_some()
    }
}

impl Setup {
    /// The tokens of `text` in order, as ranges of bytes. The gaps are spaces.
    pub fn highlight(&self, lang: Lang, text: &str) -> Vec<(Range<usize>, TokenClass)> {
        match lang.language() {
            Some(language) => highlight_in(language, text),
            None if lang == Lang::Lisp => langx_defined::highlight_lisp(text),
            None => {
                self.machine(self.reader_of(lang)).map_or(Vec::new(), |it| it.highlight_code(text))
            }
        }
    }
}
