//! From syntax to AE.
//!
//! Two things take care. Landin's machine evaluates an operand before its operator, so the items of
//! a list run from right to left; [`Emitter::in_order`] restores Lang-X's order where it would
//! show. And a variable may share its name with a constant, or with a variable of another file; one
//! that would capture is renamed, and the lowering runs again.

use langx_ae::{Ae, Bv, Constant, Definition, Role, Span, Tree, deeper};

use super::emit::{Effect, Emitter, Lowered};
use super::fresh::{fresh, temporary};
use super::scopes::{Scopes, Var};
use super::syntax::{Id, Node, Operator, Syntax};
use super::texts::Texts;
use crate::library;

struct Lowering<'l> {
    syntax: &'l Syntax,
    scopes: &'l Scopes,
    emit: Emitter<'l>,
    spine: Vec<Id>,
}

/// The AE of a whole file.
pub(crate) fn program(file: Id, texts: &mut Texts, scopes: &mut Scopes) -> Ae {
    without_capture(texts, scopes, |lowering| lowering.block(file, Gives::Value).ae)
}

/// The same, when nothing more will be read in its scope. The syntax goes before the AE is
/// finished, which lowers the peak of memory for a program of many items.
pub(crate) fn only_program(file: Id, texts: &mut Texts, mut scopes: Scopes) -> Ae {
    let whole = texts.syntax.span(file);
    let items = without_capture(texts, &mut scopes, |lowering| {
        lowering.unfolded(file, whole, Gives::Value)
    });
    drop((scopes, std::mem::take(&mut texts.syntax)));
    items.fold(&mut texts.tree).ae
}

/// A definition for each of `functions`, which may mention only themselves and earlier ones.
pub(crate) fn definitions(
    functions: &[Id],
    texts: &mut Texts,
    scopes: &mut Scopes,
) -> Vec<Definition> {
    without_capture(texts, scopes, |lowering| {
        let define = |&function| {
            let name = lowering.syntax.function_name(function);
            let ae = lowering.function(function, name);
            Definition { bv: lowering.pattern(name), ae }
        };
        functions.iter().map(define).collect()
    })
}

/// A session's entry: the definition of its value and of `exported`, and the name of its value.
/// `is_taken` says whether a name must go on meaning what it does to later entries.
pub(crate) fn entry(
    file: Id,
    exported: &[Var],
    texts: &mut Texts,
    scopes: &mut Scopes,
    mut is_taken: impl FnMut(langx_ae::Symbol) -> bool,
) -> (Definition, Ae) {
    let ae =
        without_capture(texts, scopes, |lowering| lowering.block(file, Gives::Both(exported)).ae);
    let (tree, span) = (&mut texts.tree, texts.syntax.span(file));
    let value = temporary(tree, 0);
    let mut names = vec![tree.bind_name(value, span)];
    for &var in exported {
        // A later entry cannot rename this variable, so it gives way now to all it might capture.
        let variable = scopes.variable_mut(var);
        let text = tree.text(variable.name).to_owned();
        if is_taken(variable.name) || is_emitted(&text) || library::defines(&text) || text == "_" {
            variable.name = fresh(tree, &text);
        }
        names.push(tree.bind_name(variable.name, variable.span));
    }
    (Definition { bv: tree.bind_list(names, span), ae }, tree.name(value, span))
}

/// Whether lowering writes a constant with a name that a variable could have.
fn is_emitted(name: &str) -> bool {
    use Constant::*;
    let constant = Constant::from_name(name);
    matches!(constant, Some(Prefix | Nullist | Y | Negate | Not | MakeList | Index | Update | Cast))
}

fn without_capture<T>(
    texts: &mut Texts,
    scopes: &mut Scopes,
    lower: impl Fn(&mut Lowering<'_>) -> T,
) -> T {
    loop {
        let attempt = texts.tree.attempt(|tree| {
            let emit = Emitter::new(tree, scopes);
            let mut lowering = Lowering { syntax: &texts.syntax, scopes, emit, spine: Vec::new() };
            let lowered = lower(&mut lowering);
            let capturing = Vec::from_iter(lowering.emit.capturing);
            if capturing.is_empty() { Ok(lowered) } else { Err(capturing) }
        });
        let mut capturing = match attempt {
            Ok(lowered) => return lowered,
            Err(capturing) => capturing,
        };
        // The new names are unlike all others, so the second attempt is the last.
        capturing.sort_unstable();
        for var in capturing {
            let variable = scopes.variable_mut(var);
            let text = texts.tree.text(variable.name).to_owned();
            variable.name = fresh(&mut texts.tree, &text);
        }
    }
}

/// What the AE of a block is to give.
#[derive(Clone, Copy)]
enum Gives<'v> {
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
struct Unfolded {
    frames: Vec<Frame>,
    last: Lowered,
}

impl Unfolded {
    fn fold(self, tree: &mut Tree) -> Lowered {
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
    fn block(&mut self, block: Id, gives: Gives<'_>) -> Lowered {
        self.block_at(block, self.syntax.span(block), gives)
    }

    /// A missing branch is a hole, so its place comes from the caller.
    fn block_at(&mut self, block: Id, whole: Span, gives: Gives<'_>) -> Lowered {
        self.unfolded(block, whole, gives).fold(self.emit.tree)
    }

    fn unfolded(&mut self, block: Id, whole: Span, gives: Gives<'_>) -> Unfolded {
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

    /// Nested conditionals. Any variables in `gives` are merged ones, and each branch gives its
    /// own.
    fn choice(&mut self, id: Id, gives: Gives<'_>) -> Lowered {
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

    fn expression(&mut self, mut id: Id) -> Lowered {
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
    fn call_with(&mut self, constant: Constant, operands: &[Id], span: Span) -> Lowered {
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
    fn test_span(&self, condition: Id) -> Span {
        self.syntax.span(self.syntax.ungrouped(condition))
    }

    /// A function that is an expression: `Y λf. λx. b` if its body uses its name, else `λx. b`.
    /// Messages call it by the `Name` node `called`.
    fn function(&mut self, id: Id, called: Id) -> Ae {
        let name = self.scopes.meaning(self.syntax.function_name(id));
        if name.is_some_and(|var| self.scopes.variable(var).is_used) {
            self.fixed_point(&[id])
        } else {
            self.lambda(id, called)
        }
    }

    fn lambda(&mut self, id: Id, called: Id) -> Ae {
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
    fn fixed_point(&mut self, functions: &[Id]) -> Ae {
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
    fn names_of(&mut self, functions: &[Id]) -> Bv {
        let names: Vec<Bv> =
            functions.iter().map(|&id| self.pattern(self.syntax.function_name(id))).collect();
        match names[..] {
            [only] => only,
            _ => self.emit.tree.bind_list(names, self.span_of(functions)),
        }
    }

    fn span_of(&self, nodes: &[Id]) -> Span {
        nodes.iter().map(|&id| self.syntax.span(id)).reduce(Span::to).unwrap_or_default()
    }

    /// Binds the names of a pattern. `()` ignores its value, where Landin's would insist on `()`.
    fn pattern(&mut self, id: Id) -> Bv {
        let id = self.syntax.ungrouped(id);
        let (span, parts) = (self.syntax.span(id), self.syntax.children(id));
        if parts.is_empty() {
            return self.emit.bind(self.scopes.meaning(id), span);
        }
        let parts = deeper(|| parts.iter().map(|&part| self.pattern(part)).collect());
        self.emit.tree.bind_list(parts, span)
    }

    fn unit(&mut self, span: Span) -> Lowered {
        Lowered::pure(self.emit.constant(Constant::Nullist, span))
    }
}

/// The effect of an operator that fails on anything but numbers, given that of its operands.
fn on_numbers(operands: Effect) -> Effect {
    if operands == Effect::Number { operands } else { operands.max(Effect::MayFail) }
}
