//! The languages that a text may be in.

use std::ops::Range;

use langx_front::{Language, TokenClass, guess_language, highlight_in};

/// What a text is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lang {
    /// Lang-X.
    Lx,
    /// Landin's notation.
    Ae,
    /// Object code for Henderson's machine.
    Secd,
}

impl Lang {
    /// Every language.
    pub const ALL: [Lang; 3] = [Lang::Lx, Lang::Ae, Lang::Secd];

    /// `lx`, `ae` or `secd`, which is also the extension of its files.
    pub fn name(self) -> &'static str {
        ["lx", "ae", "secd"][self as usize]
    }

    /// What the manual calls it.
    pub fn about(self) -> &'static str {
        ["Lang-X", "Landin's notation", "Object code for Henderson's machine"][self as usize]
    }

    /// The language with this name or extension, in any letter case.
    pub fn named(name: &str) -> Option<Lang> {
        Lang::ALL.into_iter().find(|lang| lang.name().eq_ignore_ascii_case(name))
    }

    /// The language of a text that names none.
    pub fn guess(text: &str) -> Lang {
        match guess_language(text) {
            Language::LangX => Lang::Lx,
            Language::Landin => Lang::Ae,
        }
    }

    /// The tokens of `text` in order, as ranges of bytes. The gaps are spaces.
    pub fn highlight(self, text: &str) -> Vec<(Range<usize>, TokenClass)> {
        match self.language() {
            Some(language) => highlight_in(language, text),
            None => langx_henderson::highlight(text),
        }
    }

    /// The front end that turns it into an AE, if one does.
    pub(crate) fn language(self) -> Option<Language> {
        match self {
            Lang::Lx => Some(Language::LangX),
            Lang::Ae => Some(Language::Landin),
            Lang::Secd => None,
        }
    }
}
