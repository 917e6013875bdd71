//! Programs that run, but not as their authors are likely to have meant.

use langx_ae::{Constant, Diagnostic, Sources, Span};
use rustc_hash::FxHashMap;

use super::scopes::{Origin, Scopes, Var};
use super::syntax::{Id, Node, Operator, Syntax};
use super::token::{Token, lexer};
use crate::lexis::{excerpt, quote};

/// `1 < x < 3`, if `id` is the second comparison of such a chain.
pub(super) fn chained(id: Id, syntax: &Syntax, sources: &Sources) -> Option<Diagnostic> {
    let comparison = |id| match syntax.node(id) {
        Node::Infix { operator: Operator::Constant(sign), left, right } if sign.is_comparison() => {
            Some((matches!(sign, Constant::Equal | Constant::NotEqual), left, right))
        }
        _ => None,
    };
    let (equates, first, _) = comparison(id)?;
    let (first_equates, left, middle) = comparison(first)?;
    // `a < b == wanted` asks about the outcome of a comparison, and gets that.
    if equates && !first_equates || comparison(left).is_some() {
        return None;
    }
    let (whole, middle) = (syntax.span(id), syntax.span(middle));
    let [start, rest] = [syntax.span(first), Span { start: middle.start, ..whole }]
        .map(|span| excerpt(sources.text(span)));
    let warning = Diagnostic::new("comparisons do not chain", whole)
        .label(format!("`{start}` gives 1 or 0, and that is compared next"))
        .hint(format!("to test both, write `{start} && {rest}`"));
    Some(warning)
}

/// Finds each `let` that was meant to assign to a variable outside its function or block.
#[derive(Default)]
pub(super) struct Assignments {
    /// The bindings below this mark are outside the innermost function or block.
    pub boundary: usize,
    /// The end of the innermost function, and the mark above its parameters.
    pub function: Option<(u32, usize)>,
    /// The outer variable that each such `let` hides.
    hidden: FxHashMap<Var, Var>,
    /// For each such `let`: all its variables, one that hides another, and that other.
    suspects: Vec<(std::ops::Range<u32>, Var, Var)>,
}

impl Assignments {
    /// Looks at the `let` at `item`, which has just made the bindings from `mark` on.
    pub(super) fn note(&mut self, item: Span, mark: usize, scopes: &Scopes, sources: &Sources) {
        let made = scopes.bindings.since(mark);
        // With nothing after it, a `let` of a parameter was meant to reach the caller.
        let parameters = self.function.filter(|&(end, _)| {
            let rest = sources.text(Span { start: item.end, end });
            lexer(rest)
                .all(|token| matches!(token, Ok(Token::Semicolon | Token::RBrace | Token::Comment)))
        });
        let outer = |(var, hidden): (Var, Option<(usize, Var)>)| {
            let (index, hidden) = hidden?;
            let is_outside =
                index < self.boundary || parameters.is_some_and(|(_, mark)| index < mark);
            Some((var, if is_outside { hidden } else { *self.hidden.get(&hidden)? }))
        };
        let Some((var, outer)) = made.clone().find_map(outer) else { return };
        let first = made.map(|(var, _)| var.0).min().unwrap_or(var.0);
        self.hidden.insert(var, outer);
        self.suspects.push((first..scopes.variables.len() as u32, var, outer));
    }

    pub(super) fn warnings(&self, scopes: &Scopes, sources: &Sources) -> Vec<Diagnostic> {
        let warning = |(made, var, outer): &(std::ops::Range<u32>, Var, Var)| {
            let (span, outer) = (scopes.variable(*var).span, scopes.variable(*outer));
            let is_read = made.clone().any(|var| scopes.variable(Var(var)).is_used);
            let name = sources.text(span);
            if is_read || name == "_" || matches!(outer.origin, Origin::Partial { .. }) {
                return None;
            }
            let name = quote(name);
            let warning = Diagnostic::new(
                format!("this `let` makes a new {name}, which is never read"),
                span,
            )
            .label("it lasts only to the end of its function or block")
            .note(outer.span, format!("this {name} keeps its value"))
            .hint(
                "nothing can be assigned to: give the new value back as the result, or carry \
                     it along a list with `fold (f, start, l)`",
            );
            Some(warning)
        };
        self.suspects.iter().filter_map(warning).collect()
    }
}
