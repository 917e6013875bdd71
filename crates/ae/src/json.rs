//! An AE as JSON: flat tables, so that no parser's nesting limit is in the way.

use std::collections::VecDeque;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::{
    Ae, BoundVariable, Bv, Form, Identifier, Numeral, Origin, Program, Role, Source, Span, Tree,
};

/// Raised by any change that a reader of the format could trip over.
const VERSION: u32 = 1;

/// Writes the AE of `program` as one JSON object, in the format that `docs/notation.md` describes.
pub fn write_json(program: &Program, out: &mut impl Write) -> io::Result<()> {
    let (tree, places) = (&program.tree, Places::new(program));
    let sources: Vec<_> = places.sources.iter().map(|source| source.name()).collect();
    let sources = json!(sources);
    write!(out, r#"{{"format":"langx-ae","version":{VERSION},"sources":{sources},"root":0,"#)?;

    let mut patterns = Table::default();
    let mut nodes = Table::default();
    nodes.add(program.root);
    out.write_all(b"\n\"nodes\":[")?;
    while let Some(ae) = nodes.next_row(out)? {
        write_node(tree, ae, &mut nodes, &mut patterns, out)?;
        places.write(tree.span(ae), out)?;
    }
    out.write_all(b"\n],\n\"patterns\":[")?;
    while let Some(bv) = patterns.next_row(out)? {
        match tree.bound_variable(bv) {
            BoundVariable::Name(name) => write!(out, r#""name":{}"#, json!(tree.text(*name)))?,
            BoundVariable::List(items) => {
                let items: Vec<_> = items.iter().map(|&item| patterns.add(item)).collect();
                write!(out, r#""items":{}"#, json!(items))?;
            }
        }
        places.write(tree.bv_span(bv), out)?;
    }
    out.write_all(b"\n]}\n")
}

fn write_node(
    tree: &Tree,
    ae: Ae,
    nodes: &mut Table<Ae>,
    patterns: &mut Table<Bv>,
    out: &mut impl Write,
) -> io::Result<()> {
    match tree.form(ae) {
        Form::Identifier(identifier) => {
            out.write_all(br#""form":"identifier","#)?;
            match identifier {
                Identifier::Name(name) => write!(out, r#""name":{}"#, json!(tree.text(name))),
                Identifier::Text(text) => write!(out, r#""string":{}"#, json!(tree.text(text))),
                Identifier::Number(f64::INFINITY) => out.write_all(br#""number":"inf""#),
                Identifier::Number(number) => write!(out, r#""number":{}"#, Numeral(number)),
            }
        }
        Form::Lambda { bv, body } => {
            let (bv, body) = (patterns.add(bv), nodes.add(body));
            write!(out, r#""form":"lambda","bv":{bv},"body":{body},"role":"#)?;
            match tree.role(ae) {
                Some(Role::Function(name)) => {
                    write!(out, r#""function","function":{}"#, json!(tree.text(name)))
                }
                Some(Role::Binding) => out.write_all(br#""binding""#),
                Some(Role::Branch) => out.write_all(br#""branch""#),
                Some(Role::Anonymous) | None => out.write_all(br#""function""#),
            }
        }
        Form::Combination { rator, rand } => {
            let (rator, rand) = (nodes.add(rator), nodes.add(rand));
            write!(out, r#""form":"combination","rator":{rator},"rand":{rand}"#)
        }
    }
}

/// Rows get their numbers when first referred to, and are written in that order.
struct Table<T> {
    waiting: VecDeque<T>,
    written: usize,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table { waiting: VecDeque::new(), written: 0 }
    }
}

impl<T> Table<T> {
    fn add(&mut self, row: T) -> usize {
        self.waiting.push_back(row);
        self.written + self.waiting.len() - 1
    }

    /// Opens the object for the next row.
    fn next_row(&mut self, out: &mut impl Write) -> io::Result<Option<T>> {
        let Some(row) = self.waiting.pop_front() else { return Ok(None) };
        let comma = if self.written > 0 { "," } else { "" };
        write!(out, "{comma}\n{{\"id\":{},", self.written)?;
        self.written += 1;
        Ok(Some(row))
    }
}

/// Writes spans, with the sources that are not the prelude numbered from 0.
struct Places<'a> {
    program: &'a Program,
    sources: Vec<&'a Source>,
    by_start: FxHashMap<u32, usize>,
}

impl<'a> Places<'a> {
    fn new(program: &'a Program) -> Self {
        let written = |source: &&Source| source.origin() == Origin::User;
        let sources: Vec<_> = program.sources.iter().filter(written).collect();
        let by_start = sources.iter().map(|source| source.span().start).zip(0..).collect();
        Places { program, sources, by_start }
    }

    /// Ends a row with its span.
    fn write(&self, span: Span, out: &mut impl Write) -> io::Result<()> {
        let source = self.program.sources.find(span);
        let Some(&number) = source.and_then(|source| self.by_start.get(&source.span().start))
        else {
            return out.write_all(br#","span":null}"#);
        };
        let [from, to] = [span.start, span.end]
            .map(|at| self.sources[number].location(Span { start: at, end: at }));
        write!(
            out,
            r#","span":{{"source":{number},"from":[{},{}],"to":[{},{}]}}}}"#,
            from.line, from.column, to.line, to.column
        )
    }
}
