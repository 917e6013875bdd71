//! The values of the rules for `where`, `let`, `and` and `rec`.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Diagnostic, Role, Span};

use super::build::{joined, named};
use super::builder::Builder;
use super::term::{Clause, Meaning, Value, Written};

pub(super) fn open(main: Value, word: Value, _: &mut Builder<'_>) -> Value {
    let span = word.span;
    joined(main, word, |main, _, _| {
        Some(Meaning::Clause(Clause { main: Some(main.ae()?), span, ..Clause::default() }.into()))
    })
}

pub(super) fn open_let(Value { span, .. }: Value, _: &mut Builder<'_>) -> Value {
    Value { span, meaning: Meaning::Clause(Clause { span, ..Clause::default() }.into()) }
}

pub(super) fn open_letrec(Value { span, .. }: Value, _: &mut Builder<'_>) -> Value {
    let clause = Clause { span, circular_from: Some(0), ..Clause::default() };
    Value { span, meaning: Meaning::Clause(clause.into()) }
}

/// The same clause, after `change` has taken in the term on its right.
fn extended(
    clause: Value,
    right: Value,
    change: impl FnOnce(&mut Clause, Meaning) -> Option<()>,
) -> Value {
    joined(clause, right, |clause, right, _| {
        let Meaning::Clause(mut clause) = clause else { return None };
        change(&mut clause, right)?;
        Some(Meaning::Clause(clause))
    })
}

pub(super) fn rec(clause: Value, word: Value, _: &mut Builder<'_>) -> Value {
    extended(clause, word, |clause, _| {
        clause.circular_from.get_or_insert(clause.definitions.len());
        Some(())
    })
}

pub(super) fn heading(clause: Value, pattern: Value, _: &mut Builder<'_>) -> Value {
    extended(clause, pattern, |clause, pattern| {
        let Meaning::Pattern(bv) = pattern else { return None };
        clause.heading.push(bv);
        Some(())
    })
}

pub(super) fn next(clause: Value, anded: Value, builder: &mut Builder<'_>) -> Value {
    extended(clause, anded, |clause, anded| clause.define(anded.written()?, builder))
}

/// `main where … = last`
pub(super) fn qualify(clause: Value, last: Value, builder: &mut Builder<'_>) -> Value {
    let span = last.span;
    joined(clause, last, |clause, last, whole| {
        let Meaning::Clause(mut clause) = clause else { return None };
        clause.define(Written { ae: last.ae()?, span }, builder)?;
        let main = clause.main?;
        clause.around(main, whole, builder)
    })
}

/// `let … in main`
pub(super) fn enclose(clause: Value, main: Value, builder: &mut Builder<'_>) -> Value {
    joined(clause, main, |clause, main, whole| {
        let Meaning::Clause(clause) = clause else { return None };
        clause.around(main.ae()?, whole, builder)
    })
}

/// Several definitions as one, of a list of names.
fn simultaneous(definitions: &[(Bv, Written)], builder: &mut Builder<'_>) -> Option<(Bv, Written)> {
    let (first, last) = match definitions {
        [first, .., last] => (first, last),
        _ => return definitions.first().copied(),
    };
    let (bvs, values): (Vec<_>, Vec<_>) = definitions.iter().copied().unzip();
    let names = builder.tree.bv_span(first.0).to(builder.tree.bv_span(last.0));
    let span = names.to(last.1.span);
    Some((builder.tree.bind_list(bvs, names), Written { ae: builder.list(&values, span), span }))
}

impl Clause {
    /// `{λ(x, y). main}[M, N]`
    fn around(mut self, main: Ae, whole: Span, builder: &mut Builder<'_>) -> Option<Meaning> {
        if let Some(first) = self.circular_from {
            let circular = self.definitions.split_off(first);
            let (bv, Written { ae, span }) = simultaneous(&circular, builder)?;
            let span = builder.tree.bv_span(bv).to(span);
            let lambda = builder.tree.lambda(bv, ae, Role::Binding, span);
            let ae = builder.call(Constant::Y, lambda, span);
            self.definitions.push((bv, Written { ae, span }));
        }
        let (bv, value) = simultaneous(&self.definitions, builder)?;
        let lambda = builder.tree.lambda(bv, main, Role::Binding, whole);
        Some(Meaning::Ae(builder.tree.combination(lambda, value.ae, self.span)))
    }

    /// Ends the definition now being read: `f(x)(y) = body` is `f = λx. λy. body`.
    fn define(&mut self, body: Written, builder: &mut Builder<'_>) -> Option<()> {
        let heading = std::mem::take(&mut self.heading);
        let (&defined, parameters) = heading.split_first()?;
        let tree = &mut *builder.tree;
        let role = match tree.bound_variable(defined) {
            &BoundVariable::Name(name) => Role::Function(name),
            BoundVariable::List(_) => Role::Anonymous,
        };
        if role == Role::Anonymous && !parameters.is_empty() && !builder.in_doubt {
            let error = Diagnostic::new("only a name can have parameters", tree.bv_span(defined))
                .label("expected the name of a function")
                .hint("define each function by itself, as in `f(x) = … and g(x) = …`");
            builder.errors.push(error);
        }
        let value = if parameters.is_empty() {
            Written { ae: named(tree, defined, body.ae), ..body }
        } else {
            let span = tree.bv_span(defined).to(body.span);
            let abstracted = |body, &bv| tree.lambda(bv, body, role, span);
            Written { ae: parameters.iter().rev().fold(body.ae, abstracted), span }
        };
        builder.definitions.push((defined, tree.bv_span(defined).to(body.span), value.ae));
        self.definitions.push((defined, value));
        self.span = self.span.to(body.span);
        Some(())
    }
}
