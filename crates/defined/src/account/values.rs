//! Terms as the values and environments that a view draws.

use std::rc::Rc;

use langx_account::{Binding, Datum, Environment, Frame, List, Outline, Shape, Shown, Value};
use langx_ae::Ae;

use crate::term::{Atom, Cells, Form, Symbols, Tag, Term, Writer};

/// How deep in a term an environment may be, and still keep its label when the term is cut.
const ENDING: usize = 3;

/// What a term needs, besides itself, to be shown as it was at some step.
pub(super) struct Scene {
    pub(super) symbols: Rc<Symbols>,
    pub(super) cells: Cells,
    /// How many environments had a label by then.
    pub(super) environments: u32,
    /// The place of whatever has none.
    pub(super) root: Ae,
}

/// A term in its scene: a value, or if it is an environment the frame of its first item.
struct Seen {
    term: Term,
    scene: Rc<Scene>,
    is_control: bool,
}

impl Scene {
    pub(super) fn value(self: &Rc<Self>, term: &Term, is_control: bool) -> Value {
        Rc::new(Seen { term: term.clone(), scene: self.clone(), is_control })
    }

    pub(super) fn environment(self: &Rc<Self>, list: &Term) -> Environment {
        Rc::new(Seen {
            term: self.cells.through(list).clone(),
            scene: self.clone(),
            is_control: false,
        })
    }

    /// Its number, if it has been the environment.
    fn number(&self, term: &Term) -> Option<u32> {
        Some(term.as_node()?.label.get()).filter(|label| (1..=self.environments).contains(label))
    }

    /// `term` with the environments in it written out if they fit and end, and else by their
    /// labels.
    pub(super) fn show(self: &Rc<Self>, term: &Term, columns: usize) -> Shown {
        let is_environment = |term: &Term| self.number(term).is_some();
        let (whole, came_round) = self.write(term, columns, &|_| false);
        let mut shown = match came_round {
            true => {
                self.write(term, columns, &|term| is_environment(term) && term.holds_a_cell()).0
            }
            false => whole,
        };
        if shown.is_cut {
            shown = self.write(term, columns, &is_environment).0;
            if let Some(ending) = self.ending(term).filter(|_| shown.is_cut)
                && let Some(room @ 4..) = columns.checked_sub(ending.text.chars().count())
            {
                shown = self.write(term, room, &is_environment).0.and(ending);
            }
            // More columns would write the environments out.
            shown.is_cut |= !came_round;
        }
        shown
    }

    /// If `term` ends in an environment, as a closure does: its label and the brackets after it,
    /// which matter more than the last of some long code.
    fn ending<'t>(self: &'t Rc<Self>, mut term: &'t Term) -> Option<Shown> {
        let mut brackets = String::new();
        for _ in 0..ENDING {
            let node = self.cells.through(term).as_node()?;
            let (separator, bracket) = match node.tag {
                Tag::Pair if !self.symbols.is_lisp => return None,
                Tag::Pair => (" . ", ')'),
                Tag::Closure => (", ", '⟩'),
                _ => (", ", ')'),
            };
            brackets.insert(0, bracket);
            term = node.parts.last()?;
            if self.number(term).is_some() {
                return Some(
                    Shown::from(separator).and(Shown::label(self.environment(term))).and(brackets),
                );
            } else if node.tag == Tag::Pair {
                break;
            }
        }
        None
    }

    /// `term` as `run` would print it.
    pub(super) fn written_out(self: &Rc<Self>, term: &Term, columns: usize) -> Shown {
        self.write(term, columns, &|_| false).0
    }

    /// The text, and whether it met a cell inside itself.
    fn write(
        self: &Rc<Self>,
        term: &Term,
        columns: usize,
        is_labelled: &dyn Fn(&Term) -> bool,
    ) -> (Shown, bool) {
        let mut writer = Writer::new(term, &self.symbols, &self.cells);
        writer.is_labelled = is_labelled;
        let has_ended = writer.fill(columns);
        let (mut shown, mut done) = (Shown::default(), 0);
        for &(at, environment) in &writer.labelled {
            shown.push(&writer.text[std::mem::replace(&mut done, at)..at]);
            shown.push(Shown::label(self.environment(environment)));
        }
        shown.push(&writer.text[done..]);
        if !has_ended {
            shown.push(Shown::ellipsis());
        }
        shown.is_open = term.holds_a_cell();
        (shown.fit(columns), writer.came_round)
    }
}

impl Datum for Seen {
    fn show(&self, _: &Outline<'_>, columns: usize) -> Shown {
        self.scene.show(&self.term, columns)
    }

    fn shape(&self) -> Shape {
        let Seen { term, scene, .. } = self;
        let is_environment = |part: &&Term| scene.number(scene.cells.through(part)).is_some();
        let empty = term.halves(Tag::Closure).map(|[_, last]| last).filter(|last| last.is_nil());
        // Of a pair only the tail counts, as in Lisp's closures: its head is an item like any
        // other.
        let parts = term.halves(Tag::Pair).map_or(term.parts(), |pair| &pair[1..]);
        match (&term.form, [term].into_iter().chain(parts).find(is_environment).or(empty)) {
            (Form::Atom(Atom::Cell(cell)), _) => {
                Shape::Cell(scene.cells.get(*cell).map(|it| scene.value(it, false)))
            }
            (Form::Atom(_), _) => Shape::Plain,
            (_, Some(environment)) => {
                let lambda = term.place.unwrap_or(scene.root);
                Shape::Closure { lambda, environment: scene.environment(environment) }
            }
            (Form::Node(node), None) if node.tag == Tag::Pair => {
                let scene = scene.clone();
                let (mut rest, length) = (term.clone(), scene.cells.measure(term).0);
                Shape::List(Box::new((0..length).map(move |_| {
                    let [head, tail] = scene
                        .cells
                        .pair(&rest)
                        .cloned()
                        .unwrap_or([rest.clone(), Term::atom(Atom::Nil, None)]);
                    rest = tail;
                    scene.value(&head, false)
                })))
            }
            (Form::Node(node), None) => {
                let parts: Vec<_> =
                    node.parts.iter().map(|part| scene.value(part, false)).collect();
                Shape::List(Box::new(parts.into_iter()))
            }
        }
    }

    /// Addresses are even, so the odd numbers are free for cells.
    fn identity(&self) -> Option<u64> {
        match &self.term.form {
            Form::Node(node) => Some(Rc::as_ptr(node).addr() as u64),
            Form::Atom(Atom::Cell(cell)) => Some(2 * cell + 1),
            Form::Atom(_) => None,
        }
    }

    fn code_of(&self) -> Option<Ae> {
        self.term.place.filter(|_| self.is_control)
    }
}

impl Frame for Seen {
    fn number(&self) -> u64 {
        self.scene.number(&self.term).map_or(0, u64::from)
    }

    /// A list that comes round has no parent where it does.
    fn parent(&self) -> Option<Environment> {
        let [_, tail] = self.term.halves(Tag::Pair)?;
        Some(self.scene.environment(tail)).filter(|parent| parent.number() < self.number())
    }

    /// An item such as `(x, 1)` binds a name, and any other is found by its position.
    fn bindings<'a>(&'a self, _: &'a Outline<'a>) -> List<'a, Binding> {
        let binding = self.term.halves(Tag::Pair).map(|[item, _]| match item.halves(Tag::Tuple) {
            Some([name, value]) if let Some(name) = name.as_symbol() => {
                let name = langx_ae::harmless(&self.scene.symbols.text(name));
                Binding::new(name, self.scene.value(value, false))
            }
            _ => Binding::new(String::new(), self.scene.value(item, false)),
        });
        Box::new(binding.into_iter())
    }

    fn in_prelude(&self, _: &Outline<'_>) -> bool {
        false
    }
}
