//! Landin's notation: a further rule table on the same reducer.
//!
//! The [`lexer`] cuts the text into tokens, and [`roles`] settles the few whose kind depends on
//! their neighbours. The [`table`] reduces them, and its rules [`build`] the AE. [`explain`] turns
//! a stuck pair into an error, [`scope`] checks the names, and [`slips`] knows what someone who
//! copies from the paper, or comes from another language, may have meant.

mod build;
mod definitions;
mod explain;
mod lexer;
mod roles;
mod scope;
mod slips;
mod table;
mod term;
mod unknown;

use langx_ae::{Ae, Diagnostic, Source, Span, Tree};
use langx_reducer::Reduction;

use crate::derivation::Recorder;
use crate::prelude::Needs;
use build::Builder;
use explain::Stuck;
use term::{Kind, Meaning, Token};

/// Parses `source` into `tree` and checks its scope, noting in `needs` the prelude functions that
/// it uses.
pub(crate) fn parse(
    source: &Source,
    tree: &mut Tree,
    needs: &mut Needs,
    recorder: &mut Recorder<'_>,
) -> Result<Ae, Vec<Diagnostic>> {
    let lexer::Lexed { mut tokens, mut errors, is_garbled } = lexer::lex(source, tree);
    if is_garbled {
        return Err(errors);
    }
    if let Err(error) = roles::assign(&mut tokens, source, tree) {
        errors.push(*error);
        return Err(errors);
    }
    let mut builder = Builder::new(tree, errors);
    let Some(root) = reduce(&tokens, source, &mut builder, recorder) else {
        return Err(builder.errors);
    };
    let captured = scope::check(root, &tokens, &mut builder, needs);
    if !builder.errors.is_empty() {
        return Err(builder.errors);
    }
    if captured.is_empty() {
        return Ok(root);
    }
    // Rare enough that reading the tokens again beats keeping a way to edit a tree.
    captured.rename(&mut tokens, builder.tree);
    reduce(&tokens, source, &mut builder, &mut Recorder::off()).ok_or(builder.errors)
}

/// Goes on past a missing operand, so that one run finds more errors, and stops at any other.
fn reduce(
    tokens: &[Token],
    source: &Source,
    builder: &mut Builder<'_>,
    recorder: &mut Recorder<'_>,
) -> Option<Ae> {
    let table = table::table();
    let mut reduction = Reduction::new(&table);
    for (index, token) in tokens.iter().enumerate() {
        reduction.read(token.term(builder), builder, recorder);
        let mut explained = false;
        while let Some(left) = reduction.stuck() {
            recorder.stop();
            let [left_term, right_term, ..] = &reduction.terms()[left..] else { return None };
            let stuck = Stuck { left: left_term, right: right_term, tokens, index, source };
            let recovers = stuck.lacks_operand() && !explained;
            builder.errors.push(stuck.explain());
            if !recovers {
                return None;
            }
            explained = true;
            reduction.truncate(left + 1);
            let span = Span { end: token.span.start, ..token.span };
            let stand_in = Token { kind: Kind::Operand, span, word: term::Word::Number(0.0) };
            reduction.read(stand_in.term(builder), builder, recorder);
            reduction.read(token.term(builder), builder, recorder);
        }
    }
    match reduction.terms() {
        [term] if let Meaning::Ae(root) = term.value.meaning => Some(root),
        _ => {
            builder.errors.push(Diagnostic::new("this is not an expression", source.span()));
            None
        }
    }
}
