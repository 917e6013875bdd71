//! What can be known about a program before it runs: how to print it, and what to fold.

use std::cell::OnceCell;

use langx_ae::{
    Ae, BoundVariable, Bv, Constant, Form, Layout, Printer, Program, Role, Source, Span, Sugar,
    Symbol,
};
use rustc_hash::FxHashSet;

use crate::{Anatomy, Subject, Watchable};

/// Even an uncut text ends here: a value that shares its halves has no end in practice.
const UNCUT: usize = 1 << 20;

/// The part that an AE plays in the sugar around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// Its author wrote it.
    #[default]
    Written,
    /// A list that its author wrote: only the step that completes it matters.
    List,
    /// The `if p` of a conditional: only the step that decides matters.
    Test,
    /// A combination behind sugar, with something written inside it.
    Carrier,
    /// A number or string that is just an item of an operator's list.
    Literal,
    /// An operator, or the λ-expression of a `let` or a branch.
    Implied,
    /// `prefix` or `nullist`, where the source has commas and brackets.
    Glue,
}

/// A line of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Line {
    /// The offset at which the source starts, which tells it from the others.
    pub source: u32,
    /// From 1.
    pub number: usize,
}

impl Line {
    /// Line `number` of `source`.
    pub fn of(source: &Source, number: usize) -> Self {
        Line { source: source.span().start, number }
    }
}

/// A program, prepared for showing.
pub struct Outline<'p> {
    /// The program.
    pub program: &'p Program,
    /// The machine that runs it.
    pub machine: Anatomy,
    /// Writes its AEs.
    pub printer: Printer<'p>,
    is_object_code: bool,
    is_uncut: bool,
    /// The names of constants that some λ binds.
    shadowed: FxHashSet<Symbol>,
    parts: Vec<Part>,
    prelude: Vec<Span>,
    stops: OnceCell<Vec<bool>>,
}

impl<'p> Outline<'p> {
    /// The subject's outline.
    pub fn new(subject: &'p dyn Subject) -> Self {
        subject.outline()
    }

    /// Reads the whole of `program` once. In object code, its AEs only stand for places in a text.
    pub fn of(program: &'p Program, machine: Anatomy, is_object_code: bool) -> Self {
        let Program { tree, sources, .. } = program;
        let bvs = tree.all().filter_map(|ae| match tree.form(ae) {
            Form::Lambda { bv, .. } => Some(bv),
            _ => None,
        });
        let bvs = bvs.chain(program.definitions.iter().map(|definition| definition.bv));
        let names = bvs.flat_map(|bv| tree.bound_names(bv));
        let spans = sources.iter().map(|source| source.span());
        let printer = Printer::new(tree);
        let mut outline = Outline {
            program,
            printer: if machine.has_papers_notation { printer } else { printer.top_down() },
            machine,
            is_uncut: false,
            is_object_code,
            shadowed: names
                .filter(|&name| Constant::from_name(tree.text(name)).is_some())
                .collect(),
            parts: Vec::new(),
            prelude: spans.filter(|&span| sources.in_prelude(span)).collect(),
            stops: OnceCell::new(),
        };
        outline.parts = outline.find_parts();
        outline
    }

    /// The same outline, for a view that cuts no name and no part of a sentence.
    #[must_use]
    pub fn uncut(self) -> Self {
        Outline { is_uncut: true, ..self }
    }

    /// Whether it is [`uncut`](Self::uncut).
    pub fn is_uncut(&self) -> bool {
        self.is_uncut
    }

    /// The columns for something that usually gets `columns`.
    pub fn room(&self, columns: usize) -> usize {
        if self.is_uncut { UNCUT } else { columns }
    }

    /// The program's AE, to stand beside its source; nothing for object code.
    pub fn layout(&self, width: usize) -> Layout {
        match self.is_object_code {
            true => Layout::default(),
            false => self.printer.clone().top_down().layout(self.program.root, width),
        }
    }

    /// Whether the program's AEs only stand for places in a text.
    pub fn is_object_code(&self) -> bool {
        self.is_object_code
    }

    /// Recognises sugar whose constants no λ anywhere in the program binds.
    pub fn sugar(&self) -> Sugar<'p, impl Fn(Symbol) -> bool> {
        self.program.tree.sugar(|name| self.shadowed.contains(&name))
    }

    /// The part that `ae` plays in the sugar around it.
    #[inline]
    pub fn part(&self, ae: Ae) -> Part {
        self.parts[ae.index()]
    }

    /// Whether `ae` was written in the prelude.
    #[inline]
    pub fn in_prelude(&self, ae: Ae) -> bool {
        let at = self.program.tree.span(ae).start;
        self.prelude.iter().any(|span| (span.start..=span.end).contains(&at))
    }

    /// The line on which `ae` starts.
    pub fn line(&self, ae: Ae) -> Option<Line> {
        let span = self.program.tree.span(ae);
        let source = self.program.sources.find(span)?;
        Some(Line::of(source, source.line_of(span)))
    }

    /// Whether a breakpoint on the line of `ae` stops when a step begins `ae`. It does if `ae` is
    /// the outermost thing written on that line, the body of a function, or object code.
    pub fn is_stop(&self, ae: Ae) -> bool {
        self.is_object_code || self.stops.get_or_init(|| self.find_stops())[ae.index()]
    }

    /// The names that `bv` binds, from left to right and one at a time.
    pub fn bound_names(&self, bv: Bv) -> impl Iterator<Item = Symbol> {
        let (tree, mut first, mut open) = (&self.program.tree, Some(bv), Vec::new());
        std::iter::from_fn(move || {
            loop {
                let inner = |items: &mut std::slice::Iter<'_, Bv>| items.next().copied();
                match first.take().or_else(|| open.last_mut().and_then(inner)) {
                    Some(bv) => match tree.bound_variable(bv) {
                        BoundVariable::Name(name) => return Some(*name),
                        BoundVariable::List(items) => open.push(items.iter()),
                    },
                    None => _ = open.pop()?,
                }
            }
        })
    }

    /// Newest first meets every AE before its parts.
    fn find_parts(&self) -> Vec<Part> {
        let (tree, sugar) = (&self.program.tree, self.sugar());
        let mut parts = vec![Part::Written; tree.all().len()];
        for ae in tree.all().rev() {
            let Form::Combination { rator, rand } = tree.form(ae) else { continue };
            if let Some(cell) = sugar.prefixed(ae) {
                if parts[ae.index()] == Part::Written {
                    parts[ae.index()] = Part::List;
                }
                parts[rator.index()] = Part::Carrier;
                if is_literal(tree.form(cell.head)) {
                    parts[cell.head.index()] = Part::Literal;
                } else if tree.role(cell.head) == Some(Role::Branch) {
                    parts[cell.head.index()] = Part::Implied;
                }
                if sugar.prefixed(rand).is_some() {
                    parts[rand.index()] = Part::Carrier;
                } else if sugar.is_nullist(rand) {
                    parts[rand.index()] = Part::Glue;
                }
            } else if let Some(conditional) = sugar.conditional(ae) {
                parts[rand.index()] = Part::Implied;
                parts[rator.index()] = Part::Carrier;
                parts[conditional.test.index()] = Part::Test;
                if let Form::Combination { rand: arms, .. } = tree.form(rator) {
                    parts[arms.index()] = Part::Carrier;
                }
                conditional.arms.iter().for_each(|arm| parts[arm.index()] = Part::Implied);
            } else if let Some(constant) = sugar.constant(rator) {
                let glue = constant == Constant::Prefix && parts[ae.index()] == Part::Carrier;
                parts[rator.index()] = if glue { Part::Glue } else { Part::Implied };
                if sugar.prefixed(rand).is_some() {
                    parts[rand.index()] = Part::Carrier;
                }
            } else if tree.role(rator) == Some(Role::Binding) {
                parts[rator.index()] = Part::Implied;
            }
        }
        parts
    }

    fn find_stops(&self) -> Vec<bool> {
        let tree = &self.program.tree;
        let mut stops = vec![false; tree.all().len()];
        let mut pending = vec![(self.program.root, None)];
        while let Some((ae, mut around)) = pending.pop() {
            if matches!(self.part(ae), Part::Written | Part::List) {
                let line = self.line(ae);
                stops[ae.index()] = std::mem::replace(&mut around, line) != line;
            }
            match tree.form(ae) {
                Form::Identifier(_) => {}
                Form::Lambda { body, .. } => {
                    let is_function = tree.role(ae).is_some_and(Role::is_function);
                    pending.push((body, around.filter(|_| !is_function)));
                }
                Form::Combination { rator, rand } => {
                    pending.extend([(rator, around), (rand, around)]);
                }
            }
        }
        stops
    }
}

fn is_literal(form: Form) -> bool {
    use langx_ae::Identifier::{Number, Text};
    matches!(form, Form::Identifier(Number(_) | Text(_)))
}
