//! What an editor can tell about a definition from its tokens alone, so even when it is broken.

use std::ops::Range;

use langx_ae::{Source, Span};
use langx_front::{Input, Loader, Name, NameKind, Names, TokenClass};
use rustc_hash::FxHashSet;

use super::Definition;
use super::lexer::{HEADINGS, Lexeme, Token, statements};
use crate::run::{FUNCTIONS, name_in};

/// The tokens of a definition in order, as ranges of bytes. The gaps are spaces.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let class = |token| match token {
        Token::Heading | Token::Keyword(_) => TokenClass::Keyword,
        Token::Word | Token::Name => TokenClass::Name,
        // A symbol is a constant, as a number is.
        Token::Symbol | Token::Number => TokenClass::Number,
        Token::Quoted => TokenClass::String,
        Token::Sign(_) => TokenClass::Operator,
        Token::Open | Token::Close | Token::Comma => TokenClass::Punctuation,
        Token::Comment => TokenClass::Comment,
        Token::Stray => TokenClass::Error,
    };
    statements(text).into_iter().flatten().map(|it| (it.range, class(it.token))).collect()
}

/// The names of a definition, of those that it extends, and those that are built in.
pub fn names(input: Input<'_>, loader: &mut dyn Loader) -> Names {
    let sources = match Definition::read(input, loader) {
        Ok(definition) => definition.sources().clone(),
        Err(rejection) => rejection.sources,
    };
    let family: Vec<&Source> = sources.iter().collect();
    let tokens = family.first().map_or(Vec::new(), |own| highlight(own.text()));
    let (mut names, mut seen) = (Names::new(sources.clone(), tokens), FxHashSet::default());
    for (generation, source) in family.iter().enumerate() {
        let offset = |at: usize| source.span().start + at as u32;
        let span = |it: &Lexeme| Span { start: offset(it.range.start), end: offset(it.range.end) };
        let word = |lexeme: &Lexeme| &source.text()[lexeme.range.clone()];
        for mut lexemes in statements(source.text()) {
            lexemes.retain(|lexeme| lexeme.token != Token::Comment);
            let (Some(first), Some(last)) = (lexemes.first(), lexemes.last()) else { continue };
            let statement = span(first).to(span(last));
            let (mut variables, mut in_pattern) = (FxHashSet::default(), true);
            for (index, lexeme) in lexemes.iter().enumerate() {
                let (text, is_called) =
                    (word(lexeme), lexemes.get(index + 1).map(word) == Some("("));
                let name = |kind| Name::defined(text, kind, span(lexeme));
                match lexeme.token {
                    Token::Keyword("where") => in_pattern = true,
                    Token::Sign("=" | "→") => in_pattern = false,
                    Token::Name if index == 0 && seen.insert(text) => {
                        names.add(name(NameKind::Function).outlined(statement));
                    }
                    Token::Name
                        if index > 0
                            && in_pattern
                            && !is_called
                            && text != "_"
                            && variables.insert(text) =>
                    {
                        // A space may have been typed after the last token.
                        names.add(
                            name(NameKind::Variable)
                                .reaching(Span { end: statement.end + 1, ..statement }),
                        );
                    }
                    Token::Symbol if seen.insert(text) => _ = names.add(name(NameKind::Variable)),
                    Token::Word | Token::Quoted if word(first) == "rule" && index == 1 => {
                        names.add(name(NameKind::Rule).outlined(statement));
                    }
                    // The prelude comes last, and is nobody's parent by name.
                    Token::Word | Token::Quoted
                        if word(first) == "extends"
                            && let [parent, _, ..] = family[generation + 1..] =>
                    {
                        let top = Span { end: parent.span().start, ..parent.span() };
                        let number = names.add(Name::defined(text, NameKind::File, top));
                        names.mention(span(lexeme), number);
                    }
                    _ => {}
                }
            }
        }
    }
    for &(usage, help) in FUNCTIONS {
        names.add(Name::built_in(name_in(usage), NameKind::Function, usage, help));
    }
    for keyword in HEADINGS.into_iter().chain(["rule", "if", "where", "then", "says"]) {
        names.add(Name::built_in(keyword, NameKind::Keyword, "", ""));
    }
    names
}
