//! S-expressions, by linear reduction.

use std::rc::Rc;

use langx_ae::{Diagnostic, Source, Span};
use langx_front::{Recorder, Spanned, Watcher};
use langx_reducer::{Becomes, Priority, Reduction, Table, Term, infty, kinds, rules};
use unicode_normalization::UnicodeNormalization;

use super::lexer::{Token, tokens};
use crate::datum::Datum;

kinds! {
    enum Kind {
        Text "text", Expression "e", Open "(", Items "(e…", Dotted "(e… .", Ended "(e… . e",
        Dot ".", Close ")",
    }
}
use Kind::*;

fn table() -> Table<Kind, Part, Forest> {
    Table::new(rules! {
        "text":  [Text] [Expression]             => Becomes::Left, infty, item;
        "item":  [Open | Items] [Expression]     => Items,         infty, item;
        "dot":   [Items] [Dot]                   => Dotted,        infty, dot;
        "tail":  [Dotted] [Expression]           => Ended,         infty, tail;
        "close": [Open | Items | Ended] [Close]  => Expression,    infty, close;
    })
}

/// An s-expression in a [`Forest`]. Its parts are always older than it is.
pub(super) type Id = usize;

pub(super) enum Node {
    Atom(Datum),
    /// At least one item, and what stands after a dot.
    List(Vec<Id>, Option<Id>),
}

/// The state of the reduction: s-expressions side by side, so that no depth needs recursion.
#[derive(Default)]
pub(super) struct Forest {
    pub(super) nodes: Vec<(Node, Span)>,
    /// The lists that are the code of a function.
    pub(super) functions: Vec<Id>,
    pub(super) errors: Vec<Diagnostic>,
}

impl Forest {
    pub(super) fn add(&mut self, node: Node, span: Span) -> Id {
        self.nodes.push((node, span));
        self.nodes.len() - 1
    }

    pub(super) fn list(&mut self, items: Vec<Id>, tail: Option<Id>, span: Span) -> Id {
        let node = if items.is_empty() { Node::Atom(Datum::Nil) } else { Node::List(items, tail) };
        self.add(node, span)
    }

    pub(super) fn items(&self, id: Id) -> &[Id] {
        if let Node::List(items, _) = &self.nodes[id].0 { items } else { &[] }
    }

    fn atom(&mut self, token: Token, word: &str, span: Span) -> Id {
        let atom = match (token, word) {
            (Token::Number, _) => Datum::Number(word.parse().unwrap_or_else(|_| {
                let range = format!("numbers are exact, from {} to {}", i64::MIN, i64::MAX);
                self.errors.push(Diagnostic::new("this number is too large", span).hint(range));
                1
            })),
            (_, "T" | "F") => Datum::Truth(word == "T"),
            _ if word.eq_ignore_ascii_case("NIL") => Datum::Nil,
            _ => Datum::Symbol(Rc::new(word.nfc().collect())),
        };
        self.add(Node::Atom(atom), span)
    }
}

/// The value of a term.
#[derive(Default)]
struct Part {
    span: Span,
    items: Vec<Id>,
    /// The whole of an expression, or the tail of a list.
    last: Option<Id>,
    dot: Span,
}

impl Spanned for Part {
    fn span(&self) -> Span {
        self.span
    }
}

fn item(mut list: Part, item: Part, _: &mut Forest) -> Part {
    list.items.extend(item.last);
    Part { span: list.span.to(item.span), ..list }
}

fn dot(list: Part, dot: Part, _: &mut Forest) -> Part {
    Part { span: list.span.to(dot.span), dot: dot.span, ..list }
}

fn tail(list: Part, tail: Part, _: &mut Forest) -> Part {
    Part { span: list.span.to(tail.span), last: tail.last, ..list }
}

fn close(list: Part, close: Part, forest: &mut Forest) -> Part {
    let span = list.span.to(close.span);
    Part { span, last: Some(forest.list(list.items, list.last, span)), ..Part::default() }
}

/// The list of the s-expressions in `source`, unless its brackets or dots are wrong.
pub(super) fn parse(
    source: &Source,
    forest: &mut Forest,
    watcher: Option<Watcher<'_>>,
) -> Option<Id> {
    let (table, start) = (table(), source.span().start);
    let (mut reduction, mut recorder) = (Reduction::new(&table), Recorder::new(watcher, source));
    let text = Part { span: Span { start, end: start }, ..Part::default() };
    reduction.read(Term::new(Text, Priority::INFINITY, text), forest, &mut recorder);
    for (token, range) in tokens(source.text()) {
        let span = Span { start: start + range.start as u32, end: start + range.end as u32 };
        let (kind, last) = match token {
            Token::Comment => continue,
            Token::Open => (Open, None),
            Token::Close => (Close, None),
            Token::Dot => (Dot, None),
            _ => (Expression, Some(forest.atom(token, &source.text()[range], span))),
        };
        let part = Part { span, last, ..Part::default() };
        reduction.read(Term::new(kind, Priority::INFINITY, part), forest, &mut recorder);
        if let Some([left, right, ..]) = reduction.stuck().map(|at| &reduction.terms()[at..]) {
            forest.errors.push(explain(left, right));
            return None;
        }
    }
    if let [_, .., open] = reduction.terms() {
        let bracket = Span { end: open.value.span.start + 1, ..open.value.span };
        let error = Diagnostic::new("this `(` is never closed", bracket);
        forest.errors.push(error.hint("add a `)` where its list ends"));
        return None;
    }
    let items = reduction.terms()[0].value.items.clone();
    Some(forest.list(items, None, source.span()))
}

/// Why two neighbours can never combine.
fn explain(left: &Term<Kind, Part>, right: &Term<Kind, Part>) -> Diagnostic {
    let pairs = "a dot always makes a pair, as in `(a . b)`; numbers are whole";
    let here = |message| Diagnostic::new(message, right.value.span);
    match (left.kind, right.kind) {
        (Text, Close) => here("this `)` closes nothing"),
        (Text, _) => here("a dot must stand inside brackets").hint(pairs),
        (Open, _) => here("a dot needs an item before it").hint(pairs),
        (Dotted, _) => here("a dot needs an item after it").hint(pairs),
        _ => here("only one item may follow a dot")
            .label("expected `)`")
            .note(left.value.dot, "the dot is here")
            .hint(pairs),
    }
}
