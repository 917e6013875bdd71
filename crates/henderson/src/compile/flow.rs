//! Which functions each expression may give.
//!
//! The table passes `f (a, b)` two arguments and `f a` one, which is right only if `f` takes as
//! many. This finds out, by following every λ-expression through the calls and variables that it
//! can reach, without telling one call of a function from another (0-CFA).

use langx_ae::{Builtin, Constant};

use super::expression::{Expression, Expressions, Id};

/// The most functions followed through one place, which keeps the work linear.
const MOST: usize = 32;

/// What an expression may give.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Number,
    Lambda(Id),
    /// Any data, any basic function, or any λ-expression that has escaped from being followed.
    Unknown,
}

/// An expression, a variable, or the place where escaped functions go.
#[derive(Clone, Default)]
struct Node {
    sources: Vec<Source>,
    onward: Vec<usize>,
    /// The call whose function this is.
    call: Option<Id>,
}

pub(super) struct Flow<'t> {
    expressions: &'t Expressions,
    nodes: Vec<Node>,
    news: Vec<(usize, Source)>,
    /// By expression: whether it is a λ-expression that has escaped, or a call whose arguments have.
    escaped: Vec<bool>,
    /// The arities of the functions that are [`Source::Unknown`], up to two of them.
    unknown: Vec<Option<usize>>,
}

impl<'t> Flow<'t> {
    pub(super) fn of(expressions: &'t Expressions) -> Self {
        let nodes = vec![Node::default(); expressions.all.len() + expressions.variables + 1];
        let escaped = vec![false; expressions.all.len()];
        let mut flow = Flow { expressions, nodes, news: Vec::new(), escaped, unknown: Vec::new() };
        expressions.iter().for_each(|(id, expression)| flow.describe(id, expression));
        expressions.definitions.iter().for_each(|definition| flow.escape(definition.made));
        while let Some((node, source)) = flow.news.pop() {
            flow.arrive(node, source);
        }
        flow
    }

    pub(super) fn sources(&self, id: Id) -> &[Source] {
        &self.nodes[id].sources
    }

    pub(super) fn has_escaped(&self, lambda: Id) -> bool {
        self.escaped[lambda]
    }

    /// Whether every function that `id` may give takes `count` arguments one by one.
    pub(super) fn takes(&self, id: Id, count: usize) -> bool {
        self.sources(id).iter().all(|&source| match source {
            Source::Lambda(lambda) => {
                matches!(self.expressions.expression(lambda), Expression::Lambda { arity, .. } if *arity == Some(count))
            }
            Source::Number => true,
            Source::Unknown => self.unknown == [Some(count)],
        })
    }

    fn describe(&mut self, id: Id, expression: &Expression) {
        match expression {
            Expression::Infix { operator: Constant::Append, .. }
            | Expression::Datum(_)
            | Expression::Prefix { .. } => {
                self.lose(id, expression);
            }
            Expression::Number(_)
            | Expression::Infix { .. }
            | Expression::Basic {
                function: Builtin::Constant(Constant::Negate | Constant::Not),
                ..
            } => {
                self.news.push((id, Source::Number));
            }
            Expression::Variable { variable, .. } => self.connect(self.variable(*variable), id),
            Expression::Lambda { .. } => self.news.push((id, Source::Lambda(id))),
            Expression::Call { function, .. } => self.nodes[*function].call = Some(id),
            Expression::Conditional { arms, .. } => {
                arms.iter().for_each(|&arm| self.connect(arm, id))
            }
            Expression::Letrec { variables, functions, body, .. } => {
                for (&function, variable) in functions.iter().zip(variables.clone()) {
                    self.connect(function, self.variable(variable));
                }
                self.connect(*body, id);
            }
            Expression::Named(..) | Expression::Basic { .. } => {
                self.note_unknown(None);
                self.lose(id, expression);
            }
        }
    }

    /// The parts of `expression` go into data, and anything may come out.
    fn lose(&mut self, id: Id, expression: &Expression) {
        expression.parts().into_iter().for_each(|part| self.escape(part));
        self.news.push((id, Source::Unknown));
    }

    fn arrive(&mut self, node: usize, source: Source) {
        let outside = self.nodes.len() - 1;
        if node == outside {
            return self.let_out(source);
        }
        let Node { sources, onward, call } = &mut self.nodes[node];
        if sources.contains(&source) {
            return;
        }
        if sources.len() >= MOST && matches!(source, Source::Lambda(_)) {
            return self.news.extend([(outside, source), (node, Source::Unknown)]);
        }
        sources.push(source);
        self.news.extend(onward.iter().map(|&next| (next, source)));
        if let Some(call) = call.filter(|_| source != Source::Number) {
            self.enter(call, source);
        }
    }

    fn enter(&mut self, call: Id, function: Source) {
        let Expression::Call { arguments, .. } = self.expressions.expression(call) else { return };
        if let Source::Lambda(lambda) = function
            && let Expression::Lambda { arity, variables, body } =
                self.expressions.expression(lambda)
        {
            self.connect(*body, call);
            if *arity == Some(arguments.len()) {
                let pairs = arguments.iter().zip(variables.clone());
                return pairs.for_each(|(&from, to)| self.connect(from, self.variable(to)));
            }
            self.forget(variables.clone());
        } else {
            self.news.push((call, Source::Unknown));
        }
        if !std::mem::replace(&mut self.escaped[call], true) {
            arguments.iter().for_each(|&argument| self.escape(argument));
        }
    }

    /// An escaped function may be called from anywhere, with anything.
    fn let_out(&mut self, source: Source) {
        if let Source::Lambda(lambda) = source
            && let Expression::Lambda { arity, variables, body } =
                self.expressions.expression(lambda)
            && !std::mem::replace(&mut self.escaped[lambda], true)
        {
            self.note_unknown(*arity);
            self.forget(variables.clone());
            self.escape(*body);
        }
    }

    fn note_unknown(&mut self, arity: Option<usize>) {
        if self.unknown.len() < 2 && !self.unknown.contains(&arity) {
            self.unknown.push(arity);
        }
    }

    fn forget(&mut self, variables: std::ops::Range<usize>) {
        variables.for_each(|it| self.news.push((self.variable(it), Source::Unknown)));
    }

    fn escape(&mut self, id: Id) {
        self.connect(id, self.nodes.len() - 1);
    }

    fn connect(&mut self, from: usize, to: usize) {
        self.nodes[from].onward.push(to);
        self.news.extend(self.nodes[from].sources.iter().map(|&source| (to, source)));
    }

    fn variable(&self, variable: usize) -> usize {
        self.expressions.all.len() + variable
    }
}
