//! Says what a step did, in the program's own terms.

use langx_ae::{Ae, Constant, Form, Identifier, Role, Symbol};
use langx_landin::{Call, Closure, Environment, Rule};
use langx_runtime::{Cause, Kind, Value};

use super::step::{Application, Step};
use super::{Ending, Outline, Part, Place, Run, chain, label};
use crate::text::{counted, fit};

/// The most columns for one value or AE in a sentence.
const EXCERPT: usize = 36;

/// The most for the value or the error that ends a run.
const CONCLUSION: usize = 400;

/// How many names are looked through to say which environment binds one.
const SEARCH: usize = 64;

struct Speaker<'a> {
    outline: &'a Outline<'a>,
    step: &'a Step,
    environment: &'a Environment,
    /// The head of S after the step.
    top: Option<&'a Value>,
}

impl Run<'_> {
    /// One plain sentence for the last step, with no capital and no full stop.
    pub(crate) fn sentence(&self) -> String {
        let Some(step) = self.last() else {
            return "start with the whole program on C, in the initial environment E0".into();
        };
        let level = self.state().current();
        let (environment, top) = (level.environment(), level.stack().next());
        let speaker = Speaker { outline: self.outline, step, environment, top };
        match (step.rule, step.call, &step.applied) {
            (Rule::Return, Some(call), _) => speaker.leave(call),
            (_, Some(call), Some(applied)) => speaker.enter(call, &applied.argument),
            (Rule::TakeCell, _, Some(applied)) => speaker.take_cell(&applied.argument),
            (_, _, Some(applied)) => speaker.apply_basic(applied),
            (Rule::TieKnot, ..) => speaker.tie(),
            _ => speaker.scan(),
        }
    }

    /// How the run ended, at this step. A limit never reads like an answer.
    pub(crate) fn conclusion(&self, ending: &Ending) -> String {
        let number = self.number();
        let failure = match ending {
            Ok(value) => {
                let value = self.outline.value(value, CONCLUSION).text;
                return format!(
                    "finished after {} with the value {value}",
                    counted(number, "step")
                );
            }
            Err(failure) => failure,
        };
        let message = fit(&failure.to_string(), CONCLUSION);
        if matches!(failure.fault().cause(), Cause::Program) {
            let place = self.outline.place(failure.place()).map(Place::brief).unwrap_or_default();
            format!("stuck after step {number}, with an error at {place}: {message}")
        } else {
            format!("not finished: {message}")
        }
    }
}

impl Speaker<'_> {
    fn value(&self, value: &Value) -> String {
        self.outline.value(value, EXCERPT).text
    }

    fn top(&self) -> String {
        self.top.map_or_else(String::new, |top| self.value(top))
    }

    fn ae(&self, ae: Ae) -> String {
        self.outline.ae(ae, EXCERPT)
    }

    /// Rules 2a, 2b and 2d.
    fn scan(&self) -> String {
        let ae = self.step.ae;
        match self.outline.program.tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => self.look_up(name),
            Form::Identifier(_) => format!("push {}", self.top()),
            Form::Lambda { .. } => {
                let name = self.outline.function_name(ae);
                let code = name.map_or_else(|| self.ae(ae), |name| format!("the code of {name}"));
                format!("push a closure that pairs {code} with {}", label(self.environment))
            }
            Form::Combination { rator, rand } => self.split(rator, rand),
        }
    }

    fn look_up(&self, name: Symbol) -> String {
        let (outline, top) = (self.outline, self.top());
        let spelt = fit(outline.printer.name(name), EXCERPT);
        if outline.sugar().constant(self.step.ae).is_some() {
            return match self.top.map(Value::kind) {
                Some(Kind::Basic) => format!("push the basic function {spelt}"),
                _ => format!("push {top}, the value of {spelt}"),
            };
        }
        let names = chain(self.environment).flat_map(|environment| {
            let names = environment.bv().into_iter().flat_map(|bv| outline.bound_names(bv));
            names.map(move |bound| (bound, environment))
        });
        let here = label(self.environment);
        match names.take(SEARCH).find(|&(bound, _)| bound == name).map(|found| label(found.1)) {
            Some(home) if home != here => {
                format!("look up {spelt} in {here}, which has it from {home}: push {top}")
            }
            _ => format!("look up {spelt} in {here}: push {top}"),
        }
    }

    fn split(&self, rator: Ae, rand: Ae) -> String {
        let (outline, ae) = (self.outline, self.step.ae);
        let sugar = outline.sugar();
        if let Some(conditional) = sugar.conditional(ae) {
            format!(
                "split the conditional: {} will choose a branch",
                self.ae(conditional.condition)
            )
        } else if let Some(infix) = sugar.infix(ae) {
            let operator = infix.operator.name();
            format!("split {}: first its operands, then {operator}, then ap", self.ae(ae))
        } else if outline.program.tree.role(rator) == Some(Role::Binding) {
            match outline.pattern(rator).as_str() {
                "_" => format!("split: evaluate {} first, then the rest", self.ae(rand)),
                names => {
                    format!("split: evaluate {} first, then bind {names} to it", self.ae(rand))
                }
            }
        } else {
            format!(
                "split into the operand {}, the operator {} and ap",
                self.ae(rand),
                self.ae(rator)
            )
        }
    }

    fn enter(&self, call: Call, argument: &Value) -> String {
        let (outline, argument) = (self.outline, self.value(argument));
        let deed = match outline.program.tree.role(call.lambda) {
            Some(Role::Branch) => "enter the chosen branch".into(),
            Some(Role::Binding) => match outline.pattern(call.lambda).as_str() {
                "_" => format!("discard {argument} and go on"),
                names => format!("bind {names} to {argument}"),
            },
            _ => format!("apply {} to {argument}", outline.callee(call, EXCERPT)),
        };
        if self.step.is_tail_call {
            format!("{deed}: nothing is left on C, so nothing is saved")
        } else {
            format!("{deed}: save S, E and C on the dump")
        }
    }

    fn leave(&self, call: Call) -> String {
        let from = self.outline.awaited(call, EXCERPT);
        format!("return {} from {from}: restore S, E and C from the dump", self.top())
    }

    fn apply_basic(&self, Application { function, argument }: &Application) -> String {
        let (part, top) = (self.outline.part(self.step.ae), self.top());
        let items: Vec<Value> = argument.clone().followed().parts().take(3).collect();
        match (self.step.basic(), &items[..]) {
            (Some(operator), [left, right]) if operator.is_infix() => {
                let (left, right) = (self.value(left), self.value(right));
                format!("work out {left} {} {right}: push {top}", operator.name())
            }
            (Some(Constant::If), _) if part == Part::Test => {
                format!(
                    "the test gave {}, so if pushes {top} to select that branch",
                    self.value(argument)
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
                let names = self.outline.pattern(closure.lambda());
                format!("Y takes a fresh, empty cell to stand for {names}")
            }
            None => format!("Y takes a fresh, empty cell to give to {}", self.value(function)),
        }
    }

    fn tie(&self) -> String {
        let names = self.outline.sugar().fixed_point(self.step.ae);
        let cell = names.map_or("Y's cell".into(), |it| {
            format!("the cell of {}", self.outline.pattern(it.lambda))
        });
        format!("tie the knot: copy {} into {cell}", self.top())
    }
}
