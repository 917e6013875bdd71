//! Parses Lang-X by linear reduction.
//!
//! The [`scanner`] turns each token into a term, in the light of the operators in scope. The
//! [`table`] holds the whole grammar, and [`build`] the functions that give its results their
//! values. When two neighbours can never combine, [`explain`] words the error and [`recover`] finds
//! the next item.

mod build;
mod import;
pub(super) mod kind;
mod operators;
mod recover;
mod scanner;
mod table;

use std::rc::Rc;

use langx_ae::{Diagnostic, Origin, Sources, Span, Symbol, Tree};
use langx_reducer::{Priority, Reduction};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use import::Modules;
pub(crate) use operators::Operators;

use super::division::{self, Division};
use super::explain;
use super::syntax::{Id, Node, Syntax};
use crate::derivation::{Recorder, Spanned, Watcher};
use crate::{Input, Loader, MAX_NESTING, lexis};
use kind::Kind;
use recover::Recovery;
use scanner::Scanner;

/// The value of a term: its text, and the node that it has built so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) span: Span,
    pub(super) node: Id,
}

impl Spanned for Piece {
    fn span(&self) -> Span {
        self.span
    }
}

pub(super) type Term = langx_reducer::Term<Kind, Piece>;

/// What the texts of one program are read into.
#[derive(Default)]
pub(crate) struct Texts {
    pub(crate) tree: Tree,
    pub(crate) sources: Sources,
    pub(crate) syntax: Syntax,
    pub(crate) modules: Modules,
    pub(crate) faults: Faults,
    /// The names, beyond the library's, that need no binding.
    pub(crate) given: Vec<Symbol>,
}

/// The errors and warnings so far, and what the errors leave in doubt.
#[derive(Default)]
pub(crate) struct Faults {
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
    divisions: Vec<Division>,
    /// The names in items that could not be parsed, any of which those items may have bound.
    pub(crate) doubtful: FxHashSet<Symbol>,
    /// Whether a brace or a file is missing, so that no name's scope can be trusted.
    pub(crate) scopes_in_doubt: bool,
}

impl Faults {
    pub(crate) fn into_errors(mut self) -> Vec<Diagnostic> {
        division::blame(&self.divisions, &mut self.errors);
        self.errors
    }

    /// In the order of the text.
    pub(crate) fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings.extend(self.divisions.drain(..).map(|division| division.warning()));
        self.warnings.sort_by_key(|warning| warning.span.start);
        std::mem::take(&mut self.warnings)
    }
}

impl Texts {
    fn report(&mut self, error: Diagnostic) {
        self.faults.errors.push(error);
    }
}

/// The reducer's state, for one file.
struct State<'s> {
    texts: &'s mut Texts,
    loader: &'s mut dyn Loader,
    identity: Option<&'s str>,
    operators: Operators,
    /// The operators of each enclosing block.
    enclosing: Vec<Operators>,
    expects_new_operator: bool,
    /// Operators whose functions are still being read, by the node of their variable.
    declarations: FxHashMap<Id, (Rc<str>, operators::Entry)>,
}

impl State<'_> {
    fn leave_block(&mut self) {
        if let Some(operators) = self.enclosing.pop() {
            self.operators = operators;
        }
    }
}

/// A parsed file, without the items that had errors.
#[derive(Clone)]
pub(crate) struct File {
    pub(crate) block: Id,
    /// The operators in scope at its end.
    pub(crate) operators: Operators,
}

/// A text to parse, and how to begin.
pub(crate) struct Job<'j> {
    pub(crate) input: Input<'j>,
    pub(crate) origin: Origin,
    pub(crate) operators: Operators,
}

impl<'j> Job<'j> {
    pub(crate) fn new(input: Input<'j>) -> Self {
        Job { input, origin: Origin::User, operators: Operators::default() }
    }
}

/// Adds a text and the files it imports to `texts`.
pub(crate) fn parse(
    job: Job<'_>,
    watcher: Option<Watcher<'_>>,
    texts: &mut Texts,
    loader: &mut dyn Loader,
) -> File {
    let Job { input, origin, operators } = job;
    // Imports add to the sources while this one is being read.
    let source = texts.sources.add(input.name, input.text, origin).clone();
    let start = lexis::span_at(source.span().start, 0);
    let block = texts.syntax.add_row(Node::Block, start);
    texts.modules.enter(input);

    let table = table::table();
    let mut reduction = Reduction::new(&table);
    let mut scanner = Scanner::new(source.text(), start.start);
    let mut recorder = Recorder::new(watcher, &source);
    let mut recovery = Recovery::new(&source);
    let (enclosing, declarations) = Default::default();
    let identity = input.identity;
    let mut state = State {
        texts,
        loader,
        identity,
        operators,
        enclosing,
        expects_new_operator: false,
        declarations,
    };

    let mut depth = 0usize;
    let mut term = Term::new(Kind::File, Priority::INFINITY, Piece { span: start, node: block });
    loop {
        match term.kind {
            Kind::LParen | Kind::LBrack | Kind::LBrace => depth += 1,
            Kind::RParen | Kind::RBrack | Kind::RBrace => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_NESTING {
            state.texts.report(lexis::too_deep(term.value.span));
            state.texts.faults.scopes_in_doubt = true;
            break;
        }
        reduction.read(term, &mut state, &mut recorder);
        if let Some(stuck) = reduction.stuck() {
            recorder.stop();
            let Some(next) = recovery.recover(stuck, &mut reduction, &mut scanner, &mut state)
            else {
                break;
            };
            (term, depth) = (next, state.enclosing.len());
        } else if term.kind == Kind::Eof {
            break;
        } else {
            term = scanner.next(&mut state);
            if !scanner.errors.is_empty() {
                state.texts.faults.errors.append(&mut scanner.errors);
            }
        }
    }

    recovery.doubt_names(block, state.texts);
    let Texts { syntax, tree, faults, .. } = state.texts;
    faults.divisions.extend(division::find(&scanner.comments, &source, syntax, tree));
    let file = File { block, operators: state.operators };
    state.texts.modules.leave();
    file
}
