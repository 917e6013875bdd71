//! From the text of object code to s-expressions.

use std::ops::Range;
use std::rc::Rc;

use langx_ae::{Diagnostic, Source, Span};
use langx_front::{TokenClass, Watcher, brackets};
use unicode_normalization::UnicodeNormalization;

use crate::datum::Datum;
use crate::instruction::Op;

/// An s-expression in a [`Forest`]. Its parts are always older than it is.
pub(super) type Id = usize;

pub(super) enum Node {
    Atom(Datum),
    /// At least one item, and what stands after a dot.
    List(Vec<Id>, Option<Id>),
}

/// S-expressions side by side, so that no depth needs recursion.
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

    /// The list of the s-expressions in `source`, unless its brackets or dots are wrong.
    pub(super) fn read(&mut self, source: &Source, watcher: Option<Watcher<'_>>) -> Option<Id> {
        let nodes = brackets::parse(source, highlight(source.text()), watcher).map_err(|error| {
            let is_fraction = |it: &[u8]| matches!(it, [b'0'..=b'9', b'.', b'0'..=b'9']);
            let near = source.range(error.span);
            let near = source.text().as_bytes()[near.start.saturating_sub(4)..].iter().take(7);
            let has_fraction = Vec::from_iter(near.copied()).windows(3).any(is_fraction);
            if has_fraction { error.hint("numbers are whole") } else { *error }
        });
        let mut made = Vec::new();
        for (node, span) in nodes.map_err(|error| self.errors.push(error)).ok()? {
            let id = match node {
                brackets::Node::Atom(class) => {
                    self.atom(class, &source.text()[source.range(span)], span)
                }
                brackets::Node::List { items, is_dotted } => {
                    let tail = made.pop_if(|_| is_dotted);
                    self.list(made.split_off(made.len() - items), tail, span)
                }
                // The lexer takes a quote for part of a symbol.
                brackets::Node::Quoted => continue,
            };
            made.push(id);
        }
        made.pop()
    }

    fn atom(&mut self, class: TokenClass, word: &str, span: Span) -> Id {
        let atom = match (class, word) {
            (TokenClass::Number, _) => Datum::Number(word.parse().unwrap_or_else(|_| {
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

/// Files from DOS end in Ctrl-Z.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}')
}

/// Whether `text` has only spaces and comments.
fn is_blank(text: &str) -> bool {
    let mut rest = text.trim_start_matches(is_space);
    while rest.starts_with(';') {
        rest = rest.trim_start_matches(|c| c != '\n').trim_start_matches(is_space);
    }
    rest.is_empty()
}

/// The tokens of object code in order, as ranges of bytes. The gaps are spaces.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let mut rest = text;
    let tokens = std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let until = |ends: fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (class, length) = match rest.chars().next()? {
            '(' | ')' | '.' => (TokenClass::Punctuation, 1),
            ';' => (TokenClass::Comment, until(|c| c == '\n')),
            // An old LispKit file ends so.
            '&' if is_blank(&rest[1..]) => (TokenClass::Comment, 1),
            _ => {
                let (word, after) = rest.split_at(until(|c| is_space(c) || "().;".contains(c)));
                let word = word.strip_suffix('&').filter(|_| is_blank(after)).unwrap_or(word);
                let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
                let is_number = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
                let class = match Op::named(word) {
                    _ if is_number => TokenClass::Number,
                    Some(op) if !op.is_extension() => TokenClass::Keyword,
                    _ => TokenClass::Name,
                };
                (class, word.len())
            }
        };
        let start = text.len() - rest.len();
        rest = &rest[length..];
        Some((start..start + length, class))
    });
    tokens.collect()
}
