//! From a program, in whatever it is written, to the code that a machine starts from.

mod ae;
mod lisp;
mod object;
mod reader;

use std::cell::OnceCell;
use std::io;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use langx_ae::{Origin, Program, Span};
use langx_front::{Input, Rejection, TokenClass, Watcher};
use langx_runtime::{Cause, Fault, Host, Limits, Outcome, Stats, Value, memory};

pub use self::lisp::highlight_lisp;
use self::reader::Reader;
use crate::Definition;
use crate::definition::Machine;
use crate::run::Runner;
use crate::term::{Atom, Cells, Place, Shape, Symbols, Term, Writer};

/// A program for a defined machine.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Given<'a> {
    /// Lang-X or Landin's notation, already read.
    Ae(&'a Program),
    /// One s-expression.
    Lisp(Input<'a>),
    /// Code that goes straight to `start`.
    ObjectCode(Input<'a>),
}

/// Why a program has no code.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    /// It cannot be read, or `code` has no value for it.
    #[error(transparent)]
    Rejected(Rejection),
    /// It is an AE that has no term, such as a string or a product.
    #[error(transparent)]
    NoTerm(Rejection),
    /// `code` met a limit, or was interrupted.
    #[error(transparent)]
    Stopped(Fault),
}

/// A program with its arguments, compiled for one defined machine.
pub struct Loaded {
    pub(crate) machine: Arc<Machine>,
    pub(crate) program: Program,
    /// Whether the program's AEs only stand for places in its text.
    pub(crate) is_text: bool,
    /// The machine's symbols, and then the program's.
    pub(crate) symbols: Rc<Symbols>,
    pub(crate) code: Term,
    pub(crate) args: Term,
    /// Those that `code` made.
    pub(crate) cells: Cells,
    /// By function: its value, if it is a constant that has been worked out.
    pub(crate) constants: Vec<OnceCell<Term>>,
    /// The spans of the definition's texts, which follow the program's. The last is the prelude.
    definition: Vec<Span>,
}

impl Loaded {
    /// Reads a program and the arguments that `host` has, and compiles it within `limits`.
    pub fn new(
        definition: &Definition,
        given: Given<'_>,
        host: &dyn Host,
        limits: Limits,
    ) -> Result<Loaded, Refusal> {
        let machine = &definition.machine;
        let mut reader = Reader::new(machine);
        let refusal =
            if matches!(given, Given::Ae(_)) { Refusal::NoTerm } else { Refusal::Rejected };
        let (code, root) =
            reader.program(given, None).map_err(|error| refusal(reader.rejection(*error)))?;
        let args = reader
            .arguments(&host.args())
            .map_err(|error| Refusal::Rejected(reader.rejection(*error)))?;
        let Reader { symbols, tree, mut sources, is_text, .. } = reader;
        let texts = definition.sources().iter();
        let definition =
            texts.map(|it| sources.add(it.name(), it.text(), Origin::Prelude).span()).collect();
        let mut loaded = Loaded {
            machine: machine.clone(),
            program: Program { tree, sources, definitions: Vec::new(), root },
            is_text,
            symbols: Rc::new(symbols),
            code,
            args,
            cells: Cells::default(),
            constants: vec![OnceCell::new(); machine.functions.len()],
            definition,
        };
        if let Some(compiler) = machine.code.filter(|_| !matches!(given, Given::ObjectCode(_))) {
            limits.start();
            let compiled = Runner::new(&loaded, limits).compile(compiler, &loaded.code, host);
            (loaded.code, loaded.cells) =
                compiled.map_err(|(fault, place)| loaded.refusal(fault, place))?;
        }
        Ok(loaded)
    }

    fn refusal(&self, fault: Fault, place: Place) -> Refusal {
        let Program { sources, root, .. } = &self.program;
        if !matches!(fault.cause(), Cause::Program) {
            return Refusal::Stopped(fault);
        }
        let error = fault.diagnostic(self.program.pinpoint(place.unwrap_or(*root), None));
        Refusal::Rejected(Rejection { sources: sources.clone(), diagnostics: vec![error] })
    }

    /// What its failures point into: the program's texts, and then the definition's.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Runs it. The value is a string that holds the resulting term.
    pub fn run(&self, host: &mut dyn Host, limits: Limits) -> Outcome {
        limits.start();
        let (mut runner, mut stats) = (Runner::new(self, limits), Stats::default());
        let text = runner.start(host).and_then(|mut state| {
            let text = runner.finish(&mut state, host);
            stats = state.stats;
            text
        });
        Outcome {
            result: text.map(|text| Value::text(&text)),
            stats: Stats { peak_memory: memory::peak(), ..stats },
        }
    }

    /// Writes its code, laid out so that it reads back as object code.
    pub fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let listing = object::Listing { machine: &self.machine, symbols: &self.symbols };
        let mut writer = Writer::new(&self.code, &self.symbols, &self.cells);
        if self.is_text || self.machine.code.is_some() {
            writer.layout = Some(&listing);
        }
        while writer.advance() {
            if writer.text.len() > 1 << 16 {
                out.write_all(std::mem::take(&mut writer.text).as_bytes())?;
            }
        }
        writeln!(out, "{}", writer.text)
    }

    /// A span of the definition, as one of the [program](Self::program).
    pub(crate) fn within(&self, span: Span) -> Span {
        let start = self.definition[0].start;
        Span { start: start + span.start, end: start + span.end }
    }

    pub(crate) fn is_prelude(&self, span: Span) -> bool {
        self.definition.last().is_some_and(|prelude| self.within(span).start >= prelude.start)
    }
}

impl Definition {
    /// Reads a program without compiling it, and shows `watcher` each step of its reduction. The
    /// AEs of Lisp and of object code only stand for places in the text.
    pub fn places(
        &self,
        given: Given<'_>,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Program, Rejection> {
        let mut reader = Reader::new(&self.machine);
        let (_, root) = reader.program(given, watcher).map_err(|error| reader.rejection(*error))?;
        Ok(Program { tree: reader.tree, sources: reader.sources, definitions: Vec::new(), root })
    }

    /// Whether `text` is plainly object code for this machine: it starts with an instruction that
    /// has a rule, and has nothing that the rules do not know where an instruction should be.
    pub fn recognises(&self, text: &str) -> bool {
        let mut reader = Reader::new(&self.machine);
        let Ok((code, _)) = reader.program(Given::ObjectCode(Input::new("", text)), None) else {
            return false;
        };
        let (vocabulary, cells) = (&self.machine.vocabulary, Cells::default());
        let (mut items, mut has_instruction) = (cells.items(&code), false);
        while let Some(shape) = items.next().map(Term::shape) {
            let is_known = match (vocabulary.operands(shape), shape) {
                (Some(operands), _) => items.by_ref().take(operands).count() == operands,
                (None, Shape::Atom(Atom::Number(_))) => !self.is_lisp(),
                (None, _) => {
                    (has_instruction || !self.is_lisp())
                        && vocabulary.mentions(shape, &reader.symbols)
                }
            };
            if !is_known {
                return false;
            }
            has_instruction |= vocabulary.operands(shape).is_some();
        }
        has_instruction && reader.is_text
    }

    /// The tokens of its object code in order, as ranges of bytes. The gaps are spaces.
    pub fn highlight_code(&self, text: &str) -> Vec<(Range<usize>, TokenClass)> {
        let Machine { vocabulary, symbols, .. } = &*self.machine;
        let mut tokens =
            if self.is_lisp() { lisp::tokens(text, true) } else { object::tokens(text) };
        for (range, class) in tokens.iter_mut().filter(|token| token.1 == TokenClass::Name) {
            if !vocabulary.meanings(&text[range.clone()], symbols).is_empty() {
                *class = TokenClass::Keyword;
            }
        }
        tokens
    }
}
