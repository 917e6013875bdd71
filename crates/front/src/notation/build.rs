//! The values of the rules: each joins two pieces of AE.
//!
//! The table gives a rule only the meanings that it expects. Given others, it yields
//! [`Meaning::Nothing`], which ends as an error and not as a panic.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Form, Identifier, Role, Span, Tree};

use super::builder::Builder;
use super::term::{Meaning, Value, Written};

/// The value that covers both terms and means what `join` makes of theirs.
pub(super) fn joined(
    left: Value,
    right: Value,
    join: impl FnOnce(Meaning, Meaning, Span) -> Option<Meaning>,
) -> Value {
    let span = left.span.to(right.span);
    Value { span, meaning: join(left.meaning, right.meaning, span).unwrap_or(Meaning::Nothing) }
}

impl Meaning {
    pub(super) fn ae(self) -> Option<Ae> {
        if let Meaning::Ae(ae) = self { Some(ae) } else { None }
    }

    pub(super) fn written(self) -> Option<Written> {
        if let Meaning::Before(written) = self { Some(written) } else { None }
    }
}

pub(super) fn left(left: Value, right: Value, _: &mut Builder<'_>) -> Value {
    joined(left, right, |left, _, _| Some(left))
}

pub(super) fn right(left: Value, right: Value, _: &mut Builder<'_>) -> Value {
    joined(left, right, |_, right, _| Some(right))
}

pub(super) fn before(operand: Value, token: Value, _: &mut Builder<'_>) -> Value {
    let span = operand.span;
    joined(operand, token, |operand, _, _| {
        Some(Meaning::Before(Written { ae: operand.ae()?, span }))
    })
}

pub(super) fn inside(open: Value, closed: Value, _: &mut Builder<'_>) -> Value {
    joined(open, closed, |_, closed, _| Some(Meaning::Ae(closed.written()?.ae)))
}

pub(super) fn nullist(open: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    joined(open, close, |_, _, span| Some(Meaning::Ae(builder.list(&[], span))))
}

pub(super) fn apply(rator: Value, rand: Value, builder: &mut Builder<'_>) -> Value {
    joined(rator, rand, |rator, rand, span| {
        let (rator, mut rand, tree) = (rator.ae()?, rand.ae()?, &mut *builder.tree);
        if let Form::Lambda { bv, body } = tree.form(rand)
            && let Form::Identifier(Identifier::Name(name)) = tree.form(rator)
            && tree.text(name) == Constant::Y.name()
        {
            // In `Y λf. λn. …`, the function that a reader sees is `f`.
            let body = named(tree, bv, body);
            rand = tree.lambda(bv, body, Role::Anonymous, tree.span(rand));
        }
        Some(Meaning::Ae(tree.combination(rator, rand, span)))
    })
}

pub(super) fn operator(left: Value, sign: Value, _: &mut Builder<'_>) -> Value {
    let (at, span) = (sign.span, left.span);
    joined(left, sign, |left, sign, _| {
        let Meaning::Operator(operator) = sign else { return None };
        Some(Meaning::Operation { left: Written { ae: left.ae()?, span }, operator, at })
    })
}

pub(super) fn operate(operation: Value, right: Value, builder: &mut Builder<'_>) -> Value {
    joined(operation, right, |operation, right, span| {
        let Meaning::Operation { left, operator, at } = operation else { return None };
        if operator == Constant::Prefix {
            return Some(Meaning::Ae(builder.prefix(left.ae, right.ae()?, span)));
        }
        let (rator, rand) =
            (builder.tree.constant(operator, at), builder.pair([left.ae, right.ae()?], span));
        Some(Meaning::Ae(builder.tree.combination(rator, rand, span)))
    })
}

/// `p && q` is `if p then q else 0`, and `p || q` is `if p then 1 else q`. As in Lang-X, the
/// number has the place of `p`.
pub(super) fn spare(operation: Value, right: Value, builder: &mut Builder<'_>) -> Value {
    let span = right.span;
    joined(operation, right, |operation, right, whole| {
        let Meaning::Operation { left, operator, .. } = operation else { return None };
        let is_or = operator == Constant::Or;
        let settled = Written { ae: builder.tree.number(f64::from(is_or), left.span), ..left };
        let right = Written { ae: right.ae()?, span };
        let arms = if is_or { [settled, right] } else { [right, settled] };
        Some(Meaning::Ae(builder.conditional(left, arms, whole)))
    })
}

pub(super) fn negate(minus: Value, operand: Value, builder: &mut Builder<'_>) -> Value {
    joined(minus, operand, |_, operand, span| {
        Some(Meaning::Ae(builder.call(Constant::Negate, operand.ae()?, span)))
    })
}

pub(super) fn item(item: Value, comma: Value, _: &mut Builder<'_>) -> Value {
    let span = item.span;
    joined(item, comma, |item, _, _| Some(Meaning::Items(vec![Written { ae: item.ae()?, span }])))
}

pub(super) fn items(earlier: Value, later: Value, _: &mut Builder<'_>) -> Value {
    joined(earlier, later, |earlier, later, _| {
        let (Meaning::Items(mut items), Meaning::Items(later)) = (earlier, later) else {
            return None;
        };
        items.extend(later);
        Some(Meaning::Items(items))
    })
}

pub(super) fn last_item(earlier: Value, last: Value, builder: &mut Builder<'_>) -> Value {
    let no_comma = Value { span: last.span, meaning: Meaning::Nothing };
    let last = item(last, no_comma, builder);
    list(items(earlier, last, builder), builder)
}

pub(super) fn list(Value { span, meaning }: Value, builder: &mut Builder<'_>) -> Value {
    let Meaning::Items(items) = meaning else { return Value { span, meaning } };
    Value { span, meaning: Meaning::Ae(builder.list(&items, span)) }
}

/// `λx y. b` is `λx. λy. b`, whose inner λ-expression starts at `y`.
pub(super) fn lambda(binder: Value, body: Value, builder: &mut Builder<'_>) -> Value {
    joined(binder, body, |binder, body, whole| {
        let Meaning::Patterns(bvs) = binder else { return None };
        let tree = &mut *builder.tree;
        Some(Meaning::Ae(bvs.iter().enumerate().rfold(body.ae()?, |body, (index, &bv)| {
            let start = if index == 0 { whole.start } else { tree.bv_span(bv).start };
            tree.lambda(bv, body, Role::Anonymous, Span { start, ..whole })
        })))
    })
}

pub(super) fn pattern_item(open: Value, item: Value, _: &mut Builder<'_>) -> Value {
    joined(open, item, |open, item, _| {
        let Meaning::Pattern(bv) = item else { return None };
        let mut bvs = if let Meaning::Patterns(bvs) = open { bvs } else { Vec::new() };
        bvs.push(bv);
        Some(Meaning::Patterns(bvs))
    })
}

/// Without a comma, brackets only group.
pub(super) fn pattern_brackets(items: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    match &items.meaning {
        Meaning::Patterns(bvs) if let [bv] = bvs[..] => {
            joined(items, close, |_, _, _| Some(Meaning::Pattern(bv)))
        }
        _ => pattern_list(items, close, builder),
    }
}

pub(super) fn pattern_list(items: Value, close: Value, builder: &mut Builder<'_>) -> Value {
    joined(items, close, |items, _, span| {
        let bvs = if let Meaning::Patterns(bvs) = items { bvs } else { Vec::new() };
        Some(Meaning::Pattern(builder.tree.bind_list(bvs, span)))
    })
}

pub(super) fn choice(asking: Value, arm: Value, _: &mut Builder<'_>) -> Value {
    joined(asking, arm, |asking, arm, _| {
        Some(Meaning::Choice { condition: asking.written()?, consequent: arm.written()? })
    })
}

pub(super) fn conditional(choice: Value, arm: Value, builder: &mut Builder<'_>) -> Value {
    let span = arm.span;
    joined(choice, arm, |choice, arm, whole| {
        let Meaning::Choice { condition, consequent } = choice else { return None };
        let arms = [consequent, Written { ae: arm.ae()?, span }];
        Some(Meaning::Ae(builder.conditional(condition, arms, whole)))
    })
}

/// `otherwise b` is `else if 1 then b else ()`.
pub(super) fn last_resort(choice: Value, arm: Value, builder: &mut Builder<'_>) -> Value {
    let Value { span, meaning } = arm;
    let meaning = meaning.ae().map_or(Meaning::Nothing, |ae| {
        let always = builder.tree.number(1.0, span);
        let arms = [ae, builder.list(&[], span)].map(|ae| Written { ae, span });
        Meaning::Ae(builder.conditional(Written { ae: always, span }, arms, span))
    });
    conditional(choice, Value { span, meaning }, builder)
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
