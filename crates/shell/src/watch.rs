//! Hands a script to the views.

use langx_account::{Subject, Watchable};
use langx_ae::Origin;
use langx_front::{Change, Input, Loader, Step};
use langx_runtime::Host;
use langx_views::{
    Breakpoint, Derivation, DerivationStep, DerivedTerm, Options, Page, StepperError,
};

use crate::machine::Ready;
use crate::{Problem, Script, Settings, Setup, Status, Task};

/// Where a trace or a page stops unless its user sets another limit.
pub const RECORDED_STEPS: u64 = 10_000;

impl Setup {
    /// [`Script::derive`], with this definition too.
    pub fn derive(
        &self,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<(Script, Derivation), Problem> {
        let mut derivation = Derivation::default();
        let mut note = |step: &Step<'_>| derivation.push(derivation_step(step));
        let script = self.read_watched(input, loader, &mut note)?;
        for source in script.sources().iter().filter(|source| source.origin() == Origin::User) {
            derivation.highlight(source, script.setup.highlight(script.lang, source.text()));
        }
        Ok((script, derivation))
    }
}

impl Script {
    /// Does what [`read`](Self::read) does, and keeps the reduction for a page.
    pub fn derive(
        input: Input<'_>,
        loader: &mut dyn Loader,
        settings: Settings,
    ) -> Result<(Script, Derivation), Problem> {
        Setup::from(settings).derive(input, loader)
    }

    /// The script on its machine, as any view takes it. `host` gives it its arguments.
    pub fn watchable(&self, host: &dyn Host) -> Result<Box<dyn Watchable + '_>, Problem> {
        match self.ready_to_step(host)? {
            Ready::Defined(loaded) => Ok(loaded),
            ready => Ok(Box::new(self.subject_of(ready)?)),
        }
    }

    /// What [`watchable`](Self::watchable) gives, as a machine of S, E, C and D. No defined machine
    /// is one.
    pub fn subject(&self, host: &dyn Host) -> Result<Box<dyn Subject + '_>, Problem> {
        self.subject_of(self.ready_to_step(host)?)
    }

    fn ready_to_step(&self, host: &dyn Host) -> Result<Ready<'_>, Problem> {
        self.load(self.engine(Task::Step)?, Task::Step, host, self.setup.settings.limits)
    }

    fn subject_of<'p>(&self, ready: Ready<'p>) -> Result<Box<dyn Subject + 'p>, Problem> {
        match ready {
            Ready::Ae(machine, program) if let Some(watch) = machine.watch => {
                Ok(watch(program, self.setup.settings))
            }
            Ready::Code(code) => Ok(code),
            _ => Err(Problem::plain(Status::Usage, "this machine is not one of S, E, C and D")),
        }
    }

    /// Records a run as a page. An error in the run is part of the page, and comes beside it too.
    pub fn record(
        &self,
        derivation: &Derivation,
        breakpoints: &[Breakpoint],
        host: &mut dyn Host,
    ) -> Result<(Page, Option<Problem>), Problem> {
        let watchable = self.watchable(host)?;
        let program = watchable.outline().program;
        match Page::record_of(&*watchable, derivation, breakpoints, host, self.options()) {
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
        let settings = self.setup.settings;
        Options { detail: settings.detail, variant: settings.variant(), limits: settings.limits }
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
