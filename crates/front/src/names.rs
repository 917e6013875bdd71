//! What an editor asks about the names in a text: what one means, which could come next, and what
//! the text defines.
//!
//! A reader lists each [`Name`] with the part of the text that it reaches, and the answers follow
//! from that list. So they are the same for every language, and they hold for a text with errors.

use std::cmp::Reverse;
use std::ops::Range;

use langx_ae::{Sources, Span};
use rustc_hash::FxHashSet;

use crate::{TokenClass, lexis};

/// The most bytes of a line that stand for a definition.
const LONGEST_USAGE: usize = 120;

/// What a [`Name`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameKind {
    /// A function, or an operator.
    Function,
    /// Any other value.
    Variable,
    /// A word of the syntax.
    Keyword,
    /// A rule of a machine.
    Rule,
    /// A file that the text takes in.
    File,
}

/// One meaning of a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Name {
    /// The word.
    pub text: String,
    /// What it stands for.
    pub kind: NameKind,
    /// Where it is defined, unless it is built in.
    pub place: Option<Span>,
    /// Its whole definition, if that belongs in an outline.
    pub extent: Option<Span>,
    pub(crate) reach: Span,
    /// How a built-in name is used, and what that gives.
    manual: Option<(String, String)>,
}

impl Name {
    pub(crate) const EVERYWHERE: Span = Span { start: 0, end: u32::MAX };

    /// A name that every text may use.
    pub fn built_in(
        text: impl Into<String>,
        kind: NameKind,
        usage: impl Into<String>,
        help: impl Into<String>,
    ) -> Name {
        let manual = Some((usage.into(), help.into()));
        Name { place: None, manual, ..Name::defined(text, kind, Span::default()) }
    }

    /// A name that some source defines at `place`.
    pub fn defined(text: impl Into<String>, kind: NameKind, place: Span) -> Name {
        let (text, place) = (text.into(), Some(place));
        Name { text, kind, place, extent: None, reach: Name::EVERYWHERE, manual: None }
    }

    /// Confines the name to this part of the text.
    #[must_use]
    pub fn reaching(self, reach: Span) -> Name {
        Name { reach, ..self }
    }

    /// Puts the name in the outline, standing for all of `extent`.
    #[must_use]
    pub fn outlined(self, extent: Span) -> Name {
        Name { extent: Some(extent), ..self }
    }
}

/// The names of a text. An offset counts the bytes of that text, which is the first of the sources.
#[derive(Clone, Debug)]
pub struct Names {
    /// The text, and those that it takes in.
    pub sources: Sources,
    tokens: Vec<(Range<usize>, TokenClass)>,
    all: Vec<Name>,
    mentions: Vec<(Span, usize)>,
}

impl Names {
    /// No names so far, for a text with these `tokens`.
    pub fn new(sources: Sources, tokens: Vec<(Range<usize>, TokenClass)>) -> Names {
        Names { sources, tokens, all: Vec::new(), mentions: Vec::new() }
    }

    /// Lists a name, and gives its number.
    pub fn add(&mut self, name: Name) -> usize {
        self.all.push(name);
        self.all.len() - 1
    }

    /// Says that the text at `span` means the name with this number, whatever else is in reach.
    pub fn mention(&mut self, span: Span, number: usize) {
        self.mentions.push((span, number));
    }

    /// The word that touches `offset`, and what it means.
    pub fn at(&self, offset: u32) -> Option<(Span, &Name)> {
        self.covering(offset).or_else(|| self.covering(offset.checked_sub(1)?))
    }

    /// The names that could be written at `offset`, each word once, nearest first. There are none
    /// in a comment or a string.
    pub fn in_reach(&self, offset: u32) -> Vec<&Name> {
        let typed = offset.checked_sub(1).and_then(|last| self.token(last));
        if matches!(typed, Some((_, TokenClass::Comment | TokenClass::String))) {
            return Vec::new();
        }
        let can_be_written = |name: &&Name| {
            (name.reach.start..=name.reach.end).contains(&offset)
                && !name.place.is_some_and(|place| (place.start..=place.end).contains(&offset))
                && !matches!(name.kind, NameKind::Rule | NameKind::File)
        };
        let mut names: Vec<_> = self.all.iter().filter(can_be_written).collect();
        names.sort_by_key(|name| {
            let earlier = name.place.map(|place| place.start).filter(|&start| start <= offset);
            (Reverse(name.reach.start), Reverse(earlier))
        });
        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert(&name.text));
        names
    }

    /// The text's own definitions, each before those inside it.
    pub fn outline(&self) -> Vec<&Name> {
        let end = self.sources.iter().next().map_or(0, |text| text.span().end);
        let is_own = |name: &&Name| name.extent.is_some_and(|extent| extent.end <= end);
        let mut names: Vec<_> = self.all.iter().filter(is_own).collect();
        names.sort_by_key(|name| {
            name.extent.map(|extent| (extent.start, Reverse(extent.end), name.place))
        });
        names
    }

    /// How `name` is used, and what that gives. For a name that a source defines, these are the
    /// line that does so and the comment above it.
    pub fn describe(&self, name: &Name) -> (String, String) {
        let Some((place, source)) = name.place.and_then(|it| Some((it, self.sources.find(it)?)))
        else {
            return name.manual.clone().unwrap_or_default();
        };
        if name.kind == NameKind::File {
            return (source.name().into(), String::new());
        }
        let line = |number| source.line_range(number).map_or("", |it| source.text()[it].trim());
        let number = source.line_of(place);
        let above = (1..number).rev().map_while(|number| line(number).strip_prefix("//"));
        let mut comment: Vec<_> =
            above.take_while(|_| name.extent.is_some()).map(str::trim).collect();
        comment.reverse();
        let usage = if line(number).len() > LONGEST_USAGE { &name.text } else { line(number) };
        (usage.into(), comment.join("\n"))
    }

    fn covering(&self, offset: u32) -> Option<(Span, &Name)> {
        let covers = |span: &Span| (span.start..span.end).contains(&offset);
        let mentioned = || {
            let &(span, number) = self.mentions.iter().find(|(span, _)| covers(span))?;
            Some((span, self.all.get(number)?))
        };
        let defined = || self.all.iter().find_map(|name| Some((name.place.filter(covers)?, name)));
        let spelt = || {
            let (span, _) = self.token(offset)?;
            let word = self.sources.text(span);
            Some((span, self.in_reach(span.end).into_iter().find(|name| name.text == word)?))
        };
        mentioned().or_else(defined).or_else(spelt)
    }

    fn token(&self, offset: u32) -> Option<(Span, TokenClass)> {
        let (range, class) = self.tokens.iter().find(|(it, _)| it.contains(&(offset as usize)))?;
        Some((lexis::span_at(range.start as u32, range.len()), *class))
    }
}
