//! Says what a step did, in the program's own terms.

use std::rc::Rc;

use langx_account::text::fit;
use langx_account::{Call, Part, Shown, Transfer, code};
use langx_ae::{Ae, Constant, Form, Identifier, Role, Symbol};
use langx_runtime::{Kind, Value};

use super::Taken;
use super::values::{datum, show_item};
use crate::rule::Move;
use crate::short::Sugared;
use crate::{Closure, Control, Environment, Rule};

/// How many names are looked through for the bindings of one.
const SEARCH: usize = 64;

impl Taken<'_> {
    pub(super) fn sentence(&self) -> Option<String> {
        let Taken { narrator, rule, operands: [first, second], .. } = *self;
        Some(match (rule, narrator.step.call()) {
            (Move::Landin(Rule::Return), Some(call)) => narrator.returned(call),
            (_, Some(call)) => self.enter(call, second.as_ref()?),
            (Move::Landin(Rule::TakeCell), _) => self.take_cell(second.as_ref()?),
            (Move::Landin(Rule::ApplyBasic), _) => {
                self.apply_basic(&first.clone()?.followed(), second.as_ref()?)
            }
            (Move::Landin(Rule::TieKnot), _) => {
                let names = narrator.outline.sugar().fixed_point(narrator.step.ae);
                narrator.tied(names.map(|it| narrator.outline.pattern(it.lambda)))
            }
            (Move::Landin(_), _) => self.scan(),
            _ => self.shortcut()?,
        })
    }

    /// The nearest bindings of `name`, the nearest first, each with the environment that made it.
    pub(super) fn bindings_of(&self, name: Symbol) -> impl Iterator<Item = (&Environment, &Value)> {
        let chain = std::iter::successors(Some(&self.state.e), |it| it.parent());
        let pairs = chain.flat_map(|home| {
            let names = home.bv().into_iter().flat_map(|bv| self.narrator.outline.bound_names(bv));
            names.zip(home.values()).map(move |(bound, value)| (bound, home, value))
        });
        pairs.take(SEARCH).filter(move |it| it.0 == name).map(|(_, home, value)| (home, value))
    }

    fn value(&self, value: &Value) -> String {
        self.narrator.value(&datum(value.clone()))
    }

    fn work_out(&self, left: &Value, operator: &str, right: &Value) -> String {
        self.narrator.worked_out(&datum(left.clone()), operator, &datum(right.clone()))
    }

    /// The short machine's own rules.
    fn shortcut(&self) -> Option<String> {
        let Taken { narrator, operands: [first, second], .. } = *self;
        let ae = narrator.step.ae;
        let item = show_item(narrator.outline, self.sugars, Control::Ap(ae), narrator.room()).text;
        Some(match (self.rule, self.sugars?.of(ae)?) {
            (Move::SplitInfix, &Sugared::Infix { left, right, .. }) => {
                let [whole, left, right] = [ae, left, right].map(|it| narrator.ae(it));
                format!("split {whole}: first {right}, then {left}, then {}", code(item))
            }
            (_, Sugared::Infix { .. }) => self.work_out(first.as_ref()?, &item, second.as_ref()?),
            (Move::SplitList, _) => {
                format!("split {}: its items from the last, then {}", narrator.ae(ae), code(item))
            }
            (_, Sugared::List(items)) => match items.len() {
                1 => format!("make the top of S into the list {}", narrator.top()),
                count => format!("gather the top {count} of S into the list {}", narrator.top()),
            },
            (_, &Sugared::Conditional { condition, .. }) => self.split_conditional(condition),
            (_, Sugared::Choose(_)) => {
                let (test, branch) = (self.value(first.as_ref()?), self.state.c.h()?.ae());
                format!("the test gave {test}, so go on with {}", narrator.ae(branch))
            }
        })
    }

    fn split_conditional(&self, condition: Ae) -> String {
        format!("split the conditional: {} will choose a branch", self.narrator.ae(condition))
    }

    /// Rules 2a, 2b and 2d.
    fn scan(&self) -> String {
        let ae = self.narrator.step.ae;
        match self.narrator.outline.program.tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => self.look_up(name),
            Form::Identifier(_) => format!("push {}", self.narrator.top()),
            Form::Lambda { .. } => {
                let name = self.narrator.outline.function_name(ae);
                let named = |name| format!("the code of {}", code(name));
                self.narrator.closed(&name.map_or_else(|| self.narrator.ae(ae), named))
            }
            Form::Combination { rator, rand } => self.split(rator, rand),
        }
    }

    fn look_up(&self, name: Symbol) -> String {
        let (outline, top) = (self.narrator.outline, self.narrator.top());
        let spelt = code(fit(outline.printer.name(name), self.narrator.room()));
        let ae = self.narrator.step.ae;
        let is_other = Constant::from_name(outline.program.tree.text(name)).is_none()
            && self.machine.initial.is_constant(&self.state.e, ae, name);
        if is_other || outline.sugar().constant(ae).is_some() {
            return match self.state.s.h().map(Value::kind) {
                Some(Kind::Inert) => format!("push {top}, which is free and stands for itself"),
                Some(Kind::Basic) => format!("push the basic function {spelt}"),
                _ => format!("push {top}, the value of {spelt}"),
            };
        }
        let here = self.narrator.here();
        match self.bindings_of(name).next().map(|(home, _)| home) {
            Some(home) if ![0, self.state.e.number()].contains(&home.number()) => {
                let home = Shown::label(Rc::new(home.clone())).said();
                format!("look up {spelt} in {here}, which has it from {home}: push {top}")
            }
            _ => format!("look up {spelt} in {here}: push {top}"),
        }
    }

    fn split(&self, rator: Ae, rand: Ae) -> String {
        let (outline, ae) = (self.narrator.outline, self.narrator.step.ae);
        let sugar = outline.sugar();
        if let Some(conditional) = sugar.conditional(ae) {
            self.split_conditional(conditional.condition)
        } else if let Some(infix) = sugar.infix(ae) {
            let operator = code(infix.operator.name());
            format!(
                "split {}: first its operands, then {operator}, then {}",
                self.narrator.ae(ae),
                code("ap")
            )
        } else if outline.program.tree.role(rator) == Some(Role::Binding) {
            match outline.pattern(rator).as_str() {
                "_" => format!("split: evaluate {} first, then the rest", self.narrator.ae(rand)),
                names => {
                    format!(
                        "split: evaluate {} first, then bind {} to it",
                        self.narrator.ae(rand),
                        code(names)
                    )
                }
            }
        } else {
            format!(
                "split into the operand {}, the operator {} and {}",
                self.narrator.ae(rand),
                self.narrator.ae(rator),
                code("ap")
            )
        }
    }

    fn enter(&self, call: Call, argument: &Value) -> String {
        let outline = self.narrator.outline;
        let deed = match outline.program.tree.role(call.lambda) {
            Some(Role::Branch) => "enter the chosen branch".into(),
            Some(Role::Binding) => match outline.pattern(call.lambda).as_str() {
                "_" => format!("discard {} and go on", self.value(argument)),
                names => format!("bind {} to {}", code(names), self.value(argument)),
            },
            _ => self.narrator.called(call, &datum(argument.clone())),
        };
        match self.narrator.step.transfer {
            Some(Transfer::Enter(_)) => format!("{deed}: save S, E and C on the dump"),
            _ => format!("{deed}: nothing is left on C, so nothing is saved"),
        }
    }

    fn apply_basic(&self, function: &Value, argument: &Value) -> String {
        let (part, top) = (self.narrator.outline.part(self.narrator.step.ae), self.narrator.top());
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
            _ => self.narrator.applied(&datum(function.clone()), &datum(argument.clone())),
        }
    }

    fn take_cell(&self, function: &Value) -> String {
        match function.clone().followed().as_closure::<Closure>() {
            Some(closure) => {
                let names = code(self.narrator.outline.pattern(closure.lambda()));
                format!("Y takes a fresh, empty cell to stand for {names}")
            }
            None => self.narrator.took_cell(&datum(function.clone())),
        }
    }
}
