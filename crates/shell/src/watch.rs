//! Hands a script to the views.

use langx_account::Subject;
use langx_front::{Change, Input, Loader, Step};
use langx_runtime::Host;
use langx_views::{
    Breakpoint, Derivation, DerivationStep, DerivedTerm, Options, Page, StepperError,
};

use crate::{Lang, Problem, Script, Settings, Status, Task};

/// Where a trace or a page stops unless its user sets another limit.
pub const RECORDED_STEPS: u64 = 10_000;

impl Script {
    /// Does what [`read`](Self::read) does, and keeps the reduction for a page.
    pub fn derive(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
    ) -> Result<(Script, Derivation), Problem> {
        let mut derivation = Derivation::default();
        let mut note = |step: &Step<'_>| derivation.push(derivation_step(step));
        let script = Script::read_watched(input, loader, settings, &mut note)?;
        Ok((script, derivation))
    }

    /// The script on its machine, as any view takes it. `host` gives object code its arguments.
    pub fn subject(&self, host: &dyn Host) -> Result<Box<dyn Subject + '_>, Problem> {
        match (self.lang, self.engine(Task::Step)?.watch) {
            (Lang::Secd, _) => Ok(Box::new(self.object_code(host)?)),
            (_, Some(watch)) => Ok(watch(&self.program, self.settings)),
            (_, None) => Err(Problem::plain(Status::Usage, "this machine has no steps to show")),
        }
    }

    /// Records a run as a page. An error in the run is part of the page, and comes beside it too.
    pub fn record(
        &self,
        derivation: &Derivation,
        breakpoints: &[Breakpoint],
        host: &mut dyn Host,
    ) -> Result<(Page, Option<Problem>), Problem> {
        let subject = self.subject(host)?;
        let program = subject.program();
        match Page::record_of(&*subject, derivation, breakpoints, host, self.options()) {
            Ok(page) => {
                let problem = page.failure().map(|failure| Problem::of_failure(program, failure));
                Ok((page, problem))
            }
            Err(StepperError::Start(failure)) => Err(Problem::of_failure(program, &failure)),
            Err(StepperError::Breakpoint(why)) => {
                Err(Problem::plain(Status::Usage, format!("cannot set a breakpoint: {why}")))
            }
            Err(error) => Err(Problem::plain(Status::Usage, error.to_string())),
        }
    }

    /// The settings, as the views take them.
    pub fn options(&self) -> Options {
        let Settings { detail, limits, .. } = self.settings;
        Options { detail, variant: self.settings.variant(), limits }
    }
}

fn derivation_step(step: &Step<'_>) -> DerivationStep {
    let inserted = step.terms[step.position..][..step.inserted].first();
    DerivationStep {
        rule: match step.change {
            Change::Rule(rule) => Some(rule),
            Change::Read => None,
        },
        position: step.position,
        removed: step.removed,
        inserted: inserted.map(|term| DerivedTerm {
            text: step.text(term),
            kind: term.kind,
            priority: term.priority.to_string(),
            span: term.span,
        }),
        unread: step.unread,
    }
}
