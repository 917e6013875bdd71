//! What the playground hands in. `docs/teaching.md` has the format.
//!
//! It holds answers and no marks, so there is nothing in it to believe but which exercise it is for.

use langx_account::Anatomy;
use langx_shell::{Answer, Capture, Definition, Engine, Input, Lang, NoImports, Problem, Setup};
use serde::Deserialize;

use crate::exercise::Exercise;
use crate::key::{Contents, Key, Steps};
use crate::mark::{Mark, Mistake, Verdict};
use crate::question::Kind;
use crate::run::{reason, trimmed};

const FORMAT: &str = "langx-hand-in";
const VERSION: u64 = 1;

#[derive(Deserialize)]
pub(crate) struct HandIn {
    #[serde(default)]
    student: String,
    link: Link,
    #[serde(default)]
    rows: Vec<Attempt>,
    answer: Option<String>,
}

/// The keys of the exercise's link.
#[derive(Clone, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Link {
    exercise: Kind,
    expect: String,
    steps: String,
    text: String,
    name: String,
    lang: String,
    engine: String,
    machine: String,
    input: String,
    args: String,
    tail_calls: String,
    free: String,
    letters: String,
    value: String,
}

#[derive(Deserialize)]
struct Attempt {
    step: u64,
    cells: Vec<String>,
}

impl HandIn {
    /// The one in `text`, which may be a message that it was pasted into.
    pub(crate) fn find(text: &str) -> Option<Result<HandIn, String>> {
        // The playground writes `format` first, but a tool may have sorted the keys.
        let before = &text[..text.find(FORMAT)?];
        let is_object = |&(at, _): &(usize, &str)| before[at + 1..].trim_start().starts_with('"');
        let (start, _) = before.match_indices('{').find(is_object)?;
        // Mail breaks long lines at their spaces.
        let text = text[start..].replace("\r\n", " ").replace(['\n', '\u{a0}'], " ");
        let damaged = |error| format!("this handed-in file is damaged or cut short: {error}");
        let json =
            serde_json::Deserializer::from_str(&text).into_iter::<serde_json::Value>().next()?;
        Some(json.map_err(damaged).and_then(|json| match json["version"].as_u64() {
            Some(VERSION) => HandIn::deserialize(json).map_err(damaged),
            _ => Err(format!(
                "it is handed in as version {}, and this langx reads version {VERSION}",
                json["version"]
            )),
        }))
    }

    pub(crate) fn mark(&self, exercise: &Exercise) -> Result<Mark, Problem> {
        let mark = match (self.link.exercise, &self.answer) {
            (Kind::Program, answer) => {
                self.link.mark_program(exercise, answer.as_ref().unwrap_or(&self.link.text))
            }
            _ if let Some(other) = self.link.other_than(exercise)? => other,
            (Kind::Code, Some(answer)) => exercise.mark_code(answer)?,
            (Kind::Code, None) => Mark::new(Verdict::Wrong).noting("it has no answer"),
            (Kind::Trace, _) => self.mark_trace(exercise)?,
        };
        Ok(mark.by(&self.student))
    }

    fn mark_trace(&self, exercise: &Exercise) -> Result<Mark, Problem> {
        if let Some(steps) = exercise.steps {
            return Ok(self.mark_rows(&*exercise.key(steps)?));
        }
        let key = self.link.steps.parse().and_then(|it| exercise.key(it).map_err(|it| reason(&it)));
        Ok(match key {
            Ok(key) if self.link.steps.is_empty() => self.mark_rows(&key),
            Ok(key) => self
                .mark_rows(&key)
                .noting(format!("it says that steps {} were set", self.link.steps)),
            Err(why) => Mark::unreadable(why),
        })
    }

    fn mark_rows(&self, key: &Key) -> Mark {
        let mistakes = key.states[1..].iter().filter_map(|state| {
            let Some(Attempt { cells, .. }) = self.rows.iter().find(|it| it.step == state.step)
            else {
                return Some(Mistake::missing(state.step));
            };
            let register = *key.wrong_registers(state, cells).first()?;
            Some(key.mistake(state, register, cells.get(register).map_or("", |it| it)))
        });
        key.score(mistakes.collect())
    }
}

impl Link {
    /// How the playground reads `text` for it, under the teacher's limits.
    fn setup(&self, exercise: &Exercise, text: &str) -> Option<Setup> {
        let mut setup = exercise.setup.clone();
        let engine = Engine::named(&self.engine);
        setup.definition = match engine {
            None => Some(Definition::read(Input::new("", &self.machine), &mut NoImports).ok()?),
            Some(_) => None,
        };
        let settings = &mut setup.settings;
        settings.engine = engine;
        settings.lang =
            Lang::named(&self.lang).or_else(|| Lang::named(self.name.rsplit_once('.')?.1));
        (settings.free, settings.letters) = (!self.free.is_empty(), !self.letters.is_empty());
        settings.value = Answer::ALL
            .into_iter()
            .find(|it| self.exercise == Kind::Program && it.name() == self.value);
        let lang = setup.detect(Input::new("", text), &mut exercise.imports());
        let engine = engine.filter(|it| it.takes(lang));
        (setup.settings.lang, setup.settings.engine) = (Some(lang), engine);
        setup.settings.tail_calls =
            !self.tail_calls.is_empty() && engine.is_some_and(Engine::has_tail_calls);
        Some(setup)
    }

    /// Says so if it was made for another machine or program. Layout and comments are no difference.
    fn other_than(&self, exercise: &Exercise) -> Result<Option<Mark>, Problem> {
        if let Some(known) = exercise.strangers.borrow().get(self) {
            return Ok(known.clone());
        }
        let ours =
            if self.exercise == Kind::Code { &exercise.compiler()? } else { &exercise.setup };
        let our_start = start(exercise, ours, &exercise.text)?;
        let other =
            match self.setup(exercise, &self.text).map(|it| start(exercise, &it, &self.text)) {
                None => Some(self.other_machine()),
                Some(Ok((machine, _))) if machine != our_start.0 => Some(self.other_machine()),
                _ if !self.is_given(&exercise.given) => Some(other_input()),
                Some(Ok(start)) if start == our_start => None,
                _ => Some(self.other_program()),
            };
        Ok(exercise.strangers.borrow_mut().entry(self.clone()).or_insert(other).clone())
    }

    /// The teacher's program is the one that students began with, or else one that is right.
    fn mark_program(&self, exercise: &Exercise, answer: &str) -> Mark {
        let Some(theirs) = self.setup(exercise, answer) else { return self.other_machine() };
        let mut ours = theirs.clone();
        (ours.definition, ours.settings.engine) =
            (exercise.setup.definition.clone(), exercise.setup.settings.engine);
        let machine = |setup| start(exercise, setup, answer).ok().map(|start| start.0);
        let is_start = || self.text.split_whitespace().eq(exercise.text.split_whitespace());
        let is_solution = || exercise.printed() == Some(&trimmed(&self.expect));
        let mark = |expect| exercise.mark_program(&ours, answer, expect);
        match &exercise.expect {
            _ if exercise.names_a_machine()
                && machine(&ours).zip(machine(&theirs)).is_some_and(|(a, b)| a != b) =>
            {
                self.other_machine()
            }
            _ if !self.is_given(&exercise.given) => other_input(),
            Some(expect)
                if trimmed(expect) == trimmed(&self.expect) || is_start() || is_solution() =>
            {
                mark(expect)
            }
            None if is_solution() => mark(&self.expect),
            None if is_start() => {
                mark(&self.expect).noting(format!("it says that `{}` was wanted", self.expect))
            }
            _ => self.other_program(),
        }
    }

    fn is_given(&self, given: &Capture) -> bool {
        self.args.lines().eq(&given.args) && self.input.lines().eq(&given.input)
    }

    fn other_machine(&self) -> Mark {
        let option = if self.tail_calls.is_empty() { "" } else { " --tail-calls" };
        Mark::unreadable(match Engine::named(&self.engine) {
            Some(engine) => {
                format!("it was made for another machine: `--engine {}{option}`", engine.name())
            }
            None => "it was made for another machine, which its link defines".into(),
        })
    }

    fn other_program(&self) -> Mark {
        Mark::unreadable(format!("it was made for another program: `{}`", self.text.trim()))
    }
}

fn other_input() -> Mark {
    Mark::unreadable(
        "it was made for other arguments or input: give those after `--`, and with `--input`",
    )
}

/// What tells one machine from another, and the state in which it starts `text`.
fn start(exercise: &Exercise, setup: &Setup, text: &str) -> Result<(String, Vec<String>), Problem> {
    let script = exercise.read(setup, text)?;
    let watchable = script.watchable(&exercise.given)?;
    let key = Key::record(&*watchable, &exercise.given, setup.settings.limits, Steps::NONE)?;
    let Anatomy { name, registers, rules, tail_calls, .. } = &key.anatomy;
    let rules: Vec<_> = rules.iter().map(|rule| (&rule.name, &rule.written)).collect();
    let machine = format!("{name} {registers:?} {rules:?} {tail_calls}");
    Ok((machine, key.states[0].registers.iter().map(Contents::text).collect()))
}
