//! Records each value and each environment once, with as much structure as the diagram draws.
//!
//! A record never changes. When filling a cell changes what it stands for, it is told what takes
//! its place from that step on. A machine with calls fills its newest cell first, so just what has
//! been recorded since that was made is looked at again. Any other machine may overwrite any cell,
//! so there all that shows one falls into doubt, and is looked at again when it is next met.

use std::collections::VecDeque;

use langx_account::{self as account, Outline, Piece, Shown, Value};
use langx_ae::{Ae, Role};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::text::{Text, WHOLE_COLUMNS, marked};

pub(super) const COLUMNS: usize = 80;
const CODE_COLUMNS: usize = 64;
/// Narrow enough that the label at its end is in sight.
const CLOSURE_COLUMNS: usize = 30;
/// How many items of a list the diagram can draw, and how deep it looks into lists of lists.
const ITEMS: usize = 6;
const DEPTH: usize = 3;
const MOST_BINDINGS: usize = 24;
/// How many environments in doubt one step looks at again, from the nearest.
const MOST_REVISITED: usize = 60;
/// How many cells, one directly inside another, the diagram sees through.
const MOST_CELLS: usize = 8;

#[derive(Default, Serialize)]
pub(super) struct Tables {
    values: Vec<Record>,
    lambdas: Vec<Lambda>,
    environments: Vec<Environment>,
}

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Record {
    #[serde(flatten)]
    text: Text,
    /// Whether it is code that only the full detail shows.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_minor: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Shape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<LaterValue>,
}

/// Only a value that leads to an environment or to an empty cell has one. The rest are just text.
#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Shape {
    /// One that is not a function stands for a `let` or a branch.
    #[serde(rename_all = "camelCase")]
    Closure {
        /// None for a term that merely holds an environment.
        #[serde(skip_serializing_if = "Option::is_none")]
        lambda: Option<usize>,
        environment: usize,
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
struct Lambda {
    /// As the program has it, for the diagram.
    text: String,
    /// As the machine has it.
    code: String,
}

#[derive(Clone, Serialize)]
struct LaterValue {
    step: u64,
    value: usize,
}

#[derive(Default, Serialize)]
struct Environment {
    number: u64,
    label: String,
    note: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<usize>,
    #[serde(flatten)]
    frame: Frame,
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<LaterFrame>,
    /// The step at which it was first seen.
    made: u64,
    /// The step at which its bindings were last looked at, if they have been.
    #[serde(skip)]
    checked: Option<u64>,
}

#[derive(Default, Serialize)]
struct Frame {
    bindings: Vec<Binding>,
    /// How many bindings are left out.
    more: usize,
}

#[derive(Serialize)]
struct LaterFrame {
    step: u64,
    #[serde(flatten)]
    frame: Frame,
}

#[derive(Serialize)]
struct Binding {
    name: String,
    value: usize,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Text(Text),
    Code(Ae, String, bool),
    Closure(Ae, u64),
    Identity(u64),
}

/// Something that filling a cell may change, with the index of its record.
enum Open {
    Value(usize, Value),
    Environment(usize, account::Environment),
}

pub(super) struct Values<'a> {
    pub tables: Tables,
    /// The step that is being recorded.
    pub step: u64,
    outline: &'a Outline<'a>,
    /// If so, a closure is just a λ and an environment, and the newest cell is filled first.
    has_calls: bool,
    known: FxHashMap<Key, usize>,
    known_lambdas: FxHashMap<Ae, usize>,
    known_environments: FxHashMap<u64, usize>,
    /// The environments that this step has met. They wait here because their chains are long.
    met: VecDeque<(usize, account::Environment)>,
    /// Keeps identities from being reused. Other values are let go, as they count against the
    /// run's memory.
    held: Vec<Value>,
    open: Vec<Open>,
    /// For each cell yet to be filled, how many of `open` are older and so cannot hold it.
    older: Vec<usize>,
    /// The records that may have changed at the step `overwritten`, or before it.
    doubtful: FxHashSet<usize>,
    overwritten: u64,
}

impl<'a> Values<'a> {
    pub(super) fn new(outline: &'a Outline<'a>) -> Self {
        Values {
            tables: Tables::default(),
            step: 0,
            outline,
            has_calls: outline.machine.has_calls(),
            known: FxHashMap::default(),
            known_lambdas: FxHashMap::default(),
            known_environments: FxHashMap::default(),
            met: VecDeque::new(),
            held: Vec::new(),
            open: Vec::new(),
            older: Vec::new(),
            doubtful: FxHashSet::default(),
            overwritten: 0,
        }
    }

    /// The index of the record for an item of a register.
    pub(super) fn add(&mut self, item: &Value, is_minor: bool) -> usize {
        let Some(ae) = item.code_of().filter(|_| self.has_calls) else {
            return self.add_within(item, DEPTH);
        };
        let shown = item.show(self.outline, CODE_COLUMNS);
        let key = Key::Code(ae, shown.text.clone(), is_minor);
        self.known.get(&key).copied().unwrap_or_else(|| {
            let text = self.text(item, &shown);
            self.intern(key, Record { text, is_minor, ..Record::default() })
        })
    }

    /// The index of the record for `environment`. `note` says what made it, if it is new.
    pub(super) fn add_environment(
        &mut self,
        environment: account::Environment,
        note: impl FnOnce() -> String,
    ) -> usize {
        let (number, environments) = (environment.number(), &mut self.tables.environments);
        let id = *self.known_environments.entry(number).or_insert_with(|| {
            let note = if number == 0 { "initial".into() } else { note() };
            let (label, made) = (environment.label(), self.step);
            environments.push(Environment { number, label, note, made, ..Environment::default() });
            environments.len() - 1
        });
        self.met.push_back((id, environment));
        id
    }

    pub(super) fn environment_numbered(&self, number: u64) -> Option<usize> {
        self.known_environments.get(&number).copied()
    }

    /// Writes out the environments that this step has met, if they are new or in doubt.
    pub(super) fn finish_step(&mut self) {
        let mut revisited = 0;
        while let Some((id, environment)) = self.met.pop_front() {
            let checked = &mut self.tables.environments[id].checked;
            let is_new = checked.is_none();
            if !is_new && (*checked >= Some(self.overwritten) || revisited == MOST_REVISITED) {
                continue;
            }
            *checked = Some(self.step);
            let parent = environment.parent().filter(|_| environment.number() > 0);
            let parent = parent.map(|parent| self.add_environment(parent, String::new));
            // Adding the values of an old frame is enough to bring their records up to date.
            let frame = self.frame(&environment);
            if is_new {
                let record = &mut self.tables.environments[id];
                (record.parent, record.frame) = (parent, frame);
                self.open.extend(environment.is_open().then(|| Open::Environment(id, environment)));
            } else {
                revisited += 1;
            }
        }
    }

    pub(super) fn texts(&mut self) -> impl Iterator<Item = &mut String> {
        let Tables { values, lambdas, .. } = &mut self.tables;
        let values = values
            .iter_mut()
            .flat_map(|Record { text: it, .. }| std::iter::once(&mut it.text).chain(&mut it.whole));
        values.chain(lambdas.iter_mut().flat_map(|it| [&mut it.text, &mut it.code]))
    }

    /// Whether some record may be out of date until its value is added again.
    pub(super) fn has_doubts(&self) -> bool {
        !self.doubtful.is_empty()
    }

    /// This step has made a cell, which is yet to be added.
    pub(super) fn take_cell(&mut self) {
        self.older.push(self.open.len());
    }

    /// This step has filled a cell.
    pub(super) fn fill_cell(&mut self) {
        let unaffected = self.older.pop().filter(|_| self.has_calls).unwrap_or(0);
        self.overwritten = if self.has_calls { 0 } else { self.step };
        for open in self.open.split_off(unaffected) {
            match open {
                Open::Value(id, value) if self.has_calls => self.revisit(id, value),
                Open::Value(id, _) => _ = self.doubtful.insert(id),
                Open::Environment(_, ref environment) if environment.is_open() => {
                    self.open.push(open);
                }
                Open::Environment(id, environment) => {
                    let later = LaterFrame { step: self.step, frame: self.frame(&environment) };
                    self.tables.environments[id].later = Some(later);
                }
            }
        }
    }

    fn revisit(&mut self, id: usize, value: Value) {
        let now = if let account::Shape::Cell(Some(contents)) = value.shape() {
            self.add_within(&contents, DEPTH)
        } else {
            let shown = value.show(self.outline, COLUMNS);
            let (text, values) = (self.text(&value, &shown), &mut self.tables.values);
            if text == values[id].text {
                return self.open.push(Open::Value(id, value));
            }
            values.push(Record { text, ..values[id].clone() });
            self.open.extend(shown.is_open.then(|| Open::Value(values.len() - 1, value)));
            values.len() - 1
        };
        self.tables.values[id].later = Some(LaterValue { step: self.step, value: now });
    }

    fn add_within(&mut self, value: &Value, depth: usize) -> usize {
        let shape = match value.shape() {
            account::Shape::Closure { lambda, environment } if self.has_calls => {
                return self.add_closure(value, lambda, environment);
            }
            shape if self.has_calls => shape,
            shape => (0..MOST_CELLS).fold(shape, |shape, _| match shape {
                account::Shape::Cell(Some(contents)) => contents.shape(),
                shape => shape,
            }),
        };
        let old = value.identity().and_then(|it| self.known.get(&Key::Identity(it))).copied();
        if let Some(id) = old.filter(|id| !self.doubtful.remove(id)) {
            return id;
        }
        let shown = value.show(self.outline, COLUMNS);
        let record = Record { text: self.text(value, &shown), ..Record::default() };
        let is_drawn = leads_on(value, depth);
        let Some(identity) =
            value.identity().filter(|_| is_drawn || shown.is_open || old.is_some())
        else {
            return self.intern(Key::Text(record.text.clone()), record);
        };
        // The record comes before its parts, which may lead back to it.
        let values = &mut self.tables.values;
        let id = old.filter(|&old| values[old].text == record.text).unwrap_or(values.len());
        let is_new = Some(id) != old;
        if is_new {
            values.push(record);
            self.known.insert(Key::Identity(identity), id);
            match old {
                Some(old) => values[old].later = Some(LaterValue { step: self.step, value: id }),
                None => self.held.push(value.clone()),
            }
        }
        if let account::Shape::Cell(Some(contents)) = &shape
            && self.has_calls
        {
            let contents = self.add_within(contents, depth);
            self.tables.values[id].later = Some(LaterValue { step: 0, value: contents });
            return id;
        }
        self.open.extend(shown.is_open.then(|| Open::Value(id, value.clone())));
        let shape = self.add_parts(shape, if is_drawn { depth } else { 0 });
        if is_new {
            self.tables.values[id].shape = shape;
        }
        id
    }

    fn add_parts(&mut self, shape: account::Shape, depth: usize) -> Option<Shape> {
        match shape {
            account::Shape::Cell(None) => Some(Shape::Empty),
            account::Shape::Closure { environment, .. } => {
                let environment = self.add_environment(environment, String::new);
                Some(Shape::Closure { lambda: None, environment, is_function: true })
            }
            account::Shape::List(mut parts) if depth > 0 => {
                let items = parts.by_ref().take(ITEMS).map(|it| self.add_within(&it, depth - 1));
                Some(Shape::List { items: items.collect(), more: parts.next().is_some() })
            }
            _ => None,
        }
    }

    /// It has no whole text of its own: the script makes that from its λ and its environment.
    fn add_closure(&mut self, closure: &Value, lambda: Ae, within: account::Environment) -> usize {
        let key = Key::Closure(lambda, within.number());
        if let Some(&id) = self.known.get(&key) {
            return id;
        }
        let shown = closure.show(self.outline, CLOSURE_COLUMNS);
        let shape = Shape::Closure {
            lambda: Some(self.lambda(lambda, closure)),
            environment: self.add_environment(within, String::new),
            is_function: self.outline.program.tree.role(lambda).is_none_or(Role::is_function),
        };
        let text = Text { text: marked(&shown), is_cut: shown.is_cut, whole: None };
        self.intern(key, Record { text, shape: Some(shape), ..Record::default() })
    }

    fn lambda(&mut self, lambda: Ae, closure: &Value) -> usize {
        let (outline, lambdas) = (self.outline, &mut self.tables.lambdas);
        *self.known_lambdas.entry(lambda).or_insert_with(|| {
            let shown = closure.show(outline, WHOLE_COLUMNS);
            let code = shown.pieces().find(|&(piece, _)| piece == Piece::Code);
            let code =
                code.map_or_else(|| outline.ae(lambda, WHOLE_COLUMNS), |(_, code)| code.into());
            lambdas.push(match outline.function_name(lambda) {
                Some(name) if outline.in_prelude(lambda) => {
                    Lambda { text: name.clone(), code: name }
                }
                _ if outline.is_object_code() => Lambda { text: code.clone(), code },
                _ => Lambda { text: outline.ae(lambda, WHOLE_COLUMNS), code },
            });
            lambdas.len() - 1
        })
    }

    /// The text of `value`, which is `shown` in a row.
    fn text(&self, value: &Value, shown: &Shown) -> Text {
        let text = marked(shown);
        let whole = shown.is_cut.then(|| marked(&value.show(self.outline, WHOLE_COLUMNS)));
        Text { is_cut: shown.is_cut, whole: whole.filter(|whole| *whole != text), text }
    }

    fn frame(&mut self, environment: &account::Environment) -> Frame {
        let bindings = environment.bindings(self.outline);
        let more = bindings.len().saturating_sub(MOST_BINDINGS);
        let binding = |it: account::Binding| Binding {
            name: it.name,
            value: self.add_within(&it.value, DEPTH),
        };
        Frame { bindings: bindings.take(MOST_BINDINGS).map(binding).collect(), more }
    }

    fn intern(&mut self, key: Key, record: Record) -> usize {
        *self.known.entry(key).or_insert_with(|| {
            self.tables.values.push(record);
            self.tables.values.len() - 1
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
