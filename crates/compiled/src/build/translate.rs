//! Walks an AE in the order that Landin's machine evaluates it: operand first, so lists from the
//! right. Sugar counts only while the constants in it are not shadowed.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Definition, FixedPoint, Form};
use langx_ae::{Infix, Program, Symbol, deeper};
use langx_runtime::Host;

use super::basic::fold;
use super::scope::{Defined, Scope, Unbound};
use super::{Argument, Builder};
use crate::few::Few;
use crate::ir::{Add, Atom, FunctionId, Ir, Make, Place, PlaceId};

/// What a run is to evaluate.
pub(crate) struct Task<'a> {
    pub(crate) program: &'a Program,
    pub(crate) definitions: &'a [Definition],
    pub(crate) root: Ae,
    pub(crate) defined: &'a Defined,
}

pub(crate) fn translate(task: &Task<'_>, host: &dyn Host) -> Result<Ir, Unbound> {
    let (tree, mut scope) = (&task.program.tree, Scope::new(task.program, task.defined, host));
    let (ir, steps, step_count, inlining) = Default::default();
    let mut builder = Builder { tree, ir, function: FunctionId::MAIN, steps, step_count, inlining };
    builder.ir.add(Place::Nowhere);
    builder.declare(&[None], false);
    builder.declare(&[None], false);
    builder.define(FunctionId::FIX, 1, |builder, mut function| {
        builder.fixed_point(function.remove(0), PlaceId::NOWHERE)
    });
    builder.define(FunctionId::MAIN, 0, |builder, _| {
        for definition in task.definitions {
            builder.binding(&mut scope, definition.bv, definition.ae, definition.ae);
        }
        builder.value(&mut scope, task.root)
    });
    builder.ir.knots = scope.uses_y;
    scope.unbound.map_or(Ok(builder.ir), Err)
}

impl Builder<'_> {
    fn place(&mut self, ae: Ae) -> PlaceId {
        self.ir.add(Place::At(ae))
    }

    fn value(&mut self, scope: &mut Scope<'_>, mut ae: Ae) -> Atom {
        // A program is mostly one long chain of bindings, so that much is a loop.
        let mark = scope.mark();
        while let Some(binding) = self.tree.sugar(|_| false).binding(ae) {
            self.binding(scope, binding.bv, binding.value, ae);
            ae = binding.body;
        }
        let value = match self.tree.form(ae) {
            Form::Identifier(identifier) => scope.identifier(identifier, ae),
            Form::Lambda { .. } => self.functions(scope, None, &[ae]).remove(0),
            Form::Combination { rator, rand } => {
                deeper(|| self.combination(scope, ae, rator, rand))
            }
        };
        scope.unbind_to(mark);
        value
    }

    #[inline(never)]
    fn binding(&mut self, scope: &mut Scope<'_>, bv: Bv, value: Ae, at: Ae) {
        let argument = deeper(|| self.argument(scope, value));
        if let BoundVariable::Name(name) = *self.tree.bound_variable(bv) {
            return scope.bind_name(name, self.whole(argument));
        }
        let place = self.place(at);
        scope.bind(bv, self.assoc(bv, argument, place));
    }

    fn combination(&mut self, scope: &mut Scope<'_>, ae: Ae, rator: Ae, rand: Ae) -> Atom {
        if let Some(value) = self.sugared(scope, ae) {
            return value;
        }
        if scope.sugar().infix(ae).is_some() {
            return self.operators(scope, ae);
        }
        let argument = self.argument(scope, rand);
        let function = self.value(scope, rator);
        let place = self.place(ae);
        self.apply(function, argument, place)
    }

    /// `a + b + c + …`, which can lean very far to the left, as a loop.
    #[inline(never)]
    fn operators(&mut self, scope: &mut Scope<'_>, mut ae: Ae) -> Atom {
        // An identifier takes no step, so its value need not be kept waiting.
        let tree = self.tree;
        let can_wait = |right| matches!(tree.form(right), Form::Identifier(_));
        let (mut waiting, mut rights) = (Vec::new(), Vec::new());
        while let Some(Infix { left, right, .. }) = { scope.sugar().infix(ae) } {
            waiting.push(std::mem::replace(&mut ae, left));
            if !can_wait(right) {
                rights.push(self.value(scope, right));
            }
        }
        let mut value = self.value(scope, ae);
        while let Some(ae) = waiting.pop()
            && let Some(Infix { operator, right, .. }) = tree.sugar(|_| false).infix(ae)
        {
            let early = if can_wait(right) { None } else { rights.pop() };
            let operands = Few::Two([value, early.unwrap_or_else(|| self.value(scope, right))]);
            value =
                fold(Make::Binary(operator), &operands).map(Atom::Constant).unwrap_or_else(|| {
                    let place = self.place(ae);
                    self.make(Make::Binary(operator), operands, place)
                });
        }
        value
    }

    #[inline(never)]
    fn sugared(&mut self, scope: &mut Scope<'_>, ae: Ae) -> Option<Atom> {
        let conditional = scope.sugar().conditional(ae);
        if let Some(conditional) = conditional {
            let condition = self.value(scope, conditional.condition);
            let arms = [conditional.consequent, conditional.alternative];
            let place = self.place(conditional.test);
            let arm = |builder: &mut Self, arm: usize| vec![builder.value(scope, arms[arm])];
            return self.conditional(condition, place, arm).pop();
        }
        if scope.sugar().prefixed(ae).is_some() {
            let argument = self.argument(scope, ae);
            return Some(self.whole(argument));
        }
        let fixed_point = scope.sugar().fixed_point(ae)?;
        self.recursion(scope, fixed_point)
    }

    fn argument(&mut self, scope: &mut Scope<'_>, ae: Ae) -> Argument {
        let (mut heads, mut rest) = (Vec::new(), ae);
        while let Some(prefixed) = scope.sugar().prefixed(rest) {
            heads.push((rest, prefixed.head));
            rest = prefixed.tail;
        }
        if scope.sugar().is_nullist(rest) {
            let mut items = Vec::with_capacity(heads.len());
            for &(_, head) in heads.iter().rev() {
                items.push(self.value(scope, head));
            }
            items.reverse();
            return Argument::Items(items);
        }
        let mut list = self.value(scope, rest);
        for (whole, head) in heads.into_iter().rev() {
            let (head, place) = (self.value(scope, head), self.place(whole));
            list = self.make(Make::Binary(Constant::Constructlist), Few::Two([head, list]), place);
        }
        Argument::Whole(list)
    }

    /// `Y λf. λx. …` and `Y λ(f, g). (λx. …, λx. …)` need no knot.
    fn recursion(&mut self, scope: &mut Scope<'_>, fixed_point: FixedPoint) -> Option<Atom> {
        let (tree, FixedPoint { bv, body, .. }) = (self.tree, fixed_point);
        let is_lambda = |ae: &Ae| matches!(tree.form(*ae), Form::Lambda { .. });
        let BoundVariable::List(parts) = tree.bound_variable(bv) else {
            return is_lambda(&body).then(|| self.functions(scope, Some(bv), &[body]).remove(0));
        };
        let is_name = |part: &Bv| matches!(tree.bound_variable(*part), BoundVariable::Name(_));
        let names = tree.bound_names(bv);
        let hides_a_constant = |&name: &Symbol| matches!(tree.text(name), "prefix" | "nullist");
        let lambdas = scope.sugar().list(body).filter(|items| items.len() == parts.len())?;
        if !parts.iter().all(is_name)
            || !lambdas.iter().all(is_lambda)
            || names.iter().any(hides_a_constant)
        {
            return None;
        }
        let closures = self.functions(scope, Some(bv), &lambdas);
        let list = self.make(Make::Product, closures.clone().into(), PlaceId::NOWHERE);
        self.know_items(&list, closures.into());
        Some(list)
    }

    /// The closures of some λ-expressions, which know each other by `own_names`.
    #[inline(never)]
    fn functions(&mut self, scope: &mut Scope<'_>, own_names: Option<Bv>, all: &[Ae]) -> Vec<Atom> {
        let lambdas: Vec<Option<Ae>> = all.iter().copied().map(Some).collect();
        let group = self.declare(&lambdas, own_names.is_some());
        let (members, mark) = (self.ir[group].members.clone(), scope.mark());
        if let Some(bv) = own_names {
            scope.bind(bv, members.iter().map(|&(var, _)| Atom::Variable(var)).collect());
        }
        for (&lambda, (_, id)) in all.iter().zip(members) {
            let Form::Lambda { bv, body } = self.tree.form(lambda) else { continue };
            self.define(id, self.tree.bound_names(bv).len(), |builder, parameters| {
                let mark = scope.mark();
                scope.bind(bv, parameters);
                let value = builder.value(scope, body);
                scope.unbind_to(mark);
                value
            });
        }
        scope.unbind_to(mark);
        self.close(group)
    }
}
