//! Records each value once, with as much of its structure as the diagram draws.

use langx_account::{self as account, Outline, Value};
use langx_ae::{Ae, Role};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::text::{Text, WHOLE_COLUMNS};

const COLUMNS: usize = 80;
/// Narrow enough that the label at its end is in sight.
const CLOSURE_COLUMNS: usize = 30;
/// How many items of a list the diagram can draw, and how deep it looks into lists of lists.
const ITEMS: usize = 6;
const DEPTH: usize = 3;

#[derive(Clone, Default, Serialize)]
pub(super) struct Record {
    #[serde(flatten)]
    text: Text,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Shape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<Later>,
}

/// Only a value that leads to an environment or to an empty cell has one. The rest are just text.
#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Shape {
    /// One that is not a function stands for a `let` or a branch.
    #[serde(rename_all = "camelCase")]
    Closure {
        /// An index into `lambdas`.
        lambda: usize,
        environment: u64,
        is_function: bool,
    },
    List {
        items: Vec<usize>,
        more: bool,
    },
    Empty,
}

/// The code that closures share.
#[derive(Serialize)]
pub(super) struct Lambda {
    /// As the program has it, for the diagram.
    text: String,
    /// As the machine has it.
    code: String,
}

/// From `step` on, another record stands for this one, since a cell has been filled.
#[derive(Clone, Serialize)]
struct Later {
    step: u64,
    value: usize,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Text(Text),
    Closure(Ae, u64),
    Identity(u64),
}

pub(super) struct Values<'a> {
    outline: &'a Outline<'a>,
    pub(super) records: Vec<Record>,
    pub(super) lambdas: Vec<Lambda>,
    known: FxHashMap<Key, usize>,
    known_lambdas: FxHashMap<Ae, usize>,
    /// Keeps identities from being reused. Other values are let go, as they count against the
    /// run's memory.
    held: Vec<Value>,
    /// The records that show an empty cell.
    open: Vec<(usize, Value)>,
    /// For each cell yet to be filled, how many of `open` are older and so cannot hold it.
    older: Vec<usize>,
}

impl<'a> Values<'a> {
    pub(super) fn new(outline: &'a Outline<'a>) -> Self {
        let (records, lambdas, known, known_lambdas, held, open, older) = Default::default();
        Values { outline, records, lambdas, known, known_lambdas, held, open, older }
    }

    /// The index of the record for `value`.
    pub(super) fn add(&mut self, value: &Value) -> usize {
        self.add_within(value, DEPTH)
    }

    pub(super) fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        let lambdas = self.lambdas.iter_mut().flat_map(|it| [&mut it.text, &mut it.code]);
        self.records.iter_mut().flat_map(|record| record.text.strings()).chain(lambdas)
    }

    /// A step has made a cell, which is yet to be added.
    pub(super) fn take_cell(&mut self) {
        self.older.push(self.open.len());
    }

    /// `step` has filled the newest cell.
    pub(super) fn fill_cell(&mut self, step: u64) {
        let older = self.older.pop().unwrap_or(0);
        for (id, value) in self.open.split_off(older) {
            let (text, is_open) = self.written(&value);
            let now = if let account::Shape::Cell(Some(contents)) = value.shape() {
                self.add(&contents)
            } else if text == self.records[id].text {
                self.open.push((id, value));
                continue;
            } else {
                self.records.push(Record { text, ..self.records[id].clone() });
                self.open.extend(is_open.then(|| (self.records.len() - 1, value)));
                self.records.len() - 1
            };
            self.records[id].later = Some(Later { step, value: now });
        }
    }

    fn add_within(&mut self, value: &Value, depth: usize) -> usize {
        let shape = value.shape();
        if let account::Shape::Closure { lambda, environment } = shape {
            let (outline, environment) = (self.outline, environment.number());
            let code = self.lambda(lambda, value);
            return self.intern(Key::Closure(lambda, environment), || {
                let text = Text::plain(value.show(outline, CLOSURE_COLUMNS).text);
                let is_function = outline.program.tree.role(lambda).is_none_or(Role::is_function);
                Record {
                    text,
                    shape: Some(Shape::Closure { lambda: code, environment, is_function }),
                    later: None,
                }
            });
        }
        if let Some(&id) = value.identity().and_then(|it| self.known.get(&Key::Identity(it))) {
            return id;
        }
        let (text, is_open) = self.written(value);
        let is_drawn = leads_on(value, depth);
        let record = Record { text, ..Record::default() };
        let Some(identity) = value.identity().filter(|_| is_drawn || is_open) else {
            return self.intern(Key::Text(record.text.clone()), || record);
        };
        // The record comes before its parts, which may lead back to it.
        let id = self.intern(Key::Identity(identity), || record);
        self.held.push(value.clone());
        if let account::Shape::Cell(Some(contents)) = &shape {
            let contents = self.add_within(contents, depth);
            self.records[id].later = Some(Later { step: 0, value: contents });
            return id;
        }
        self.open.extend(is_open.then(|| (id, value.clone())));
        if let account::Shape::Cell(_) = shape {
            self.records[id].shape = Some(Shape::Empty);
        } else if is_drawn && let account::Shape::List(mut parts) = shape {
            let items =
                parts.by_ref().take(ITEMS).map(|it| self.add_within(&it, depth - 1)).collect();
            self.records[id].shape = Some(Shape::List { items, more: parts.next().is_some() });
        }
        id
    }

    /// The text of `value`, and whether filling a cell will change it.
    fn written(&self, value: &Value) -> (Text, bool) {
        let shown = value.show(self.outline, COLUMNS);
        (Text::new(shown.text, |columns| value.show(self.outline, columns).text), shown.is_open)
    }

    fn lambda(&mut self, lambda: Ae, closure: &Value) -> usize {
        let outline = self.outline;
        *self.known_lambdas.entry(lambda).or_insert_with(|| {
            let shown = closure.show(outline, WHOLE_COLUMNS).text;
            let inside = shown.split_once('⟨').and_then(|(_, rest)| rest.rsplit_once(", "));
            let code = inside.map_or(&*shown, |(code, _)| code).to_owned();
            self.lambdas.push(match outline.function_name(lambda) {
                Some(name) if outline.in_prelude(lambda) => {
                    Lambda { text: name.clone(), code: name }
                }
                _ if outline.is_object_code() => Lambda { text: code.clone(), code },
                _ => Lambda { text: outline.ae(lambda, WHOLE_COLUMNS), code },
            });
            self.lambdas.len() - 1
        })
    }

    fn intern(&mut self, key: Key, record: impl FnOnce() -> Record) -> usize {
        *self.known.entry(key).or_insert_with(|| {
            self.records.push(record());
            self.records.len() - 1
        })
    }
}

/// Whether `value` is a closure or a cell, or a list with one near its front.
fn leads_on(value: &Value, depth: usize) -> bool {
    match value.shape() {
        account::Shape::Closure { .. } | account::Shape::Cell(_) => true,
        account::Shape::List(parts) if depth > 0 => {
            parts.take(ITEMS).any(|item| leads_on(&item, depth - 1))
        }
        _ => false,
    }
}
