//! The calculator of the paper's §1.1, on the same reducer as the two languages.
//!
//! ```
//! let mut lines = Vec::new();
//! let value = langx_front::calculator::reduce("1 + 2", &mut |line| lines.push(line.to_string()))?;
//! assert_eq!(lines, ["1_∞ +_1 2_∞", "(1+)_1 2_∞", "(1+)_1 2_0", "3_0"]);
//! assert_eq!(value, 3.0);
//! # Ok::<(), langx_front::Rejection>(())
//! ```

use std::fmt;

use langx_ae::{Diagnostic, Numeral, Origin, Source, Sources, Span};
use langx_reducer::{Priority, Reduction, Step, Table, fst, kinds, rules, snd};
use logos::Logos;

use crate::{Rejection, lexis};

kinds! {
    enum Kind { Number "n", Operator "op", Open "(", Close ")", Waiting "n op", Closed "n)" }
}
use Kind::*;

type Term = langx_reducer::Term<Kind, Value>;

#[derive(Clone, Copy, Debug)]
struct Value {
    number: f64,
    /// The last token that went into the term, and its place.
    token: Token,
    span: Span,
}

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[\s\u{200b}\u{2060}\u{feff}]+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?|\.[0-9]+([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r"[-+*/−×·∗⋅]", |lexer| lexer.slice().chars().next())]
    Sign(char),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn table() -> Table<Kind, Value, ()> {
    Table::new(rules! {
        "operator": [Number] [Operator] => Waiting, snd, carry;
        "chain":    [Waiting] [Waiting] => Waiting, snd, operate;
        "operate":  [Waiting] [Number]  => Number,  snd, operate;
        "close":    [Number] [Close]    => Closed,  snd, carry;
        "inside":   [Waiting] [Closed]  => Closed,  snd, operate;
        "brackets": [Open] [Closed]     => Number,  fst, |_, inside, _| inside;
    })
}

fn carry(left: Value, right: Value, (): &mut ()) -> Value {
    Value { number: left.number, ..right }
}

fn operate(left: Value, right: Value, (): &mut ()) -> Value {
    let (n, m) = (left.number, right.number);
    let number = match left.token {
        Token::Sign('+') => n + m,
        Token::Sign('-' | '−') => n - m,
        Token::Sign('/') => n / m,
        _ => n * m,
    };
    Value { number, ..right }
}

/// One string of a derivation. It displays as `(1+)_1 2_∞ *_2 3_∞`.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The rule that gave it. The initial string has none.
    pub rule: Option<&'static str>,
    read: &'a [Term],
    unread: &'a [Term],
}

impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, term) in self.read.iter().chain(self.unread).enumerate() {
            f.write_str(if index == 0 { "" } else { " " })?;
            let number = Numeral(term.value.number);
            match (term.kind, term.value.token) {
                (Waiting, Token::Sign(sign)) => write!(f, "({number}{sign})"),
                (_, Token::Sign(sign)) => write!(f, "{sign}"),
                (Closed, _) => write!(f, "{number})"),
                (Open, _) => f.write_str("("),
                (Close, _) => f.write_str(")"),
                _ => write!(f, "{number}"),
            }?;
            write!(f, "_{}", term.priority)?;
        }
        Ok(())
    }
}

/// Reduces numbers, `+ - * /` and brackets to one number, showing `watcher` every string on the
/// way, the initial one included. Errors call the text `<text>`.
pub fn reduce(text: &str, watcher: &mut dyn FnMut(Line<'_>)) -> Result<f64, Rejection> {
    let mut sources = Sources::default();
    let source = sources.add("<text>", text, Origin::User);
    let value = terms(source).and_then(|terms| derive(&terms, source, watcher));
    value.map_err(|error| Rejection::new(sources, vec![*error]))
}

/// The paper's π, applied to each token.
fn terms(source: &Source) -> Result<Vec<Term>, Box<Diagnostic>> {
    let term = |(token, range): (Result<Token, ()>, logos::Span)| {
        let span = lexis::span_at(range.start as u32, range.len());
        let Ok(token) = token else {
            let mut error = lexis::stray(&source.text()[range.start..], span.start).error;
            error.hints = vec!["the calculator takes numbers, `+`, `-`, `*`, `/` and `( )`".into()];
            return Err(error.into());
        };
        let (kind, priority) = match token {
            Token::Number => (Number, Priority::INFINITY),
            Token::Sign('+' | '-' | '−') => (Operator, Priority::of(1)),
            Token::Sign(_) => (Operator, Priority::of(2)),
            Token::Open => (Open, Priority::INFINITY),
            Token::Close => (Close, Priority::of(0)),
        };
        let number = lexis::number(&source.text()[range]);
        Ok(Term::new(kind, priority, Value { number, token, span }))
    };
    Token::lexer(source.text()).spanned().map(term).collect()
}

fn derive(
    initial: &[Term],
    source: &Source,
    watcher: &mut dyn FnMut(Line<'_>),
) -> Result<f64, Box<Diagnostic>> {
    if !initial.is_empty() {
        watcher(Line { rule: None, read: &[], unread: initial });
    }
    let table = table();
    let mut reduction = Reduction::new(&table);
    let mut show = |step: Step<'_, Kind, Value>, unread: &[Term]| {
        watcher(Line { rule: Some(step.rule), read: step.terms, unread });
    };
    for (index, &term) in initial.iter().enumerate() {
        let unread = &initial[index + 1..];
        reduction.read(term, &mut (), &mut |step: Step<'_, _, _>| show(step, unread));
    }
    reduction.finish(Priority::of(0), &mut (), &mut |step: Step<'_, _, _>| show(step, &[]));
    match reduction.terms() {
        [Term { kind: Number, value, .. }] => Ok(value.number),
        irreducible => Err(explain(irreducible, source).into()),
    }
}

/// Says why an irreducible string is not a number.
fn explain(terms: &[Term], source: &Source) -> Diagnostic {
    let mut after_number = false;
    for term in terms {
        let span = term.value.span;
        let found = lexis::quote(&source.text()[source.range(span)]);
        let message = match term.kind {
            _ if after_number => "expected an operator between two numbers".into(),
            Operator | Close => format!("expected a number, found {found}"),
            Closed => "this `)` closes nothing".into(),
            Number | Open | Waiting => {
                after_number = term.kind == Number;
                continue;
            }
        };
        return Diagnostic::new(message, span);
    }
    match terms.iter().rfind(|term| term.kind == Open) {
        Some(open) if after_number => Diagnostic::new("this `(` is never closed", open.value.span),
        _ => {
            let end = lexis::span_at(source.text().trim_end().len() as u32, 0);
            Diagnostic::new("expected a number, found the end of the text", end)
        }
    }
}
