//! The words that are keywords only in a text that does not bind them as names.

use langx_ae::{Diagnostic, Symbol, Tree};

use super::text::Text;
use super::token::{Kind, Token, Word};
use super::types::end_of_type;

/// Each word with its kind. One that can bind a name comes before the words that it can bind.
const WORDS: [(&str, Kind); 7] = [
    ("let", Kind::Let),
    ("letrec", Kind::LetRec),
    ("fun", Kind::Lambda),
    ("fn", Kind::Lambda),
    ("in", Kind::In),
    ("otherwise", Kind::Otherwise),
    ("end", Kind::LetEnd),
];

/// The words that no type holds, whether or not they are keywords in this text.
pub(super) fn outside_types(tree: &Tree) -> Vec<Symbol> {
    let words = WORDS.iter().filter(|(_, kind)| *kind != Kind::LetEnd);
    words.filter_map(|(word, _)| tree.symbol(word)).collect()
}

/// Turns names into keywords, apart from those that the text binds or that `is_defined` accepts.
pub(super) fn find(tokens: &mut [Token], tree: &Tree, is_defined: &dyn Fn(Symbol) -> bool) {
    let mut words: Vec<_> =
        WORDS.iter().filter_map(|&(word, kind)| Some((tree.symbol(word)?, kind))).collect();
    words.retain(|&(name, _)| !is_defined(name));
    if words.is_empty() {
        return;
    }
    let reserved = &outside_types(tree);
    let is_binder = |token: &Token| token.kind == Kind::Lambda || token.kind.introduces();
    drop_bound(&mut words, tokens, reserved, is_binder);
    while !words.is_empty() {
        let (name, kind) = words.remove(0);
        mark(tokens, name, kind, &words, reserved);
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
pub(super) fn note_bound(errors: &mut [Diagnostic], tokens: &[Token], text: Text<'_>) {
    for (word, kind) in WORDS.into_iter().filter(|(_, kind)| *kind != Kind::LetEnd) {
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
fn mark(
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
