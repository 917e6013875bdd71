//! What an editor asks about a text in either language.

use std::borrow::Cow;
use std::ops::Range;

use langx_ae::Constant;

use crate::{Input, Language, Loader, Name, NameKind, Names, TokenClass, langx, library, notation};

/// The tokens of a text in order, as ranges of bytes. The gaps are spaces.
pub fn highlight_in(language: Language, text: &str) -> Vec<(Range<usize>, TokenClass)> {
    match language {
        Language::LangX => langx::editor::highlight(text),
        Language::Landin => notation::editor::highlight(text),
    }
}

/// The names of a text, as far as it can be read, and those that it may use without defining them.
pub fn names(language: Language, input: Input<'_>, loader: &mut dyn Loader) -> Names {
    let mut names = match language {
        Language::LangX => langx::editor::names(input, loader),
        Language::Landin => notation::editor::names(input),
    };
    for word in vocabulary(language) {
        names.add(match library::help(&word).filter(|_| !keywords(language).contains(&&*word)) {
            Some((usage, help)) => {
                let kind = if usage == word { NameKind::Variable } else { NameKind::Function };
                Name::built_in(word, kind, usage, help)
            }
            None => Name::built_in(word, NameKind::Keyword, "", ""),
        });
    }
    names
}

/// The keywords of `language`, and every name that it may use without binding it.
pub(crate) fn vocabulary(language: Language) -> Vec<Cow<'static, str>> {
    let mut words = library::names();
    if language == Language::Landin {
        words.extend(Constant::NAMED.iter().map(|constant| constant.name()));
    }
    words.extend(keywords(language).iter().map(|&word| word.into()));
    words
}

fn keywords(language: Language) -> &'static [&'static str] {
    match language {
        Language::LangX => &langx::token::KEYWORDS,
        Language::Landin => &notation::editor::KEYWORDS,
    }
}
