//! Settles the tokens whose kind depends on the rest of the text.

use langx_ae::{Diagnostic, Symbol, Tree};

use super::lets::{self, Lasting};
use super::lexer::{Lexed, lex};
use super::text::Text;
use super::token::{Kind, Token, Word};
use super::{keywords, mates, patterns, slips};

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

/// `earlier` holds the names that earlier entries defined, if the text is a session's entry.
pub(super) fn assign(text: Text<'_>, tree: &mut Tree, earlier: Option<&[Symbol]>) -> Cast {
    let Lexed { mut tokens, mut errors } = lex(text.whole, text.start, tree);
    keywords::find(&mut tokens, tree, &|name| earlier.is_some_and(|names| names.contains(&name)));
    patterns::find(&mut tokens, tree);
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Arrow) {
        errors.push(slips::arrow(text.at(token.span), token.span));
        (token.kind, token.word) = (Kind::Operand, Word::Missing);
    }
    let is_garbled = tokens.iter().any(|token| token.word == Word::Missing);
    let mut mated = mates::pair(tokens, text, tree);
    let lasting = lets::supply_ins(&mut mated, text, earlier.is_some());
    let in_doubt = is_garbled || !mated.errors.is_empty();
    errors.append(&mut mated.errors);
    Cast {
        tokens: mated.tokens,
        errors,
        in_doubt,
        wants_more: mated.wants_more && !is_garbled,
        lasting,
    }
}
