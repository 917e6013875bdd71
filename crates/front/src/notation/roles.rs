//! Settles the tokens that can play two roles: an `if` is a keyword only if a `then` answers it,
//! and names, brackets and commas make a bound variable part after `λ`, `where` or `and`.

use langx_ae::{Constant, Diagnostic, Source, Span, Tree};

use super::term::{Kind, Token, Word};
use crate::lexis::quote;

/// A bracket that is still open.
struct Opened {
    span: Span,
    closer: char,
    /// How many `if`s were unanswered outside it.
    ifs_outside: usize,
}

/// Fails at the first bracket that has no mate.
pub(super) fn assign(
    tokens: &mut [Token],
    source: &Source,
    tree: &Tree,
) -> Result<(), Box<Diagnostic>> {
    find_patterns(tokens, tree);
    answer_ifs(tokens, source, tree)
}

/// A `then` answers the nearest unanswered `if` within its own brackets.
fn answer_ifs(tokens: &mut [Token], source: &Source, tree: &Tree) -> Result<(), Box<Diagnostic>> {
    let word_if = tree.symbol(&Constant::If.name());
    let (mut brackets, mut ifs) = (Vec::<Opened>::new(), Vec::new());
    for index in 0..tokens.len() {
        let Token { kind, span, word } = tokens[index];
        match (kind, word) {
            (Kind::Operand, Word::Name(name)) if Some(name) == word_if => ifs.push(index),
            (Kind::Then, _) if ifs.len() > brackets.last().map_or(0, |open| open.ifs_outside) => {
                ifs.pop().into_iter().for_each(|asked| tokens[asked].kind = Kind::If);
            }
            (Kind::Open | Kind::PatternOpen, Word::Bracket(closer)) => {
                brackets.push(Opened { span, closer, ifs_outside: ifs.len() });
            }
            (Kind::Close | Kind::PatternClose, Word::Bracket(closer)) => match brackets.pop() {
                Some(open) if open.closer == closer => ifs.truncate(open.ifs_outside),
                Some(open) => return Err(mismatched(&open, closer, span, source).into()),
                None => {
                    let error = Diagnostic::new(format!("this `{closer}` closes nothing"), span);
                    return Err(error.label("no bracket is open here").into());
                }
            },
            (Kind::End, _) if let Some(open) = brackets.last() => {
                let message = format!("this {} is never closed", opener(open, source));
                let error = Diagnostic::new(message, open.span);
                return Err(error.label(format!("it needs a `{}`", open.closer)).into());
            }
            _ => {}
        }
    }
    Ok(())
}

fn opener(open: &Opened, source: &Source) -> String {
    quote(&source.text()[source.range(open.span)])
}

fn mismatched(open: &Opened, found: char, span: Span, source: &Source) -> Diagnostic {
    Diagnostic::new(format!("`{found}` does not match {}", opener(open, source)), span)
        .label(format!("expected `{}`", open.closer))
        .note(open.span, "the bracket was opened here")
        .hint("`( )`, `[ ]` and `{ }` all mean the same, but each must be closed by its own mate")
}

/// A bound variable part ends at the first token that cannot belong to one.
fn find_patterns(tokens: &mut [Token], tree: &Tree) {
    let recursive = tree.symbol("recursive").map(Word::Name);
    // The word that began the bound variable part being read.
    let mut after = None;
    for index in 1..tokens.len() {
        let Token { kind, word, .. } = tokens[index];
        let is_name = |token: &Token| matches!(token.word, Word::Name(_));
        let role = match (after, kind) {
            (None, _) => None,
            // The paper's longer word for `rec`, unless it is itself what is being defined.
            (_, Kind::Operand)
                if Some(word) == recursive
                    && matches!(tokens[index - 1].kind, Kind::Where | Kind::And)
                    && tokens.get(index + 1).is_some_and(is_name) =>
            {
                Some(Kind::Rec)
            }
            (_, Kind::Operand) if is_name(&tokens[index]) => Some(Kind::Pattern),
            (_, Kind::Open) => Some(Kind::PatternOpen),
            (_, Kind::Close) => Some(Kind::PatternClose),
            (_, Kind::Comma) => Some(Kind::PatternComma),
            (_, Kind::Rec) => Some(Kind::Rec),
            (Some(Kind::Where | Kind::And), _) if word == Word::Operator(Constant::Equal) => {
                tokens[index].kind = Kind::Defines;
                None
            }
            _ => None,
        };
        match role {
            Some(role) => tokens[index].kind = role,
            None => {
                after =
                    Some(kind).filter(|kind| matches!(kind, Kind::Lambda | Kind::Where | Kind::And))
            }
        }
    }
}
