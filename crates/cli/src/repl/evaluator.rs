//! The definitions made so far, and the machine that holds their values.

use langx_ae::{Constant, Program};
use langx_compiled::Machine;
use langx_front::Session;
use langx_runtime::{Host, Limits, Outcome, Value, apply};

use crate::exit::Exit;
use crate::host::{Console, print_result};
use crate::input::{Lang, Text};
use crate::report;

pub(super) struct Evaluator {
    session: Session,
    machine: Machine,
    limits: Limits,
}

/// What to print of an entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Show {
    Value,
    /// Its type. What it defines is not kept.
    Type,
}

impl Evaluator {
    pub(super) fn new(limits: Limits) -> Result<Self, Exit> {
        let (session, mut machine) = (Session::default(), Machine::default());
        let program = session.program();
        for &prelude in &program.definitions {
            value_of(
                machine.define(program, prelude, &mut Console::default(), Limits::default()),
                program,
            )?;
        }
        Ok(Evaluator { session, machine, limits })
    }

    /// The names that Tab completes.
    pub(super) fn names(&self, lang: Lang) -> Vec<String> {
        match lang {
            Lang::Lx => self.session.names(),
            Lang::Ae => Constant::NAMED.iter().map(|constant| constant.name().into()).collect(),
        }
    }

    /// Runs an entry, and keeps its definitions if it succeeds.
    pub(super) fn evaluate(
        &mut self,
        mut text: Text,
        lang: Lang,
        show: Show,
        host: &mut dyn Host,
    ) -> anyhow::Result<()> {
        let mut value = match lang {
            Lang::Ae => {
                let program = text.load(lang)?;
                value_of(langx_compiled::run(&program, host, self.limits), &program)?
            }
            Lang::Lx => {
                let (input, loader) = text.parts();
                let entry = self.session.enter(input, loader).map_err(report::rejection)?;
                let program = self.session.program();
                let outcome = self.machine.define(program, entry.definition, host, self.limits);
                let values = value_of(outcome, program)?;
                if show == Show::Value {
                    self.session.commit(entry);
                }
                basic(Constant::H, values, host)?
            }
        };
        if show == Show::Type {
            value = basic(Constant::TypeOf, value, host)?;
        }
        print_result(&value);
        Ok(())
    }

    /// Hands `view` the text as a program that can see the definitions so far.
    pub(super) fn inspect<T>(
        &mut self,
        mut text: Text,
        lang: Lang,
        view: fn(&Program) -> anyhow::Result<T>,
    ) -> anyhow::Result<()> {
        match lang {
            Lang::Ae => view(&text.load(lang)?)?,
            Lang::Lx => {
                let (input, loader) = text.parts();
                view(self.session.expression(input, loader).map_err(report::rejection)?)?
            }
        };
        Ok(())
    }
}

fn value_of(outcome: Outcome, program: &Program) -> Result<Value, Exit> {
    outcome.result.map_err(|failure| report::failure(program, &failure))
}

fn basic(function: Constant, argument: Value, host: &mut dyn Host) -> Result<Value, Exit> {
    apply(&Value::constant(function, host), argument, host).map_err(|fault| report::fault(&fault))
}
