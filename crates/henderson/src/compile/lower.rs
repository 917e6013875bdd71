//! Turns an AE into [`Terms`], with a work list.

use std::ops::Range;

use langx_ae::{
    Ae, BoundVariable, Builtin, Bv, Constant, FixedPoint, Form, Identifier, Program, Sugar, Symbol,
    Tree,
};
use langx_runtime::Value;
use rustc_hash::FxHashSet;

use super::scope::Scope;
use super::term::{Id, Term, Terms};

/// Makes a term of the terms for some parts.
type Join = Box<dyn FnOnce(Vec<Id>) -> Term>;

enum Task {
    Lower(Ae),
    /// Enters a frame, whose names are these variables.
    Bind(Bv, Range<usize>),
    Unbind(Bv),
    /// Loads one of the variables of the innermost frame.
    Own(Ae, usize, usize),
    /// Joins the last so many terms into that for an AE.
    Join(Ae, usize, Join),
}

struct Lowering<'p> {
    tree: &'p Tree,
    terms: Terms,
    scope: Scope<'p>,
}

impl Terms {
    pub(super) fn of(program: &Program) -> Terms {
        let Program { tree, definitions, .. } = program;
        let mut lowering = Lowering { tree, terms: Terms::default(), scope: Scope::new(tree) };
        let slots: Vec<_> = definitions.iter().map(|it| lowering.scope.define(it.bv)).collect();
        lowering.terms.root = lowering.lower(program.root);
        for (defined, slot) in definitions.iter().zip(slots).rev() {
            let is_needed = lowering.scope.undefine(defined.bv);
            let term = is_needed.then(|| (slot, lowering.lower(defined.ae)));
            lowering.terms.definitions.push(term);
        }
        lowering.terms.definitions.reverse();
        Terms { names: lowering.scope.names, ..lowering.terms }
    }
}

impl<'p> Lowering<'p> {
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
                Task::Bind(bv, variables) => {
                    self.scope.bind(bv, variables);
                    continue;
                }
                Task::Unbind(bv) => {
                    self.scope.unbind(bv);
                    continue;
                }
                Task::Own(ae, variable, j) => (Term::Variable { variable, i: 0, j }, ae),
                Task::Join(ae, count, join) => (join(done.split_off(done.len() - count)), ae),
            };
            done.push(self.terms.all.len());
            self.terms.all.push(made);
        }
        self.terms.all.len() - 1
    }

    fn identifier(&mut self, ae: Ae, identifier: Identifier) -> Term {
        let name = match identifier {
            Identifier::Number(number) => return Term::Number(number),
            Identifier::Text(text) => return Term::Datum(Value::text(self.tree.text(text)).into()),
            Identifier::Name(name) => name,
        };
        let constant = self.sugar().constant(ae);
        match (self.scope.look_up(name), constant) {
            (Some(term), _) => term,
            (_, Some(Constant::True)) => Term::Number(1.0),
            (_, Some(Constant::False)) => Term::Number(0.0),
            (_, Some(Constant::Nullist)) => Term::Datum(Value::NULLIST.into()),
            _ => {
                let text = self.tree.text(name);
                Term::Named(self.scope.named(text), Builtin::from_name(text))
            }
        }
    }

    fn lambda(&mut self, ae: Ae, bv: Bv, body: Ae) -> Vec<Task> {
        let (arity, variables) = (arity(self.tree, bv), self.variables(bv));
        let enter = Task::Bind(bv, variables.clone());
        let join = move |parts: Vec<Id>| Term::Lambda { arity, variables, body: parts[0] };
        vec![enter, Task::Lower(body), Task::Unbind(bv), Task::Join(ae, 1, Box::new(join))]
    }

    fn combination(&mut self, ae: Ae, rator: Ae, rand: Ae) -> Vec<Task> {
        let sugar = self.sugar();
        let (conditional, infix) = (sugar.conditional(ae), sugar.infix(ae));
        let (prefixed, binding) = (sugar.prefixed(ae), sugar.binding(ae));
        drop(sugar);
        if let Some(it) = conditional {
            let (named, test) = (self.scope.named("if"), it.test);
            return joined(ae, vec![it.condition, it.consequent, it.alternative], move |parts| {
                Term::Conditional { named, test, condition: parts[0], arms: [parts[1], parts[2]] }
            });
        }
        if let Some(it) = infix {
            let (operator, named) = (it.operator, self.scope.named(&it.operator.name()));
            return joined(ae, vec![it.left, it.right], move |parts| Term::Infix {
                operator,
                named,
                left: parts[0],
                right: parts[1],
            });
        }
        if let Some(it) = prefixed {
            let named = self.scope.named("prefix");
            return joined(ae, vec![it.head, it.tail], move |parts| Term::Prefix {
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
            ) => joined(ae, Vec::new(), move |_| Term::Number(-n)),
            (Some(function), _) => {
                let named = self.scope.named(&function.name());
                joined(ae, vec![rand], move |parts| Term::Basic {
                    function,
                    named,
                    operand: parts[0],
                })
            }
            (None, _) => {
                let listed = self.sugar().list(rand).filter(|items| items.len() != 1);
                let mut parts = listed.unwrap_or_else(|| vec![rand]);
                parts.push(rator);
                joined(ae, parts, move |mut arguments| Term::Call {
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
        let mut tasks = vec![Task::Bind(fixed.bv, variables.clone())];
        tasks.extend(functions.into_iter().map(Task::Lower));
        tasks.push(Task::Unbind(fixed.bv));
        if let Some((_, bv, body)) = main {
            tasks.extend([Task::Bind(bv, variables.clone()), Task::Lower(body), Task::Unbind(bv)]);
        } else {
            tasks.extend(variables.clone().zip(0..).map(|(it, j)| Task::Own(ae, it, j)));
        }
        if main.is_none() && count > 1 {
            tasks.extend(joined(ae, Vec::new(), |_| Term::Datum(Value::NULLIST.into())));
            for named in vec![self.scope.named("prefix"); count] {
                let join = |parts: Vec<Id>| Term::Prefix { named, head: parts[0], tail: parts[1] };
                tasks.push(Task::Join(ae, 2, Box::new(join)));
            }
        }
        let (generator, scope) = (fixed.lambda, main.map_or(fixed.lambda, |(scope, ..)| scope));
        let join = move |mut functions: Vec<Id>| {
            let body = functions.pop().unwrap_or_default();
            Term::Letrec { variables, functions, body, generator, scope }
        };
        tasks.push(Task::Join(ae, count + 1, Box::new(join)));
        tasks
    }

    fn sugar(&self) -> Sugar<'p, impl Fn(Symbol) -> bool> {
        self.tree.sugar(|name| self.scope.binds(name))
    }

    fn variables(&mut self, bv: Bv) -> Range<usize> {
        let first = self.terms.variables;
        self.terms.variables += self.tree.bound_names(bv).len();
        first..self.terms.variables
    }
}

fn joined(ae: Ae, parts: Vec<Ae>, join: impl FnOnce(Vec<Id>) -> Term + 'static) -> Vec<Task> {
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
