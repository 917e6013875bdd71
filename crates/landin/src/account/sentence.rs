//! Says what a step did, in the program's own terms.

use langx_account::text::fit;
use langx_account::{Call, Frame, Outline, Part, code};
use langx_ae::{Ae, Constant, Form, Identifier, Role, Symbol};
use langx_runtime::{Kind, Value};

use super::Taken;
use super::values::{item_text, show};
use crate::rule::Move;
use crate::short::{Sugared, Sugars};
use crate::{Closure, Control, Environment, Machine, Rule, State};

/// The most columns for one value or AE in a sentence.
const EXCERPT: usize = 36;

/// How many names are looked through to say which environment binds one.
const SEARCH: usize = 64;

pub(super) const START: &str = "start with the whole program on C, in the initial environment E0";

/// Speaks of the step `taken`, which led to `state`.
pub(super) struct Speaker<'a> {
    pub(super) outline: &'a Outline<'a>,
    pub(super) machine: &'a Machine<'a>,
    pub(super) sugars: Option<&'a Sugars>,
    pub(super) taken: &'a Taken,
    pub(super) state: &'a State,
}

impl Speaker<'_> {
    pub(super) fn sentence(&self) -> String {
        match (self.taken.rule, self.taken.step.call(), &self.taken.operands) {
            (Move::Landin(Rule::Return), Some(call), _) => self.leave(call),
            (_, Some(call), [_, Some(argument)]) => self.enter(call, argument),
            (Move::Landin(Rule::TakeCell), _, [_, Some(function)]) => self.take_cell(function),
            (Move::Landin(Rule::ApplyBasic), _, [Some(function), Some(argument)]) => {
                self.apply_basic(&function.clone().followed(), argument)
            }
            (Move::Landin(Rule::TieKnot), ..) => self.tie(),
            (Move::Landin(_), ..) => self.scan(),
            _ => self.shortcut().unwrap_or_default(),
        }
    }

    fn text(&self, value: &Value) -> String {
        show(self.outline, value, self.outline.room(EXCERPT)).text
    }

    fn value(&self, value: &Value) -> String {
        code(self.text(value))
    }

    fn top(&self) -> String {
        self.state.s.h().map_or_else(String::new, |top| self.value(top))
    }

    fn ae(&self, ae: Ae) -> String {
        code(self.outline.ae(ae, self.outline.room(EXCERPT)))
    }

    /// The short machine's own rules.
    fn shortcut(&self) -> Option<String> {
        let (ae, [first, second]) = (self.taken.step.ae, &self.taken.operands);
        let item =
            item_text(self.outline, self.sugars, Control::Ap(ae), self.outline.room(EXCERPT));
        Some(match (self.taken.rule, self.sugars?.of(ae)?) {
            (Move::SplitInfix, &Sugared::Infix { left, right, .. }) => {
                let (whole, left, right) = (self.ae(ae), self.ae(left), self.ae(right));
                format!("split {whole}: first {right}, then {left}, then {}", code(item))
            }
            (_, Sugared::Infix { .. }) => self.work_out(first.as_ref()?, &item, second.as_ref()?),
            (Move::SplitList, _) => {
                format!("split {}: its items from the last, then {}", self.ae(ae), code(item))
            }
            (_, Sugared::List(items)) => match items.len() {
                1 => format!("make the top of S into the list {}", self.top()),
                count => format!("gather the top {count} of S into the list {}", self.top()),
            },
            (_, &Sugared::Conditional { condition, .. }) => self.split_conditional(condition),
            (_, Sugared::Choose(_)) => {
                let (test, branch) = (self.value(first.as_ref()?), self.state.c.h()?.ae());
                format!("the test gave {test}, so go on with {}", self.ae(branch))
            }
        })
    }

    fn split_conditional(&self, condition: Ae) -> String {
        format!("split the conditional: {} will choose a branch", self.ae(condition))
    }

    fn work_out(&self, left: &Value, operator: &str, right: &Value) -> String {
        let sum = code(format_args!("{} {operator} {}", self.text(left), self.text(right)));
        format!("work out {sum}: push {}", self.top())
    }

    /// Rules 2a, 2b and 2d.
    fn scan(&self) -> String {
        let ae = self.taken.step.ae;
        match self.outline.program.tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => self.look_up(name),
            Form::Identifier(_) => format!("push {}", self.top()),
            Form::Lambda { .. } => {
                let name = self.outline.function_name(ae);
                let named = |name| format!("the code of {}", code(name));
                let lambda = name.map_or_else(|| self.ae(ae), named);
                format!("push a closure that pairs {lambda} with {}", self.state.e.label())
            }
            Form::Combination { rator, rand } => self.split(rator, rand),
        }
    }

    fn look_up(&self, name: Symbol) -> String {
        let (outline, top) = (self.outline, self.top());
        let spelt = code(fit(outline.printer.name(name), self.outline.room(EXCERPT)));
        let ae = self.taken.step.ae;
        let is_other = Constant::from_name(outline.program.tree.text(name)).is_none()
            && self.machine.initial.is_constant(&self.state.e, ae, name);
        if is_other || outline.sugar().constant(ae).is_some() {
            return match self.state.s.h().map(Value::kind) {
                Some(Kind::Inert) => format!("push {top}, which is free and stands for itself"),
                Some(Kind::Basic) => format!("push the basic function {spelt}"),
                _ => format!("push {top}, the value of {spelt}"),
            };
        }
        let chain = std::iter::successors(Some(&self.state.e), |it| Environment::parent(it));
        let names = chain.take_while(|it| it.number() > 0).flat_map(|environment| {
            let names = environment.bv().into_iter().flat_map(|bv| outline.bound_names(bv));
            names.map(move |bound| (bound, environment))
        });
        let here = self.state.e.label();
        match names.take(SEARCH).find(|&(bound, _)| bound == name).map(|found| found.1.label()) {
            Some(home) if home != here => {
                format!("look up {spelt} in {here}, which has it from {home}: push {top}")
            }
            _ => format!("look up {spelt} in {here}: push {top}"),
        }
    }

    fn split(&self, rator: Ae, rand: Ae) -> String {
        let (outline, ae) = (self.outline, self.taken.step.ae);
        let sugar = outline.sugar();
        if let Some(conditional) = sugar.conditional(ae) {
            self.split_conditional(conditional.condition)
        } else if let Some(infix) = sugar.infix(ae) {
            let operator = code(infix.operator.name());
            format!(
                "split {}: first its operands, then {operator}, then {}",
                self.ae(ae),
                code("ap")
            )
        } else if outline.program.tree.role(rator) == Some(Role::Binding) {
            match outline.pattern(rator).as_str() {
                "_" => format!("split: evaluate {} first, then the rest", self.ae(rand)),
                names => {
                    format!(
                        "split: evaluate {} first, then bind {} to it",
                        self.ae(rand),
                        code(names)
                    )
                }
            }
        } else {
            format!(
                "split into the operand {}, the operator {} and {}",
                self.ae(rand),
                self.ae(rator),
                code("ap")
            )
        }
    }

    fn enter(&self, call: Call, argument: &Value) -> String {
        let (outline, argument) = (self.outline, self.value(argument));
        let deed = match outline.program.tree.role(call.lambda) {
            Some(Role::Branch) => "enter the chosen branch".into(),
            Some(Role::Binding) => match outline.pattern(call.lambda).as_str() {
                "_" => format!("discard {argument} and go on"),
                names => format!("bind {} to {argument}", code(names)),
            },
            _ => format!(
                "apply {} to {argument}",
                code(outline.callee(call, self.outline.room(EXCERPT)))
            ),
        };
        if self.taken.is_tail_call() {
            format!("{deed}: nothing is left on C, so nothing is saved")
        } else {
            format!("{deed}: save S, E and C on the dump")
        }
    }

    fn leave(&self, call: Call) -> String {
        let from = self.outline.awaited(Some(call), self.outline.room(EXCERPT));
        let from = if call.is_function(self.outline.program) { code(from) } else { from };
        format!("return {} from {from}: restore S, E and C from the dump", self.top())
    }

    fn apply_basic(&self, function: &Value, argument: &Value) -> String {
        let (part, top) = (self.outline.part(self.taken.step.ae), self.top());
        let items: Vec<Value> = argument.clone().followed().parts().take(3).collect();
        match (function.as_basic(), &items[..]) {
            (Some(operator), [left, right]) if operator.is_infix() => {
                self.work_out(left, &operator.name(), right)
            }
            _ if function.as_inert().is_some() => {
                format!("{} is inert, so the application stands: push {top}", self.value(function))
            }
            (Some(Constant::If), _) if part == Part::Test => {
                format!(
                    "the test gave {}, so {} pushes {top} to select that branch",
                    self.value(argument),
                    code("if")
                )
            }
            (Some(Constant::Print | Constant::PrimPrint), _) => {
                format!("print {}: push {top}", self.value(argument))
            }
            (None, _) if let Some(head) = function.as_prefixing() => match part {
                Part::List => format!("complete the list {top}"),
                _ => format!("put {} in front of the list: push {top}", self.value(head)),
            },
            _ => format!("apply {} to {}: push {top}", self.value(function), self.value(argument)),
        }
    }

    fn take_cell(&self, function: &Value) -> String {
        match function.clone().followed().as_closure::<Closure>() {
            Some(closure) => {
                let names = code(self.outline.pattern(closure.lambda()));
                format!("Y takes a fresh, empty cell to stand for {names}")
            }
            None => format!("Y takes a fresh, empty cell to give to {}", self.value(function)),
        }
    }

    fn tie(&self) -> String {
        let names = self.outline.sugar().fixed_point(self.taken.step.ae);
        let cell = names.map_or("Y's cell".into(), |it| {
            format!("the cell of {}", code(self.outline.pattern(it.lambda)))
        });
        format!("tie the knot: copy {} into {cell}", self.top())
    }
}
