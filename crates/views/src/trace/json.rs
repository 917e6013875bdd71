//! The trace as JSON Lines. `docs/stepping.md` lists the keys.

use langx_account::Environment;
use langx_ae::{Ae, is_active};
use serde::Serialize;
use serde_json::Value;

use super::blank::{Gaps, without_labels};
use super::introductions::{Introductions, Pair};
use super::{Budget, Writer};
use crate::description::{self, Description, Ending, Item, Run};

/// The most items given of S and of C, and the most states of D.
const ITEMS: usize = 16;
const STATES: usize = 2;

/// The most columns for an item, and for the program's value.
const COLUMNS: usize = 80;
const VALUE: usize = 10_000;

/// The keys that go with a blank S, E, C or D, and those that go with any blank.
const REGISTER_KEYS: [&[&str]; 4] = [
    &["stack", "stack_length", "output", "input", "value", "term"],
    &["environment", "environments"],
    &["control", "control_length"],
    &["dump", "dump_depth"],
];
const TELLING_KEYS: &[&str] = &["sentence", "detail", "ae", "place", "new"];

#[derive(Default)]
pub(super) struct Json {
    introductions: Introductions,
}

#[derive(Serialize)]
struct Step<'a> {
    step: u64,
    rule: &'a str,
    dump_depth: usize,
    sentence: String,
    detail: &'a str,
    ae: String,
    place: Option<Place<'a>>,
    #[serde(flatten)]
    registers: Registers,
    dump: Vec<Saved>,
    new: New,
    environments: Vec<Spelt>,
    output: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<&'a str>,
}

#[derive(Serialize)]
struct Place<'a> {
    file: &'a str,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct Registers {
    stack: Vec<String>,
    stack_length: usize,
    /// None for a state on the dump that is only C.
    environment: Option<String>,
    control: Vec<String>,
    control_length: usize,
}

#[derive(Serialize)]
struct Saved {
    awaits: String,
    #[serde(flatten)]
    registers: Registers,
}

#[derive(Serialize)]
struct New {
    stack: usize,
    environment: bool,
    control: usize,
    dump: usize,
}

#[derive(Serialize)]
struct Spelt {
    label: String,
    parent: String,
    bindings: Vec<Pair>,
    omitted: usize,
}

#[derive(Serialize)]
#[serde(tag = "outcome", rename_all = "lowercase")]
enum Outcome<'a> {
    Value {
        steps: u64,
        value: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        term: Option<String>,
    },
    Error {
        steps: u64,
        message: String,
        place: Option<Place<'a>>,
    },
    Limit {
        steps: u64,
        message: String,
        place: Option<Place<'a>>,
    },
}

impl Writer for Json {
    fn begin(&mut self, _: Description<'_>) -> String {
        String::new()
    }

    fn step(&mut self, description: Description<'_>, gaps: Gaps) -> String {
        let (run, mut referred) = (description.run, Vec::new());
        let Some((step, rule)) = run.last().zip(run.rule()) else { return String::new() };
        let (state, changes) = (run.machine(), run.changes(description.detail));
        let current = registers(description, state.dump_depth(), &mut referred);
        let (columns, mut budget) = (run.outline.room(COLUMNS), Budget::default());
        let dump = description.dump().take(run.outline.room(STATES)).map(|saved| Saved {
            awaits: run.outline.awaited(saved.call, columns),
            registers: registers(description, saved.depth - 1, &mut referred),
        });
        let dump = dump.take_while(|saved| budget.spend(saved.registers.bytes())).collect();
        let environments = self.introductions.introduce(description, referred, COLUMNS, usize::MAX);
        let environments = environments.into_iter().map(|it| Spelt {
            label: it.label,
            parent: it.parent,
            bindings: it.bindings,
            omitted: it.omitted,
        });
        line(
            gaps,
            &Step {
                step: run.number(),
                rule: rule.name,
                dump_depth: state.dump_depth(),
                sentence: state.sentence().to_string(),
                detail: run.detail().name(),
                ae: run.outline.ae(step.ae, columns),
                place: place(run, run.place()),
                registers: current,
                dump,
                new: New {
                    stack: changes.stack,
                    environment: changes.environment,
                    control: changes.control,
                    dump: changes.dump,
                },
                environments: environments.collect(),
                output: run.output().latest(),
                input: run.output().answer().strip_suffix('\n'),
            },
        )
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>, gaps: Gaps) -> String {
        let (steps, columns) = (run.number(), run.outline.room(VALUE));
        ending.map_or_else(String::new, |ending| {
            line(
                gaps,
                &match ending {
                    Ok(value) => Outcome::Value {
                        steps,
                        value: value.show(run.outline, columns).text,
                        term: run.machine().term(columns),
                    },
                    Err(failure) => {
                        let (message, place) = (failure.to_string(), place(run, failure.place()));
                        if failure.fault().is_limit() {
                            Outcome::Limit { steps, message, place }
                        } else {
                            Outcome::Error { steps, message, place }
                        }
                    }
                },
            )
        })
    }
}

fn registers(
    description: Description<'_>,
    depth: usize,
    referred: &mut Vec<Environment>,
) -> Registers {
    let level = description.run.machine().level(depth);
    referred.extend(level.environment.clone());
    let (columns, most) =
        (description.run.outline.room(COLUMNS), description.run.outline.room(ITEMS));
    let mut texts = |items: &mut dyn Iterator<Item = Item>| {
        let mut budget = Budget::default();
        let kept = items.take(most).take_while(|item| budget.spend(item.text.len()));
        kept.map(|item| {
            referred.extend(item.environments);
            item.text
        })
        .collect()
    };
    Registers {
        stack: texts(&mut description.stack_of(depth, 0, columns)),
        stack_length: level.stack.len(),
        environment: level.environment.map(|it| it.label()),
        control: texts(&mut description.control_of(depth, 0, columns)),
        control_length: level.control.len(),
    }
}

impl Registers {
    fn bytes(&self) -> usize {
        self.stack.iter().chain(&self.control).map(String::len).sum()
    }
}

fn place<'a>(run: &Run<'a>, ae: Ae) -> Option<Place<'a>> {
    let place = description::Place::of(run.outline, ae)?;
    Some(Place { file: place.source.name(), line: place.line, column: place.column() })
}

/// Makes null of all that is blank in `object`, or would give it away.
fn leave_blank(object: &mut Value, gaps: Gaps) {
    let registers = REGISTER_KEYS.iter().zip(gaps.registers).filter(|(_, is_blank)| *is_blank);
    let keys = registers.flat_map(|(keys, _)| *keys).chain(TELLING_KEYS);
    for key in keys.chain(gaps.rule.then_some(&"rule")) {
        object.get_mut(key).map(Value::take);
    }
    let dump = object.get_mut("dump").and_then(Value::as_array_mut);
    dump.into_iter().flatten().for_each(|saved| leave_blank(saved, gaps));
}

/// These types have string keys and no custom serialisers, so writing them cannot fail.
fn line(gaps: Gaps, object: &impl Serialize) -> String {
    let json = if gaps.any() {
        let mut object = serde_json::to_value(object).unwrap_or_default();
        leave_blank(&mut object, gaps);
        if gaps.environment() { without_labels(&object.to_string()) } else { object.to_string() }
    } else {
        serde_json::to_string(object).unwrap_or_default()
    };
    // JSON allows these as they are, but terminals and some line splitters act on them.
    let mut line = String::with_capacity(json.len() + 1);
    for c in json.chars() {
        if is_active(c) {
            line.push_str(&format!("\\u{:04x}", u32::from(c)));
        } else {
            line.push(c);
        }
    }
    line + "\n"
}
