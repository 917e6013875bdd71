//! The words that are keywords only in a text that does not bind them as names.

use langx_ae::{Diagnostic, Symbol, Tree};

use super::text::Text;
use super::token::{Kind, Token, Word};

/// Each word with its kind. One that can bind a name comes before the words that it can bind.
const WORDS: [(&str, Kind); 6] = [
    ("let", Kind::Let),
    ("letrec", Kind::LetRec),
    ("fun", Kind::Lambda),
    ("fn", Kind::Lambda),
    ("in", Kind::In),
    ("otherwise", Kind::Otherwise),
];

/// Turns names into keywords, apart from those that the text binds or that `is_defined` accepts.
pub(super) fn find(tokens: &mut [Token], tree: &Tree, is_defined: &dyn Fn(Symbol) -> bool) {
    let mut words: Vec<_> =
        WORDS.iter().filter_map(|&(word, kind)| Some((tree.symbol(word)?, kind))).collect();
    words.retain(|&(name, _)| !is_defined(name));
    if words.is_empty() {
        return;
    }
    let is_binder = |token: &Token| token.kind == Kind::Lambda || token.kind.introduces();
    drop_bound(&mut words, tokens, is_binder);
    while !words.is_empty() {
        let (name, kind) = words.remove(0);
        mark(tokens, name, kind, &words);
        let word = Word::Name(name);
        drop_bound(&mut words, tokens, |token| is_binder(token) && token.word == word);
    }
    for token in tokens.iter_mut().filter(|token| token.kind != Kind::Operand) {
        if token.name().is_some() {
            token.word = Word::Nothing;
        }
    }
}

/// Tells the first error that seems to come of it where the text binds one of the words.
pub(super) fn note_bound(errors: &mut [Diagnostic], tokens: &[Token], text: Text<'_>) {
    for (word, kind) in WORDS {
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

/// `fun` and `fn` are keywords only before an arrow, and `otherwise` only after an unanswered `then`.
fn mark(tokens: &mut [Token], name: Symbol, kind: Kind, words: &[(Symbol, Kind)]) {
    let (mut thens, mut heading_end) = (0, 0);
    for index in 0..tokens.len() {
        if tokens[index].name() == Some(name) {
            let is_keyword = match kind {
                Kind::Lambda if heading_end > index => false,
                Kind::Lambda => {
                    heading_end = end_of_heading(tokens, index, words);
                    tokens[heading_end].kind == Kind::Arrow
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
fn drop_bound(words: &mut Vec<(Symbol, Kind)>, tokens: &[Token], binds: impl Fn(&Token) -> bool) {
    for (index, binder) in tokens.iter().enumerate().filter(|(_, token)| binds(token)) {
        let end = end_of_heading(tokens, index, words);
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
fn end_of_heading(tokens: &[Token], binder: usize, words: &[(Symbol, Kind)]) -> usize {
    let word_in = words.iter().find(|(_, kind)| *kind == Kind::In && tokens[binder].kind.is_let());
    let belongs = |token: &&Token| match (token.kind, token.name()) {
        (Kind::Operand, Some(name)) => word_in.is_none_or(|&(word, _)| word != name),
        (kind, _) => matches!(kind, Kind::Open | Kind::Close | Kind::Comma | Kind::Rec),
    };
    binder + 1 + tokens[binder + 1..].iter().take_while(belongs).count()
}
