//! Parameters, and the targets of `let`.

use langx_ae::{Constant, Diagnostic, Span, Symbol};
use rustc_hash::FxHashSet;

use super::walk::Resolver;
use crate::langx::syntax::{Id, Node, Operator};
use crate::lexis;

impl Resolver<'_> {
    /// Binds the names of a pattern, which was parsed as an expression.
    pub(super) fn pattern(&mut self, pattern: Id) {
        let syntax = self.syntax;
        let (mut first, mut pending, mut seen) = (Some(pattern), Vec::new(), FxHashSet::default());
        while let Some(id) = first.take().or_else(|| pending.pop()) {
            let span = syntax.span(id);
            match syntax.node(id) {
                Node::Hole => {}
                Node::Group(inner) => pending.push(inner),
                Node::Product(_) => pending.extend(syntax.children(id).iter().rev()),
                Node::Name(name) => {
                    if id != pattern && !seen.insert(name) && self.tree.text(name) != "_" {
                        self.bound_twice(name, span);
                    }
                    self.reached = self.reached.max(id);
                    self.bind(id, name, span);
                }
                other => {
                    let hint = match other {
                        Node::Apply { .. } => "separate the names with commas: `(a, b)`",
                        Node::Infix { operator: Operator::Constant(Constant::Cast), .. } => {
                            "parameters take no types: write the name alone"
                        }
                        _ => "a pattern is a name, or a product of patterns such as `(a, (b, c))`",
                    };
                    let found = lexis::quote(self.unknowns.text(span));
                    let error = Diagnostic::new(format!("expected a name, found {found}"), span);
                    self.faults.errors.push(error.hint(hint));
                    self.faults
                        .doubtful
                        .extend(syntax.names_in(id).into_iter().map(|(_, name)| name));
                }
            }
        }
    }

    fn bound_twice(&mut self, name: Symbol, span: Span) {
        let message =
            format!("{} appears twice in this pattern", lexis::quote(self.tree.text(name)));
        let mut error = Diagnostic::new(message, span).label("again here");
        if let Some(first) = self.scopes.bindings.find(name) {
            error = error.note(self.scopes.variable(first).span, "first here");
        }
        self.faults
            .errors
            .push(error.hint("rename one, or write `_` for a part that is not needed"));
    }
}
