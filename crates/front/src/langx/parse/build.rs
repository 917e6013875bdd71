//! The value functions of the rules. A token that starts a construct brings a node with holes in
//! it, and these fill the holes.

use langx_ae::{Constant, Diagnostic, Span};

use super::{Piece, State};
use crate::langx::syntax::{Id, Node, Operator};
use crate::lexis;

fn joined(left: Piece, right: Piece, node: Id) -> Piece {
    Piece { span: left.span.to(right.span), node }
}

/// Adds a node that covers the nodes of both pieces.
fn over(left: Piece, right: Piece, node: Node, state: &mut State<'_>) -> Piece {
    let syntax = &mut state.texts.syntax;
    let span = syntax.span(left.node).to(syntax.span(right.node));
    joined(left, right, syntax.add(node, span))
}

pub(super) fn same(piece: Piece, _: &mut State<'_>) -> Piece {
    piece
}

pub(super) fn keep_left(left: Piece, right: Piece, _: &mut State<'_>) -> Piece {
    joined(left, right, left.node)
}

pub(super) fn keep_right(left: Piece, right: Piece, _: &mut State<'_>) -> Piece {
    joined(left, right, right.node)
}

pub(super) fn apply(left: Piece, right: Piece, state: &mut State<'_>) -> Piece {
    over(left, right, Node::Apply { function: left.node, argument: right.node }, state)
}

pub(super) fn primitive_item(call: Piece, state: &mut State<'_>) -> Piece {
    over(call, call, Node::Primitive(call.node), state)
}

pub(super) fn index(left: Piece, right: Piece, state: &mut State<'_>) -> Piece {
    let operator = Operator::Constant(Constant::Index);
    over(left, right, Node::Infix { operator, left: left.node, right: right.node }, state)
}

pub(super) fn index_by_digits(left: Piece, dotted: Piece, state: &mut State<'_>) -> Piece {
    let span = Span { start: dotted.span.start + 1, ..dotted.span };
    let digits = state.texts.sources.text(span);
    let number = lexis::number(digits);
    if digits.contains(['e', 'E']) {
        let error = Diagnostic::new("the index after a `.` must be digits alone", span)
            .hint("a `.` after an operand indexes it; to pass a fraction, start it with `0.`");
        state.texts.report(error);
    }
    let node = state.texts.syntax.add(Node::Number(number), span);
    index(left, Piece { span, node }, state)
}

#[inline]
pub(super) fn give_left(operand: Piece, operator: Piece, state: &mut State<'_>) -> Piece {
    state.texts.syntax.set_left(operator.node, operand.node);
    joined(operand, operator, operator.node)
}

/// Completes the node of `waiting` with its last part.
#[inline]
pub(super) fn give_right(waiting: Piece, last: Piece, state: &mut State<'_>) -> Piece {
    let syntax = &mut state.texts.syntax;
    syntax.set_last(waiting.node, last.node);
    syntax.cover(waiting.node, waiting.span.to(syntax.span(last.node)));
    joined(waiting, last, waiting.node)
}

/// `a +` and `b +` become `(a + b) +`.
pub(super) fn chain(first: Piece, second: Piece, state: &mut State<'_>) -> Piece {
    let between = state.texts.syntax.left(second.node).unwrap_or(Id::HOLE);
    let operand = give_right(first, Piece { node: between, ..second }, state);
    give_left(operand, second, state)
}

pub(super) fn make_prefix(sign: Piece, state: &mut State<'_>) -> Piece {
    let is_not = state.texts.sources.text(sign.span) == "!";
    let operator = if is_not { Constant::Not } else { Constant::Negate };
    let node = state.texts.syntax.add(Node::Prefix { operator, operand: Id::HOLE }, sign.span);
    Piece { node, ..sign }
}

pub(super) fn group(open: Piece, inside: Piece, state: &mut State<'_>) -> Piece {
    let span = open.span.to(inside.span);
    Piece { span, node: state.texts.syntax.add(Node::Group(inside.node), span) }
}

pub(super) fn product(open: Piece, first: Piece, state: &mut State<'_>) -> Piece {
    let node = state.texts.syntax.add_row(Node::Product, open.span);
    append(Piece { node, ..open }, first, state)
}

/// Extends a row over `next`, and adds the node of `next` if it has one.
pub(super) fn append(row: Piece, next: Piece, state: &mut State<'_>) -> Piece {
    if next.node != Id::HOLE {
        state.texts.syntax.append(row.node, next.node);
    }
    state.texts.syntax.cover(row.node, next.span);
    joined(row, next, row.node)
}

pub(super) fn binding(target: Piece, equals: Piece, state: &mut State<'_>) -> Piece {
    let node = Node::Let { target: target.node, value: Id::HOLE };
    joined(target, equals, state.texts.syntax.add(node, target.span))
}

pub(super) fn give_name(function: Piece, given: Piece, state: &mut State<'_>) -> Piece {
    if let Some(Node::Function { name, .. }) = state.texts.syntax.aside_mut(function.node) {
        *name = given.node;
    }
    joined(function, given, function.node)
}

pub(super) fn give_parameters(function: Piece, given: Piece, state: &mut State<'_>) -> Piece {
    if let Some(Node::Function { parameters, .. }) = state.texts.syntax.aside_mut(function.node) {
        *parameters = given.node;
    }
    joined(function, given, function.node)
}

pub(super) fn open_block(brace: Piece, state: &mut State<'_>) -> Piece {
    state.enclosing.push(state.operators.clone());
    Piece { node: state.texts.syntax.add_row(Node::Block, brace.span), ..brace }
}

pub(super) fn close_block(items: Piece, brace: Piece, state: &mut State<'_>) -> Piece {
    state.leave_block();
    append(items, brace, state)
}
