//! Words in brackets, by linear reduction: the shape that Lisp and all object code have in common.

use std::ops::Range;

use langx_ae::{Diagnostic, Source, Span};
use langx_reducer::{Becomes, Priority, Reduction, Table, Term, infty, kinds, rules};

use crate::{Recorder, Spanned, TokenClass, Watcher, lexis};

kinds! {
    enum Kind {
        Text "text", Expression "e", Quote "'", Open "(", Items "(e…", Dotted "(e… .",
        Ended "(e… . e", Dot ".", Close ")",
    }
}
use Kind::*;

fn table() -> Table<Kind, Part, Forest> {
    Table::new(rules! {
        "text":  [Text] [Expression]             => Becomes::Left, infty, item;
        "quote": [Quote] [Expression]            => Expression,    infty, quote;
        "item":  [Open | Items] [Expression]     => Items,         infty, item;
        "dot":   [Items] [Dot]                   => Dotted,        infty, dotted;
        "tail":  [Dotted] [Expression]           => Ended,         infty, dotted;
        "close": [Open | Items | Ended] [Close]  => Expression,    infty, close;
    })
}

pub enum Node {
    /// Any token but a bracket, a dot or a quote.
    Atom(TokenClass),
    Quoted,
    /// What stands after a dot is not one of its items, but one more part.
    List {
        items: usize,
        is_dotted: bool,
    },
}

/// Every node comes straight after its parts, so a stack can build anything of them at any depth.
/// The last is the list of the whole text.
pub type Forest = Vec<(Node, Span)>;

/// The value of a term.
#[derive(Clone, Copy, Default)]
struct Part {
    span: Span,
    items: usize,
    dot: Option<Span>,
}

impl Spanned for Part {
    fn span(&self) -> Span {
        self.span
    }
}

fn expression(node: Node, span: Span, forest: &mut Forest) -> Part {
    forest.push((node, span));
    Part { span, ..Part::default() }
}

fn item(list: Part, item: Part, _: &mut Forest) -> Part {
    Part { span: list.span.to(item.span), items: list.items + 1, ..list }
}

fn quote(quote: Part, quoted: Part, forest: &mut Forest) -> Part {
    expression(Node::Quoted, quote.span.to(quoted.span), forest)
}

fn dotted(list: Part, more: Part, _: &mut Forest) -> Part {
    Part { span: list.span.to(more.span), dot: list.dot.or(Some(more.span)), ..list }
}

fn close(Part { span, items, dot }: Part, close: Part, forest: &mut Forest) -> Part {
    expression(Node::List { items, is_dotted: dot.is_some() }, span.to(close.span), forest)
}

/// Reads `source`, whose tokens are given, unless its brackets or dots are wrong.
pub fn parse(
    source: &Source,
    tokens: Vec<(Range<usize>, TokenClass)>,
    watcher: Option<Watcher<'_>>,
) -> Result<Forest, Box<Diagnostic>> {
    let (table, start, mut forest) = (table(), source.span().start, Forest::new());
    let (mut reduction, mut recorder) = (Reduction::new(&table), Recorder::new(watcher, source));
    let opener = |span: Span| {
        let text = &source.text()[source.range(span)];
        let text = &text[..text.ceil_char_boundary(1)];
        (text, lexis::span_at(span.start, text.len()))
    };
    let text = Part { span: lexis::span_at(start, 0), ..Part::default() };
    reduction.read(Term::new(Text, Priority::INFINITY, text), &mut forest, &mut recorder);
    for (range, class) in tokens {
        let span = lexis::span_at(start + range.start as u32, range.len());
        let (word, mut part) = (&source.text()[range.clone()], Part { span, ..Part::default() });
        let kind = match (class, word) {
            (TokenClass::Comment, _) => continue,
            (TokenClass::Error, _) => {
                return Err(lexis::stray(&source.text()[range.start..], span.start).error.into());
            }
            (TokenClass::Punctuation, "(" | "[" | "{" | "⟨") => Open,
            (TokenClass::Punctuation, ")" | "]" | "}" | "⟩") => Close,
            (TokenClass::Punctuation, ".") => Dot,
            (TokenClass::Punctuation, _) => Quote,
            _ => {
                part = expression(Node::Atom(class), span, &mut forest);
                Expression
            }
        };
        if let (Close, [_, .., open]) = (kind, reduction.terms())
            && let Some(error) = mismatch(opener(open.value.span), (word, span))
        {
            return Err(error.into());
        }
        reduction.read(Term::new(kind, Priority::INFINITY, part), &mut forest, &mut recorder);
        if let Some([left, right, ..]) = reduction.stuck().map(|at| &reduction.terms()[at..]) {
            return Err(explain(left, right, word).into());
        }
    }
    match reduction.terms() {
        [_, .., last] if last.kind == Quote => Err(explain(last, last, "").into()),
        [_, .., open] => {
            let (bracket, span) = opener(open.value.span);
            let error = Diagnostic::new(format!("this `{bracket}` is never closed"), span);
            let closer = closer_of(bracket).unwrap_or_default();
            Err(error.hint(format!("add a `{closer}` where its list ends")).into())
        }
        terms => {
            forest.push((
                Node::List { items: terms[0].value.items, is_dotted: false },
                source.span(),
            ));
            Ok(forest)
        }
    }
}

/// Why two neighbours can never combine, where `word` was the last token read.
fn explain(left: &Term<Kind, Part>, right: &Term<Kind, Part>, word: &str) -> Diagnostic {
    let pairs = "a dot makes a pair, as in `(a . b)`";
    let here = |message: &str| Diagnostic::new(message, right.value.span);
    match (left.kind, right.kind) {
        (Text, Close) => here(&format!("this `{word}` closes nothing")),
        (Quote, _) => here("a quote needs something after it").hint("`'x` is `(QUOTE x)`"),
        (Text, _) => here("a dot must stand inside brackets").hint(pairs),
        (Open, _) => here("a dot needs an item before it").hint(pairs),
        (Dotted, _) => here("a dot needs an item after it").hint(pairs),
        _ => here("only one item may follow a dot")
            .label("expected `)`")
            .note(left.value.dot.unwrap_or_default(), "the dot is here")
            .hint(pairs),
    }
}

fn closer_of(opener: &str) -> Option<&'static str> {
    let pairs = [("(", ")"), ("[", "]"), ("{", "}"), ("⟨", "⟩")];
    pairs.into_iter().find(|pair| pair.0 == opener).map(|pair| pair.1)
}

/// The error in closing one sort of bracket with another, if that is what was done.
pub fn mismatch(opener: (&str, Span), closer: (&str, Span)) -> Option<Diagnostic> {
    let wanted = closer_of(opener.0).filter(|&wanted| wanted != closer.0)?;
    let error = Diagnostic::new(format!("expected `{wanted}`, but found `{}`", closer.0), closer.1);
    Some(error.note(opener.1, format!("to close this `{}`", opener.0)))
}
