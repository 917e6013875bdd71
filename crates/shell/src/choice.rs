//! Which machine the settings call for.

use crate::{Engine, Lang, Problem, Script, Settings, Status};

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
    /// Free names and terms are for Landin's, unless another that has them is named.
    pub fn engine(&self, task: Task) -> Result<Engine, Problem> {
        if self.lang == Lang::Secd {
            return self.for_object_code();
        }
        let Settings { engine: named, free, value, tail_calls, .. } = self.settings;
        let (can, lack): (fn(Engine) -> bool, _) = match task {
            Task::Run => (|_| true, ""),
            Task::Step => (Engine::can_step, "has no steps to show"),
            Task::List => (Engine::has_code, "runs the AE itself, and has no code to list"),
        };
        let is_for_landin = |engine: Engine| {
            task != Task::List
                && (free && named.is_none() || value.is_some() && !engine.has_terms())
        };
        let first = Engine::ALL.iter().copied().find(|&engine| can(engine));
        match named.or(first).unwrap_or(Engine::LANDIN) {
            engine if !can(engine) => Err(refusal(engine, lack, can)),
            engine if is_for_landin(engine) => Ok(Engine::LANDIN),
            engine if tail_calls && !engine.has_tail_calls() => {
                let also_can = |engine: Engine| can(engine) && engine.has_tail_calls();
                Err(refusal(engine, "has no rule for `--tail-calls`", also_can))
            }
            engine => Ok(engine),
        }
    }

    fn for_object_code(&self) -> Result<Engine, Problem> {
        let settings = self.settings;
        let message = match settings.engine {
            Some(engine) if engine != Engine::HENDERSON => {
                return Err(refusal(engine, "cannot run object code", |it| {
                    it == Engine::HENDERSON
                }));
            }
            _ if settings.free => "`--free` is for names, and object code has none",
            _ if settings.value.is_some() => {
                "`--value` is for AEs; the value of object code is always an s-expression"
            }
            _ if settings.tail_calls => "Henderson's machine has no rule for `--tail-calls`",
            _ => return Ok(Engine::HENDERSON),
        };
        Err(Problem::plain(Status::Usage, message))
    }
}

fn refusal(engine: Engine, lack: &str, can: impl Fn(Engine) -> bool) -> Problem {
    let able = Engine::ALL.iter().filter(|&&engine| can(engine));
    let options: Vec<_> = able.map(|engine| format!("`--engine {}`", engine.name())).collect();
    Problem::plain(Status::Usage, format!("the engine `{}` {lack}", engine.name()))
        .hint(format!("use {}", options.join(" or ")))
}
