//! The trace as JSON Lines. `docs/stepping.md` lists the keys.

use langx_account::Environment;
use langx_ae::{Ae, is_active};
use serde::Serialize;

use super::Writer;
use super::introductions::{Introductions, Pair};
use crate::description::{self, Description, Ending, Item, Run};

/// The most items given of S and of C, and the most states of D.
const ITEMS: usize = 16;
const STATES: usize = 2;

/// The most columns for an item, and for the program's value.
const COLUMNS: usize = 80;
const VALUE: usize = 10_000;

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

    fn step(&mut self, description: Description<'_>) -> String {
        let (run, mut referred) = (description.run, Vec::new());
        let Some((step, rule)) = run.last().zip(run.rule()) else { return String::new() };
        let (state, changes) = (run.machine(), run.changes(description.detail));
        let current = registers(description, state.dump_depth(), &mut referred);
        let dump = description.dump().take(STATES).map(|saved| Saved {
            awaits: run.outline.awaited(saved.call, COLUMNS),
            registers: registers(description, saved.depth - 1, &mut referred),
        });
        let dump = dump.collect();
        let environments = self.introductions.introduce(description, referred, COLUMNS, usize::MAX);
        let environments = environments.into_iter().map(|it| Spelt {
            label: it.label,
            parent: it.parent,
            bindings: it.bindings,
            omitted: it.omitted,
        });
        line(&Step {
            step: run.number(),
            rule: rule.name,
            dump_depth: state.dump_depth(),
            sentence: state.sentence().to_string(),
            detail: run.detail().name(),
            ae: run.outline.ae(step.ae, COLUMNS),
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
        })
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>) -> String {
        let steps = run.number();
        ending.map_or_else(String::new, |ending| {
            line(&match ending {
                Ok(value) => Outcome::Value {
                    steps,
                    value: value.show(run.outline, VALUE).text,
                    term: run.machine().term(VALUE),
                },
                Err(failure) => {
                    let (message, place) = (failure.to_string(), place(run, failure.place()));
                    if failure.fault().is_limit() {
                        Outcome::Limit { steps, message, place }
                    } else {
                        Outcome::Error { steps, message, place }
                    }
                }
            })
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
    let mut text = |item: Item| {
        referred.extend(item.environments);
        item.text
    };
    Registers {
        stack: description.stack_of(depth, 0, COLUMNS).take(ITEMS).map(&mut text).collect(),
        stack_length: level.stack.len(),
        environment: level.environment.map(|it| it.label()),
        control: description.control_of(depth, 0, 0, COLUMNS).take(ITEMS).map(text).collect(),
        control_length: level.control.len(),
    }
}

fn place<'a>(run: &Run<'a>, ae: Ae) -> Option<Place<'a>> {
    let place = description::Place::of(run.outline, ae)?;
    Some(Place { file: place.source.name(), line: place.line, column: place.column() })
}

/// These types have string keys and no custom serialisers, so writing them cannot fail.
fn line(object: &impl Serialize) -> String {
    let json = serde_json::to_string(object).unwrap_or_default();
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
