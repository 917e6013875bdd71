//! Explains a name that nothing defines.

use langx_ae::{Constant, Diagnostic, Span, Symbol};

use super::scope::Checker;
use super::slips;
use super::term::{Kind, Token, Word};
use crate::lexis::quote;
use crate::prelude;

const SIMULTANEOUS: &str = "definitions joined by `and` do not see each other; to build one on \
    another, put a second `where` after its right-hand side";
const OUT_OF_REACH: &str = "a comma stops a λ or a `where`, and a second `where` qualifies only \
    the right-hand side before it; brackets widen either, as in `(L where x = 1) where y = 2`";

pub(super) fn undefined(name: &str, span: Span) -> Diagnostic {
    Diagnostic::new(format!("{} is not defined", quote(name)), span)
}

impl Checker<'_> {
    pub(super) fn explain_unknown(&mut self, name: Symbol, span: Span) -> Diagnostic {
        let text = self.tree.text(name);
        let error = undefined(text, span);
        if let Some(&place) = self.defining.get(&name).and_then(|places| places.last()) {
            return error
                .note(place, "this definition is seen only by the expression before its `where`")
                .hint("for a circular definition, write `where rec`")
                .hint(SIMULTANEOUS);
        }
        if let Some(place) = self.binder(name) {
            return error
                .note(place, "it is bound here, which does not reach that far")
                .hint(OUT_OF_REACH);
        }
        let hint = slips::usual_meaning(text).map(String::from).or_else(|| self.guess(text));
        error.hint(hint.unwrap_or_else(|| {
            if self.starts_equation(span) {
                slips::DEFINING.into()
            } else {
                format!("give it a value by adding {}", quote(&format!("where {text} = …")))
            }
        }))
    }

    /// Whether the name at `span` starts something like `x = 1` or `f(x) = x` that stands alone.
    fn starts_equation(&self, span: Span) -> bool {
        let index = self.tokens.partition_point(|token| token.span.end <= span.start);
        let (before, after) = self.tokens.split_at(index);
        let in_heading = |token: &&Token| {
            matches!(token.word, Word::Name(_) | Word::Bracket(_)) || token.kind == Kind::Comma
        };
        let sign = after.iter().take(16).find(|token| !in_heading(token));
        before.last().is_some_and(|token| matches!(token.kind, Kind::Start | Kind::Comma))
            && sign.is_some_and(|token| token.word == Word::Operator(Constant::Equal))
    }

    fn binder(&mut self, name: Symbol) -> Option<Span> {
        let binders = self.binders.get_or_insert_with(|| {
            let binder = |token: &Token| match (token.kind, token.word) {
                (Kind::Pattern, Word::Name(name)) => Some((name, token.span)),
                _ => None,
            };
            self.tokens.iter().rev().filter_map(binder).collect()
        });
        binders.get(&name).copied()
    }

    fn guess(&mut self, text: &str) -> Option<String> {
        let is_known = |part: &str| {
            Constant::from_name(part).is_some()
                || self.tree.symbol(part).is_some_and(|name| self.is_bound(name))
        };
        let run = slips::run_of_names(text, is_known);
        // A name this short is one letter from too many others.
        if matches!((text.chars().count(), &run), (1, _) | (..=3, Some(_))) {
            return run;
        }
        let constants: Vec<_> = Constant::NAMED.iter().map(|constant| constant.name()).collect();
        let variables = self.scope.iter().rev().map(|&name| self.tree.text(name));
        let others = constants
            .iter()
            .map(|name| &**name)
            .chain(prelude::NAMES)
            .chain(["where", "then", "else"]);
        let closest = self.speller.closest(text, variables.chain(others));
        closest.map(|closest| format!("did you mean `{closest}`?")).or(run)
    }
}
