//! One entry after another, as a REPL takes them.

use langx_ae::{Ae, Builtin, Constant, Diagnostic, Program, Sources};
use langx_compiled::Machine;
use langx_front::{Completeness, Entry, Input, Language, Loader};
use langx_runtime::{Capture, Host, Limits, Outcome, Value, apply};

use crate::run::{print_value, shows_a_function};
use crate::{Answer, Engine, Lang, Problem, Script, Settings, Status};

/// What to do with an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Print its value, and keep its definitions if it succeeds.
    Keep,
    /// The same for a file in this language, with its imports read afresh. One in another language
    /// than the session's is only run.
    Load(Lang),
    /// Print the type of its value.
    Type,
    /// Print its value as an AE.
    Show(Answer),
}

/// The definitions made so far, and the compiled machine that holds their values.
pub struct Session {
    lang: Lang,
    settings: Settings,
    texts: langx_front::Session,
    machine: Machine,
}

impl Session {
    /// A session with only the prelude in it. One for AEs shows a function as a term.
    /// [`Settings::engine`] is only for a [`script`](Self::script).
    pub fn new(settings: Settings) -> Result<Session, Problem> {
        let lang = settings.lang.unwrap_or(Lang::Lx);
        let language = lang.language().ok_or_else(|| {
            Problem::plain(Status::Usage, "object code has no definitions for a REPL to keep")
                .hint("run it whole, as in `langx eval --lang secd 'LDC 1 LDC 2 ADD STOP'`")
        })?;
        let (mut texts, mut machine) = (langx_front::Session::new(language), Machine::default());
        if settings.free {
            texts.allow_free_names();
        }
        let program = texts.program();
        for &prelude in &program.definitions {
            let outcome =
                machine.define(program, prelude, &mut Capture::default(), Limits::default());
            value_of(outcome, program)?;
        }
        Ok(Session { lang, settings, texts, machine })
    }

    /// The language of its entries.
    pub fn lang(&self) -> Lang {
        self.lang
    }

    /// The names in scope and the keywords, sorted.
    pub fn names(&self) -> Vec<String> {
        self.texts.names()
    }

    /// Whether `text` is a whole entry.
    pub fn completeness(&self, text: &str) -> Completeness {
        match self.is_stray_ae(text) {
            true => langx_front::Session::new(Language::Landin).completeness(text),
            false => self.texts.completeness(text),
        }
    }

    /// Whether, in a file, `line` would be part of the whole entry before it.
    pub fn continues(&self, entry: &str, line: &str) -> bool {
        self.texts.continues(entry, line)
    }

    /// Runs an entry. Its output and its value go to `host`, after its warnings have gone to `warn`.
    pub fn enter(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
        purpose: Purpose,
        host: &mut dyn Host,
        warn: &mut dyn FnMut(&Sources, &[Diagnostic]),
    ) -> Result<(), Problem> {
        let script = match purpose {
            Purpose::Load(lang) if lang != self.lang => self.apart(lang, input, loader)?,
            Purpose::Keep if self.is_stray_ae(input.text) => {
                let mut script = self.apart(Lang::Ae, input, loader)?;
                script.settings.value.get_or_insert(Answer::Term);
                script
            }
            Purpose::Keep | Purpose::Load(_) => {
                let entry = match purpose {
                    Purpose::Keep => self.texts.enter(input, loader),
                    _ => self.texts.load(input, loader),
                }?;
                warn(&self.texts.program().sources, &entry.warnings);
                return self.keep(entry, host);
            }
            Purpose::Type => {
                let program = self.texts.expression(input, loader)?;
                let outcome =
                    self.machine.evaluate(program, program.root, host, self.settings.limits);
                let (type_of, value) =
                    (Value::constant(Constant::TypeOf, host), value_of(outcome, program)?);
                return print_value(&apply(&type_of, value, host)?, host);
            }
            Purpose::Show(answer) => {
                let mut script = self.script(input, loader, None)?;
                (script.settings.value, script.settings.engine) = (Some(answer), None);
                script
            }
        };
        warn(script.sources(), script.warnings());
        script.run(host).result
    }

    /// A text as a script that can see the definitions so far. A machine evaluates those that it
    /// needs again, with no input or output. `default_steps` is the limit if the session has none.
    pub fn script(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
        default_steps: Option<u64>,
    ) -> Result<Script, Problem> {
        let mut script = match self.is_stray_ae(input.text) {
            true => self.apart(Lang::Ae, input, loader)?,
            false => {
                let program = self.texts.expression(input, loader)?.clone();
                Script::of_program(self.lang, self.settings, program, Vec::new())
            }
        };
        script.settings.engine = self.settings.engine;
        script.settings.limits.max_steps = self.settings.limits.max_steps.or(default_steps);
        Ok(script)
    }

    fn is_stray_ae(&self, text: &str) -> bool {
        self.settings.lang.is_none() && Lang::guess(text) == Lang::Ae
    }

    /// A text that sees no definitions, and leaves none.
    fn apart(
        &self,
        lang: Lang,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<Script, Problem> {
        let mut settings =
            Settings { lang: Some(lang), engine: None, print: true, ..self.settings };
        if lang == Lang::Secd {
            (settings.free, settings.value) = (false, None);
        }
        Script::read(input, loader, settings)
    }

    fn keep(&mut self, entry: Entry, host: &mut dyn Host) -> Result<(), Problem> {
        let (program, limits) = (self.texts.program(), self.settings.limits);
        value_of(self.machine.define(program, entry.definition, host, limits), program)?;
        let unlimited = Limits { max_steps: None, max_memory: usize::MAX };
        let value =
            value_of(self.machine.evaluate(program, entry.value, host, unlimited), program)?;
        let (name, has_value) = (entry.value, entry.has_value);
        self.texts.commit(entry);
        limits.start();
        match self.settings.value.or((self.lang == Lang::Ae).then_some(Answer::Term)) {
            _ if !has_value => Ok(()),
            Some(answer) if shows_a_function(&value) && !self.may_have_read() => {
                self.print_term(name, answer, host)
            }
            _ => print_value(&value, host),
        }
    }

    /// Compiled code cannot be read back, so Landin's machine makes the same value again.
    fn print_term(&self, name: Ae, answer: Answer, host: &mut dyn Host) -> Result<(), Problem> {
        let program = Program { root: name, ..self.texts.program().clone() };
        let settings =
            Settings { value: Some(answer), engine: Some(Engine::LANDIN), ..self.settings };
        Script::of_program(self.lang, settings, program, Vec::new()).run(host).result
    }

    /// Whether a value that is made again, with no input, could come out differently.
    fn may_have_read(&self) -> bool {
        let sources = &self.texts.program().sources;
        let is_used =
            |it: Builtin| sources.iter().any(|source| source.text().contains(&*it.name()));
        Builtin::all().any(|builtin| builtin.reads() && is_used(builtin))
    }
}

fn value_of(outcome: Outcome, program: &Program) -> Result<Value, Problem> {
    outcome.result.map_err(|failure| Problem::of_failure(program, &failure))
}
