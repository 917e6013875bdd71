//! Which machine the settings call for.

use crate::{Engine, Problem, Script, Status};

/// What is wanted of a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// A program's value.
    Run,
    /// Its steps.
    Step,
    /// Its code.
    List,
}

impl Script {
    /// The machine for `task`: the one named, or else the first that can do all that is asked.
    /// Landin's takes the place of one that has no terms where the settings need them.
    pub fn engine(&self, task: Task) -> Result<Engine, Problem> {
        let needs_terms =
            task != Task::List && (self.settings.free || self.settings.value.is_some());
        let (can, lack): (fn(Engine) -> bool, _) = match task {
            Task::Run => (|_| true, ""),
            Task::Step => (Engine::can_step, "has no steps to show"),
            Task::List => (Engine::has_code, "runs the AE itself, and has no code to list"),
        };
        let first = Engine::ALL.iter().copied().find(|&engine| can(engine));
        match self.settings.engine.or(first).unwrap_or(Engine::LANDIN) {
            engine if !can(engine) => Err(refusal(engine, lack, can)),
            engine if needs_terms && !engine.has_terms() => Ok(Engine::LANDIN),
            engine if self.settings.tail_calls && !engine.has_tail_calls() => {
                let also_can = |engine: Engine| can(engine) && engine.has_tail_calls();
                Err(refusal(engine, "has no rule for `--tail-calls`", also_can))
            }
            engine => Ok(engine),
        }
    }
}

fn refusal(engine: Engine, lack: &str, can: impl Fn(Engine) -> bool) -> Problem {
    let able = Engine::ALL.iter().filter(|&&engine| can(engine));
    let options: Vec<_> = able.map(|engine| format!("`--engine {}`", engine.name())).collect();
    Problem::plain(Status::Usage, format!("the engine `{}` {lack}", engine.name()))
        .hint(format!("use {}", options.join(" or ")))
}
