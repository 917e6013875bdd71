//! The trace as JSON Lines. `docs/stepping.md` lists the keys.

use std::fmt;

use langx_account::{Environment, Holds, List, NamedRegister, Value};
use langx_ae::{Ae, is_active};
use serde::Serialize;

use super::blank::Gaps;
use super::introductions::{Introductions, Pair};
use super::{Budget, Writer};
use crate::description::{self, Description, Ending, Run};

/// The most items given of a register, and the most states of the dump.
const ITEMS: usize = 16;
const STATES: usize = 2;

/// The most columns for an item, for a whole register, and for the program's value.
const COLUMNS: usize = 80;
const REGISTER: usize = 400;
const VALUE: usize = 10_000;

#[derive(Default)]
pub(super) struct Json {
    introductions: Introductions,
}

#[derive(Serialize)]
struct Place<'a> {
    file: &'a str,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct Spelt {
    label: String,
    parent: String,
    bindings: Vec<Pair>,
    omitted: usize,
}

/// All that is blank, or would give a blank away, is null.
impl Writer for Json {
    fn begin(&mut self, _: Description<'_>) -> String {
        String::new()
    }

    fn step(&mut self, description: Description<'_>, gaps: Gaps) -> String {
        let (run, machine) = (description.run, description.machine());
        let Some((step, rule)) = run.last().zip(run.rule()) else { return String::new() };
        let mut object = Object::default();
        object.add("step", run.number());
        object.add_unless(gaps.rule, "rule", &rule.name);
        if let Some(dump) = machine.dump {
            object.add_unless(gaps.registers[dump], "dump_depth", description.depth());
        }
        object.add_unless(gaps.any(), "sentence", run.account().sentence().to_string());
        object.add_unless(gaps.any(), "detail", run.detail().name());
        object.add_unless(gaps.any(), "ae", run.outline.ae(step.ae, run.outline.room(COLUMNS)));
        object.add_unless(gaps.any(), "place", place(run, run.place()));

        let mut itemiser = Itemiser { description, gaps, referred: Vec::new() };
        if machine.has_calls() {
            let items = |register| Some(run.account().items(register));
            itemiser.add_state(&mut object, description.environment(), items);
            itemiser.add_dump(&mut object);
        }
        object.add_json("new", if gaps.any() { "null".into() } else { new(description) });
        if machine.has_calls() {
            let spelt = self.environments(description, itemiser.referred);
            object.add_unless(gaps.environment, "environments", spelt);
        }
        object.add_unless(gaps.result, "output", run.output().latest());
        if let Some(line) = run.output().answer().strip_suffix('\n') {
            object.add_unless(gaps.result, "input", line);
        }
        object.add_json("registers", registers(description, gaps));
        object.line()
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>, gaps: Gaps) -> String {
        let Some(ending) = ending else { return String::new() };
        let (mut object, columns) = (Object::default(), run.outline.room(VALUE));
        let outcome = match ending {
            Ok(_) => "value",
            Err(stopped) if stopped.failure.fault().is_limit() => "limit",
            Err(_) => "error",
        };
        object.add("outcome", outcome);
        object.add("steps", run.number());
        match ending {
            Ok(value) => {
                let value = gaps.withhold(value.show(run.outline, columns)).text;
                object.add_unless(gaps.result, "value", value);
                if let Some(term) = run.account().term(columns) {
                    object.add_unless(gaps.result, "term", term);
                }
            }
            Err(stopped) => {
                object.add("message", stopped.failure.to_string());
                object.add_unless(gaps.any(), "place", place(run, stopped.failure.place()));
            }
        }
        object.line()
    }
}

impl Json {
    fn environments(&mut self, at: Description<'_>, referred: Vec<Environment>) -> Vec<Spelt> {
        let introductions = self.introductions.introduce(at, referred, COLUMNS, usize::MAX);
        let spelt = introductions.into_iter().map(|it| Spelt {
            label: it.label,
            parent: it.parent,
            bindings: it.bindings,
            omitted: it.omitted,
        });
        spelt.collect()
    }
}

/// Each register as one text.
fn registers(description: Description<'_>, gaps: Gaps) -> String {
    let (mut object, columns) = (Object::default(), description.run.outline.room(REGISTER));
    for (index, register) in description.machine().registers.iter().enumerate() {
        // A saved state would give away what was in a blank register.
        let is_blank = gaps.registers[index] || register.holds == Holds::States && gaps.any();
        let printed = gaps.withhold(description.printed(index, columns));
        object.add_unless(is_blank, &register.name, printed.text);
    }
    object.to_string()
}

/// How much of each register is new.
fn new(description: Description<'_>) -> String {
    let (mut object, machine) = (Object::default(), description.machine());
    for (index, register) in machine.registers.iter().enumerate() {
        let key = if machine.has_calls() { key(register) } else { &register.name };
        match (register.holds, description.new_in(index)) {
            (Holds::Frames, count) => object.add(key, count > 0),
            (_, count) => object.add(key, count),
        }
    }
    object.to_string()
}

fn key(register: &NamedRegister) -> &str {
    register.title.unwrap_or(&register.name)
}

fn place<'a>(run: &Run<'a>, ae: Ae) -> Option<Place<'a>> {
    let place = description::Place::of(run.outline, ae)?;
    Some(Place { file: place.source.name(), line: place.line, column: place.column() })
}

/// Gives the states of a machine with calls item by item.
struct Itemiser<'a> {
    description: Description<'a>,
    gaps: Gaps,
    /// The environments that they refer to.
    referred: Vec<Environment>,
}

impl<'a> Itemiser<'a> {
    fn add_state(
        &mut self,
        object: &mut Object,
        environment: Option<Environment>,
        items: impl Fn(usize) -> Option<List<'a, Value>>,
    ) {
        self.referred.extend(environment.clone());
        for (index, register) in self.description.machine().registers.iter().enumerate() {
            let (key, is_blank) = (key(register), self.gaps.registers[index]);
            if register.holds == Holds::Frames {
                object.add_unless(is_blank, key, environment.as_ref().map(|it| it.label()));
            } else if register.holds == Holds::Items {
                let items = items(index).unwrap_or_else(|| Box::new(std::iter::empty()));
                let length = items.len();
                object.add_unless(is_blank, key, self.texts(items));
                object.add_unless(is_blank, &format!("{key}_length"), length);
            }
        }
    }

    fn add_dump(&mut self, object: &mut Object) {
        let (description, outline) = (self.description, self.description.run.outline);
        let Some(dump) = description.machine().dump else { return };
        let states = description.dump().take(outline.room(STATES)).map(|saved| {
            let mut state = Object::default();
            state.add("awaits", outline.awaited(saved.call, outline.room(COLUMNS)));
            let items = |register| description.saved_items(&saved, register);
            self.add_state(&mut state, saved.environment.clone(), items);
            state.to_string()
        });
        let mut budget = Budget::default();
        let states: Vec<_> = states.take_while(|state| budget.spend(state.len())).collect();
        let json = match self.gaps.registers[dump] {
            true => "null".into(),
            false => format!("[{}]", states.join(",")),
        };
        object.add_json(key(&description.machine().registers[dump]), json);
    }

    fn texts(&mut self, items: List<'a, Value>) -> Vec<String> {
        let (outline, mut budget) = (self.description.run.outline, Budget::default());
        let items = self.description.in_words(items, 0, outline.room(COLUMNS));
        let kept =
            items.take(outline.room(ITEMS)).take_while(|it| budget.spend(it.shown.text.len()));
        let texts = kept.map(|item| {
            self.referred.extend_from_slice(&item.shown.environments);
            self.gaps.withhold(item.shown).text
        });
        texts.collect()
    }
}

/// An object whose keys depend on the machine, and keep the order in which they were added.
#[derive(Default)]
struct Object(Vec<String>);

impl Object {
    fn add(&mut self, key: &str, value: impl Serialize) {
        self.add_json(key, json(value));
    }

    fn add_unless(&mut self, is_null: bool, key: &str, value: impl Serialize) {
        self.add(key, (!is_null).then_some(value));
    }

    fn add_json(&mut self, key: &str, value: String) {
        self.0.push(format!("{}:{value}", json(key)));
    }

    /// JSON allows some characters as they are that terminals and line splitters act on.
    fn line(&self) -> String {
        let mut line = String::new();
        for c in self.to_string().chars() {
            if is_active(c) {
                line.push_str(&format!("\\u{:04x}", u32::from(c)));
            } else {
                line.push(c);
            }
        }
        line + "\n"
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", self.0.join(","))
    }
}

/// These types have string keys and no custom serialisers, so writing them cannot fail.
fn json(value: impl Serialize) -> String {
    serde_json::to_string(&value).unwrap_or_default()
}
