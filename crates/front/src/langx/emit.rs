//! Writes the pieces of an AE, and notices when a λ would capture a name.

use langx_ae::{Ae, Bv, Constant, Role, Span, Symbol, Tree};
use rustc_hash::FxHashSet;

use super::fresh::temporary;
use super::scopes::{Scopes, Var};

/// What evaluating an AE can do, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    /// It is sure to give a number, so arithmetic on it cannot fail either.
    Number,
    Pure,
    MayFail,
    Calls,
}

impl Effect {
    /// Whether it would show if this ran after `later` instead of before it.
    pub(super) fn must_precede(self, later: Effect) -> bool {
        self.min(later) >= Effect::MayFail && self.max(later) == Effect::Calls
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lowered {
    pub ae: Ae,
    pub effect: Effect,
}

impl Lowered {
    pub(super) fn pure(ae: Ae) -> Self {
        Lowered { ae, effect: Effect::Pure }
    }

    /// The same AE, known to do at least `effect`.
    pub(super) fn at_least(self, effect: Effect) -> Self {
        Lowered { effect: self.effect.max(effect), ..self }
    }
}

pub(super) struct Emitter<'e> {
    pub tree: &'e mut Tree,
    scopes: &'e Scopes,
    /// The variables that the enclosing λs bind, each with the index of the one that it hides.
    entered: Vec<(Var, Option<u32>)>,
    /// By name: the index in `entered` of the innermost.
    bound: Vec<Option<u32>>,
    /// The variables that need another name. While there are any, the AE is wrong.
    pub capturing: FxHashSet<Var>,
    ignored: Symbol,
    /// Until a variable has the name of a constant, none can be captured.
    binds_a_constant: bool,
}

impl<'e> Emitter<'e> {
    pub(super) fn new(tree: &'e mut Tree, scopes: &'e Scopes) -> Self {
        let ignored = tree.intern("_");
        Emitter {
            tree,
            scopes,
            bound: Vec::new(),
            entered: Vec::new(),
            capturing: FxHashSet::default(),
            ignored,
            binds_a_constant: false,
        }
    }

    /// A bound variable for `var`, which stays in scope until [`leave`](Self::leave).
    pub(super) fn bind(&mut self, var: Option<Var>, span: Span) -> Bv {
        let Some(var) = var else { return self.tree.bind_name(self.ignored, span) };
        let variable = self.scopes.variable(var);
        // Any `;` may put another `λ_` between this one and its use.
        if variable.name == self.ignored && variable.is_used {
            self.capturing.insert(var);
        }
        self.binds_a_constant |= self.tree.constant_named(variable.name).is_some();
        let index = variable.name.index();
        self.bound.resize(self.bound.len().max(index + 1), None);
        let hidden = self.bound[index].replace(self.entered.len() as u32);
        self.entered.push((var, hidden));
        self.tree.bind_name(variable.name, span)
    }

    pub(super) fn mark(&self) -> usize {
        self.entered.len()
    }

    /// Ends the scope of the variables bound since `mark`.
    pub(super) fn leave(&mut self, mark: usize) {
        for (var, hidden) in self.entered.drain(mark..).rev() {
            let innermost = &mut self.bound[self.scopes.variable(var).name.index()];
            // One that was found to capture has given way already, perhaps with those it hid.
            *innermost = hidden.min(*innermost);
        }
    }

    /// A use of `var`. Only a program with errors has a name without one.
    pub(super) fn variable(&mut self, var: Option<Var>, span: Span) -> Ae {
        let Some(var) = var else { return self.constant(Constant::Nullist, span) };
        let name = self.scopes.variable(var).name;
        if !self.capturing.contains(&var) {
            self.uncover(name, Some(var));
        }
        self.tree.name(name, span)
    }

    pub(super) fn constant(&mut self, constant: Constant, span: Span) -> Ae {
        let name = self.tree.constant_name(constant);
        self.uncover(name, None);
        self.tree.name(name, span)
    }

    /// `operator (left, right)`
    pub(super) fn operation(&mut self, operator: Constant, left: Ae, right: Ae, span: Span) -> Ae {
        if self.binds_a_constant {
            for constant in [Constant::Nullist, Constant::Prefix, operator] {
                let name = self.tree.constant_name(constant);
                self.uncover(name, None);
            }
        }
        self.tree.operation(operator, left, right, span)
    }

    /// Marks the variables that come between a use of `name` and what it is meant to mean.
    #[inline]
    fn uncover(&mut self, name: Symbol, meant: Option<Var>) {
        while let Some(innermost @ &mut Some(index)) = self.bound.get_mut(name.index())
            && let (inner, hidden) = self.entered[index as usize]
            && Some(inner) != meant
        {
            self.capturing.insert(inner);
            *innermost = hidden;
        }
    }

    /// `constant operand`
    pub(super) fn call(&mut self, constant: Constant, operand: Ae, span: Span) -> Ae {
        let rator = self.constant(constant, span);
        self.tree.combination(rator, operand, span)
    }

    /// `prefix a (prefix b nullist)`
    pub(super) fn list(&mut self, items: impl DoubleEndedIterator<Item = Ae>, span: Span) -> Ae {
        let empty = self.constant(Constant::Nullist, span);
        items.rfold(empty, |rest, item| {
            let with_item = self.call(Constant::Prefix, item, span);
            self.tree.combination(with_item, rest, span)
        })
    }

    /// `{λbv. body}[value]`
    pub(super) fn binding(&mut self, bv: Bv, value: Ae, body: Ae, span: Span) -> Ae {
        let rator = self.tree.lambda(bv, body, Role::Binding, span);
        self.tree.combination(rator, value, span)
    }

    /// `if condition (λ(). a, λ(). b) ()`, which fails at `test` if the condition is no number.
    pub(super) fn conditional(
        &mut self,
        condition: Ae,
        test: Span,
        arms: [Ae; 2],
        span: Span,
    ) -> Ae {
        let arms = arms.map(|arm| {
            let span = self.tree.span(arm);
            let bv = self.tree.bind_list(Vec::new(), span);
            self.tree.lambda(bv, arm, Role::Branch, span)
        });
        let selector = self.call(Constant::If, condition, test);
        let arms = self.list(arms.into_iter(), span);
        let chosen = self.tree.combination(selector, arms, span);
        let nothing = self.constant(Constant::Nullist, span);
        self.tree.combination(chosen, nothing, span)
    }

    /// Builds an AE from `parts`, which the machine would evaluate from right to left. Each part
    /// for which that would show is bound beforehand, and `build` gets its name.
    pub(super) fn in_order(
        &mut self,
        parts: &mut [Lowered],
        span: Span,
        build: impl FnOnce(&mut Self, &[Lowered]) -> Ae,
    ) -> Lowered {
        let (mut effect, mut early) = (Effect::Number, Vec::new());
        for (index, part) in parts.iter().enumerate().rev() {
            if part.effect.must_precede(effect) {
                early.push((index, part.ae));
            }
            effect = effect.max(part.effect);
        }
        if early.is_empty() {
            return Lowered { ae: build(self, parts), effect };
        }
        let mut bindings = Vec::new();
        for (number, &(index, value)) in (1..).zip(early.iter().rev()) {
            let (name, place) = (temporary(self.tree, number), self.tree.span(value));
            parts[index].ae = self.tree.name(name, place);
            bindings.push((self.tree.bind_name(name, place), value));
        }
        let body = build(self, parts);
        let ae = bindings
            .into_iter()
            .rfold(body, |body, (bv, value)| self.binding(bv, value, body, span));
        Lowered { ae, effect }
    }
}
