//! Turns an AE into [`Expressions`], with a work list.

use std::ops::Range;
use std::rc::Rc;

use langx_account::secd::{Location, Scope};
use langx_ae::{
    Ae, BoundVariable, Builtin, Bv, Constant, FixedPoint, Form, Identifier, Program, Sugar, Symbol,
    Tree,
};
use langx_runtime::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::{Expression, Expressions, Id};
use crate::datum::{Datum, Named};

/// Makes an expression of the expressions for some parts.
type Join = Box<dyn FnOnce(Vec<Id>) -> Expression>;

enum Task {
    Lower(Ae),
    /// Enters a frame, whose names are the variables from this one on.
    Bind(Bv, usize),
    Unbind(Bv),
    /// Loads one of the variables of the innermost frame.
    Own(Ae, usize, usize),
    /// Joins the last so many expressions into that for an AE.
    Join(Ae, usize, Join),
}

struct Lowering<'a, 'p> {
    tree: &'p Tree,
    expressions: &'a mut Expressions,
    scope: &'a mut Scope<'p>,
    /// By frame, from the outermost: its first variable.
    frames: Vec<usize>,
    /// The operands for the names that nothing binds.
    free: FxHashMap<String, Datum>,
}

impl Expressions {
    pub(super) fn of(program: &Program) -> Expressions {
        let (tree, mut scope) = (&program.tree, Scope::new(program));
        let names = scope.defined().map(|name| tree.text(name).into()).collect();
        let mut expressions = Expressions { names, ..Expressions::default() };
        let mut lower = |scope: &mut _, ae| {
            let (expressions, frames, free) = (&mut expressions, Vec::new(), FxHashMap::default());
            Lowering { tree, expressions, scope, frames, free }.lower(ae)
        };
        let root = lower(&mut scope, program.root);
        let definitions = scope.walk_needed(lower);
        Expressions { root, definitions, ..expressions }
    }
}

impl<'p> Lowering<'_, 'p> {
    fn lower(&mut self, root: Ae) -> Id {
        let (mut pending, mut done) = (vec![Task::Lower(root)], Vec::new());
        while let Some(task) = pending.pop() {
            let made = match task {
                Task::Lower(ae) => match self.tree.form(ae) {
                    Form::Identifier(identifier) => (self.identifier(ae, identifier), ae),
                    Form::Lambda { bv, body } => {
                        pending.extend(self.lambda(ae, bv, body).into_iter().rev());
                        continue;
                    }
                    Form::Combination { rator, rand } => {
                        pending.extend(self.combination(ae, rator, rand).into_iter().rev());
                        continue;
                    }
                },
                Task::Bind(bv, first) => {
                    self.scope.bind(bv);
                    self.frames.push(first);
                    continue;
                }
                Task::Unbind(bv) => {
                    self.scope.unbind(bv);
                    self.frames.pop();
                    continue;
                }
                Task::Own(ae, variable, j) => (Expression::Variable { variable, i: 0, j }, ae),
                Task::Join(ae, count, join) => (join(done.split_off(done.len() - count)), ae),
            };
            done.push(self.expressions.all.len());
            self.expressions.all.push(made);
        }
        self.expressions.all.len() - 1
    }

    fn identifier(&mut self, ae: Ae, identifier: Identifier) -> Expression {
        let name = match identifier {
            Identifier::Number(number) => return Expression::Number(number),
            Identifier::Text(text) => {
                return Expression::Datum(Value::text(self.tree.text(text)).into());
            }
            Identifier::Name(name) => name,
        };
        let constant = self.sugar().constant(ae);
        match (self.scope.look_up(name), constant) {
            (Some(Location::Bound { depth, slot }), _) => {
                let (depth, j) = (depth as usize, slot as usize);
                let variable = self.frames[depth - 1] + j;
                Expression::Variable { variable, i: self.frames.len() - depth, j }
            }
            (Some(Location::Defined(slot)), _) => {
                Expression::Named(operand(self.tree.text(name), slot as usize), None)
            }
            (_, Some(Constant::True)) => Expression::Number(1.0),
            (_, Some(Constant::False)) => Expression::Number(0.0),
            (_, Some(Constant::Nullist)) => Expression::Datum(Value::NULLIST.into()),
            _ => {
                let text = self.tree.text(name);
                Expression::Named(self.named(text), Builtin::from_name(text))
            }
        }
    }

    fn lambda(&mut self, ae: Ae, bv: Bv, body: Ae) -> Vec<Task> {
        let (arity, variables) = (arity(self.tree, bv), self.variables(bv));
        let enter = Task::Bind(bv, variables.start);
        let join = move |parts: Vec<Id>| Expression::Lambda { arity, variables, body: parts[0] };
        vec![enter, Task::Lower(body), Task::Unbind(bv), Task::Join(ae, 1, Box::new(join))]
    }

    fn combination(&mut self, ae: Ae, rator: Ae, rand: Ae) -> Vec<Task> {
        let sugar = self.sugar();
        let (conditional, infix) = (sugar.conditional(ae), sugar.infix(ae));
        let (prefixed, binding) = (sugar.prefixed(ae), sugar.binding(ae));
        drop(sugar);
        if let Some(it) = conditional {
            let (named, test) = (self.named("if"), it.test);
            return joined(ae, vec![it.condition, it.consequent, it.alternative], move |parts| {
                Expression::Conditional {
                    named,
                    test,
                    condition: parts[0],
                    arms: [parts[1], parts[2]],
                }
            });
        }
        if let Some(it) = infix {
            let (operator, named) = (it.operator, self.named(&it.operator.name()));
            return joined(ae, vec![it.left, it.right], move |parts| Expression::Infix {
                operator,
                named,
                left: parts[0],
                right: parts[1],
            });
        }
        if let Some(it) = prefixed {
            let named = self.named("prefix");
            return joined(ae, vec![it.head, it.tail], move |parts| Expression::Prefix {
                named,
                head: parts[0],
                tail: parts[1],
            });
        }
        if let Some(it) = binding
            && let Some((fixed, functions)) = self.group(it.value)
            && arity(self.tree, it.bv) == Some(functions.len())
        {
            return self.letrec(ae, fixed, functions, Some((it.lambda, it.bv, it.body)));
        }
        if let Some((fixed, functions)) = self.group(ae) {
            return self.letrec(ae, fixed, functions, None);
        }
        match (self.basic(rator), self.tree.form(rand)) {
            (
                Some(Builtin::Constant(Constant::Negate)),
                Form::Identifier(Identifier::Number(n)),
            ) => joined(ae, Vec::new(), move |_| Expression::Number(-n)),
            (Some(function), _) => {
                let named = self.named(&function.name());
                joined(ae, vec![rand], move |parts| Expression::Basic {
                    function,
                    named,
                    operand: parts[0],
                })
            }
            (None, _) => {
                let listed = self.sugar().list(rand).filter(|items| items.len() != 1);
                let mut parts = listed.unwrap_or_else(|| vec![rand]);
                parts.push(rator);
                joined(ae, parts, move |mut arguments| Expression::Call {
                    function: arguments.pop().unwrap_or_default(),
                    arguments,
                    rand,
                })
            }
        }
    }

    /// The basic function that `rator` names, if `PRIM` applies it to one operand as `ap` would.
    fn basic(&self, rator: Ae) -> Option<Builtin> {
        let Form::Identifier(Identifier::Name(name)) = self.tree.form(rator) else { return None };
        let builtin = Builtin::from_name(self.tree.text(name))?;
        let is_special = matches!(builtin, Builtin::Constant(it)
            if it.is_infix() || it == Constant::If || it == Constant::Y);
        (!self.scope.binds(name) && !is_special).then_some(builtin)
    }

    /// The λ-expressions of `Y λf. λx. …`, or of `Y λ(f, g). (λx. …, λy. …)`.
    fn group(&self, ae: Ae) -> Option<(FixedPoint, Vec<Ae>)> {
        let fixed = self.sugar().fixed_point(ae)?;
        let count = arity(self.tree, fixed.bv)?;
        let names: FxHashSet<_> = self.tree.bound_names(fixed.bv).into_iter().collect();
        let inside = self.tree.sugar(|name| self.scope.binds(name) || names.contains(&name));
        let functions = if count == 1 { vec![fixed.body] } else { inside.list(fixed.body)? };
        let are_functions = functions.iter().all(|&it| self.tree.role(it).is_some());
        (count > 0 && functions.len() == count && are_functions).then_some((fixed, functions))
    }

    /// With no `main` clause, the value is that of `Y`: the function, or the list of them.
    fn letrec(
        &mut self,
        ae: Ae,
        fixed: FixedPoint,
        functions: Vec<Ae>,
        main: Option<(Ae, Bv, Ae)>,
    ) -> Vec<Task> {
        let (variables, count) = (self.variables(fixed.bv), functions.len());
        let mut tasks = vec![Task::Bind(fixed.bv, variables.start)];
        tasks.extend(functions.into_iter().map(Task::Lower));
        tasks.push(Task::Unbind(fixed.bv));
        if let Some((_, bv, body)) = main {
            tasks.extend([Task::Bind(bv, variables.start), Task::Lower(body), Task::Unbind(bv)]);
        } else {
            tasks.extend(variables.clone().zip(0..).map(|(it, j)| Task::Own(ae, it, j)));
        }
        if main.is_none() && count > 1 {
            tasks.extend(joined(ae, Vec::new(), |_| Expression::Datum(Value::NULLIST.into())));
            for named in vec![self.named("prefix"); count] {
                let join =
                    |parts: Vec<Id>| Expression::Prefix { named, head: parts[0], tail: parts[1] };
                tasks.push(Task::Join(ae, 2, Box::new(join)));
            }
        }
        let (generator, scope) = (fixed.lambda, main.map_or(fixed.lambda, |(scope, ..)| scope));
        let join = move |mut functions: Vec<Id>| {
            let body = functions.pop().unwrap_or_default();
            Expression::Letrec { variables, functions, body, generator, scope }
        };
        tasks.push(Task::Join(ae, count + 1, Box::new(join)));
        tasks
    }

    /// The operand for a name that nothing binds.
    fn named(&mut self, text: &str) -> Datum {
        let named = self.free.entry(text.into()).or_insert_with(|| {
            self.expressions.names.push(text.into());
            operand(text, self.expressions.names.len() - 1)
        });
        named.clone()
    }

    fn sugar(&self) -> Sugar<'p, impl Fn(Symbol) -> bool> {
        self.tree.sugar(|name| self.scope.binds(name))
    }

    fn variables(&mut self, bv: Bv) -> Range<usize> {
        let first = self.expressions.variables;
        self.expressions.variables += self.tree.bound_names(bv).len();
        first..self.expressions.variables
    }
}

fn operand(text: &str, slot: usize) -> Datum {
    Datum::Named(Rc::new(Named { text: text.into(), slot }))
}

fn joined(ae: Ae, parts: Vec<Ae>, join: impl FnOnce(Vec<Id>) -> Expression + 'static) -> Vec<Task> {
    let last = Task::Join(ae, parts.len(), Box::new(join));
    parts.into_iter().map(Task::Lower).chain([last]).collect()
}

/// How many arguments `bv` takes one by one. A list of one would be mistaken for its item.
pub(super) fn arity(tree: &Tree, bv: Bv) -> Option<usize> {
    let is_name = |&bv: &Bv| matches!(tree.bound_variable(bv), BoundVariable::Name(_));
    match tree.bound_variable(bv) {
        BoundVariable::Name(_) => Some(1),
        BoundVariable::List(items) => {
            (items.len() != 1 && items.iter().all(is_name)).then_some(items.len())
        }
    }
}
