//! One entry after another, as a REPL takes them.

use langx_ae::{Ae, Builtin, Constant, Diagnostic, Form, Identifier, Program, Sources};
use langx_compiled::Machine;
use langx_front::{Completeness, Entry, Input, Language, Loader, NoImports, guess_language};
use langx_runtime::{Capture, Host, Limits, Outcome, Value, apply};

use crate::run::{print_value, shows_a_function};
use crate::{Answer, Engine, Lang, Problem, Script, Settings, Setup, Status};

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
    /// [`Settings::engine`] is only for a [`script`](Self::script), and for Lisp and object code.
    pub fn new(settings: Settings) -> Result<Session, Problem> {
        let lang = settings.lang.unwrap_or(if settings.letters { Lang::Ae } else { Lang::Lx });
        let language = lang.language().ok_or_else(|| {
            Problem::plain(Status::Usage, "only Lang-X and AEs have definitions for a REPL to keep")
                .hint("leave out `--lang` to run each entry whole, as `langx eval` does")
        })?;
        let (mut texts, mut machine) = (langx_front::Session::new(language), Machine::default());
        if settings.free {
            texts.allow_free_names();
        }
        if settings.letters {
            texts.read_letters();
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
        let as_ae = || langx_front::Session::new(Language::Landin).completeness(text);
        match self.texts.completeness(text) {
            _ if self.is_lambda_term(text) => as_ae(),
            Completeness::Complete if self.may_start_an_ae(text) => as_ae(),
            completeness => completeness,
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
            Purpose::Keep if self.is_lambda_term(input.text) => self.stray(input, loader)?,
            Purpose::Keep => match self.texts.enter(input, loader) {
                Err(_) if self.is_stray(input, loader) => self.stray(input, loader)?,
                entry => return self.keep(entry?, host, warn),
            },
            Purpose::Load(_) => {
                let entry = self.texts.load(input, loader)?;
                return self.keep(entry, host, warn);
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
                let settings = &mut script.setup.settings;
                (settings.value, settings.engine) = (Some(answer), None);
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
        let mut script = match self.texts.expression(input, loader).cloned() {
            _ if self.is_lambda_term(input.text) => self.stray(input, loader)?,
            Err(_) if self.is_stray(input, loader) => self.stray(input, loader)?,
            program => self.script_of(program?, self.settings),
        };
        let settings = &mut script.setup.settings;
        if script.lang.has_ae() {
            (settings.engine, settings.value) = (self.settings.engine, self.settings.value);
        }
        settings.limits.max_steps = settings.limits.max_steps.or(default_steps);
        Ok(script)
    }

    /// Whether an entry may be in another language than the session's.
    fn is_open(&self) -> bool {
        self.settings.lang.is_none() && self.lang == Lang::Lx
    }

    fn is_lambda_term(&self, text: &str) -> bool {
        self.is_open() && guess_language(text) == Language::Landin
    }

    /// `let x = 2 in` is a whole entry of Lang-X only if something binds `in`.
    fn may_start_an_ae(&self, text: &str) -> bool {
        let last_word = text.split_whitespace().next_back().unwrap_or_default();
        self.is_open()
            && Setup::from(self.settings).resembled(text) == Lang::Ae
            && self.is_stray(Input::new("", text), &mut NoImports)
            && !self.names().iter().any(|name| name == last_word)
    }

    /// Whether an entry that the session rejects is in another language.
    fn is_stray(&self, input: Input<'_>, loader: &mut dyn Loader) -> bool {
        self.is_open() && Setup::from(self.settings).detect(input, loader) != Lang::Lx
    }

    fn stray(&self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Script, Problem> {
        let lang = Setup::from(self.settings).detect(input, loader);
        let mut script = self.apart(lang, input, loader)?;
        if lang == Lang::Ae {
            script.setup.settings.value.get_or_insert(Answer::Term);
        }
        Ok(script)
    }

    /// A text that sees no definitions, and leaves none.
    fn apart(
        &self,
        lang: Lang,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<Script, Problem> {
        let mut settings = Settings { lang: Some(lang), print: true, ..self.settings };
        settings.engine = settings.engine.filter(|it| !lang.has_ae() && it.takes(lang));
        if !lang.has_ae() {
            (settings.free, settings.value) = (false, None);
        }
        Script::read(input, loader, settings)
    }

    fn script_of(&self, program: Program, settings: Settings) -> Script {
        Script { lang: self.lang, setup: settings.into(), program, warnings: Vec::new() }
    }

    fn keep(
        &mut self,
        entry: Entry,
        host: &mut dyn Host,
        warn: &mut dyn FnMut(&Sources, &[Diagnostic]),
    ) -> Result<(), Problem> {
        let (program, limits) = (self.texts.program(), self.settings.limits);
        warn(&program.sources, &entry.warnings);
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
        self.script_of(program, settings).run(host).result
    }

    /// Whether a value that is made again, with no input, could come out differently.
    fn may_have_read(&self) -> bool {
        let tree = &self.texts.program().tree;
        tree.all().any(|ae| match tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => {
                Builtin::from_name(tree.text(name)).is_some_and(Builtin::reads)
            }
            _ => false,
        })
    }
}

fn value_of(outcome: Outcome, program: &Program) -> Result<Value, Problem> {
    outcome.result.map_err(|failure| Problem::of_failure(program, &failure))
}
