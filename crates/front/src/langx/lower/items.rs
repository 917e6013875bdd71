//! Sequences of items, and the choices whose branches they are.

use langx_ae::{Ae, Bv, Constant, Role, Span, Tree, deeper};

use super::Lowering;
use super::emit::{Effect, Lowered};
use crate::langx::fresh::temporary;
use crate::langx::scope::Var;
use crate::langx::syntax::{Id, Node};

/// What the AE of a block is to give.
#[derive(Clone, Copy)]
pub(super) enum Gives<'v> {
    /// The value of its last item, which is then in tail position.
    Value,
    /// These variables as they are at its end: one alone, or a list of several.
    Variables(&'v [Var]),
    /// A list of the value and then the variables.
    Both(&'v [Var]),
}

/// `{λbv. …}[value]`, waiting for the items that follow.
struct Frame {
    /// None for `_`.
    bv: Option<Bv>,
    value: Lowered,
    span: Span,
}

/// A block whose AE lacks only the λ-expressions of its frames.
pub(super) struct Unfolded {
    frames: Vec<Frame>,
    last: Lowered,
}

impl Unfolded {
    pub(super) fn fold(self, tree: &mut Tree) -> Lowered {
        let ignored = tree.intern("_");
        self.frames.into_iter().rfold(self.last, |rest, Frame { bv, value, span }| {
            let bv = bv.unwrap_or_else(|| tree.bind_name(ignored, span));
            let rator = tree.lambda(bv, rest.ae, Role::Binding, span);
            Lowered { ae: tree.combination(rator, value.ae, span), ..rest }.at_least(value.effect)
        })
    }
}

/// What is left of an item once its bindings have become frames.
enum Rest {
    /// Its value is `()`.
    Nothing,
    /// It has still to be evaluated.
    Expression(Lowered),
    /// Its value is that of this variable.
    Variable(Option<Var>),
}

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: Id, gives: Gives<'_>) -> Lowered {
        self.block_at(block, self.syntax.span(block), gives)
    }

    /// A missing branch is a hole, so its place comes from the caller.
    fn block_at(&mut self, block: Id, whole: Span, gives: Gives<'_>) -> Lowered {
        self.unfolded(block, whole, gives).fold(self.emit.tree)
    }

    pub(super) fn unfolded(&mut self, block: Id, whole: Span, gives: Gives<'_>) -> Unfolded {
        let (mut frames, mark) = (Vec::new(), self.emit.mark());
        let last = self.syntax.children(block).last();
        let span = last.map_or(whole, |&last| self.syntax.span(last));
        let value = match self.items(block, gives, &mut frames) {
            Some(Rest::Expression(value)) => Some(value),
            Some(Rest::Variable(var)) => Some(Lowered::pure(self.emit.variable(var, span))),
            Some(Rest::Nothing) => Some(self.unit(span)),
            None => None,
        };
        let variables = match gives {
            Gives::Value => &[],
            Gives::Variables(variables) | Gives::Both(variables) => variables,
        };
        let mut parts = Vec::from_iter(value.map(|value| value.ae));
        parts.extend(variables.iter().map(|&var| self.emit.variable(Some(var), span)));
        let ae = match (&parts[..], gives) {
            (&[only], Gives::Value | Gives::Variables(_)) => only,
            _ => self.emit.list(parts.into_iter(), span),
        };
        self.emit.leave(mark);
        let effect = value.map_or(Effect::Pure, |value| value.effect.max(Effect::Pure));
        Unfolded { frames, last: Lowered { ae, effect } }
    }

    /// Turns the items of a block into frames, all but the value of the last if that is wanted.
    fn items(&mut self, block: Id, gives: Gives<'_>, frames: &mut Vec<Frame>) -> Option<Rest> {
        let wants_value = !matches!(gives, Gives::Variables(_));
        let mut runs = self.syntax.runs(block).peekable();
        while let Some(run) = runs.next() {
            let (item, span) = (run[0], self.syntax.span(run[0]));
            let is_value = wants_value && runs.peek().is_none();
            let rest = match self.syntax.node(item) {
                Node::Function { .. } if self.syntax.is_definition(item) => {
                    self.run(run, is_value && matches!(gives, Gives::Value), frames)
                }
                Node::Let { target, value } => {
                    frames.push(self.binding(item, target, value));
                    Rest::Nothing
                }
                Node::Import(file) => {
                    if self.scopes.runs(item, file) {
                        deeper(|| self.items(file, Gives::Variables(&[]), frames));
                    }
                    Rest::Nothing
                }
                Node::Primitive(call) => self.primitive(item, call, frames),
                Node::Choice(_) => deeper(|| self.choice_item(item, is_value, frames)),
                _ => Rest::Expression(self.expression(item)),
            };
            if is_value {
                return Some(rest);
            }
            if let Rest::Expression(value) = rest {
                frames.push(Frame { bv: None, value, span });
            }
        }
        wants_value.then_some(Rest::Nothing)
    }

    fn binding(&mut self, item: Id, target: Id, value: Id) -> Frame {
        let span = self.syntax.span(item);
        match (self.syntax.node(target), self.syntax.node(value)) {
            (Node::Infix { .. }, _) => {
                let mut operands = self.syntax.path(target);
                operands.push(value);
                let value =
                    self.call_with(Constant::Update, &operands, span).at_least(Effect::MayFail);
                let bv = self.emit.bind(self.scopes.meaning(item), self.syntax.span(operands[0]));
                Frame { bv: Some(bv), value, span }
            }
            (Node::Name(_), Node::Function { name: Id::HOLE, .. }) => {
                let value = Lowered::pure(self.lambda(value, target));
                Frame { value, bv: Some(self.pattern(target)), span }
            }
            (pattern, _) => {
                let fits =
                    if matches!(pattern, Node::Name(_)) { Effect::Pure } else { Effect::MayFail };
                let value = self.expression(value).at_least(fits);
                Frame { value, bv: Some(self.pattern(target)), span }
            }
        }
    }

    fn primitive(&mut self, item: Id, call: Id, frames: &mut Vec<Frame>) -> Rest {
        let (value, span) = (self.expression(call), self.syntax.span(item));
        let register = self.scopes.meaning(item).filter(|&var| self.scopes.variable(var).is_used);
        if register.is_none() {
            return Rest::Expression(value);
        }
        frames.push(Frame { bv: Some(self.emit.bind(register, span)), value, span });
        Rest::Variable(register)
    }

    /// Defines a run of functions. If nothing but the value of the last is wanted, and no other
    /// function needs it, it gets no name.
    fn run(&mut self, run: &[Id], only_value: bool, frames: &mut Vec<Frame>) -> Rest {
        let groups = self.scopes.groups_of(run[0]);
        for (index, group) in groups.iter().enumerate() {
            let functions: Vec<Id> = group.members.iter().map(|&place| run[place]).collect();
            let value = Lowered::pure(if group.is_recursive {
                self.fixed_point(&functions)
            } else {
                self.lambda(functions[0], self.syntax.function_name(functions[0]))
            });
            if only_value && index + 1 == groups.len() && group.members == [run.len() - 1] {
                return Rest::Expression(value);
            }
            frames.push(Frame {
                bv: Some(self.names_of(&functions)),
                value,
                span: self.span_of(&functions),
            });
        }
        Rest::Variable(self.scopes.meaning(self.syntax.function_name(run[run.len() - 1])))
    }

    /// An `if` or `switch` item, whose branches give the variables that later items use.
    fn choice_item(&mut self, item: Id, is_value: bool, frames: &mut Vec<Frame>) -> Rest {
        let (merged, span) = (self.scopes.merged_by(item), self.syntax.span(item));
        if merged.is_empty() {
            return Rest::Expression(self.choice(item, Gives::Value));
        }
        let value = self
            .choice(item, if is_value { Gives::Both(&merged) } else { Gives::Variables(&merged) });
        let result = is_value.then(|| temporary(self.emit.tree, 1));
        let mut names = Vec::from_iter(result.map(|name| self.emit.tree.bind_name(name, span)));
        names.extend(
            merged.iter().map(|&var| self.emit.bind(Some(var), self.scopes.variable(var).span)),
        );
        let bv = match names[..] {
            [only] => only,
            _ => self.emit.tree.bind_list(names, span),
        };
        frames.push(Frame { bv: Some(bv), value, span });
        result.map_or(Rest::Nothing, |name| {
            Rest::Expression(Lowered::pure(self.emit.tree.name(name, span)))
        })
    }

    /// Nested conditionals. Any variables in `gives` are merged ones, and each branch gives its own.
    pub(super) fn choice(&mut self, id: Id, gives: Gives<'_>) -> Lowered {
        let (arms, whole) = (self.syntax.arms(id), self.syntax.span(id));
        let mut effect = Effect::MayFail;
        let mut note = |lowered: Lowered| {
            effect = effect.max(lowered.effect);
            lowered.ae
        };
        let mut guarded: Vec<(Id, Ae, Ae)> = Vec::new();
        for (branch, &[guard, block]) in arms.guarded.iter().enumerate() {
            let condition = note(self.expression(guard));
            guarded.push((guard, condition, note(self.branch(block, branch, whole, gives))));
        }
        let mut ae = note(self.branch(arms.otherwise, guarded.len(), whole, gives));
        for (branch, (guard, condition, taken)) in guarded.into_iter().enumerate().rev() {
            let test = self.test_span(guard);
            let start = if branch == 0 { whole.start } else { self.syntax.span(guard).start };
            ae = self.emit.conditional(condition, test, [taken, ae], Span { start, ..whole });
        }
        Lowered { ae, effect }
    }

    fn branch(&mut self, block: Id, branch: usize, choice: Span, gives: Gives<'_>) -> Lowered {
        let span = if block == Id::HOLE { choice } else { self.syntax.span(block) };
        let sources = |merged: &[Var]| -> Vec<Var> {
            merged.iter().filter_map(|&var| self.scopes.source_of(var, branch)).collect()
        };
        match gives {
            Gives::Value => self.block_at(block, span, gives),
            Gives::Variables(merged) => {
                self.block_at(block, span, Gives::Variables(&sources(merged)))
            }
            Gives::Both(merged) => self.block_at(block, span, Gives::Both(&sources(merged))),
        }
    }
}
