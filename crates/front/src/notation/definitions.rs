//! The values of the rules for `where`, `and` and `rec`.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Diagnostic, Form, Role, Span, Tree};

use super::build::{Builder, joined};
use super::term::{Meaning, Value, Written};

/// `main where …`, as far as it has been read.
#[derive(Debug)]
pub(super) struct Clause {
    main: Ae,
    /// The word `where`.
    keyword: Span,
    definitions: Vec<(Bv, Written)>,
    /// `rec` covers the definition with this index and all those after it.
    circular_from: Option<usize>,
    /// What the definition now being read defines, then its parameters.
    heading: Vec<Bv>,
}

pub(super) fn open(main: Value, word: Value, _: &mut Builder<'_>) -> Value {
    let keyword = word.span;
    joined(main, word, |main, _, _| {
        let (definitions, circular_from, heading) = Default::default();
        let clause = Clause { main: main.ae()?, keyword, definitions, circular_from, heading };
        Some(Meaning::Clause(clause.into()))
    })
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

/// `{λ(x, y). main}[M, N]`
pub(super) fn qualify(clause: Value, last: Value, builder: &mut Builder<'_>) -> Value {
    let last_span = last.span;
    joined(clause, last, |clause, last, whole| {
        let Meaning::Clause(mut clause) = clause else { return None };
        clause.define(Written { ae: last.ae()?, span: last_span }, builder)?;
        let Clause { main, keyword, mut definitions, circular_from, .. } = *clause;
        if let Some(first) = circular_from {
            let (bv, Written { ae, span }) = simultaneous(&definitions.split_off(first), builder)?;
            let span = builder.tree.bv_span(bv).to(span);
            let lambda = builder.tree.lambda(bv, ae, Role::Binding, span);
            definitions.push((bv, Written { ae: builder.call(Constant::Y, lambda, span), span }));
        }
        let (bv, value) = simultaneous(&definitions, builder)?;
        let lambda = builder.tree.lambda(bv, main, Role::Binding, whole);
        Some(Meaning::Ae(builder.tree.combination(lambda, value.ae, keyword.to(last_span))))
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
    /// Ends the definition now being read: `f(x)(y) = body` is `f = λx. λy. body`.
    fn define(&mut self, body: Written, builder: &mut Builder<'_>) -> Option<()> {
        let heading = std::mem::take(&mut self.heading);
        let (&defined, parameters) = heading.split_first()?;
        let tree = &mut *builder.tree;
        let role = match tree.bound_variable(defined) {
            &BoundVariable::Name(name) => Role::Function(name),
            BoundVariable::List(_) => Role::Anonymous,
        };
        if role == Role::Anonymous && !parameters.is_empty() {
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
        self.definitions.push((defined, value));
        Some(())
    }
}

/// `value`, and if it is a function with no name, under the one that `bv` gives it.
pub(super) fn named(tree: &mut Tree, bv: Bv, value: Ae) -> Ae {
    match (tree.bound_variable(bv), tree.form(value), tree.role(value)) {
        (&BoundVariable::Name(name), Form::Lambda { bv, body }, Some(Role::Anonymous)) => {
            tree.lambda(bv, body, Role::Function(name), tree.span(value))
        }
        _ => value,
    }
}
