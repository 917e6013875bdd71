//! Settles the tokens whose kind depends on the rest of the text.

use langx_ae::{Diagnostic, Symbol, Tree};

use super::lets::{self, Lasting};
use super::letters::split_names;
use super::lexer::{Lexed, lex};
use super::text::Text;
use super::token::{Kind, Token, Word};
use super::{keywords, mates, patterns, slips};
use crate::lexis;

/// The tokens of a text, ready to be reduced.
pub(super) struct Cast {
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

pub(super) fn assign(text: Text<'_>, tree: &mut Tree, dialect: Dialect<'_>) -> Cast {
    let Dialect { earlier, free_names, letters } = dialect;
    let Lexed { mut tokens, mut errors } = lex(text.whole, text.start, tree);
    let is_name = |word| {
        earlier.is_some_and(|names| names.contains(&word)) || free_names && tree.text(word) == "end"
    };
    keywords::find(&mut tokens, tree, &is_name);
    patterns::find(&mut tokens, tree);
    for token in &mut tokens {
        let Token { kind, span, .. } = *token;
        match kind {
            Kind::Arrow => errors.push(slips::arrow(text.at(span), span)),
            Kind::TypeVariable => errors.push(lexis::stray(text.at(span), span.start).error),
            Kind::Defines if text.at(span) == "==" => {
                errors.push(slips::defined_by_comparing(span))
            }
            _ => {}
        }
        if matches!(kind, Kind::Arrow | Kind::TypeVariable) {
            (token.kind, token.word) = (Kind::Operand, Word::Missing);
        }
    }
    let is_garbled = tokens.iter().any(|token| token.word == Word::Missing);
    let mut mated = mates::pair(tokens, text, tree);
    let lasting = lets::supply_ins(&mut mated, text, earlier.is_some());
    let in_doubt = is_garbled || !mated.errors.is_empty();
    errors.append(&mut mated.errors);
    Cast {
        tokens: if letters { split_names(mated.tokens, text, tree) } else { mated.tokens },
        errors,
        in_doubt,
        wants_more: mated.wants_more && !is_garbled,
        lasting,
    }
}
