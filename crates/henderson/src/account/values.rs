//! Data and instructions as a view sees them.

use std::rc::Rc;

use langx_account::{self as account, Frame, List, Outline, Shape, Shown};
use langx_ae::Ae;
use langx_runtime::{Kind, Value};

use super::abridge;
use super::environment::Env;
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
        match Instruction::at(&self.code) {
            Some(it) if it.op.holds_code() => abridge::instruction(&it, columns),
            Some(it) => show(outline, Piece::Instruction(it), columns).text,
            None => {
                show(outline, Piece::Datum(self.code.items().next().unwrap_or_default()), columns)
                    .text
            }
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
        let part = |part: Value| value(part.into());
        match (&self.0, self.0.note()) {
            (Datum::Pair(pair), Note::Closure(lambda)) => {
                Shape::Closure { lambda, environment: Rc::new(Env(pair.cdr.clone())) }
            }
            (Datum::Pair(_), Note::None) => Shape::List(Box::new(parts(self.0.clone()).map(value))),
            (Datum::Value(it), _) => match it.kind() {
                Kind::List | Kind::Product | Kind::Dictionary => {
                    Shape::List(Box::new(it.parts().map(part)))
                }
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
    let mut shown = Shown::default();
    shown.text = Writer::new(piece).within(columns, &mut |part| match part {
        Datum::Value(value) => {
            let inner = outline.value(value, columns, &mut |part, room, shown| {
                name(outline, &part.clone().into(), room, shown)
            });
            shown.environments.extend(inner.environments);
            shown.is_open |= inner.is_open;
            Some(inner.text)
        }
        _ => name(outline, part, room, &mut shown),
    });
    shown
}

/// A closure or an environment, in `columns`.
fn name(outline: &Outline<'_>, datum: &Datum, columns: usize, shown: &mut Shown) -> Option<String> {
    let mut label = |e: &Datum| {
        shown.environments.push(Rc::new(Env(e.clone())));
        Env(e.clone()).label()
    };
    match (datum, datum.note()) {
        (_, Note::Frame { .. }) => Some(label(datum)),
        (Datum::Pair(pair), Note::Closure(lambda)) => {
            let (name, label) =
                (outline.function_name(lambda).unwrap_or_default(), label(&pair.cdr));
            let left = columns.saturating_sub(name.chars().count() + label.len() + 4);
            Some(format!("{name}⟨{}, {label}⟩", abridge::block(&pair.car(), left)))
        }
        _ => None,
    }
}
