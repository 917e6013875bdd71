//! What an editor can tell about a definition from its tokens alone, so even when it is broken.

use std::ops::Range;

use langx_front::TokenClass;

use super::lexer::{Lexeme, Token, statements};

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

/// One occurrence of a name in a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its bytes.
    pub range: Range<usize>,
    /// What it names.
    pub sort: Sort,
    /// Whether it names a rule, heads an equation, or is a variable's first occurrence in a pattern.
    pub defines: bool,
    /// The statement that it is in, which is as far as a variable reaches.
    pub statement: Range<usize>,
}

/// What a [`Name`] names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// A rule.
    Rule,
    /// A function, built in or not.
    Function,
    /// A variable.
    Variable,
    /// A symbol or a tag.
    Symbol,
    /// What the definition extends.
    Parent,
}

/// The names in a definition, in order.
pub fn names(text: &str) -> Vec<Name> {
    let mut names = Vec::new();
    for mut lexemes in statements(text) {
        lexemes.retain(|lexeme| lexeme.token != Token::Comment);
        let (Some(first), Some(last)) = (lexemes.first(), lexemes.last()) else { continue };
        let (statement, opening) = (first.range.start..last.range.end, &text[first.range.clone()]);
        let word = |lexeme: &Lexeme| &text[lexeme.range.clone()];
        let is_called = |index: usize| lexemes.get(index + 1).is_some_and(|next| word(next) == "(");
        let (mut variables, mut in_pattern) = (rustc_hash::FxHashMap::default(), true);
        for (index, lexeme) in lexemes.iter().enumerate() {
            match lexeme.token {
                Token::Keyword("where") => in_pattern = true,
                Token::Sign("=" | "→") => in_pattern = false,
                Token::Name if in_pattern && index > 0 => {
                    _ = variables.entry(word(lexeme)).or_insert(index)
                }
                _ => {}
            }
        }
        for (index, lexeme) in lexemes.iter().enumerate() {
            let (sort, defines) = match (lexeme.token, variables.get(word(lexeme))) {
                (Token::Word | Token::Quoted, _) if index == 1 && opening == "rule" => {
                    (Sort::Rule, true)
                }
                (Token::Word | Token::Quoted, _) if opening == "extends" => (Sort::Parent, false),
                (Token::Symbol, _) => (Sort::Symbol, false),
                (Token::Name, _) if word(lexeme) == "_" => continue,
                (Token::Name, Some(&first)) if index > 0 && !is_called(index) => {
                    (Sort::Variable, index == first)
                }
                (Token::Name, _) => (Sort::Function, index == 0),
                _ => continue,
            };
            names.push(Name {
                range: lexeme.range.clone(),
                sort,
                defines,
                statement: statement.clone(),
            });
        }
    }
    names
}
