//! Data, environments and instructions as a view sees them.

use std::rc::Rc;

use langx_account::{self as account, Binding, Frame, List, Outline, Shape, Shown};
use langx_ae::{Ae, Form};
use langx_runtime::{Kind, Value};

use crate::datum::{Datum, Note};
use crate::instruction::Instruction;
use crate::state::Stack;
use crate::write::{Piece, Writer};

/// How many items the stack `s` has.
pub(super) fn items(s: &Datum) -> usize {
    count(s, |pair| pair.as_pair().map(|pair| pair.cdr.clone()))
}

/// How many instructions `code` has. Anything else in it counts as one.
pub(super) fn instructions(code: &Datum) -> usize {
    count(code, after_first)
}

fn after_first(code: &Datum) -> Option<Datum> {
    Instruction::at(code).map(|it| it.rest).or_else(|| Some(code.as_pair()?.cdr.clone()))
}

/// Each pair keeps its answer, so that a long list is walked once and not at every step.
fn count(list: &Datum, rest: fn(&Datum) -> Option<Datum>) -> usize {
    let (mut list, mut uncounted) = (list.clone(), Vec::new());
    let known = |list: &Datum| list.as_pair().map_or(0, |pair| pair.count.get());
    while known(&list) == 0
        && let Some(rest) = rest(&list)
    {
        uncounted.push(std::mem::replace(&mut list, rest));
    }
    let pairs = uncounted.iter().rev().filter_map(Datum::as_pair);
    pairs.fold(known(&list), |count, pair| {
        pair.count.set(count.saturating_add(1));
        pair.count.get()
    }) as usize
}

pub(super) fn stack(s: &Stack) -> List<'_, account::Value> {
    let mut rest = s.0.items();
    Box::new((0..items(&s.0)).map(move |_| value(rest.next().unwrap_or_default())))
}

/// `otherwise` is the place of code that the run has built.
pub(super) fn control(code: &Datum, otherwise: Ae) -> List<'static, account::Code> {
    let mut rest = code.clone();
    Box::new((0..instructions(code)).map(move |_| {
        let next = after_first(&rest).unwrap_or_default();
        Rc::new(Item { code: std::mem::replace(&mut rest, next), otherwise }) as account::Code
    }))
}

/// The first instruction of some code.
struct Item {
    code: Datum,
    otherwise: Ae,
}

impl account::Instruction for Item {
    fn text(&self, outline: &Outline<'_>, columns: usize) -> String {
        let other = || Piece::Datum(self.code.items().next().unwrap_or_default());
        let piece = Instruction::at(&self.code).map_or_else(other, Piece::Instruction);
        show(outline, piece, columns).text
    }

    fn ae(&self) -> Ae {
        if let Note::Code(place) = self.code.note() { place } else { self.otherwise }
    }
}

struct Held(Datum);

pub(super) fn value(datum: Datum) -> account::Value {
    Rc::new(Held(datum))
}

impl account::Datum for Held {
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        show(outline, Piece::Datum(self.0.clone()), columns)
    }

    fn shape(&self) -> Shape {
        let part = |part: Value| value(part.into());
        match (&self.0, self.0.note()) {
            (Datum::Pair(pair), Note::Closure(lambda)) => {
                Shape::Closure { lambda, environment: Rc::new(Env(pair.cdr.clone())) }
            }
            (Datum::Pair(_), Note::None) => Shape::List(Box::new(parts(self.0.clone()).map(value))),
            (Datum::Value(it), _) => match it.kind() {
                Kind::List | Kind::Product => Shape::List(Box::new(it.parts().map(part))),
                Kind::Knot => Shape::Cell(it.parts().next().map(|it| part(it.followed()))),
                _ => Shape::Plain,
            },
            _ => Shape::Plain,
        }
    }

    fn identity(&self) -> Option<u64> {
        match &self.0 {
            Datum::Pair(pair) => Some(Rc::as_ptr(pair).addr() as u64),
            Datum::Value(value) => value.identity(),
            _ => None,
        }
    }
}

/// The items of a list, and then whatever stands after a dot.
fn parts(mut list: Datum) -> impl Iterator<Item = Datum> {
    std::iter::from_fn(move || match std::mem::take(&mut list) {
        Datum::Nil => None,
        Datum::Pair(pair) if matches!(pair.note, Note::None | Note::Code(_)) => {
            list = pair.cdr.clone();
            Some(pair.car())
        }
        tail => Some(tail),
    })
}

/// A closure is `⟨code, E1⟩`, after its name if it has one. What is in `E1` is not spelt out.
pub(super) fn show(outline: &Outline<'_>, piece: Piece, columns: usize) -> Shown {
    let is_alone = matches!(&piece, Piece::Datum(it) if matches!(it.note(), Note::Closure(_)));
    let room = if is_alone { columns } else { columns.saturating_mul(2) / 5 };
    let mut speller = Speller { outline, columns, room, shown: Shown::default() };
    speller.shown.text = speller.spell(piece, columns);
    speller.shown
}

struct Speller<'a> {
    outline: &'a Outline<'a>,
    columns: usize,
    /// The columns for a closure.
    room: usize,
    shown: Shown,
}

impl Speller<'_> {
    fn spell(&mut self, piece: Piece, columns: usize) -> String {
        Writer::new(piece).within(columns, &mut |datum| self.name(datum))
    }

    fn name(&mut self, datum: &Datum) -> Option<String> {
        match (datum, datum.note()) {
            (Datum::Value(value), _) => Some(self.value(value, self.columns)),
            (_, Note::Frame { .. }) => Some(self.label(datum)),
            (Datum::Pair(pair), Note::Closure(lambda)) => {
                let name = self.outline.function_name(lambda).unwrap_or_default();
                let label = self.label(&pair.cdr);
                let left = self.room.saturating_sub(name.chars().count() + label.len() + 4);
                // Code that the run has built may hold this very closure.
                let mut inside = |part: &Datum| match part.note() {
                    Note::Closure(_) | Note::Frame { .. } => Some("…".into()),
                    _ => None,
                };
                let code = Writer::new(Piece::Code(pair.car())).within(left.max(1), &mut inside);
                Some(format!("{name}⟨{code}, {label}⟩"))
            }
            _ => None,
        }
    }

    fn label(&mut self, e: &Datum) -> String {
        let e = Env(e.clone());
        let label = e.label();
        self.shown.environments.push(Rc::new(e));
        label
    }

    fn value(&mut self, value: &Value, columns: usize) -> String {
        value.excerpt_with(columns, &mut |part| match (part.kind(), part.as_prefixing()) {
            (Kind::Closure, _) => self.name(&part.clone().into()),
            // Each `prefix` inside another gets less room, which ends the recursion.
            (_, Some(head)) if columns > 10 => {
                Some(format!("prefix {}", self.value(head, (columns - 7).min(60))))
            }
            (_, Some(_)) => Some("prefix …".into()),
            (Kind::Knot, _) => {
                self.shown.is_open = true;
                Some("<empty cell>".into())
            }
            _ => part.as_builtin().map(|builtin| builtin.name().into()),
        })
    }
}

/// E.
pub(super) struct Env(pub(super) Datum);

impl Env {
    pub(super) fn number_of(e: &Datum) -> u64 {
        if let Note::Frame { number, .. } = e.note() { number.into() } else { 0 }
    }
}

impl Frame for Env {
    fn number(&self) -> u64 {
        Env::number_of(&self.0)
    }

    fn parent(&self) -> Option<account::Environment> {
        let pair = self.0.as_pair().filter(|_| self.number() > 0)?;
        Some(Rc::new(Env(pair.cdr.clone())))
    }

    /// Object code has no names, so its items go by their numbers.
    fn bindings<'a>(&'a self, outline: &'a Outline<'a>) -> List<'a, Binding> {
        let (Datum::Pair(pair), Note::Frame { lambda, .. }) = (&self.0, self.0.note()) else {
            return Box::new(std::iter::empty());
        };
        let frame = pair.car();
        let mut items = parts(frame.clone());
        if let Form::Lambda { bv, .. } = outline.program.tree.form(lambda)
            && !outline.is_object_code()
        {
            let names = outline.program.tree.bound_names(bv).into_iter();
            return Box::new(names.map(move |name| {
                Binding::new(outline.spelling(name), value(items.next().unwrap_or(Datum::Dummy)))
            }));
        }
        let mut others = Vec::new();
        let end = frame.pairs().last().map_or(&frame, |last| &last.cdr);
        if !matches!(end, Datum::Nil) {
            others.push((if frame.as_pair().is_some() { "tail" } else { "frame" }, end.clone()));
        }
        // A closure that `CONS` made may have frames that no step did.
        if Env::number_of(&pair.cdr) == 0 && !matches!(pair.cdr, Datum::Nil) {
            others.push(("outer frames", pair.cdr.clone()));
        }
        let numbered = frame.items().enumerate().map(|(j, item)| (format!("#{j}"), item));
        let others = others.into_iter().map(|(name, item)| (name.to_owned(), item));
        let all: Vec<_> = numbered.chain(others).collect();
        Box::new(all.into_iter().map(|(name, item)| Binding::new(name, value(item))))
    }

    fn in_prelude(&self, outline: &Outline<'_>) -> bool {
        matches!(self.0.note(), Note::Frame { lambda, .. } if outline.in_prelude(lambda))
    }

    fn is_open(&self) -> bool {
        self.0.as_pair().is_some_and(|pair| pair.is_open())
    }
}
