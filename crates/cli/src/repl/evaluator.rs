//! The definitions made so far, and the machine that holds their values.

use std::borrow::Cow;

use langx_ae::{Constant, Program};
use langx_compiled::Machine;
use langx_front::Session;
use langx_runtime::{Host, Limits, Outcome, Value};

use crate::exit::Exit;
use crate::host::Console;
use crate::input::{Lang, Text};
use crate::report;

pub(super) struct Evaluator {
    session: Session,
    machine: Machine,
    limits: Limits,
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
    pub(super) fn enter(
        &mut self,
        mut text: Text,
        lang: Lang,
        host: &mut dyn Host,
    ) -> anyhow::Result<Value> {
        if lang == Lang::Ae {
            return self.evaluate(text, lang, host);
        }
        let (input, loader) = text.parts();
        let entry = self.session.enter(input, loader).map_err(report::rejection)?;
        let (program, value) = (self.session.program(), entry.value);
        value_of(self.machine.define(program, entry.definition, host, self.limits), program)?;
        let unlimited = Limits { max_steps: None, max_memory: usize::MAX };
        let value = value_of(self.machine.evaluate(program, value, host, unlimited), program)?;
        self.session.commit(entry);
        Ok(value)
    }

    /// Runs a text for its value, and keeps nothing.
    pub(super) fn evaluate(
        &mut self,
        text: Text,
        lang: Lang,
        host: &mut dyn Host,
    ) -> anyhow::Result<Value> {
        let program = &*program(&mut self.session, text, lang)?;
        let outcome = match lang {
            Lang::Lx => self.machine.evaluate(program, program.root, host, self.limits),
            Lang::Ae => langx_compiled::run(program, host, self.limits),
        };
        Ok(value_of(outcome, program)?)
    }

    /// The text as a program that can see the definitions so far.
    pub(super) fn program(&mut self, text: Text, lang: Lang) -> anyhow::Result<Cow<'_, Program>> {
        program(&mut self.session, text, lang)
    }
}

fn program(session: &mut Session, mut text: Text, lang: Lang) -> anyhow::Result<Cow<'_, Program>> {
    if lang == Lang::Ae {
        return text.load(lang).map(Cow::Owned);
    }
    let (input, loader) = text.parts();
    Ok(Cow::Borrowed(session.expression(input, loader).map_err(report::rejection)?))
}

fn value_of(outcome: Outcome, program: &Program) -> Result<Value, Exit> {
    outcome.result.map_err(|failure| report::failure(program, &failure))
}
