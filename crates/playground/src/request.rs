//! A program and its settings, as the page sends them.

use std::collections::BTreeMap;

use langx_front::{Input, LoadError, Loaded, Loader};
use langx_runtime::Limits;
use langx_shell::{Answer, Engine, Lang, Settings};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Request {
    name: String,
    pub(crate) text: String,
    lang: Option<String>,
    engine: Option<String>,
    tail_calls: bool,
    free: bool,
    value: Option<String>,
    max_steps: Option<u64>,
    max_memory: usize,
    pub(crate) args: Vec<String>,
    pub(crate) input: String,
    pub(crate) is_input_open: bool,
    pub(crate) files: Files,
}

/// What a program may import, by path.
#[derive(Deserialize)]
pub(crate) struct Files(BTreeMap<String, String>);

impl Request {
    pub(crate) fn source(&self) -> Input<'_> {
        Input::new(&self.name, &self.text)
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.lang = self.lang.as_deref().and_then(Lang::named);
        settings.engine = self.engine.as_deref().and_then(Engine::named);
        settings.value =
            Answer::ALL.into_iter().find(|it| self.value.as_deref() == Some(it.name()));
        settings.free = self.free;
        settings.tail_calls =
            self.tail_calls && settings.engine.is_some_and(Engine::has_tail_calls);
        settings.limits = Limits { max_steps: self.max_steps, max_memory: self.max_memory };
        settings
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
