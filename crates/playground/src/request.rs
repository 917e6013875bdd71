//! A program and its settings, as the page sends them.

use std::collections::BTreeMap;

use langx_marking::Question;
use langx_shell::{
    Answer, Definition, Engine, Input, Lang, Limits, LoadError, Loaded, Loader, Problem, Setup,
};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Request {
    name: String,
    pub(crate) text: String,
    lang: String,
    engine: String,
    pub(crate) machine: Option<String>,
    tail_calls: bool,
    free: bool,
    letters: bool,
    value: String,
    max_steps: Option<u64>,
    max_memory: usize,
    pub(crate) max_seconds: f64,
    pub(crate) args: Vec<String>,
    pub(crate) input: String,
    pub(crate) is_input_open: bool,
    pub(crate) place: String,
    pub(crate) files: Files,
    #[serde(default)]
    pub(crate) question: Question,
}

/// What a program may import, by path.
#[derive(Deserialize)]
pub(crate) struct Files(BTreeMap<String, String>);

impl Request {
    pub(crate) fn source(&self) -> Input<'_> {
        Input::new(&self.name, &self.text)
    }

    /// The language in the menu, or else in the program's name.
    pub(crate) fn chosen_lang(&self) -> Option<Lang> {
        Lang::named(&self.lang).or_else(|| Lang::named(self.name.rsplit_once('.')?.1))
    }

    pub(crate) fn answer(&self) -> Option<Answer> {
        Answer::ALL.into_iter().find(|answer| answer.name() == self.value)
    }

    /// The reader's own machine, if that is the one chosen.
    pub(crate) fn definition(&self) -> Option<Result<Definition, Problem>> {
        let read = |text| Ok(Definition::read(Input::new("your.machine", text), &mut &self.files)?);
        self.machine.as_deref().filter(|_| Engine::named(&self.engine).is_none()).map(read)
    }

    /// What it takes to step the program.
    pub(crate) fn setup(&self) -> Result<Setup, Problem> {
        Ok(self.setup_with(self.definition().transpose()?))
    }

    pub(crate) fn setup_with(&self, definition: Option<Definition>) -> Setup {
        let mut setup = Setup::default();
        setup.definition = definition;
        setup.settings.lang = self.chosen_lang();
        setup.settings.engine = Engine::named(&self.engine);
        setup.settings.print = true;
        setup.settings.free = self.free;
        setup.settings.letters = self.letters;
        setup.settings.limits = Limits { max_steps: self.max_steps, max_memory: self.max_memory };

        let lang = setup.detect(self.source(), &mut &self.files);
        let settings = &mut setup.settings;
        settings.lang = Some(lang);
        // A menu always has something chosen. If that cannot read the text, the shell chooses.
        settings.engine = settings.engine.filter(|engine| engine.takes(lang));
        settings.tail_calls =
            self.tail_calls && settings.engine.is_some_and(Engine::has_tail_calls);
        setup
    }
}

impl Loader for &Files {
    fn load(&mut self, importer: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let mut parts: Vec<_> = importer.unwrap_or_default().split('/').collect();
        parts.pop();
        for part in path.split('/').filter(|&part| part != ".") {
            if part != ".." || parts.pop().is_none() {
                parts.push(part);
            }
        }
        let name = parts.join("/");
        let Some(text) = self.0.get(&name) else {
            let known: Vec<_> = self.0.keys().map(|name| format!("`{name}`")).collect();
            return Err(LoadError {
                reason: format!("the playground has only {}", known.join(", ")),
            });
        };
        Ok(Loaded { identity: name.clone(), name, text: text.clone() })
    }
}
