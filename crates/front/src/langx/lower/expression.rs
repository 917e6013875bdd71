//! Expressions, functions and patterns.

use langx_ae::{Ae, Bv, Constant, Role, Span, deeper};

use super::Lowering;
use super::emit::{Effect, Lowered};
use super::items::Gives;
use crate::langx::syntax::{Id, Node, Operator};

impl Lowering<'_> {
    pub(super) fn expression(&mut self, mut id: Id) -> Lowered {
        let base = self.spine.len();
        while let Some(left) = self.syntax.left(id) {
            self.spine.push(id);
            id = left;
        }
        let mut lowered = self.operand(id);
        while self.spine.len() > base
            && let Some(whole) = self.spine.pop()
        {
            let span = self.syntax.span(whole);
            lowered = match self.syntax.node(whole) {
                Node::Infix { operator, left, right } => {
                    let parts = [lowered, self.operand(right)];
                    self.infix(operator, parts, [left, right], span)
                }
                Node::Apply { argument, .. } => {
                    let mut parts = [lowered, self.operand(argument)];
                    let applied = self.emit.in_order(&mut parts, span, |emit, parts| {
                        emit.tree.combination(parts[0].ae, parts[1].ae, span)
                    });
                    applied.at_least(Effect::Calls)
                }
                _ => lowered,
            };
        }
        lowered
    }

    #[inline]
    fn operand(&mut self, id: Id) -> Lowered {
        let span = self.syntax.span(id);
        match self.syntax.node(id) {
            Node::Name(_) => Lowered::pure(self.emit.variable(self.scopes.meaning(id), span)),
            Node::Number(n) => {
                Lowered { ae: self.emit.tree.number(n, span), effect: Effect::Number }
            }
            Node::Text(text) => Lowered::pure(self.emit.tree.string(text, span)),
            _ => deeper(|| self.compound(id, span)),
        }
    }

    fn compound(&mut self, id: Id, span: Span) -> Lowered {
        let children = self.syntax.children(id);
        match self.syntax.node(id) {
            Node::Apply { .. } | Node::Infix { .. } => self.expression(id),
            Node::Group(_) => self.expression(self.syntax.ungrouped(id)),
            Node::Block(_) => self.block(id, Gives::Value),
            Node::Choice(_) => self.choice(id, Gives::Value),
            Node::Function { name, .. } => Lowered::pure(self.function(id, name)),
            Node::Prefix { operator, operand } => {
                let Lowered { ae, effect } = self.operand(operand);
                Lowered { ae: self.emit.call(operator, ae, span), effect: on_numbers(effect) }
            }
            Node::List(_) => {
                let list = self.call_with(Constant::MakeList, children, span);
                let agrees = children.len() < 2 || list.effect == Effect::Number;
                list.at_least(if agrees { Effect::Pure } else { Effect::MayFail })
            }
            _ => {
                let mut parts: Vec<_> = children.iter().map(|&item| self.operand(item)).collect();
                let product = self.emit.in_order(&mut parts, span, |emit, parts| {
                    emit.list(parts.iter().map(|part| part.ae), span)
                });
                product.at_least(Effect::Pure)
            }
        }
    }

    /// `constant (a, b, …)`, with the effect of the operands alone.
    pub(super) fn call_with(&mut self, constant: Constant, operands: &[Id], span: Span) -> Lowered {
        let mut parts: Vec<_> = operands.iter().map(|&operand| self.operand(operand)).collect();
        self.call_on(constant, &mut parts, span)
    }

    #[inline]
    fn call_on(&mut self, constant: Constant, parts: &mut [Lowered], span: Span) -> Lowered {
        if let [left, right] = *parts
            && !left.effect.must_precede(right.effect)
        {
            let ae = self.emit.operation(constant, left.ae, right.ae, span);
            return Lowered { ae, effect: left.effect.max(right.effect) };
        }
        self.emit.in_order(parts, span, |emit, parts| {
            let operands = emit.list(parts.iter().map(|part| part.ae), span);
            emit.call(constant, operands, span)
        })
    }

    fn infix(
        &mut self,
        operator: Operator,
        mut parts: [Lowered; 2],
        nodes: [Id; 2],
        span: Span,
    ) -> Lowered {
        match operator {
            Operator::Constant(
                constant @ (Constant::Index | Constant::Cast | Constant::Append),
            ) => self.call_on(constant, &mut parts, span).at_least(Effect::MayFail),
            Operator::Constant(constant) => {
                let Lowered { ae, effect } = self.call_on(constant, &mut parts, span);
                Lowered { ae, effect: on_numbers(effect) }
            }
            Operator::Declared(function) => {
                let function = self.operand(function).ae;
                let applied = self.emit.in_order(&mut parts, span, |emit, parts| {
                    let operands = emit.list(parts.iter().map(|part| part.ae), span);
                    emit.tree.combination(function, operands, span)
                });
                applied.at_least(Effect::Calls)
            }
            Operator::And | Operator::Or => {
                let ([left, right], [first, second]) = (parts, nodes.map(|id| self.test_span(id)));
                let mut rest = right.ae;
                if !self.gives_truth(nodes[1]) {
                    let truth = [1.0, 0.0].map(|n| self.emit.tree.number(n, second));
                    rest = self.emit.conditional(rest, second, truth, second);
                }
                let arms = match operator {
                    Operator::And => [rest, self.emit.tree.number(0.0, first)],
                    _ => [self.emit.tree.number(1.0, first), rest],
                };
                let ae = self.emit.conditional(left.ae, first, arms, span);
                Lowered { ae, effect: on_numbers(left.effect.max(right.effect)) }
            }
        }
    }

    /// Whether an expression can only be 1 or 0.
    fn gives_truth(&self, id: Id) -> bool {
        match self.syntax.node(self.syntax.ungrouped(id)) {
            Node::Infix { operator: Operator::Constant(constant), .. } => constant.is_comparison(),
            Node::Infix { operator, .. } => matches!(operator, Operator::And | Operator::Or),
            Node::Prefix { operator, .. } => operator == Constant::Not,
            _ => false,
        }
    }

    /// Where a condition is blamed for not being a number.
    pub(super) fn test_span(&self, condition: Id) -> Span {
        self.syntax.span(self.syntax.ungrouped(condition))
    }

    /// A function that is an expression: `Y λf. λx. b` if its body uses its name, else `λx. b`.
    /// Messages call it by the `Name` node `called`.
    pub(super) fn function(&mut self, id: Id, called: Id) -> Ae {
        let name = self.scopes.meaning(self.syntax.function_name(id));
        if name.is_some_and(|var| self.scopes.variable(var).is_used) {
            self.fixed_point(&[id])
        } else {
            self.lambda(id, called)
        }
    }

    pub(super) fn lambda(&mut self, id: Id, called: Id) -> Ae {
        let span = self.syntax.span(id);
        let Node::Function { parameters, body, .. } = self.syntax.node(id) else {
            return self.unit(span).ae;
        };
        // The variable of a declared operator has a prime, and is no name its author knows.
        let called =
            self.syntax.name(called).filter(|&name| !self.emit.tree.text(name).contains('\''));
        let mark = self.emit.mark();
        let bv = self.pattern(parameters);
        let body = deeper(|| self.block(body, Gives::Value)).ae;
        self.emit.leave(mark);
        self.emit.tree.lambda(bv, body, called.map_or(Role::Anonymous, Role::Function), span)
    }

    /// `Y λf. λx. b` for one function, and `Y λ(f, g). (…, …)` for several.
    pub(super) fn fixed_point(&mut self, functions: &[Id]) -> Ae {
        let (span, mark) = (self.span_of(functions), self.emit.mark());
        let bv = self.names_of(functions);
        let lambdas: Vec<Ae> =
            functions.iter().map(|&id| self.lambda(id, self.syntax.function_name(id))).collect();
        let body = match lambdas[..] {
            [only] => only,
            _ => self.emit.list(lambdas.into_iter(), span),
        };
        self.emit.leave(mark);
        let generator = self.emit.tree.lambda(bv, body, Role::Binding, span);
        self.emit.call(Constant::Y, generator, span)
    }

    /// Binds the names of functions that are defined at once.
    pub(super) fn names_of(&mut self, functions: &[Id]) -> Bv {
        let names: Vec<Bv> =
            functions.iter().map(|&id| self.pattern(self.syntax.function_name(id))).collect();
        match names[..] {
            [only] => only,
            _ => self.emit.tree.bind_list(names, self.span_of(functions)),
        }
    }

    pub(super) fn span_of(&self, nodes: &[Id]) -> Span {
        nodes.iter().map(|&id| self.syntax.span(id)).reduce(Span::to).unwrap_or_default()
    }

    /// Binds the names of a pattern. `()` ignores its value, where Landin's would insist on `()`.
    pub(super) fn pattern(&mut self, id: Id) -> Bv {
        let id = self.syntax.ungrouped(id);
        let (span, parts) = (self.syntax.span(id), self.syntax.children(id));
        if parts.is_empty() {
            return self.emit.bind(self.scopes.meaning(id), span);
        }
        let parts = deeper(|| parts.iter().map(|&part| self.pattern(part)).collect());
        self.emit.tree.bind_list(parts, span)
    }
}

/// The effect of an operator that fails on anything but numbers, given that of its operands.
fn on_numbers(operands: Effect) -> Effect {
    if operands == Effect::Number { operands } else { operands.max(Effect::MayFail) }
}
