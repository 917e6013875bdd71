//! Errors about names that mean nothing where they stand.

use langx_ae::{Constant, Diagnostic, Sources, Span, Symbol};
use rustc_hash::FxHashMap;

use super::walk::Resolver;
use super::{Origin, Var};
use crate::langx::explain::foreign;
use crate::langx::syntax::{Id, Node, Operator};
use crate::langx::token::KEYWORDS;
use crate::lexis::Suggester;
use crate::{lexis, prelude};

/// The unknown names so far. They are reported at the end, when later bindings are known too.
pub(super) struct Unknowns<'s> {
    sources: &'s Sources,
    suggester: Suggester,
    found: Vec<Unknown>,
}

struct Unknown {
    name: Symbol,
    error: Diagnostic,
    /// The first variable bound after this use.
    next_variable: Var,
    /// The target of the `let` that the use lies in.
    enclosing_let: Option<Id>,
}

impl<'s> Unknowns<'s> {
    pub(super) fn new(sources: &'s Sources) -> Self {
        Unknowns { sources, suggester: Suggester::default(), found: Vec::new() }
    }

    pub(super) fn text(&self, span: Span) -> &'s str {
        self.sources.text(span)
    }
}

impl Resolver<'_> {
    pub(super) fn unknown(&mut self, id: Id, name: Symbol, parent: Option<Id>) {
        let (text, span) = (self.tree.text(name), self.syntax.span(id));
        let mut error = Diagnostic::new(format!("unknown name {}", lexis::quote(text)), span);
        let hint = self.hint(text, span, parent).map(String::from).or_else(|| {
            let own = self.scopes.bindings.names().map(|name| self.tree.text(name));
            let suggester = &mut self.unknowns.suggester;
            let ahead = self.ahead.iter().take(200).filter(|(_, vars)| !vars.is_empty());
            let others = ahead.map(|(&name, _)| self.tree.text(name)).chain(KEYWORDS);
            let close =
                suggester.closest(text, own.chain(others)).filter(|name| !name.contains('\''));
            let library = prelude::library_names();
            let close = suggester
                .closest(text, close.into_iter().chain(library.iter().map(|name| &**name)));
            close.map(|name| format!("did you mean `{name}`?"))
        });
        let is_index = |parent| {
            let operator = Operator::Constant(Constant::Index);
            matches!(self.syntax.node(parent), Node::Infix { operator: it, .. } if it == operator)
        };
        let key = parent.filter(|&parent| is_index(parent)).map(|_| {
            let name = lexis::excerpt(text);
            format!(
                "`.{name}` uses the value of `{name}`; for a dictionary's key, write `.\"{name}\"`"
            )
        });
        error.hints.extend(hint.or(key));
        let next_variable = Var(self.scopes.variables.len() as u32);
        let enclosing_let = self.enclosing_let;
        self.unknowns.found.push(Unknown { name, error, next_variable, enclosing_let });
    }

    /// A hint that says more than a near miss would.
    fn hint(&self, name: &str, span: Span, parent: Option<Id>) -> Option<&'static str> {
        let before =
            self.unknowns.text(Span { start: span.start.saturating_sub(8), end: span.start });
        let after = self.unknowns.text(Span { start: span.end, end: span.end + 8 });
        let touches_number = |id| {
            let previous = match self.syntax.node(id) {
                Node::Apply { argument, .. } => argument,
                _ => id,
            };
            matches!(self.syntax.node(previous), Node::Number(_))
                && self.syntax.span(previous).end == span.start
        };
        match parent.map(|parent| self.syntax.node(parent)) {
            Some(Node::Apply { function, .. }) if touches_number(function) => {
                Some("a number is decimal digits alone, and a product needs its `*`")
            }
            Some(Node::Infix { operator: Operator::Constant(Constant::Index), .. })
                if foreign::for_word(name).is_some() =>
            {
                // `l.append` is best answered by what to write for `append`.
                foreign::for_word(name).filter(|_| name != "length").or(Some(foreign::NO_METHODS))
            }
            _ if after.starts_with('"') && matches!(name, "f" | "F" | "r" | "b") => {
                Some(foreign::INTERPOLATION)
            }
            _ if matches!(name, "_" | "else" | "true" | "True")
                && after.trim_start().starts_with(['-', '→'])
                && before.trim_end().ends_with('|') =>
            {
                Some(foreign::LAST_ARM)
            }
            _ if name.starts_with('λ') => foreign::for_operator("\\"),
            _ if before.trim_end().ends_with("--") => {
                Some("`--` does not start a comment; `//` does")
            }
            _ if name == "_reg_out" => Some(
                "`_reg_out` is bound by an item of the form `_prim_NAME x`, until its block ends",
            ),
            _ => foreign::for_word(name),
        }
    }

    /// Reports the unknown names, pointing at any binding from `first` on that they just miss.
    pub(super) fn report_unknowns(&mut self, first: Var) {
        let mut found = std::mem::take(&mut self.unknowns.found);
        found.retain(|unknown| !self.faults.doubtful.contains(&unknown.name));
        if found.is_empty() {
            return;
        }
        let mut binders: FxHashMap<Symbol, Vec<Var>> = FxHashMap::default();
        for var in (first.0..self.scopes.variables.len() as u32).map(Var) {
            let variable = self.scopes.variable(var);
            if matches!(variable.origin, Origin::Bound) {
                binders.entry(variable.name).or_default().push(var);
            }
        }
        for unknown in found {
            let binders = binders.get(&unknown.name).map_or(&[][..], |binders| binders);
            let (earlier, later) =
                binders.split_at(binders.partition_point(|&var| var < unknown.next_variable));
            let error = match (later.first(), earlier.last()) {
                (Some(&var), _) => self.bound_later(unknown, self.scopes.variable(var).span),
                (None, Some(&var)) => {
                    let note =
                        "this binding is out of scope: it ends with its block, function or file";
                    unknown
                        .error
                        .label("not in scope here")
                        .note(self.scopes.variable(var).span, note)
                }
                (None, None) => unknown.error.label("not bound anywhere"),
            };
            self.faults.errors.push(error);
        }
    }

    fn bound_later(&self, unknown: Unknown, binder: Span) -> Diagnostic {
        let (used, sources) = (unknown.error.span, self.unknowns.sources);
        let error = Diagnostic { hints: Vec::new(), ..unknown.error }.label("not bound yet");
        let is_own_let = unknown.enclosing_let.is_some_and(|target| {
            let target = self.syntax.span(target);
            target.to(binder) == target
        });
        if !is_own_let {
            return error.note(binder, "it is bound only later, here").hint(
                "a name must be bound before its use; only in an unbroken run of `fun` items can \
                 one function use a later one",
            );
        }
        let mut error = error.note(binder, "it is bound only later, when this `let` has ended");
        if sources.find(used).is_some_and(|source| source.line_of(used) > source.line_of(binder)) {
            error = error.hint("if the `let` should end before this line, it lacks its `;`");
        }
        error.hint(
            "the value in a `let` cannot use the new name; `fun name (x) { … }` can call itself",
        )
    }

    /// A use of a name that is bound on only some paths.
    pub(super) fn partial(&mut self, id: Id, name: Symbol, var: Var) {
        let variable = self.scopes.variable(var);
        let Origin::Partial { choice } = variable.origin else { return };
        if self.faults.doubtful.contains(&name) {
            return;
        }
        let keyword = if self.unknowns.text(choice).starts_with("if") { "if" } else { "switch" };
        let name = lexis::quote(self.tree.text(name));
        let error =
            Diagnostic::new(format!("{name} is not bound in every branch"), self.syntax.span(id))
                .label("it may have no value here")
                .note(variable.span, "one branch binds it here")
                .note(
                    lexis::span_at(choice.start, keyword.len()),
                    format!("a path through this `{keyword}` does not"),
                )
                .hint(format!("bind {name} before the `{keyword}`, or on every path through it"));
        self.faults.errors.push(error);
    }
}
