//! Which machine the settings call for, and which others would do when that one cannot.

use langx_runtime::{Host, Limits};

use crate::engine::BY_NAME;
use crate::machine::{Machine, Ready};
use crate::{Engine, Lang, Problem, Script, Settings, Setup, Status};

/// A hint spells out the option for this many engines, and gives only the names of the rest.
const SPELT_OUT: usize = 4;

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

impl Task {
    fn suits(self, engine: Engine) -> bool {
        match self {
            Task::Run => true,
            Task::Step => engine.can_step(),
            Task::List => engine.has_code(),
        }
    }
}

impl Setup {
    /// The machine that was asked for, if one was.
    pub(crate) fn named(&self) -> Option<Engine> {
        self.definition.as_ref().map(|_| Engine::DEFINED).or(self.settings.engine)
    }

    /// The machine that reads a text in `lang`. If that is not the one named, it will be refused
    /// later, once the text is known to be in order.
    pub(crate) fn reader_of(&self, lang: Lang) -> Engine {
        let engines = self.named().into_iter().chain(Engine::ALL.iter().copied());
        engines.into_iter().find(|engine| engine.takes(lang)).unwrap_or(Engine::COMPILED)
    }

    /// The built-in machines on which `text`, as object code, passes `test`.
    pub(crate) fn takers_of_code(
        &self,
        text: &str,
        test: fn(&Machine, &str) -> bool,
    ) -> Vec<Engine> {
        engines(|it| self.machine(it).is_ok_and(|machine| test(&machine, text)))
    }
}

impl Script {
    /// The machine for `task`: the one named, or else the first that can do all that is asked.
    /// Free names and terms are for Landin's, unless another that has them is named.
    pub fn engine(&self, task: Task) -> Result<Engine, Problem> {
        let (lang, named) = (self.lang, self.setup.named());
        let Settings { free, value, tail_calls, .. } = self.setup.settings;
        // A definition that is named may try any language, and says where it cannot go on.
        let takes = |it: Engine| it.takes(lang) || it.is_defined() && named == Some(it);
        let can = |engine: Engine| takes(engine) && task.suits(engine);
        let first = || Engine::ALL.iter().copied().find(|&engine| can(engine));
        let engine = named.or_else(first).unwrap_or(Engine::LANDIN);
        let refuse = |lack: &str, able: &dyn Fn(Engine) -> bool| {
            let message = match engine {
                _ if engine == Engine::DEFINED => format!("a defined machine {lack}"),
                _ => format!("the engine `{}` {lack}", engine.name()),
            };
            Err(Problem::plain(Status::Usage, message).offer("use", &engines(able)))
        };
        let usage = |message: String| Err(Problem::plain(Status::Usage, message));
        let noun = if lang == Lang::Lisp { "Lisp" } else { "object code" };
        let lacks_terms = value.is_some() && !engine.has_terms() && !engine.is_defined();
        match task {
            _ if !takes(engine) => refuse(&format!("cannot run {noun}"), &can),
            Task::Step if !can(engine) => refuse("has no steps to show", &can),
            Task::List if !can(engine) => {
                refuse("runs the AE itself, and has no code to list", &can)
            }
            _ if free && !lang.has_ae() => {
                usage(format!("`--free` is for the names in an AE, and {noun} has no AE"))
            }
            _ if value.is_some() && !lang.has_ae() => usage(format!(
                "`--value` is for AEs; the value of {noun} is always an s-expression"
            )),
            Task::Run | Task::Step if free && named.is_none() || lacks_terms => Ok(Engine::LANDIN),
            _ if tail_calls && !engine.has_tail_calls() => {
                refuse("has no rule for `--tail-calls`", &|it| can(it) && it.has_tail_calls())
            }
            _ => Ok(engine),
        }
    }

    /// Puts the script on `engine`. If that rejects it, the error names the engines that would not.
    pub(crate) fn load(
        &self,
        engine: Engine,
        task: Task,
        host: &dyn Host,
        limits: Limits,
    ) -> Result<Ready<'_>, Problem> {
        let loaded = self.setup.machine(engine)?.load(self.lang, &self.program, host, limits);
        loaded.map_err(|problem| match problem.status {
            // Object code has been read once already, so only its arguments can be at fault.
            Status::Rejected if self.lang != Lang::Secd => {
                let others = engines(|it| it != engine && task.suits(it) && self.would_load(it));
                problem.offer("for such a program, use", &others)
            }
            _ => problem,
        })
    }

    /// The machines that call by name, and take this script.
    pub(crate) fn engines_by_name(&self) -> Vec<Engine> {
        BY_NAME.into_iter().filter_map(Engine::named).filter(|&it| self.would_load(it)).collect()
    }

    fn would_load(&self, engine: Engine) -> bool {
        engine.takes(self.lang)
            && self.setup.machine(engine).is_ok_and(|it| it.accepts(self.lang, &self.program))
    }
}

fn engines(is_wanted: impl Fn(Engine) -> bool) -> Vec<Engine> {
    Engine::ALL.iter().copied().filter(|&engine| is_wanted(engine)).collect()
}

impl Problem {
    /// Adds a hint that starts with `opening` and names `engines`, if there are any.
    pub(crate) fn offer(self, opening: &str, engines: &[Engine]) -> Problem {
        let choices = engines.iter().enumerate().map(|(at, engine)| match at < SPELT_OUT {
            true => format!("`--engine {}`", engine.name()),
            false => format!("`{}`", engine.name()),
        });
        match &Vec::from_iter(choices)[..] {
            [] => self,
            [only] => self.hint(format!("{opening} {only}")),
            [most @ .., last] => self.hint(format!("{opening} {} or {last}", most.join(", "))),
        }
    }
}
