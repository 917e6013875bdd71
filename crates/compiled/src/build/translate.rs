//! Walks an AE in the order that Landin's machine evaluates it: operand first, so lists from the
//! right. Sugar counts only while the constants in it are not shadowed.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Definition, FixedPoint, Form};
use langx_ae::{Infix, Program, Symbol, deeper};
use langx_runtime::Host;

use super::scope::{Defined, Scope, Unbound};
use super::{Argument, Builder, fold, inline};
use crate::few::Few;
use crate::ir::{Add, Atom, FunctionId, Ir, Make, Place, PlaceId};

/// What a run is to evaluate.
pub(crate) struct Task<'a> {
    pub(crate) program: &'a Program,
    pub(crate) definitions: &'a [Definition],
    pub(crate) root: Ae,
    pub(crate) defined: &'a Defined,
}

/// An infix operation whose left operand is being translated.
pub(super) struct Waiting {
    ae: Ae,
    /// A position in `Constant::NAMED`.
    operator: u32,
    right: Atom,
}

pub(crate) fn translate(task: &Task<'_>, host: &dyn Host) -> Result<Ir, Unbound> {
    let (tree, mut scope) = (&task.program.tree, Scope::new(task.program, task.defined, host));
    let mut builder = Builder {
        tree,
        ir: Ir::default(),
        function: FunctionId::MAIN,
        steps: Vec::new(),
        step_count: 0,
        inlining: inline::Budget::default(),
        waiting: Vec::new(),
    };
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
        let mark = scope.mark();
        let value = loop {
            let (rator, rand) = match self.tree.form(ae) {
                Form::Identifier(identifier) => break scope.identifier(identifier, ae),
                Form::Lambda { .. } => break self.functions(scope, None, &[ae]).remove(0),
                Form::Combination { rator, rand } => (rator, rand),
            };
            // A program is mostly one long chain of bindings, so that much is a loop.
            let Form::Lambda { bv, body } = self.tree.form(rator) else {
                break deeper(|| self.combination(scope, ae, rator, rand));
            };
            self.binding(scope, bv, rand, std::mem::replace(&mut ae, body));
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
        if let Some(infix) = scope.infix(ae) {
            return self.operators(scope, ae, infix);
        }
        if let Some(value) = self.sugared(scope, ae, rator) {
            return value;
        }
        let argument = self.argument(scope, rand);
        let function = self.value(scope, rator);
        let place = self.place(ae);
        self.apply(function, argument, place)
    }

    /// `a + b + c + …`, which can lean very far to the left, as a loop.
    #[inline(never)]
    fn operators(&mut self, scope: &mut Scope<'_>, mut ae: Ae, mut infix: Infix) -> Atom {
        let (tree, mark) = (self.tree, self.waiting.len());
        let mut value = loop {
            let right = match tree.form(infix.right) {
                Form::Identifier(identifier) => scope.identifier(identifier, infix.right),
                _ => self.operand(scope, infix.right),
            };
            self.waiting.push(Waiting { ae, operator: infix.operator.position() as u32, right });
            ae = infix.left;
            match scope.infix(ae) {
                Some(inner) => infix = inner,
                None => break self.value(scope, ae),
            }
        };
        while self.waiting.len() > mark
            && let Some(Waiting { ae, operator, right }) = self.waiting.pop()
        {
            let make = Make::Binary(Constant::NAMED[operator as usize]);
            let operands = Few::Two([value, right]);
            value = fold(make, &operands).map(Atom::Constant).unwrap_or_else(|| {
                let place = self.place(ae);
                self.make(make, operands, place)
            });
        }
        value
    }

    /// The same as `value`, but quicker for what is likely to be an infix operation.
    #[inline]
    fn operand(&mut self, scope: &mut Scope<'_>, ae: Ae) -> Atom {
        match scope.infix(ae) {
            Some(infix) => deeper(|| self.operators(scope, ae, infix)),
            None => self.value(scope, ae),
        }
    }

    #[inline(never)]
    fn sugared(&mut self, scope: &mut Scope<'_>, ae: Ae, rator: Ae) -> Option<Atom> {
        if let Form::Identifier(_) = self.tree.form(rator) {
            (scope.sugar().constant(rator)? == Constant::Y).then_some(())?;
            let fixed_point = scope.sugar().fixed_point(ae)?;
            return self.recursion(scope, fixed_point);
        }
        let conditional = scope.sugar().conditional(ae);
        if let Some(conditional) = conditional {
            let condition = self.value(scope, conditional.condition);
            let arms = [conditional.consequent, conditional.alternative];
            let place = self.place(conditional.test);
            let arm = |builder: &mut Self, arm: usize| vec![builder.value(scope, arms[arm])];
            return self.conditional(condition, place, arm).pop();
        }
        scope.sugar().prefixed(ae)?;
        let argument = self.argument(scope, ae);
        Some(self.whole(argument))
    }

    fn argument(&mut self, scope: &mut Scope<'_>, ae: Ae) -> Argument {
        if let Some(infix) = scope.infix(ae) {
            return Argument::Whole(self.operators(scope, ae, infix));
        }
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
