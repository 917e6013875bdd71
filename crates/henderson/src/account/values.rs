//! Data, instructions and environments as a view sees them.

use std::rc::Rc;

use langx_account::{self as account, Binding, Frame, List, Outline, Shape, Shown};
use langx_ae::{Ae, Form};

use super::abridge;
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
    let known = |list: &Datum| list.as_pair().map_or(0, |pair| pair.count.get());
    let uncounted = || {
        let lists = std::iter::successors(Some(list.clone()), rest);
        lists.take_while(|it| it.as_pair().is_some() && known(it) == 0)
    };
    if let Some(last) = uncounted().enumerate().last() {
        let total = rest(&last.1).map_or(0, |it| known(&it)).saturating_add(last.0 as u32 + 1);
        for (list, count) in uncounted().zip((0..=total).rev()) {
            list.as_pair().inspect(|pair| pair.count.set(count));
        }
    }
    known(list) as usize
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
        self.shown(outline, columns).text
    }

    fn shown(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        match Instruction::at(&self.code) {
            Some(it) if it.op.holds_code() => abridge::instruction(&it, columns),
            Some(it) => show(outline, Piece::Instruction(it), columns),
            None => show(outline, Piece::Datum(self.code.first()), columns),
        }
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
        match (&self.0, self.0.note()) {
            (Datum::Pair(pair), Note::Closure(lambda)) => {
                Shape::Closure { lambda, environment: Rc::new(Env(pair.cdr.clone())) }
            }
            (Datum::Pair(_), Note::None) => Shape::List(Box::new(parts(self.0.clone()).map(value))),
            (Datum::Value(it), _) => Shape::of(it, |part| value(part.into())),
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
fn show(outline: &Outline<'_>, piece: Piece, columns: usize) -> Shown {
    let is_alone = matches!(&piece, Piece::Datum(it) if matches!(it.note(), Note::Closure(_)));
    let room = if is_alone { columns } else { columns.saturating_mul(2) / 5 };
    Writer::new(piece).within(columns, &mut |part| match part {
        Datum::Value(value) => Some(outline.show_value(value, columns, &mut |part, room| {
            name(outline, &part.clone().into(), room)
        })),
        _ => name(outline, part, room),
    })
}

/// A closure or an environment, in `columns`.
fn name(outline: &Outline<'_>, datum: &Datum, columns: usize) -> Option<Shown> {
    match (datum, datum.note()) {
        (_, Note::Frame { .. }) => Some(label(datum)),
        (Datum::Pair(pair), Note::Closure(lambda)) => {
            let (name, label) =
                (outline.function_name(lambda).unwrap_or_default(), label(&pair.cdr));
            let left = columns.saturating_sub(name.chars().count() + label.text.len() + 4);
            Some(Shown::closure(&name, abridge::block(&pair.car(), left), label))
        }
        _ => None,
    }
}

/// That of the environment `e`.
pub(super) fn label(e: &Datum) -> Shown {
    Shown::label(Rc::new(Env(e.clone())))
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
        if let Form::Lambda { bv, .. } = outline.program.tree.form(lambda)
            && !outline.is_object_code()
        {
            let mut items = frame.items().collect::<Vec<_>>().into_iter();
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
