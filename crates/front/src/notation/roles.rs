//! Settles the tokens whose kind depends on the rest of the text, so that the table needs no
//! context.
//!
//! In turn: which words are keywords, which tokens belong to a bound variable part or to a type,
//! which bracket or keyword [pairs](super::pairing) with which, and where `λxy.xyy` has its names.

use langx_ae::{Constant, Diagnostic, Symbol, Tree};
use unicode_normalization::char::is_combining_mark;

use super::hints;
use super::lexer::{Lexed, lex, name_of};
use super::pairing::{Lasting, pair, supply_ins};
use super::token::{Kind, Text, Token, Word};
use crate::lexis;

/// The tokens of a text, ready to be reduced.
pub(super) struct Prepared {
    pub tokens: Vec<Token>,
    pub errors: Vec<Diagnostic>,
    /// Whether some of the text was passed over or made up.
    pub in_doubt: bool,
    /// Whether something is open that a further line could close.
    pub wants_more: bool,
    pub lasting: Lasting,
}

/// What else decides how words are taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Dialect<'a> {
    /// The names that earlier entries defined, if the text is a session's entry.
    pub earlier: Option<&'a [Symbol]>,
    pub free_names: bool,
    pub letters: bool,
}

pub(super) fn prepare(text: Text<'_>, tree: &mut Tree, dialect: Dialect<'_>) -> Prepared {
    let Dialect { earlier, free_names, letters } = dialect;
    let Lexed { mut tokens, mut errors } = lex(text.whole, text.start, tree);
    let is_name = |word| {
        earlier.is_some_and(|names| names.contains(&word)) || free_names && tree.text(word) == "end"
    };
    find_keywords(&mut tokens, tree, &is_name);
    find_patterns(&mut tokens, tree);
    for token in &mut tokens {
        let Token { kind, span, .. } = *token;
        match kind {
            Kind::Arrow => errors.push(hints::arrow(text.at(span), span)),
            Kind::TypeVariable => errors.push(lexis::stray(text.at(span), span.start).error),
            Kind::Defines if text.at(span) == "==" => {
                errors.push(hints::defined_by_comparing(span))
            }
            _ => {}
        }
        if matches!(kind, Kind::Arrow | Kind::TypeVariable) {
            (token.kind, token.word) = (Kind::Operand, Word::Missing);
        }
    }
    let is_garbled = tokens.iter().any(|token| token.word == Word::Missing);
    let mut paired = pair(tokens, text, tree);
    let lasting = supply_ins(&mut paired, text, earlier.is_some());
    let in_doubt = is_garbled || !paired.errors.is_empty();
    errors.append(&mut paired.errors);
    Prepared {
        tokens: if letters { split_names(paired.tokens, text, tree) } else { paired.tokens },
        errors,
        in_doubt,
        wants_more: paired.wants_more && !is_garbled,
        lasting,
    }
}

/// The words that are keywords only in a text that does not bind them as names. One that can bind a
/// name comes before the words that it can bind.
const SOFT_KEYWORDS: [(&str, Kind); 7] = [
    ("let", Kind::Let),
    ("letrec", Kind::LetRec),
    ("fun", Kind::Lambda),
    ("fn", Kind::Lambda),
    ("in", Kind::In),
    ("otherwise", Kind::Otherwise),
    ("end", Kind::LetEnd),
];

/// The words that no type holds, whether or not they are keywords in this text.
fn outside_types(tree: &Tree) -> Vec<Symbol> {
    let words = SOFT_KEYWORDS.iter().filter(|(_, kind)| *kind != Kind::LetEnd);
    words.filter_map(|(word, _)| tree.symbol(word)).collect()
}

/// Turns names into keywords, apart from those that the text binds or that `is_defined` accepts.
fn find_keywords(tokens: &mut [Token], tree: &Tree, is_defined: &dyn Fn(Symbol) -> bool) {
    let mut words: Vec<_> =
        SOFT_KEYWORDS.iter().filter_map(|&(word, kind)| Some((tree.symbol(word)?, kind))).collect();
    words.retain(|&(name, _)| !is_defined(name));
    if words.is_empty() {
        return;
    }
    let reserved = &outside_types(tree);
    let is_binder = |token: &Token| token.kind == Kind::Lambda || token.kind.introduces();
    drop_bound(&mut words, tokens, reserved, is_binder);
    while !words.is_empty() {
        let (name, kind) = words.remove(0);
        mark_keyword(tokens, name, kind, &words, reserved);
        let word = Word::Name(name);
        drop_bound(&mut words, tokens, reserved, |token| is_binder(token) && token.word == word);
    }
    for token in tokens.iter_mut().filter(|token| token.kind != Kind::Operand) {
        if token.name().is_some() {
            token.word = Word::Nothing;
        }
    }
}

/// Tells the first error that seems to come of it where the text binds one of the words.
pub(super) fn note_bound_keyword(errors: &mut [Diagnostic], tokens: &[Token], text: Text<'_>) {
    for (word, kind) in SOFT_KEYWORDS.into_iter().filter(|(_, kind)| *kind != Kind::LetEnd) {
        let binds = |token: &&Token| token.kind == Kind::Pattern && text.at(token.span) == word;
        let sign = if kind == Kind::Lambda { "arrow" } else { "`in`" };
        if let Some(binder) = tokens.iter().find(binds)
            && let Some(error) = errors.iter_mut().find(|error| error.message.contains(sign))
        {
            let note =
                format!("`{word}` is bound as a name here, so this text has no such keyword");
            *error = error.clone().note(binder.span, note);
        }
    }
}

/// `fun` and `fn` are keywords only before an arrow or a dot, and `otherwise` only after an
/// unanswered `then`.
fn mark_keyword(
    tokens: &mut [Token],
    name: Symbol,
    kind: Kind,
    words: &[(Symbol, Kind)],
    reserved: &[Symbol],
) {
    let (mut thens, mut heading_end) = (0, 0);
    for index in 0..tokens.len() {
        if tokens[index].name() == Some(name) {
            let is_keyword = match kind {
                Kind::Lambda if heading_end > index => false,
                Kind::Lambda => {
                    heading_end = end_of_heading(tokens, index, words, reserved);
                    matches!(tokens[heading_end].kind, Kind::Arrow | Kind::Dot)
                }
                Kind::Otherwise => thens > 0,
                _ => true,
            };
            if is_keyword {
                tokens[index].kind = kind;
            }
        }
        match tokens[index].kind {
            Kind::Then => thens += 1,
            Kind::Else | Kind::Otherwise => thens -= 1,
            _ => {}
        }
    }
}

/// Takes out of `words` those in a well-ended heading after a token that `binds`.
fn drop_bound(
    words: &mut Vec<(Symbol, Kind)>,
    tokens: &[Token],
    reserved: &[Symbol],
    binds: impl Fn(&Token) -> bool,
) {
    for (index, binder) in tokens.iter().enumerate().filter(|(_, token)| binds(token)) {
        let end = end_of_heading(tokens, index, words, reserved);
        let is_ended = match binder.kind {
            Kind::Lambda => matches!(tokens[end].kind, Kind::Dot | Kind::Arrow),
            _ => tokens[end].is_equals(),
        };
        for token in tokens[index + 1..end].iter().filter(|_| is_ended) {
            words.retain(|&(name, _)| token.name() != Some(name));
        }
    }
}

/// The first token after `binder` that cannot be part of what it binds. A `let` needs its `in`,
/// so it cannot bind that.
fn end_of_heading(
    tokens: &[Token],
    binder: usize,
    words: &[(Symbol, Kind)],
    reserved: &[Symbol],
) -> usize {
    let word_in = words.iter().find(|(_, kind)| *kind == Kind::In && tokens[binder].kind.is_let());
    let belongs = |token: &Token| match (token.kind, token.name()) {
        (Kind::Operand, Some(name)) => word_in.is_none_or(|&(word, _)| word != name),
        (kind, _) => matches!(kind, Kind::Open | Kind::Close | Kind::Comma | Kind::Rec),
    };
    let is_lambda = !tokens[binder].kind.introduces();
    let (mut end, mut depth, mut first_colon) = (binder + 1, 0, None);
    loop {
        let token = &tokens[end];
        if let Some(colon) =
            first_colon.filter(|_| token.name().is_some_and(|it| reserved.contains(&it)))
        {
            // `fun (x : L) fun y -> y` has only one heading, and its `:` makes a list.
            return colon;
        } else if belongs(token) {
            depth += token.kind.depth();
            end += 1;
        } else if let Some(after) = end_of_type(tokens, end, is_lambda && depth == 0, reserved) {
            first_colon.get_or_insert(end);
            end = after;
        } else {
            return end;
        }
    }
}

/// Names, brackets, commas and types make a bound variable part after `λ`, `where`, `let` or `and`.
/// It ends at the first token that cannot belong to one.
fn find_patterns(tokens: &mut [Token], tree: &Tree) {
    let recursive = tree.symbol("recursive").map(Word::Name);
    // The word that began the bound variable part being read, and the brackets open in it.
    let (mut after, mut depth) = (None::<Kind>, 0);
    let (reserved, mut type_end) = (outside_types(tree), 0);
    for index in 1..tokens.len() {
        if index >= type_end
            && after.is_some()
            && matches!(tokens[index - 1].kind, Kind::Pattern | Kind::PatternClose)
        {
            let arrow_may_end = after == Some(Kind::Lambda) && depth == 0;
            type_end = end_of_type(tokens, index, arrow_may_end, &reserved).unwrap_or(0);
        }
        let Token { kind, word, .. } = tokens[index];
        let is_name = |token: &Token| token.name().is_some();
        let role = match (after, kind) {
            (None, _) => kind,
            _ if index < type_end => Kind::Type,
            // The paper's longer word for `rec`, unless it is itself what is being defined.
            (_, Kind::Operand)
                if Some(word) == recursive
                    && tokens[index - 1].kind.introduces()
                    && tokens.get(index + 1).is_some_and(is_name) =>
            {
                Kind::Rec
            }
            (_, Kind::Operand) if is_name(&tokens[index]) => Kind::Pattern,
            (_, Kind::Open) => Kind::PatternOpen,
            (_, Kind::Close) if depth > 0 => Kind::PatternClose,
            (_, Kind::Comma) => Kind::PatternComma,
            (Some(Kind::Lambda), Kind::Arrow) => Kind::Dot,
            (Some(after), _) if after.introduces() && tokens[index].is_equals() => Kind::Defines,
            _ => kind,
        };
        tokens[index].kind = role;
        if role.is_pattern() || role == Kind::Rec {
            depth += role.depth();
        } else {
            after = Some(role).filter(|&role| role == Kind::Lambda || role.introduces());
            depth = 0;
        }
    }
}

/// The index just past the type whose `:` is at `colon`, if a whole type follows it. None of
/// `keywords` is part of a type. Types are not checked, so this is all that matters about one.
///
/// Where `arrow_may_end` the heading, as in `fn x : int => x`, the type takes in arrows only if a
/// dot or a `=>` comes after them.
fn end_of_type(
    tokens: &[Token],
    colon: usize,
    arrow_may_end: bool,
    keywords: &[Symbol],
) -> Option<usize> {
    if tokens[colon].word != Word::Operator(Constant::Prefix) {
        return None;
    }
    let (mut end, mut depth, mut is_whole) = (colon + 1, 0, false);
    let (mut first_arrow, mut first_maplet) = (None, None);
    loop {
        let Token { kind, word, .. } = tokens[end];
        is_whole = match (kind, word) {
            (Kind::Operand, Word::Name(name)) if !keywords.contains(&name) => true,
            (Kind::TypeVariable, _) => true,
            (Kind::Open, _) => false,
            (Kind::Close, _) if depth > 0 && (is_whole || tokens[end - 1].kind == Kind::Open) => {
                true
            }
            _ if !is_whole => break,
            (Kind::Arrow, _) if depth == 0 => {
                let first = if word == Word::Maplet { &mut first_maplet } else { &mut first_arrow };
                first.get_or_insert(end);
                false
            }
            (Kind::Arrow, _) | (_, Word::Operator(Constant::Multiply | Constant::Add)) => false,
            (Kind::Comma, _) | (_, Word::Operator(Constant::Prefix)) if depth > 0 => false,
            _ => break,
        };
        depth += kind.depth();
        end += 1;
    }
    let arrow = first_maplet.or(first_arrow);
    if arrow_may_end && tokens[end].kind != Kind::Dot && arrow.is_some() {
        return arrow;
    }
    // In `λx:Nat y:Nat. b`, the `y` is no part of the first type.
    let takes_a_name = tokens[end].word == Word::Operator(Constant::Prefix)
        && tokens[end - 1].name().is_some()
        && matches!(tokens[end - 2].kind, Kind::Operand | Kind::Close);
    (is_whole && depth == 0).then_some(end - usize::from(takes_a_name))
}

/// Splits each word that has not turned out to be a keyword.
fn split_names(tokens: Vec<Token>, text: Text<'_>, tree: &mut Tree) -> Vec<Token> {
    let mut split = Vec::with_capacity(tokens.len());
    for token in tokens {
        let word = text.at(token.span);
        let is_name = matches!(token.kind, Kind::Operand | Kind::Pattern) && token.name().is_some();
        if !is_name || !word.starts_with(lexis::starts_name) {
            split.push(token);
            continue;
        }
        let mut start = token.span.start;
        for letter in letters(word) {
            let span = lexis::span_at(start, letter.len());
            split.push(Token { span, word: Word::Name(tree.intern(&name_of(letter))), ..token });
            start = span.end;
        }
    }
    split
}

/// `x1`, `y'` and `z_2` of `x1y'z_2`.
pub(super) fn letters(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let starts_another = |&(at, c): &(usize, char)| match c {
            '_' => !word[at + 1..].starts_with(char::is_numeric),
            _ => c.is_alphabetic() && !is_combining_mark(c),
        };
        let end = word.char_indices().skip(1).find(starts_another).map_or(word.len(), |(at, _)| at);
        let letter;
        (letter, word) = word.split_at(end);
        (!letter.is_empty()).then_some(letter)
    })
}
